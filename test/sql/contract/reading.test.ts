import { TableState, admin, isCountEstimated } from 'casement';
import { mount } from 'casement/testing';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { ENGINES } from '../../support/databases.js';
import { all, numbers, query, rowsOf, setting } from './setting.js';

const ids = (rows) => rows.map(({ id }) => id);
const range = (from, length) => Array.from({ length }, (_, index) => from + index);

/** What a query must give, in plain JavaScript. */
function expected(rows, { filter, where, order }) {
  const passes = (row, { column, operator, value, values }) => {
    const cell = row[column];
    if (operator === 'in') return values.includes(cell);
    if (cell === null) return operator === 'null';
    if (operator === 'contains') return cell.includes(value);
    return { '<': cell < value, '>=': cell >= value, 'not-null': true, null: false }[operator];
  };
  const compare = (x, y) => {
    for (const { column, direction } of [...order, { column: 'g' }, { column: 'id' }]) {
      const [a, b] = [x[column], y[column]];
      if (a === b) continue;
      return a === null ? 1 : b === null ? -1 : (a < b ? -1 : 1) * (direction === 'descending' ? -1 : 1);
    }
  };
  const words = filter.toLowerCase().split(' ').filter(Boolean);
  return rows
    .filter((row) => where.every((each) => passes(row, each)))
    .filter((row) => words.every((word) => row.word?.includes(word) || row.prose?.includes(word)))
    .sort(compare);
}

