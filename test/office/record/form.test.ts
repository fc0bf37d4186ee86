import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { admin } from '../../../toolkit/admin/admin.js';
import { MemorySource } from '../../../toolkit/admin/index.js';
import { lineLinks } from '../../../toolkit/office/record/line-links.js';
import { Form } from '../../../widgets/forms/form.js';
import { FormState } from '../../../widgets/forms/state/form-state.js';
import { FieldError } from '../../../widgets/forms/state/field-error.js';
import { UnknownOutcomeError } from '../../../toolkit/sources/write-errors.js';
import { show } from '../../support/screen.js';
import { openOffice, shop } from '../fixture.js';

const SAVE = '\x13';
const screen = { width: 80, height: 24 };
const field = (pilot, name) => pilot.query(`FormField[name="${name}"]`);
async function retype(pilot, name, text) {
  field(pilot, name).focus();
  await pilot.send(`\x05\x15${text}`);
}
async function openOrder({ items = {}, orders = {}, key = 'e', ...options } = {}) {
  const resources = { orders: { lines: ['order_items'], ...orders }, order_items: items };
  const opened = await openOffice({ resources, screen, ...options });
  await opened.shows('Gift wrap');
  await opened.pilot.send(key);
  await opened.shows('Cancel');
  return opened;
}
async function addLine({ pilot, shows }, index, product) {
  await pilot.query('FormRows').addRow();
  await pilot.settle();
  field(pilot, `order_items.${index}.product_id`).input.state().setValue(product);
  await shows('Changed');
}
const items = ({ order_items }) =>
  order_items.rows().map((row) => [row.order_id, row.product_id, row.quantity]);

test('only changed lines and columns are written, and a line that someone else added stays', async () => {
  const changes = [];
  const opened = await openOrder({
    audit: (change) => changes.push([change.resource, change.kind, change.key]),
  });
  const { pilot, sources, shows } = opened;
  await shows(/Sample Ada[^]*Oak shelf[^]*Steel lamp/);
  sources.order_items.create({ order_id: 1, product_id: 3, quantity: 9 });
  sources.order_items.update(sources.order_items.rows()[1]!, { product_id: 1 });
  await retype(pilot, 'order_items.1.quantity', '7');
  field(pilot, 'order_items.0.quantity').focus();
  await pilot.send(`\x12${SAVE}`);
  await shows('Saved #1');
  expect(items(sources)).toEqual([
    [1, 1, 7],
    [2, 3, 5],
    [1, 3, 9],
  ]);
  expect(changes).toEqual([
    ['order_items', 'delete', 1],
    ['order_items', 'update', 2],
  ]);
});

test('a failed line shows its reason, commits nothing, and is right at the next try', async () => {
  let fails = true;
  const audit = ({ after }) => {
    if (fails && after.quantity === 1 && after.product_id === 2)
      throw new FieldError('quantity', 'Out of stock');
  };
  const { pilot, sources, shows } = await openOrder({ audit, key: 'D' });
  await pilot.send(SAVE);
  await shows('Out of stock');
  expect(field(pilot, 'order_items.1.quantity').hasFocusWithin).toBe(true);
  expect([sources.orders.rows().length, items(sources).length]).toEqual([3, 3]);
  fails = false;
  await pilot.send(SAVE);
  await shows('Created');
  const { id, ...copy } = sources.orders.rows()[3]!;
  expect(copy).toEqual({ customer_id: 1, status: 'open', placed: '2026-01-05', note: 'Gift wrap' });
  expect(items(sources).slice(3)).toEqual([
    [id, 1, 2],
    [id, 2, 1],
  ]);
});

test('without transactions, a retry does not create the parent or a line twice', async () => {
  const sources = shop();
  Object.assign(sources.orders, { transaction: undefined });
  const create = sources.order_items.create.bind(sources.order_items);
  vi.spyOn(sources.order_items, 'create')
    .mockImplementationOnce(create)
    .mockRejectedValueOnce(new Error('Busy'));
  const { pilot, shows } = await openOrder({ sources, key: 'D' });
  await pilot.send(SAVE);
  await shows('2 rows were written');
  await pilot.send(SAVE);
  await shows('Created');
  expect(sources.orders.rows()).toHaveLength(4);
  expect(items(sources).slice(3)).toEqual([
    [4, 1, 2],
    [4, 2, 1],
  ]);
});

