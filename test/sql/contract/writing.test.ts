import { ConflictError, openDatabase } from 'casement/sql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ENGINES } from '../../support/databases.js';
import { SERIAL, all, query, rowsOf, setting } from './setting.js';

const BYTES = { sqlite: 'BLOB', postgres: 'BYTEA', mysql: 'LONGBLOB' };
/** Sets `b` to one more than `a` in a new or changed row. */
const TRIGGERS = {
  sqlite: `CREATE TRIGGER $t_i AFTER INSERT ON $t BEGIN UPDATE $t SET b = a + 1 WHERE id = new.id; END;
    CREATE TRIGGER $t_u AFTER UPDATE OF a ON $t BEGIN UPDATE $t SET b = a + 1 WHERE id = new.id; END`,
  postgres: `CREATE FUNCTION $t_f() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN UPDATE $t SET b = a + 1 WHERE id = new.id; RETURN NULL; END';
    CREATE TRIGGER fill AFTER INSERT OR UPDATE OF a ON $t FOR EACH ROW EXECUTE FUNCTION $t_f()`,
  mysql: `CREATE TRIGGER $t_i BEFORE INSERT ON $t FOR EACH ROW SET new.b = new.a + 1;
    CREATE TRIGGER $t_u BEFORE UPDATE ON $t FOR EACH ROW SET new.b = new.a + 1`,
};