describe.for(ENGINES)('%s', (engine) => {
  const place = setting(engine);
  const { table } = place;

  test('any windows, in any sequence, agree with a plain model', async () => {
    const WORDS = ['ab', 'abc', 'b', 'ca', null];
    const rows = range(0, 40).map((n) => ({
      g: n % 3,
      id: (n * 17) % 40,
      n: n % 7 === 0 ? null : (n % 5) - 2,
      word: WORDS[n % 5],
      prose: WORDS[(n * n) % 7] ?? null,
    }));
    const { source } = await table(
      'CREATE TABLE $t (g INT NOT NULL, id INT NOT NULL, n INT, word VARCHAR(9), prose TEXT, PRIMARY KEY (g, id))',
    );
    await source.createMany(rows);
    const { constant, constantFrom, record, array, integer, nat } = fc;
    const number = integer({ min: -3, max: 3 });
    const condition = fc.oneof(
      record({ column: constant('n'), operator: constantFrom('<', '>='), value: number }),
      record({ column: constant('n'), operator: constant('in'), values: array(fc.option(number)) }),
      record({ column: constantFrom('n', 'word'), operator: constantFrom('null', 'not-null') }),
      record({ column: constant('word'), operator: constant('contains'), value: constantFrom('a', 'bc') }),
    );
    const sort = record({
      column: constantFrom('id', 'n', 'word', 'prose'),
      direction: constantFrom('ascending', 'descending'),
    });
    const queries = record({
      filter: constantFrom('', '', 'A', 'b  C'),
      where: array(condition, { maxLength: 1 }),
      order: array(sort, { maxLength: 3 }),
    });
    const windows = array(record({ offset: nat(42), limit: nat(8) }), { minLength: 4, maxLength: 8 });
    const agrees = async (asked, some, at) => {
      const model = expected(rows, asked);
      const shared = { ...asked, columns: [{ key: 'word' }, { key: 'prose' }], reading: {} };
      for (const { offset, limit } of some)
        expect(await source.read(query({ ...shared, offset, limit }))).toEqual({
          rows: model.slice(offset, offset + limit),
          total: model.length,
        });
      expect(await source.indexOf(rows[at], query(shared))).toBe(model.indexOf(rows[at]));
      expect(await all(source.stream(query(shared)))).toEqual(model);
    };
    await fc.assert(fc.asyncProperty(queries, windows, nat(39), agrees), { numRuns: 60 });
  });

  test('the way back from the end agrees with the database, across NULLs', async () => {
    const { source, cells } = await table(`CREATE TABLE $t (id INT NOT NULL PRIMARY KEY, n INT);
      INSERT INTO $t SELECT i, CASE WHEN i % 10 > 0 THEN i % 7 END FROM ${numbers(4)} WHERE i < 1500`);
    const order = (await cells('SELECT id FROM $t ORDER BY n IS NULL, n DESC, id')).map(Number);
    const asked = { sort: { column: 'n', direction: 'descending' }, reading: {} };
    for (const offset of [1450, 1350, 1250, 1400])
      expect(ids(await rowsOf(source, { ...asked, offset }))).toEqual(order.slice(offset, offset + 100));
  });

  test('the next page follows on when others delete rows, and a refresh forgets the old places', async () => {
    const { source, run } = await table(
      `CREATE TABLE $t (id INT NOT NULL PRIMARY KEY); INSERT INTO $t SELECT i FROM ${numbers(3)}`,
    );
    const reading = {};
    await rowsOf(source, { reading });
    await run('DELETE FROM $t WHERE id < 10');
    expect(ids(await rowsOf(source, { reading, offset: 100 }))).toEqual(range(100, 100));
    for (const fresh of [{}, undefined]) {
      const { rows, total } = await source.read(query({ reading: fresh, offset: 100 }));
      expect([ids(rows), total]).toEqual([range(110, 100), 990]);
    }
    await run('DELETE FROM $t WHERE id >= 50');
    expect(await source.read(query({ reading, offset: 500 }))).toEqual({ rows: [], total: 40 });
  });

  test('a large table is estimated for a table and settles, and End is right all along', async () => {
    const { source, run } = await table(`CREATE TABLE $t (id INT NOT NULL PRIMARY KEY);
      INSERT INTO $t SELECT i FROM ${numbers(5)}; INSERT INTO $t SELECT id + 100000 FROM $t WHERE id < 20000`);
    // The last count is the next estimate, also where there are no statistics.
    expect(await source.count(query())).toBe(120_000);
    await run('DELETE FROM $t WHERE id BETWEEN 10000 AND 10776');
    const reading = {};
    const first = await source.read(query({ reading }));
    expect(first.total).toBe(120_000);
    expect(ids(await rowsOf(source, { reading, offset: first.total - 3 }))).toEqual(range(119_997, 3));
    expect(await source.indexOf({ id: 119_998 }, query({ reading }))).toBe(first.total - 2);
    expect(await first.exactTotal(query().signal)).toBe(119_223);
    expect(await source.read(query({ limit: 1 }))).toEqual({ rows: [{ id: 0 }], total: 119_223 });

    await run('DELETE FROM $t WHERE id BETWEEN 20000 AND 20222');
    const state = new TableState({ source });
    await state.settled();
    expect(isCountEstimated(state)).toBe(true);
    state.select(state.count() - 1);
    await vi.waitUntil(() => !isCountEstimated(state), 30_000);
    expect([state.count(), state.selected(), state.selectedItem()]).toEqual([
      119_000,
      118_999,
      { id: 119_999 },
    ]);

    await run('DELETE FROM $t WHERE id >= 150');
    expect(await source.read(query({ reading: {}, limit: 1 }))).toEqual({ rows: [{ id: 0 }], total: 150 });
  });

  test('a search takes words as plain text in any case, and only where it may look', async () => {
    const { source } = await table(
      'CREATE TABLE $t (id INT NOT NULL PRIMARY KEY, a TEXT, b TEXT, password TEXT)',
    );
    const values = [
      ['50%', 'ÉTÉ'],
      ['5_0', 'é*'],
      ["it's", '507'],
      ['a\\b!', '[é].^'],
    ];
    await source.createMany(values.map(([a, b], at) => ({ id: at + 1, a, b, password: 'hush' })));
    const found = async (filter, columns = []) => ids(await rowsOf(source, { filter, columns })).join();
    const cases = {
      ...{ '%': '1', _: '2', été: '1', 'É*': '2', "IT'S 07": '3', "' OR 1=1 --": '', '\\': '4', '!': '4' },
      ...{ '[É].^': '4', 'é.': '', 'é\\': '', ete: '', hush: '', '5\0': '' },
    };
    for (const [filter, matches] of Object.entries(cases))
      expect([filter, await found(filter)]).toEqual([filter, matches]);
    expect(await found('50', [{ key: 'a', searchable: false }, { key: 'b' }, { key: 'other' }])).toBe('3');
    expect(await found('50', [{ key: 'a', searchable: false }])).toBe('');
  });

  test('a view and a table with no key are paged with no row lost or repeated', async () => {
    const { source, name, run } = await table(`CREATE TABLE $t (id INT, n INT);
      INSERT INTO $t SELECT i, i % 2 FROM ${numbers(2)}`);
    await run('CREATE VIEW $t_view AS SELECT * FROM $t');
    const view = await place.database.source(`${name}_view`);
    expect([view.readOnly, view.update]).toEqual(['A view is read-only.', undefined]);
    for (const each of [source, view]) {
      const [asked, seen] = [{ sort: { column: 'n', direction: 'ascending' }, reading: {}, limit: 30 }, []];
      for (const offset of [0, 30, 60, 90]) seen.push(...ids(await rowsOf(each, { ...asked, offset })));
      expect(seen.sort((a, b) => a - b)).toEqual(range(0, 100));
    }
    expect(await source.create({ id: 7, n: 9 })).toEqual({ id: 7, n: 9 });
  });

  test('a query that is aborted stops, and a wrong one says why', async () => {
    const many = `${numbers(5)}, ${numbers(5).replace(/numbers$/, 'more')}`;
    const { source } = await table(`CREATE VIEW $t AS SELECT max(numbers.i + more.i) AS n FROM ${many}`);
    await expect(source.read(query({ signal: AbortSignal.timeout(50) }))).rejects.toThrow(/abort/);
    await expect(rowsOf(source, { sort: { column: 'x' } })).rejects.toThrow('no column named x');
    await expect(rowsOf(source, { offset: -1 })).rejects.toThrow(RangeError);
    await expect(place.database.source('nothing')).rejects.toThrow('There is no table named nothing.');
  });

  test('a source stays the same object until its table changes', async () => {
    const { source, name, run } = await table('CREATE TABLE $t (id INT NOT NULL PRIMARY KEY)');
    expect(await place.database.tables()).toContainEqual({
      name,
      kind: 'table',
      primaryKey: ['id'],
      foreignKeys: [],
    });
    expect(await place.database.source(name)).toBe(source);
    await run('ALTER TABLE $t ADD COLUMN note TEXT');
    await place.database.tables();
    expect((await place.database.source(name)).schema.properties).toHaveProperty('note');
  });

  test('a plain admin shows and edits it', async () => {
    const { source, cells } = await table(`CREATE TABLE $t (name VARCHAR(20) NOT NULL PRIMARY KEY, n INT);
      INSERT INTO $t VALUES ('Sample', 1)`);
    const pilot = await mount(admin({ source, schema: source.schema }), { width: 80, height: 24 });
    try {
      await vi.waitUntil(() => pilot.text().includes('Sample'), 30_000);
      await pilot.press('e');
      await vi.waitUntil(() => pilot.query('Form'), 30_000);
      await pilot.press('end', 's', 'ctrl+s');
      await vi.waitUntil(() => pilot.text().includes('Saved'), 30_000);
      expect(await cells('SELECT * FROM $t')).toEqual(['Samples 1']);
    } finally {
      await pilot.close();
    }
  });
});