test("the lines' schema and permissions hold", async () => {
  const permissions = { create: false, delete: (row) => row.id !== 1, update: (row) => row.id !== 2 };
  const { pilot, sources, shows } = await openOrder({ items: { permissions } });
  expect(pilot.text()).not.toContain('+ Add');
  expect(field(pilot, 'order_items.1.quantity').query('NumberInput')).toBeUndefined();
  field(pilot, 'order_items.0.quantity').focus();
  await pilot.send('\x12');
  await shows('You may not delete this row');
  await retype(pilot, 'order_items.0.quantity', `0${SAVE}`);
  await shows('Row 1, Quantity: Must be 1 or more');
  expect(items(sources)).toEqual(items(shop()));
});

test('hidden and read-only fields follow the row', async () => {
  const fields = { note: 'hidden', status: (row) => (row?.id === 1 ? 'read-only' : undefined) };
  const { pilot, shows, sources } = await openOffice({ resources: { orders: { permissions: { fields } } } });
  await shows('Sample Ada');
  await pilot.send('e');
  await shows('Cancel');
  expect(pilot.text()).not.toMatch(/Note|Gift/);
  expect(field(pilot, 'status').query('Select')).toBeUndefined();
  await retype(pilot, 'placed', `2026-05-05${SAVE}`);
  await shows('Saved');
  expect(sources.orders.rows()[0]).toMatchObject({ placed: '2026-05-05', note: 'Gift wrap' });
});

test.each([
  ['Keep mine', 'Mine!', 7],
  ['Take theirs', 'Theirs!', 8],
])('a conflict asks, whatever was typed ahead: %s', async (choice, note, quantity) => {
  const { pilot, sources, shows } = await openOrder();
  sources.orders.update(sources.orders.rows()[0]!, { note: 'Theirs!' });
  sources.order_items.update(sources.order_items.rows()[0]!, { quantity: 8 });
  await retype(pilot, 'order_items.0.quantity', '7');
  await retype(pilot, 'order_items.1.quantity', '3');
  await retype(pilot, 'note', `Mine!${SAVE}\t\t\r`);
  await shows(/Note +Mine! +Theirs!/);
  await pilot.click(pilot.find(choice));
  await shows(/Quantity +7 +8/);
  await pilot.click(pilot.find(choice));
  await shows('Saved #1');
  expect(sources.orders.rows()[0]!.note).toBe(note);
  expect(items(sources).slice(0, 2)).toEqual([
    [1, 1, quantity],
    [1, 2, 3],
  ]);
});

test('a cell of a plain admin asks about a conflict too', async () => {
  const source = new MemorySource([{ id: 1, name: 'Old' }]);
  const schema = { type: 'object', properties: { name: { type: 'string' } } };
  const pilot = await show(admin({ source, schema, columns: [{ key: 'name', editable: true }] } as never));
  const shows = (text) => vi.waitFor(async () => (await pilot.settle(), expect(pilot.text()).toMatch(text)));
  await shows('Old');
  await pilot.press('f2');
  source.update(source.rows()[0]!, { name: 'Theirs!' });
  await pilot.send('\x05\x15Mine!\r\t\r');
  await shows(/Name +Mine! +Theirs!/);
  await pilot.click(pilot.find('Keep mine'));
  await vi.waitFor(() => expect(source.rows()[0]!.name).toBe('Mine!'));
});

test('after an unknown outcome, a second save asks before it adds rows again', async () => {
  const { pilot, sources, shows } = await openOrder({ key: 'D' });
  const transaction = sources.orders.transaction.bind(sources.orders);
  vi.spyOn(sources.orders, 'transaction').mockImplementationOnce(async (work) => {
    await transaction(work);
    throw new UnknownOutcomeError();
  });
  await pilot.send(`${SAVE}${SAVE}\t\r`);
  await shows('Save again?');
  await pilot.press('enter');
  await shows('The connection broke');
  expect(sources.orders.rows()).toHaveLength(4);
});

test('keys in one read wait for slow lines, and a new record starts with its parent', async () => {
  const sources = shop();
  const { pilot, shows, office } = await openOffice({ sources, screen });
  office.show(office.resource('orders')!, [{ column: 'customer_id', operator: 'in', values: [2] }]);
  await shows('2026-02-10');
  const { promise, resolve } = (() => {
    let resolve;
    return { promise: new Promise((done) => (resolve = done)), resolve };
  })();
  const read = sources.order_items.read.bind(sources.order_items);
  vi.spyOn(sources.order_items, 'read').mockImplementation((window) => promise.then(() => read(window)));
  await pilot.send(`e\t\t\tLate${SAVE}n${SAVE}`);
  resolve();
  await shows('Created');
  expect(sources.orders.rows().slice(1)).toMatchObject([{ note: 'Late' }, {}, { customer_id: 2 }]);
});

