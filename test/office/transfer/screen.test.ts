import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { MemorySource } from 'casement/admin';
import { temporaryFolder } from '../../support/temporary-folder.js';
import { openOffice, shop } from '../fixture.js';

async function open(name, content, { resource = {}, sources = shop(), ...options } = {}) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'in.csv'), content);
  const resources = { [name]: resource };
  const office = await openOffice({
    sources,
    resources,
    folder,
    screen: { width: 80, height: 24 },
    ...options,
  });
  const choose = async (setting, keys) => {
    office.pilot.queryAll('ImportDialog Select')[setting].focus();
    await office.pilot.press(...keys);
  };
  return { ...office, folder, choose, rows: () => sources[name].rows() };
}

async function preview(name, content, options?) {
  const office = await open(name, content, options);
  await office.pilot.type('i\n');
  await office.shows('Import in.csv into');
  return office;
}

test('matches columns in any spelling, names the skipped ones, and audits each row', async () => {
  const audited = [];
  const { pilot, shows, rows } = await preview(
    'customers',
    Buffer.from(
      'Sample list\r\n\r\nNAME ; E-Mail;Shoe size;active\r\nSample Zoë;z@example.com;38;no\r\n;;;\r\n',
      'latin1',
    ),
    { audit: (change) => void audited.push(change) },
  );
  await shows('1 row is ready');
  for (const text of [
    'Windows-1252',
    'Semicolon',
    'Line 3',
    'Zoë',
    'Not imported: Shoe size',
    '1 line above',
  ])
    expect(pilot.text()).toContain(text);
  await pilot.press('enter');
  await shows('Imported 1 row');
  expect(rows().at(-1)).toEqual({
    id: 4,
    name: 'Sample Zoë',
    email: 'z@example.com',
    city: null,
    active: false,
  });
  expect(audited).toMatchObject([{ action: 'import', kind: 'create', key: 4 }]);
});

test('lists problems by physical line, and imports nothing', async () => {
  const { pilot, shows, rows } = await preview(
    'products',
    'name,price\n"Two\nlines",1\n\nCheap,-1\nOdd,abc\nLong,1,2\n,3\n',
  );
  const expected =
    /4 problems[^]*Line 5: Price[^]*Line 6: Price “abc”[^]*Line 7: There are 3 cells[^]*Line 8: Name/;
  await shows(expected);
  await pilot.press('enter');
  await shows(expected);
  expect(rows()).toHaveLength(3);
});

test('warns of a row that looks like a total', async () => {
  const { shows } = await preview('products', 'name,price\nA,1\nB,2\nTotal,3\n');
  await shows('Line 4 looks like a total');
});

test.each([
  [Buffer.from('\xcf\xf0\xe8\xe2\xe5\xf2\nok\n', 'latin1'), 'Line 1: This is not UTF-8'],
  ['"name\nok\n', 'Line 1: A quoted cell'],
  ['', 'The file has no rows'],
])('a file with no header to read says why (%#)', async (content, reason) => {
  await (await preview('tags', content)).shows(reason);
});

test('a column can be sent to another field', async () => {
  const { pilot, shows, rows } = await preview('tags', 'label,name\nred,x\n');
  await shows('Not imported: label');
  await pilot.press('shift+tab', 'shift+tab', 'home', 'enter');
  await shows('Which field?');
  await pilot.press('end', 'enter');
  await shows('Not imported: name');
  await pilot.press('ctrl+s');
  await shows('Imported 1 row');
  expect(rows().at(-1)).toEqual({ id: 4, name: 'red' });
});

test('an ambiguous number or date is a problem until the user says how they are written', async () => {
  const numbers = await preview('products', 'name;price\nA;1.234\n');
  await numbers.shows('This may be 1.234 or 1234');
  await numbers.choose(3, ['end', 'ctrl+s']);
  await numbers.shows('Imported 1 row');
  expect(numbers.rows().at(-1).price).toBe(1234);

  const dates = await preview('orders', 'customer id,placed\n1,03/04/2026\n', {
    screen: { locale: 'en-US' },
  });
  await dates.shows('This may be 2026-04-03 or 2026-03-04');
  await dates.choose(4, ['right', 'ctrl+s']);
  await dates.shows('Imported 1 row');
  expect(dates.rows().at(-1)).toMatchObject({ placed: '2026-04-03', status: 'open' });
});

