import { openDatabase } from 'casement/sql';
import { afterAll, beforeAll } from 'vitest';
import { scratchDatabase } from '../../support/databases.js';

export const query = (options = {}) => ({
  filter: '',
  columns: [],
  offset: 0,
  limit: 100,
  signal: new AbortController().signal,
  ...options,
});

export const rowsOf = async (source, options?) => (await source.read(query(options))).rows;

export async function all(stream) {
  const rows = [];
  for await (const row of stream) rows.push(row);
  return rows;
}

/** A key that the database makes. */
export const SERIAL = {
  sqlite: 'INTEGER PRIMARY KEY',
  postgres: 'INTEGER GENERATED ALWAYS AS IDENTITY PRIMARY KEY',
  mysql: 'INTEGER AUTO_INCREMENT PRIMARY KEY',
};

/** The numbers from 0 below a power of ten, as the column `i`. */
export function numbers(digits) {
  const ten = `(${Array.from({ length: 10 }, (_, digit) => `SELECT ${digit} AS d`).join(' UNION ALL ')})`;
  const places = Array.from({ length: digits }, (_, place) => place);
  const sum = places.map((place) => `p${place}.d * ${10 ** place}`).join(' + ');
  return `(SELECT ${sum} AS i FROM ${places.map((place) => `${ten} AS p${place}`).join(', ')}) AS numbers`;
}

/** One database for a suite. `run` and `cells` reach it as another program would. */
export function setting(engine) {
  let count = 0;
  const it = {
    scratch: undefined,
    database: undefined,
    run: (sql) => it.scratch.run(sql),
    /** As text, which is the same on all engines. */
    cells: async (sql) => (await it.run(sql)).map((row) => row.map((cell) => cell ?? '-').join(' ')),
    /** Makes a table, for which `$t` stands in the script and in what its `run` and `cells` are given. */
    async table(script) {
      const name = `t${++count}`;
      const filled = (sql) => sql.replaceAll('$t', name);
      await it.run(filled(script));
      const source = await it.database.source(name);
      return { name, source, run: (sql) => it.run(filled(sql)), cells: (sql) => it.cells(filled(sql)) };
    },
  };
  beforeAll(async () => {
    it.scratch = await scratchDatabase(engine);
    it.database = await openDatabase(it.scratch.url);
  });
  afterAll(async () => {
    await it.database?.close();
    await it.scratch?.drop();
  });
  return it;
}