test('too many lines are counted and not shown, and one can still be added', async () => {
  const sources = shop();
  for (let count = 0; count < 200; count++)
    sources.order_items.create({ order_id: 1, product_id: 1, quantity: 1 });
  const opened = await openOrder({ sources });
  await opened.shows('Its 202 rows are too many');
  await addLine(opened, 0, 3);
  await opened.pilot.send(SAVE);
  await opened.shows('Saved');
  expect(items(sources).slice(202)).toEqual([
    [1, 1, 1],
    [1, 3, 1],
  ]);
});

test('a duplicate runs no transform again, and has no secret', async () => {
  const cents = z.number().transform((units) => units * 100);
  const bills = new MemorySource([{ id: 1, cents: 500, password: 'sample' }], {
    schema: z.object({ cents, password: z.string().optional() }),
  });
  const parts = new MemorySource([{ id: 1, bill: 1, cents: 300 }], {
    schema: z.object({ bill: z.number(), cents }),
    foreignKeys: [{ columns: ['bill'], table: 'bills', references: ['id'] }],
  });
  const { pilot, shows } = await openOffice({
    sources: { bills, parts },
    resources: { bills: { lines: ['parts'] } },
  });
  await shows('500');
  await pilot.send('D');
  await shows('Cancel');
  await pilot.query('FormRows').addRow();
  await pilot.send(`2${SAVE}`);
  await shows('Created');
  expect(bills.rows()[1]).toEqual({ id: 2, cents: 500 });
  expect(parts.rows().slice(1)).toEqual([
    { id: 2, bill: 2, cents: 300 },
    { id: 3, bill: 2, cents: 200 },
  ]);
});

test('a join table is a multi-select that searches 100,000 options', async () => {
  const sources = shop();
  const rows = Array.from({ length: 100_000 }, (_, at) => ({ id: at + 1, name: `tag ${at + 1}.` }));
  sources.tags = new MemorySource(rows, { schema: sources.tags.schema });
  const { pilot, shows, until } = await openOffice({
    sources,
    resources: { products: { lines: ['product_tags'] } },
  });
  await shows('Oak shelf');
  await pilot.send('e');
  await shows('tag 1.');
  await pilot.send(`\t\t\x7f99999.\r`);
  await until(() =>
    expect(pilot.query('MultiSelect').state().selectedOptions()[0]?.label).toBe('tag 99999.'),
  );
  await pilot.send(SAVE);
  await shows('Saved');
  expect(sources.product_tags.rows().filter((row) => row.product_id === 1)).toEqual([
    { product_id: 1, tag_id: 99_999 },
  ]);
});

test('with no resources, owned rows and join tables are lines', async () => {
  const { office } = await openOffice();
  const linesOf = (name) => lineLinks(office, office.resource(name)!).map(({ from }) => from.name);
  expect(['customers', 'orders', 'products', 'tags'].map(linesOf)).toEqual([
    [],
    ['order_items'],
    ['product_tags'],
    ['product_tags'],
  ]);
});

test('the view counts the rows that point to a record, and leads to them and from them', async () => {
  const { pilot, shows } = await openOffice({ screen });
  await shows('Sample Ada');
  await pilot.send('v');
  await shows(/ada@example.com[^]*orders +2 rows/);
  await pilot.click(pilot.find('2 rows'));
  await shows('2026-03-15');
  expect(pilot.text()).not.toContain('2026-02-10');
  await pilot.send('v');
  await shows(/Customer +Sample Ada[^]*2 rows[^]*Oak shelf/);
  await pilot.send('\t\r');
  await shows('Oslo');
});

test.each(['hidden', 'read-only'])(
  'a custom form adds a record although one of its fields is %s',
  async (access) => {
    const form = () =>
      new Form(FormState.builder().textField('name').textField('email').textField('city').build());
    const { pilot, sources, shows } = await openOffice({
      resources: { customers: { form, permissions: { fields: { city: access } } } },
    });
    await pilot.send('n');
    await shows('Cancel');
    await pilot.send(`Sample Di\tdi@example.com${SAVE}`);
    await shows('Created');
    expect(sources.customers.rows().at(-1)).toEqual({ id: 4, name: 'Sample Di', email: 'di@example.com' });
  },
);

test('an empty reference does not show the example of its key', async () => {
  const schema = {
    type: 'object',
    properties: { boss: { type: ['string', 'null'], examples: ['sample-key'] } },
  };
  const foreignKeys = [{ columns: ['boss'], table: 'people', references: ['id'] }];
  const people = new MemorySource([{ id: 'a', boss: null }], { schema, foreignKeys });
  const { pilot, shows } = await openOffice({ sources: { people } });
  await pilot.send('e');
  await shows('Cancel');
  expect(pilot.text()).not.toContain('sample-key');
});
