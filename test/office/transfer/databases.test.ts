import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openDatabase } from 'casement/sql';
import { ENGINES, scratchDatabase } from '../../support/databases.js';
import { temporaryFolder } from '../../support/temporary-folder.js';
import { openOffice } from '../fixture.js';
import { transferOf } from './harness.js';

const KEY = {
  sqlite: 'INTEGER PRIMARY KEY',
  postgres: 'int GENERATED ALWAYS AS IDENTITY PRIMARY KEY',
  mysql: 'int AUTO_INCREMENT PRIMARY KEY',
};

async function open(engine, ddl) {
  const scratch = await scratchDatabase(engine, ddl);
  const database = await openDatabase(scratch.url);
  onTestFinished(() => database.close().then(scratch.drop));
  const folder = temporaryFolder();
  return {
    ...scratch,
    database,
    folder,
    transfer: async (name, owner?) => transferOf(await database.source(name), folder, owner),
  };
}

const text = fc.oneof(
  fc.string({ unit: fc.constantFrom(...'=+-@\'",;|\\\r\n\t\x01 a0é漢😀'), maxLength: 6 }),
  fc.constantFrom('', ' ', 'NULL', '007', '1e5', '1.234', '3/4', "'", "'tis", 'sep=;', '\ufeffx'),
);

/** For each column its type, and SQL for its values. */
function columnsFor(engine) {
  const pick = (sqlite, postgres, mysql) => ({ sqlite, postgres, mysql })[engine];
  const hex = (value) => Buffer.from(value).toString('hex');
  const string = (value) =>
    pick(
      `CAST(x'${hex(value)}' AS TEXT)`,
      `convert_from('\\x${hex(value)}', 'UTF8')`,
      `CONVERT(x'${hex(value)}' USING utf8mb4)`,
    );
  const micros = fc
    .integer({ min: 0, max: 999_999 })
    .map((n) => `2026-03-29 02:30:00.${String(n).padStart(6, '0')}`);
  const json = fc.oneof(
    fc.constantFrom('null', '""', '-1', '{"n": 12345678901234567890}'),
    text.map((each) => JSON.stringify([each])),
  );
  const array = fc.array(fc.option(text), { maxLength: 3 });
  return {
    words: ['text', text.map(string)],
    needed: [`${pick('text', 'text', 'varchar(20)')} NOT NULL`, text.map(string)],
    big: ['bigint', fc.bigInt(-(2n ** 63n) + 1n, 2n ** 63n - 1n).map(String)],
    amount: [
      pick('decimal(12,3)', 'numeric(30,3)', 'decimal(30,3)'),
      fc.integer().map((n) => (n / 1000).toFixed(3)),
    ],
    ratio: [pick('real', 'float8', 'double'), fc.constantFrom('1.234', '-0.1', '1e300', '1e-7', '0')],
    flag: ['boolean DEFAULT true', fc.constantFrom('true', 'false')],
    day: ['date', fc.constantFrom("'2026-03-04'", "'1000-01-01'")],
    wall: [pick('datetime', 'timestamp', 'datetime(6)'), micros.map((each) => `'${each}'`)],
    zoned: [
      pick('timestamp', 'timestamptz DEFAULT now()', 'timestamp(6) NULL'),
      micros.map((each) => `'${each}'`),
    ],
    bytes: [
      pick('blob', 'bytea', 'blob'),
      fc
        .uint8Array({ maxLength: 3 })
        .map((each) => pick(`x'${hex(each)}'`, `'\\x${hex(each)}'`, `x'${hex(each)}'`)),
    ],
    doc: [pick('text', 'jsonb', 'json'), json.map((each) => string(each) + pick('', '::jsonb', ''))],
    other: pick(
      ['', fc.oneof(text.map(string), fc.constantFrom('5', "'5'", '-1.5', "'-1.5'"))],
      [
        'text[]',
        array.map(
          (items) => `ARRAY[${items.map((each) => (each === null ? 'NULL' : string(each)))}]::text[]`,
        ),
      ],
      ["set('a','b')", fc.constantFrom("''", "'a'", "'a,b'")],
    ),
  } as Record<string, [string, fc.Arbitrary<string>]>;
}

