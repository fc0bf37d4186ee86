import { expect, test, vi } from 'vitest';
import { ArraySource, text } from 'casement';
import { MemorySource, ResourceList, backOffice } from '../../toolkit/admin/index.js';
import { expectFresh, show } from '../support/screen.js';
import { catalogOf, openOffice, shop } from './fixture.js';

const schema = (...names) => ({
  type: 'object',
  properties: {
    id: { type: 'integer', readOnly: true },
    ...Object.fromEntries(names.map((name) => [name, { type: 'string' }])),
  },
});
const table = (rows, ...names) => new MemorySource(rows, { schema: schema(...names) });
const cursor = (pilot) => pilot.query('ResourceList').table.state().selectedItem();

test('lists every table, and each keeps its search and its cursor', async () => {
  const { pilot, shows } = await openOffice();
  await shows(/Sample shop[^]*customers +3 rows[^]*Sample Ada[^]*product_tags/);
  await pilot.send('/ampl\r\x1b[B]');
  await shows(/orders +3 rows/);
  await pilot.press('[');
  await shows(/customers.*ampl/);
  expect(cursor(pilot).name).toBe('Sample Ben');
  await pilot.click(pilot.find('products'));
  await shows('Oak shelf');
  await pilot.press('t', 'down', 'enter', 'end');
  expect(cursor(pilot).name).toBe('fragile');
  await expectFresh(pilot);
});

test('one of 200 tables is found by name, and only that one is read', async () => {
  const sources = Object.fromEntries(
    Array.from({ length: 200 }, (_, n) => [`table_${n}`, table([{ id: 1, name: `row of ${n}` }], 'name')]),
  );
  const reads = Object.values(sources).map((source) => vi.spyOn(source, 'read'));
  const { pilot, shows } = await openOffice({ sources });
  await pilot.send('Ttable_173\r');
  await shows(/row of 173/);
  await pilot.send('\x10go to table_88\r');
  await shows(/row of 88/);
  expect(reads.flatMap((read, n) => (read.mock.calls.length > 0 ? n : []))).toEqual([0, 88, 173]);
});

test('with resources, only those are listed, and other tables give names but cannot be opened', async () => {
  const { pilot, shows } = await openOffice({ resources: { orders: { title: 'Sales' } } });
  await shows(/Sales +3 rows[^]*Sample Ben +paid/);
  expect(pilot.text()).not.toMatch(/customers|Follow/);
});

test('a reference is followed, and Escape comes back to the same row', async () => {
  const { pilot, shows } = await openOffice();
  await pilot.send(']\x1b[B\x1b[Cg');
  await shows(/orders › customers[^]*1 row[^]*ben@example.com/);
  await pilot.press('g');
  await shows(/orders › customers › orders[^]*1 row[^]*paid/);
  await pilot.press('escape', 'alt+left');
  await shows(/orders +3 rows/);
  expect([cursor(pilot).id, pilot.text().includes('›')]).toEqual([2, false]);
});

test('from another column it asks which link to follow', async () => {
  const { pilot, shows } = await openOffice();
  await pilot.press(']', 'g');
  await shows(/─ Follow ─[^]*Customer ID in customers[^]*order_items with this Order ID/);
  await pilot.press('down', 'enter');
  await shows(/orders › order_items[^]*2 rows[^]*Steel lamp/);
});

test('plain array sources have names and can be followed', async () => {
  const { pilot, shows } = await openOffice({
    database: undefined,
    resources: {
      pets: {
        source: new ArraySource([{ id: 1, name: 'Rex', owner: 2 }]),
        schema: { type: 'object', properties: { name: { type: 'string' }, owner: { type: 'integer' } } },
        foreignKeys: [{ columns: ['owner'], table: 'people', references: ['id'] }],
      },
      people: {
        source: new ArraySource([
          { id: 1, name: 'Sample A' },
          { id: 2, name: 'Sample B' },
        ]),
        schema: schema('name'),
      },
    },
  });
  await shows(/Rex +Sample B/);
  expect(pilot.text()).not.toContain('Filter');
  await pilot.press('g');
  await shows('pets › people');
  expect(cursor(pilot).id).toBe(2);
});

