import { expect, test, vi } from 'vitest';
import { MemorySource } from '../../toolkit/admin/index.js';
import { nameColumns } from '../../toolkit/office/model/name-columns.js';
import { openOffice, shop } from './fixture.js';

const [text, integer] = [{ type: 'string' }, { type: 'integer' }];
const source = (rows, properties, options = {}) =>
  new MemorySource(rows, { schema: { type: 'object', properties }, ...options });
const { signal } = new AbortController();

test.each([
  ['Employee', ['LastName', 'FirstName', 'Title'], ['FirstName', 'LastName']],
  ['film', ['description', 'title'], ['title']],
  ['address', ['district', 'address', 'phone'], ['address']],
  ['categories', ['icon', 'category_name', 'parent_name'], ['category_name']],
  ['users', ['password', 'email'], ['email']],
  ['sessions', ['token'], []],
  ['orders', ['note'], []],
])('a row of %s is named by the right columns', (table, texts, expected) => {
  expect(nameColumns(table, texts)).toEqual(expected);
});

test('the names of a page take one query for each link, and are fresh after a write', async () => {
  const sources = shop();
  const read = vi.spyOn(sources.products, 'read');
  const { office, shows } = await openOffice({ sources, resources: { order_items: {} } });
  await shows(/Oak shelf[^]*Steel lamp[^]*Glass vase/);
  expect(read).toHaveBeenCalledTimes(1);
  await office.writes.run(office.resource('products')!, 'edit', (batch) =>
    batch.update('products', sources.products.rows()[0]!, { name: 'Pine shelf' }),
  );
  await shows('Pine shelf');
});

test('a key of two columns has a name, and one that points nowhere says so', async () => {
  const bins = source(
    [
      { site: 1, bin: 1, name: 'North 1' },
      { site: 1, bin: 2, name: 'North 2' },
      { site: 2, bin: 1, name: 'South 1' },
    ],
    { site: integer, bin: integer, name: text },
    { primaryKey: ['site', 'bin'] },
  );
  const stock = source(
    [
      { id: 1, site: 1, bin: 2 },
      { id: 2, site: 2, bin: 1 },
      { id: 3, site: 2, bin: 2 },
    ],
    { site: integer, bin: integer },
    { foreignKeys: [{ columns: ['site', 'bin'], table: 'bins', references: ['site', 'bin'] }] },
  );
  const read = vi.spyOn(bins, 'read');
  const { pilot, shows } = await openOffice({ sources: { stock, bins } });
  await shows(/North 2[^]*South 1[^]*2 \(not found\)/);
  expect(read).toHaveBeenCalledTimes(1);
  await pilot.press('g');
  await shows(/stock › bins[^]*1 row[^]*North 2/);
});

test.each([
  { permissions: { fields: { name: 'hidden' } } },
  { fields: { name: { masked: true } } },
  {
    permissions: { fields: { name: 'hidden' } },
    describe: (row) => `${row.name} ${row.email}`,
    columns: ['name', 'email', { key: 'all', value: (row) => Object.values(row).join() }],
  },
])('a secret is not shown or searched, nor through a name: %j', async (customers) => {
  const { pilot, shows, office } = await openOffice({ resources: { customers, orders: {} } });
  await shows('ada@example.com');
  expect(pilot.text()).not.toContain('Sample Ada');
  await pilot.send('/Sample\r');
  await shows('Nothing matches');
  await pilot.press(']');
  await shows('ben@example.com');
  expect(pilot.text()).not.toContain('Sample Ben');
  const [link] = office.resource('orders')!.links;
  expect(await link!.search('Sample', signal)).toEqual([]);
  expect(await link!.search('cy@', signal)).toMatchObject([{ value: 3 }]);
});

test('a resource that may not be seen is not listed, and references to it are keys', async () => {
  const { pilot, shows } = await openOffice({
    resources: { customers: { permissions: { view: false } }, orders: {} },
  });
  await shows(/2 +2 +paid/);
  expect(pilot.text()).not.toContain('customers');
});

test('a cell is edited through the permissions and the audit hook', async () => {
  const audit = vi.fn();
  const permissions = { update: (row) => row.id !== 2, fields: { email: 'read-only' } };
  const { pilot, shows, sources } = await openOffice({ audit, resources: { customers: { permissions } } });
  const isEditing = () => pilot.query('ResourceList')!['table'].isEditing;
  await pilot.press('right', 'f2', 'end', '!', 'enter');
  await shows('Sample Ada!');
  expect(audit.mock.calls.map(([{ after }]) => after.name)).toEqual(['Sample Ada!']);
  await pilot.press('home', 'right', 'f2');
  expect(isEditing()).toBe(false);
  await pilot.press('left', 'down', 'f2');
  expect([isEditing(), sources.customers.rows()[1].name]).toEqual([false, 'Sample Ben']);
  expect(pilot.lines().at(-1)).toContain('View');
});

test('what is not allowed is not offered, and its key says why', async () => {
  const { pilot, shows } = await openOffice({ readOnly: 'Closed for stocktaking' });
  await shows(/read-only[^]*Sample Ada/);
  expect(pilot.text()).not.toMatch(/New|Delete|Actions|Edit/);
  await pilot.press('n');
  await shows('Closed for stocktaking');
});

test('all of a long list is checked without being read', async () => {
  const rows = source(
    Array.from({ length: 5000 }, (_, id) => ({ id, name: `n${id}` })),
    { name: text },
  );
  const read = vi.spyOn(rows, 'read');
  const { pilot, shows } = await openOffice({ sources: { rows } });
  await pilot.press('ctrl+a');
  expect(read.mock.calls.every(([{ offset }]) => offset < 1000)).toBe(true);
  await pilot.press('d');
  await shows(/Delete .*5,000 rows/);
});

test('at 80x24 the footer has all its keys, and Enter opens the form from any column', async () => {
  const { pilot, shows } = await openOffice({ screen: { width: 80, height: 24 } });
  await shows(/\^p Commands[^]*Sample Ada[^]*f Filter .* t Tables +q Quit/);
  await pilot.press('right', 'enter');
  await shows('Edit “Sample Ada”');
});

test('an estimated count shows as one until the source has counted', async () => {
  const rows = source(
    Array.from({ length: 3000 }, (_, id) => ({ id, name: `n${id}` })),
    { name: text },
  );
  const read = rows.read.bind(rows);
  let counted;
  const exactTotal = () => new Promise<number>((resolve) => (counted = resolve));
  rows.read = async (window) => ({
    ...(await read(window)),
    ...(window.reading?.total === undefined && { total: 2900, exactTotal }),
  });
  const { shows } = await openOffice({ sources: { rows } });
  await shows('about 2,900 rows');
  counted(3000);
  await shows(/rows +3,000 rows/);
});
