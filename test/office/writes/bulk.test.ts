import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { RowSpool } from '../../../toolkit/office/bulk/row-spool.js';
import { MemorySource } from '../../../toolkit/sources/memory-source.js';
import { contentsOf, openList, plain, shows, teams } from './harness.js';

const [DOWN, END] = ['\x1b[B', '\x1b[F'];

/** Makes each answer of a source come some turns of the event loop later. */
function slowed(source) {
  for (const name of ['read', 'count', 'reread', 'create', 'update', 'delete', 'restore'])
    source[name] = async function (...args) {
      for (let turn = 0; turn < 3; turn++) await new Promise(setImmediate);
      return MemorySource.prototype[name].apply(this, args);
    };
  return source;
}

/** It pages as a database does, so a write between two pages would shift the rest. */
class Streaming extends MemorySource {
  async *stream(query) {
    for (let offset = 0; ; offset += 50) {
      const { rows } = await this.read({ ...query, offset, limit: 50 });
      if (rows.length === 0) return;
      yield* rows;
    }
  }
}

const Item = z.object({
  name: z.string().min(2),
  cents: z.number().transform((n) => n * 100),
  note: z.string().nullable(),
});
const items = (length = 3, schema = Item) =>
  new Streaming(
    Array.from({ length }, (_, id) => ({ id, name: `Item ${id}`, cents: 100, note: 'old' })),
    { schema },
  );

describe('deleting', () => {
  test('says what else goes, and undo brings all of it back', async () => {
    const sources = teams();
    const start = contentsOf(sources);
    const { pilot, step } = await openList(sources);
    await step(
      'd',
      /Delete “teams 1”\?[^]*also deletes 2 rows of members[^]*resets the link to it in 1 row of tasks/,
    );
    expect(pilot.text()).not.toContain('cannot be undone');
    await step('y', 'Deleted “teams 1”');
    expect(sources.tasks.rows().map(({ owner }) => owner)).toEqual([1, null, 3]);
    await step('u', /puts teams 1 back[^]*puts back 2 rows of members/);
    await step('y', 'Undone');
    expect(contentsOf(sources)).toEqual(start);
    await step('u', 'nothing to undo');
  });

  test('names the row that is refused, and deletes none', async () => {
    const rows = items();
    const options = { resources: { rows: { permissions: { delete: ({ id }) => id < 2 } } } };
    const { step } = await openList({ rows }, { options, chosen: 'all' });
    await step('dy', /Not deleted[^]*rows 2: You may not delete/);
    expect(rows.rows()).toHaveLength(3);
  });

  test('says how far it got in a source with no transaction', async () => {
    const rows = items();
    const options = { resources: { rows: { permissions: { delete: ({ id }) => id < 2 } } } };
    const { step } = await openList({ rows: plain(rows) }, { options, chosen: 'all' });
    await step('d', 'Delete all 3 rows that match? This cannot be undone.');
    await step('y', /Deleted only 2 of 3 rows[^]*rows 2: You may not/);
  });

  test('asks again if more rows match than were confirmed', async () => {
    const rows = items();
    const { step } = await openList({ rows }, { chosen: 'all' });
    await step('d', 'all 3 rows');
    await rows.create({ name: 'Late' });
    await step('y', /More rows match[^]*all 4 rows/);
    expect(rows.rows()).toHaveLength(4);
    await step('y', 'Deleted 4 rows');
  });

  test('takes rows that have gone with an earlier one for deleted', async () => {
    const foreignKeys = [{ columns: ['parent'], table: 'rows', references: ['id'], onDelete: 'cascade' }];
    const start = [1, 2, 3].map((id) => ({ id, parent: (id % 3) + 1 }));
    const rows = new MemorySource(start, { foreignKeys });
    const { step } = await openList({ rows }, { chosen: 'all' });
    await step('dy', 'Deleted 3 rows');
    await step('uy', 'Undone');
    expect(contentsOf({ rows }).rows).toEqual(start);
  });
});