test('a refresh follows a migration, and keeps the search and the cursor', async () => {
  const sources: Record<string, MemorySource> = {};
  const { pilot, shows } = await openOffice({ sources });
  await shows('no tables yet');
  sources.mine = table(
    [
      { id: 1, name: 'first' },
      { id: 2, name: 'fine' },
    ],
    'name',
  );
  await pilot.send('r/fi\r\x1b[B');
  await shows('fine');
  sources.mine = table(
    [
      { id: 1, name: 'first' },
      { id: 2, name: 'fine', more: 'migrated' },
      { id: 3, name: 'x' },
    ],
    'name',
    'more',
  );
  await pilot.press('r');
  await shows(/mine +2 rows[^]*fine +migrated/);
  expect(cursor(pilot).id).toBe(2);
  delete sources.mine;
  await pilot.press('r');
  await shows('no tables yet');
});

test('a database that does not answer says so, and recovers by itself', async () => {
  const sources = shop();
  const database = catalogOf(sources);
  vi.spyOn(database, 'tables').mockRejectedValueOnce(new Error('No route'));
  const { pilot, shows } = await openOffice({ database });
  await shows(/The tables could not be read[^]*No route/);
  await pilot.advance(2000);
  await shows('Sample Ada');
  const read = vi.spyOn(sources.customers, 'read').mockRejectedValue(new Error('The connection broke'));
  await pilot.press('r');
  await shows('The connection broke');
  await pilot.advance(2000);
  read.mockRestore();
  await pilot.advance(4000);
  await shows('Sample Ada');
  expect(pilot.text()).not.toContain('The connection broke');
});

test('keys typed ahead of slow tables mean what they would slowly', async () => {
  const sources = shop();
  const database = catalogOf(sources);
  const late = (object, method) => {
    const run = object[method].bind(object);
    object[method] = (...args) => new Promise((resolve) => setImmediate(resolve)).then(() => run(...args));
  };
  late(database, 'tables');
  for (const source of Object.values(sources)) late(source, 'read');
  const pilot = await show(backOffice({ database }), { width: 100, height: 30 });
  await pilot.send(']]\x1b[F\x1b[C\x1b[Cg');
  await vi.waitFor(
    async () => (await pilot.settle(), expect(pilot.text()).toMatch(/order_items › products[^]*Glass vase/)),
  );
});

test('code can choose a resource before the tables are read', async () => {
  const app = backOffice({ database: catalogOf(shop()) });
  app.show('tags');
  const pilot = await show(app);
  await vi.waitFor(async () => (await pilot.settle(), expect(pilot.text()).toContain('fragile')));
});

test('a view replaces or extends the list', async () => {
  class Mine extends ResourceList {
    override async edit() {
      this.toolbar.add(text('my edit'));
    }
  }
  const { pilot, shows } = await openOffice({
    resources: {
      tags: { view: (context) => new Mine(context) },
      orders: { view: ({ title }) => text(`All about ${title}`) },
    },
  });
  await pilot.press('enter');
  await shows('my edit');
  await pilot.press(']');
  await shows('All about orders');
});

test.each([
  [{ ordrs: {} }, 'resources: there is no table "ordrs". Did you mean "orders"?'],
  [
    { orders: { filters: ['staus'] } },
    'resources.orders.filters: there is no column "staus". Did you mean "status"?',
  ],
  [{ orders: { columns: ['nte'] } }, 'Did you mean "note"?'],
  [{ orders: { lines: ['order_item'] } }, 'Did you mean "order_items"?'],
  [{ orders: { lines: ['tags'] } }, '"tags" has no foreign key to "orders"'],
  [{ orders: { permissions: { fields: { notes: 'hidden' } } } }, 'Did you mean "note"?'],
  [{ orders: { permissions: { delte: false } } }, 'Did you mean "delete"?'],
  [{ orders: { permissions: { fields: { note: 'hiden' } } } }, 'Did you mean "hidden"?'],
  [{ orders: { filter: [] } }, 'Did you mean "filters"?'],
  [{ mine: { source: new ArraySource([]) } }, 'needs a schema'],
])('wrong options are an error that names them: %j', async (resources, message) => {
  await expect(openOffice({ resources })).rejects.toThrow(message);
});