describe.for(ENGINES)('%s', (engine) => {
  const place = setting(engine);
  const { table } = place;
  const pair = () =>
    table(`CREATE TABLE $t (id INT NOT NULL PRIMARY KEY, a VARCHAR(9) ${engine === 'sqlite' ? 'COLLATE NOCASE' : ''}, b VARCHAR(9) UNIQUE);
      INSERT INTO $t VALUES (1, 'a', 'b'), (2, 'a', 'c')`);

  describe.for([
    ['a row', (row) => row],
    ['a copy of a row', (row) => ({ ...row })],
  ])('with %s', ([, given]) => {
    test('only changed columns are written, and a change to another one is no conflict', async () => {
      const { source, run, cells } = await pair();
      const row = given((await rowsOf(source))[0]);
      await run("UPDATE $t SET b = 'theirs' WHERE id = 1");
      const stored = await source.update(row, { ...row, a: 'mine' });
      expect(stored).toEqual({ id: 1, a: 'mine', b: 'theirs' });
      expect(await source.update(given(stored), { id: 3, a: undefined })).toEqual({
        id: 3,
        a: null,
        b: 'theirs',
      });
      expect(await cells('SELECT * FROM $t ORDER BY id')).toEqual(['2 a c', '3 - theirs']);
    });

    test('a change is a conflict even if the collation calls it equal', async () => {
      const { source, run, cells } = await pair();
      const row = given((await rowsOf(source))[0]);
      let error;
      for (const a of [null, 'a ', 'A']) {
        await run(`UPDATE $t SET a = ${a ? `'${a}'` : 'NULL'} WHERE id = 1`);
        error = await source.update(row, { a: 'mine', b: 'too' }).catch((thrown) => thrown);
        expect(error).toBeInstanceOf(ConflictError);
        expect([error.columns, error.stored]).toEqual([['a'], { id: 1, a, b: 'b' }]);
      }
      await expect(source.delete(row)).rejects.toThrow(ConflictError);
      expect(await cells('SELECT * FROM $t WHERE id = 1')).toEqual(['1 A b']);
      await source.delete(given(await source.update(error.stored, { a: 'mine' })));
      await expect(source.update(row, { a: 'x' })).rejects.toThrow('This record no longer exists.');
      await expect(source.delete(row)).rejects.toThrow('This record no longer exists.');
      expect(await source.reread(row)).toBeUndefined();
    });

    test('keys that a float cannot tell apart name one row each', async () => {
      const { source, cells } = await table(`CREATE TABLE $t (id BIGINT NOT NULL PRIMARY KEY, n INT);
        INSERT INTO $t VALUES (9007199254740992, 0), (9007199254740993, 0)`);
      const [, row] = await rowsOf(source);
      expect(source.key(given(row))).toEqual(9007199254740993n);
      await source.update(given(row), { n: 1 });
      expect(await cells('SELECT n FROM $t ORDER BY id')).toEqual(['0', '1']);
    });

    test('long bytes are never stored shortened', async () => {
      const { source } = await table(`CREATE TABLE $t (id INT NOT NULL PRIMARY KEY, data ${BYTES[engine]})`);
      const data = Buffer.alloc(70_000, 7);
      await source.create({ id: 1, data });
      const listed = given((await rowsOf(source))[0]);
      expect(data.equals((await all(source.stream(query())))[0].data)).toBe(true);
      const whole = given(await source.reread(listed));
      await source.delete(listed);
      await expect(source.restore(listed)).rejects.toThrow('Only the start');
      expect(data.equals((await source.restore(whole)).data)).toBe(true);
    });
  });

  test('of several writers of one value, one wins', async () => {
    const { source, name, cells } = await pair();
    const other = await openDatabase(place.scratch.url);
    onTestFinished(() => other.close());
    const sources = [source, await other.source(name)];
    const [row] = await rowsOf(source);
    const results = await Promise.allSettled(
      [0, 1, 2, 3].map((n) => sources[n % 2].update(row, { a: `w${n}` })),
    );
    expect(results.filter(({ reason }) => reason instanceof ConflictError)).toHaveLength(3);
    expect(await cells('SELECT a FROM $t WHERE id = 1')).toEqual([
      results.find(({ value }) => value).value.a,
    ]);
  });

  test('the stored row comes back, and a deleted one is restored with its key', async () => {
    const { source } = await table(`CREATE TABLE $t (id ${SERIAL[engine]}, a INT DEFAULT 5, b INT,
      twice INT GENERATED ALWAYS AS (a * 2) STORED); ${TRIGGERS[engine]}`);
    const row = await source.create({ a: undefined });
    expect(row).toEqual({ id: 1, a: 5, b: 6, twice: 10 });
    const changed = await source.update(row, { a: 7 });
    expect(changed).toEqual({ id: 1, a: 7, b: 8, twice: 14 });
    await source.create({});
    await source.delete(changed);
    expect(await source.restore({ ...changed })).toEqual(changed);
    await expect(source.update(changed, { twice: 1 })).rejects.toThrow('twice is read-only');
    await expect(source.create({ twice: 1 })).rejects.toThrow('twice is read-only');
    await expect(source.update(changed, { toString: 1 })).rejects.toThrow('no column named toString');
  });

  test('a refusal is on its field', async () => {
    const { source } = await pair();
    const [row] = await rowsOf(source);
    await expect(source.update(row, { b: 'c' })).rejects.toMatchObject({ name: 'FieldError', field: 'b' });
  });

  test('many rows are added in their order, or none is', async () => {
    const names = Array.from({ length: 140 }, (_, index) => `c${index}`);
    const { source, cells } = await table(
      `CREATE TABLE $t (id ${SERIAL[engine]}, n INT UNIQUE, ${names.map((name) => `${name} INT DEFAULT 9`)})`,
    );
    // There are more values than any engine takes in one statement.
    const wide = Object.fromEntries(names.map((name) => [name, 1]));
    const values = Array.from({ length: 520 }, (_, n) =>
      n % 200 === 7 ? { n: -n } : { n: -n - 1000, ...wide },
    );
    const stored = await source.createMany(values);
    expect(stored.map(({ id, n, c0 }) => [id, n, c0])).toEqual(
      values.map(({ n, c0 = 9 }, at) => [at + 1, n, c0]),
    );
    await expect(source.createMany([{}, { n: 1 }, { n: -7 }])).rejects.toMatchObject({ field: 'n' });
    expect(await cells('SELECT count(*) FROM $t')).toEqual(['520']);
  });

  test('a transaction spans tables, streams, and outlives a write that failed', async () => {
    const [from, to] = [await pair(), await pair()];
    const move = (finish) =>
      from.source.transaction(async (within) => {
        for await (const row of within(from.source).stream(query())) {
          await expect(within(to.source).create(row)).rejects.toThrow();
          await within(to.source).create({ id: row.id + 2 });
          await within(from.source).delete(row);
        }
        return finish(await within(to.source).count(query()));
      });
    const counts = async () => [
      ...(await from.cells('SELECT count(*) FROM $t')),
      ...(await to.cells('SELECT count(*) FROM $t')),
    ];
    await expect(move(() => Promise.reject(new Error('No')))).rejects.toThrow('No');
    expect(await counts()).toEqual(['2', '2']);
    expect(await move((count) => count)).toBe(4);
    expect(await counts()).toEqual(['0', '4']);
    await expect(from.source.transaction(async (within) => within({}))).rejects.toThrow('same database');
  });

  test('odd names are quoted and odd values are bound', async () => {
    const odd = 'a"`; DROP ? $1 --';
    const quoted = engine === 'mysql' ? `\`${odd.replace('`', '``')}\`` : `"${odd.replace('"', '""')}"`;
    await place.run(`CREATE TABLE ${quoted} (${quoted} VARCHAR(20) NOT NULL PRIMARY KEY, __proto__ TEXT)`);
    const source = await place.database.source(odd);
    const row = await source.update(await source.create({ [odd]: "'); --\\" }), { ['__proto__']: '?' });
    expect(await place.run(`SELECT ${quoted}, __proto__ AS p FROM ${quoted}`)).toEqual([["'); --\\", '?']]);
    const found = await rowsOf(source, { filter: '--', sort: { column: odd, direction: 'descending' } });
    expect(found.map(Object.entries)).toEqual([Object.entries(row)]);
    expect(Object.keys(row)).toEqual([odd, '__proto__']);
  });

  test('a database that is opened read-only has no writes', async () => {
    const { name } = await pair();
    const database = await openDatabase(place.scratch.url, { readOnly: true });
    onTestFinished(() => database.close());
    const source = await database.source(name);
    expect(source.readOnly).toMatch('read-only');
    expect([source.create, source.update, source.delete]).toEqual([undefined, undefined, undefined]);
    expect(await source.count(query())).toBe(2);
  });
});