describe('setting a field', () => {
  test('offers all that match, validates, and transforms once', async () => {
    const rows = items();
    const { step } = await openList({ rows });
    await step('a', /For rows 0[^]*Choose all 3 rows that match/);
    await step(`${END}\r`, 'For all 3 rows that match');
    await step('\r', 'Which field?');
    await step(`${DOWN}\r\r`, /required/i);
    await step('7\r', 'Set Cents to “7” in 3 rows?');
    await step('y', 'Set Cents in 3 rows');
    expect(rows.rows().map(({ cents }) => cents)).toEqual([700, 700, 700]);
  });

  test('leaves out hidden and read-only fields, and can empty one', async () => {
    const rows = items();
    const options = {
      resources: { rows: { permissions: { fields: { name: 'hidden', cents: 'read-only' } } } },
    };
    const { pilot, step } = await openList({ rows }, { options });
    await step('a\r', 'Note');
    expect(pilot.text()).not.toMatch(/Name|Cents/);
    await step('\r\r', 'Empty Note in 1 row?');
    await step('y', 'Set Note in 1 row');
    expect(rows.rows()[0].note).toBeNull();
  });

  test('asks the schema about each whole row', async () => {
    const rows = items(
      3,
      Item.refine(({ name, note }) => name !== note, 'Must differ'),
    );
    const { step } = await openList({ rows }, { chosen: 'all' });
    await step(`a\r${END}\rItem 1\ry`, /Nothing was changed[^]*rows 1: Must differ/);
    expect(rows.rows().map(({ note }) => note)).toEqual(['old', 'old', 'old']);
  });
});

describe('an action of the app', () => {
  const withAction = (run, allowed?) => ({
    resources: { rows: { actions: { own: { label: 'Mark', run, allowed } } } },
  });

  test('visits each row once, although it moves them out of the filter', async () => {
    const rows = items(450, null);
    const run = vi.fn((row, writer) => writer.update('rows', row, { note: 'new' }));
    const where = [{ column: 'note', operator: 'in', values: ['old'] }];
    const { step } = await openList({ rows }, { options: withAction(run), chosen: 'all', where });
    await step('a\ry', 'Applied “Mark” to 450 rows');
    expect(run.mock.calls.map(([{ id }]) => id)).toEqual(rows.rows().map(({ id }) => id));
  });

  test.each(['escape', 'click'])('is rolled back by %s', async (how) => {
    const rows = items();
    const start = rows.rows();
    const run = async (row, writer) => {
      await writer.update('rows', row, { note: 'new' });
      if (row.id === 1) await new Promise((resolve) => writer.signal.addEventListener('abort', resolve));
    };
    const { pilot, step } = await openList({ rows }, { options: withAction(run), chosen: 'all' });
    await step('a\ry', '1 of 3 rows');
    await (how === 'click' ? pilot.click('#cancel') : pilot.press('escape'));
    await shows(pilot, 'Cancelled. Nothing was changed.');
    expect(rows.rows()).toEqual(start);
  });

  test('is refused for a row that it is not allowed for', async () => {
    const options = withAction(vi.fn(), ({ id }) => id !== 1);
    const { step } = await openList({ rows: items() }, { options, chosen: 'all' });
    await step('a\ry', 'rows 1: This action is not');
  });
});

describe.each([
  ['delete twice', [...'dydy'], ['Item 2']],
  ['delete, undo, decline', [...'dyuydn'], ['Item 0', 'Item 1', 'Item 2']],
  ['delete, then set all', [...'dya', END, ...'\r\r\rdy\ry'], ['dy', 'dy']],
])('%s', (_, keys, names) => {
  test.each([
    ['one by one', keys],
    ['in one read', [keys.join('')]],
  ])('%s, with a slow source', async (_how, reads) => {
    const rows = slowed(items());
    const { pilot, step } = await openList({ rows });
    for (const read of reads) await pilot.send(read);
    await step('a', 'Actions');
    await shows(pilot, `Choose ${names.length === 1 ? 'the' : 'all'} ${names.length} row`);
    expect(contentsOf({ rows }).rows.map(({ name }) => name)).toEqual(names);
  });
});

test('keys that do not fit in memory come back from a file', async () => {
  const rows = new Streaming(Array.from({ length: 900 }, (_, id) => ({ id: `${id}`.padEnd(3000, '.') })));
  const { signal } = new AbortController();
  const spool = new RowSpool(rows);
  await spool.fill({ filter: '', columns: [], signal });
  const found: unknown[] = [];
  for await (const row of spool.rows(signal)) found.push(row);
  await spool.dispose();
  expect(found).toEqual(rows.rows());
});
