// Where the records are kept. To try another source, add a row: a function from a world to
//
//   source               A DataSource whose new rows get the keys `world.keyOf(n)`, counting on from the first rows.
//   rows()               All that is stored, oldest first.
//   meddle(id, changes)  A write by someone else, which is done when it returns. With no changes, it deletes.
//   busy()               Only for a store that answers late, as sql-store.ts does: a promise while it has work to do.
import { isDeepStrictEqual as same } from 'node:util';
import { ArraySource } from 'casement';
import { listed, present, written } from './model.js';

/** Like a server, it shares no object with its client. */
function server({ rows: first, keyOf }) {
  let rows = structuredClone(first);
  let count = rows.length;
  const find = (id) => rows.find((row) => same(row.id, id));
  const meddle = (id, changes) => void (rows = written(rows, id, structuredClone(changes)));
  const write = ({ id }, changes) => {
    if (!find(id)) throw new Error('That row is gone');
    meddle(id, changes);
    return structuredClone(find(id));
  };
  const source = {
    key: (row) => row.id,
    read({ offset, limit, filter, sort }) {
      const matches = listed(rows, { filter, direction: sort?.direction });
      return { rows: structuredClone(matches.slice(offset, offset + limit)), total: matches.length };
    },
    create(values) {
      rows = [...rows, present({ ...structuredClone(values), id: keyOf(count++) })];
      return structuredClone(rows.at(-1));
    },
    update: write,
    delete: (row) => void write(row),
  };
  return { source, rows: () => rows, meddle };
}

function array({ rows, keyOf }) {
  let count = rows.length;
  const create = (values) => ({ ...values, id: keyOf(count++) });
  const source = new ArraySource(structuredClone(rows), { key: 'id', create });
  const meddle = (id, changes) => {
    const row = source.rows().find((each) => same(each.id, id));
    if (row) void (changes ? source.update(row, structuredClone(changes)) : source.delete(row));
  };
  return { source, rows: () => source.rows().map(present), meddle };
}

export const STORES = { server, array };