test('text in another code page waits for its encoding', async () => {
  const { shows, choose, rows } = await preview(
    'tags',
    Buffer.from('name\nok\n\xcf\xf0\xe8\xe2\xe5\xf2\n', 'latin1'),
  );
  await shows('Line 3: This is not UTF-8');
  await choose(0, [...Array(5).fill('right'), 'ctrl+s']);
  await shows('Imported 2 rows');
  expect(rows().at(-1).name).toBe('Привет');
});

test('keys are kept, and stored rows are updated only if the user asks', async () => {
  const { pilot, shows, rows } = await preview('tags', 'id,name\n,keyless\n1,new\n2,cheap\n4,four\n');
  await shows('Line 3: There is already a record with the key 1');
  await pilot.click('ImportDialog Checkbox');
  await shows('New: 2 · Changed: 1 · Unchanged: 1');
  await pilot.press('ctrl+s');
  await shows('Imported 4 rows');
  expect(rows().map(({ id, name }) => `${id} ${name}`)).toEqual([
    '1 new',
    '2 cheap',
    '3 fragile',
    '4 four',
    '5 keyless',
  ]);
});

test('permissions hold for rows and fields', async () => {
  const permissions = { create: ({ name }) => name !== 'B', fields: { city: 'hidden', active: 'read-only' } };
  const content = 'name,email,city,active\nA,a@example.com,X,no\nB,b@example.com,X,no\n';
  const { shows } = await preview('customers', content, { resource: { permissions } });
  await shows(/Not imported: city, active[^]*1 problem[^]*Line 3: You may not add a row with these values/);
});

test('a source with no transactions gets no import', async () => {
  const sources = { tags: Object.assign(shop().tags, { transaction: undefined }) };
  const { pilot, shows } = await open('tags', 'name\nx\n', { sources });
  await pilot.press('i');
  await shows('no transactions');
});

test('Cancel takes back the rows that were written', async () => {
  let release;
  const audit = ({ key }) => (key === 5 ? new Promise((resolve) => (release = resolve)) : undefined);
  const { pilot, shows, until, rows } = await preview('tags', 'name\na\nb\nc\n', { audit });
  await shows('3 rows are ready');
  await pilot.press('enter');
  await until(() => expect(release).toBeDefined());
  await pilot.press('escape');
  release();
  await shows('Nothing was imported');
  expect(rows()).toHaveLength(3);
});

test('a stored value is not transformed again, while a secret and untidy text are', async () => {
  const schema = z.object({
    cents: z.number().transform((units) => units * 100),
    email: z.string().toLowerCase(),
    password: z.string().transform((text) => `hash of ${text}`),
    address: z.object({ town: z.string() }),
  });
  const sources = { users: new MemorySource([], { schema }) };
  const content = 'cents,email,password,address.town\n500,A@Example.com,hunter,Oslo\n';
  const { pilot, shows, rows } = await preview('users', content, { sources });
  await shows('1 row is ready');
  expect(pilot.text()).not.toContain('hunter');
  await pilot.press('enter');
  await shows('Imported 1 row');
  expect(rows()).toEqual([
    { id: 1, cents: 500, email: 'a@example.com', password: 'hash of hunter', address: { town: 'Oslo' } },
  ]);
});

test('exports the rows that match in order, with keys for references and no hidden or masked field', async () => {
  const sources = shop();
  const orders = {
    sort: { column: 'id', direction: 'descending' },
    fields: { placed: { masked: true } },
    permissions: { fields: { note: 'hidden' } },
  };
  const { pilot, shows, folder } = await open('orders', '', {
    sources,
    resources: { orders, customers: {} },
  });
  await shows('Sample Ada');
  await pilot.type('/p\nx\n');
  await shows('Exported 3 rows');
  await pilot.type('/pe\nxsome\n');
  await shows('Exported 2 rows');
  expect(readFileSync(join(folder, 'some.csv'), 'utf8')).toBe(
    '\ufeffid,customer_id,status\r\n3,1,shipped\r\n1,1,open\r\n',
  );
  expect(existsSync(join(folder, 'orders.csv'))).toBe(true);
});
