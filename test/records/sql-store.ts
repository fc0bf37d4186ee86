// A store (see stores.ts) on a SQL table. Each property of a record is a column, which holds its value as text.
import { isDeepStrictEqual as same } from 'node:util';
import { ConflictError } from 'casement/sql';
import { present } from './model.js';

const SLOTS = Array.from({ length: 12 }, (_, index) => `c${index}`);
export const SQL_COLUMNS = `n INT NOT NULL PRIMARY KEY, name VARCHAR(200), ${SLOTS.map((slot) => `${slot} TEXT`)}`;

/** JSON in which dates and bigints survive. */
const encode = (value) =>
  JSON.stringify(value, function (key, each) {
    if (this[key] instanceof Date) return { $date: each };
    return typeof each === 'bigint' ? { $bigint: String(each) } : each;
  });
const decode = (text) =>
  JSON.parse(text, (_, each) =>
    each?.$date ? new Date(each.$date) : each?.$bigint ? BigInt(each.$bigint) : each,
  );

/** `run` is another program's connection, with which it meddles and finds out what is stored. */
export async function sqlStore(table, run, { rows: first, keyOf }) {
  const names = [];
  const slotOf = (name) => SLOTS[names.includes(name) ? names.indexOf(name) : names.push(name) - 1];
  let count = first.length;
  const numberOf = (id) => [...Array(count).keys()].find((n) => same(keyOf(n), id));
  const cellsOf = ({ id: _, ...values }) =>
    Object.fromEntries(
      Object.entries(values).map(([name, value]) =>
        name === 'name' ? [name, value] : [slotOf(name), encode(value)],
      ),
    );
  const blank = Object.fromEntries(SLOTS.map((slot) => [slot, null]));
  const rowOf = (record) => ({ ...blank, ...present(cellsOf(record)), n: numberOf(record.id) });
  const recordOf = ([n, name, ...cells]) => ({
    id: keyOf(Number(n)),
    name,
    ...Object.fromEntries(cells.flatMap((cell, at) => (cell === null ? [] : [[names[at], decode(cell)]]))),
  });
  const fromSource = (row) => recordOf(Object.values(row));

  // The model ties the second writer to the order of events, so the statements run in the order they were asked for.
  let [queue, pending, stored] = [Promise.resolve(), 0, []];
  function inTurn(work) {
    pending++;
    const result = queue.then(work);
    queue = result.catch(() => {}).then(() => void pending--);
    return result;
  }
  const write = (work) =>
    inTurn(async () => {
      const result = await work();
      stored = (await run('SELECT * FROM $t ORDER BY n')).map(recordOf);
      return result;
    });
  /** In the model the last writer wins, as when the user chooses their own value in a conflict. */
  const insisting = (record, act) =>
    write(() =>
      act(rowOf(record)).catch((error) =>
        error instanceof ConflictError ? act(error.stored) : Promise.reject(error),
      ),
    );

  const source = {
    key: (record) => record.id,
    read: (window) =>
      inTurn(async () => {
        const page = await table.read({
          ...window,
          columns: [{ key: 'name' }],
          signal: new AbortController().signal,
        });
        return { ...page, rows: page.rows.map(fromSource) };
      }),
    create: (values) => write(() => table.create({ ...cellsOf(values), n: count++ })).then(fromSource),
    update: (record, changes) =>
      insisting(record, (row) => table.update(row, cellsOf(changes))).then(fromSource),
    delete: (record) => insisting(record, (row) => table.delete(row)),
  };
  function meddle(id, changes) {
    const literal = (text) => (text === undefined ? 'NULL' : `'${text.replaceAll("'", "''")}'`);
    const set = Object.entries(cellsOf(changes ?? {})).map(
      ([column, text]) => `${column} = ${literal(text)}`,
    );
    void write(() => run(`${changes ? `UPDATE $t SET ${set}` : 'DELETE FROM $t'} WHERE n = ${numberOf(id)}`));
  }
  await write(() => run('DELETE FROM $t').then(() => table.createMany(first.map(rowOf))));
  return { source, meddle, rows: () => stored, busy: () => (pending > 0 ? queue : undefined) };
}