for (const engine of ENGINES.filter((each) => each === 'postgres'))
  test('a sequence that its column does not own moves past imported keys, and never back', async () => {
    const { run, transfer } = await open(
      engine,
      `CREATE SEQUENCE s START 100; CREATE TABLE "T t" ("Id" int PRIMARY KEY DEFAULT nextval('s'), name text)`,
    );
    const next = async () => Number((await run('INSERT INTO "T t" DEFAULT VALUES RETURNING "Id"'))[0][0]);
    await (await transfer('T t')).import('id,name\n5,low\n');
    expect(await next()).toBeGreaterThanOrEqual(100);
    await (await transfer('T t')).import('id,name\n500,high\n');
    expect(await next()).toBe(501);
  });

describe.each(ENGINES)('%s', (engine) => {
  test.each(['en', 'de'])('an export imports back to the same values in %s', async (locale) => {
    const columns = Object.entries(columnsFor(engine));
    const names = ['id', ...columns.map(([name]) => name)];
    const table = (name) =>
      `CREATE TABLE ${name} (id int PRIMARY KEY, ${columns.map(([each, [type]]) => `${each} ${type}`)});`;
    const { run, transfer } = await open(engine, table('a') + table('b'));
    const row = fc.tuple(
      ...columns.map(([name, [, value]]) => (name === 'needed' ? value : fc.option(value, { nil: 'NULL' }))),
    );
    await run(
      `INSERT INTO a VALUES ${fc.sample(row, { seed: locale.charCodeAt(0), numRuns: 150 }).map((values, id) => `(${id + 1},${values})`)}`,
    );
    const { app } = await openOffice({ screen: { locale } });
    const [from, to] = [await transfer('a', app), await transfer('b', app)];
    await from.export();
    expect(await to.importFile(from.path)).toMatchObject({ created: 150 });
    const exact = (name) =>
      ({
        sqlite: `typeof(${name}) || hex(${name})`,
        postgres: `${name}::text`,
        mysql: `hex(CAST(${name} AS binary))`,
      })[engine];
    const contents = (name) => run(`SELECT ${names.map(exact)} FROM ${name} ORDER BY ${name}.id`);
    expect(await contents('b')).toEqual(await contents('a'));
    expect(await to.importFile(from.path, { updates: true })).toMatchObject({ unchanged: 150 });
    const cells = Papa.parse<string[]>(readFileSync(from.path, 'utf8'), {
      delimiter: ',',
      newline: '\r\n',
    }).data.flat();
    expect(cells.filter((cell) => /^\s*[-+=@]/.test(cell) && !/^-[\d.e+-]+$/.test(cell))).toEqual([]);
  });

  test('a row with no values comes back', async () => {
    const { run, transfer } = await open(
      engine,
      "CREATE TABLE a (x text); CREATE TABLE b (x text); INSERT INTO a VALUES (NULL), (''), ('''');",
    );
    const from = await transfer('a');
    await from.export();
    await (await transfer('b')).importFile(from.path);
    expect((await run('SELECT x FROM b')).flat().sort()).toEqual(['', "'", null]);
  });

  test('rows keep their keys, columns that the file lacks get their defaults, and a later row does not collide', async () => {
    const { run, transfer } = await open(
      engine,
      `CREATE TABLE t (id ${KEY[engine]}, name text, made timestamp NULL DEFAULT CURRENT_TIMESTAMP)`,
    );
    await (await transfer('t')).import('id,name\n,keyless\n1,one\n7,seven\n');
    await run("INSERT INTO t (name) VALUES ('later')");
    const rows = await run('SELECT id, name FROM t WHERE made IS NOT NULL ORDER BY id');
    expect(rows.map(String)).toEqual(['1,one', '7,seven', '8,keyless', '9,later']);
  });

  test('a constraint that only the database knows is shown with its line, and nothing is stored', async () => {
    const { run, transfer, database, folder } = await open(
      engine,
      `CREATE TABLE t (id ${KEY[engine]}, code varchar(9) UNIQUE)`,
    );
    const codes = Array.from({ length: 450 }, (_, at) => `c${at === 333 ? 5 : at}`);
    await expect((await transfer('t')).import(`code\n${codes.join('\n')}`)).rejects.toMatchObject({
      line: 335,
    });
    const { pilot, shows } = await openOffice({ database, folder });
    await pilot.type('i\n\n');
    await shows(/Line 335: Code/);
    expect(await run('SELECT * FROM t')).toEqual([]);
  });
});
