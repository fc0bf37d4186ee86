import { expect, vi } from 'vitest';
import { MemorySource, backOffice } from '../../toolkit/admin/index.js';
import { officeOf } from '../../toolkit/office/back-office.js';
import { show } from '../support/screen.js';

const id = { type: 'integer', readOnly: true };
const text = { type: 'string', minLength: 1 };
const optional = { type: ['string', 'null'] };
const integer = { type: 'integer' };
const refer = (column, table, onDelete = 'restrict') => ({
  columns: [column],
  table,
  references: ['id'],
  onDelete,
});
const source = (rows, properties, required, options = {}): MemorySource =>
  new MemorySource(rows, { schema: { type: 'object', properties, required }, ...options });

/** A small shop, made anew for each call. */
export function shop() {
  return {
    customers: source(
      [
        { id: 1, name: 'Sample Ada', email: 'ada@example.com', city: 'Oslo', active: true },
        { id: 2, name: 'Sample Ben', email: 'ben@example.com', city: null, active: false },
        { id: 3, name: 'Sample Cy', email: 'cy@example.com', city: 'Lima', active: true },
      ],
      {
        id,
        name: text,
        email: { type: 'string', format: 'email' },
        city: optional,
        active: { type: 'boolean', default: true },
      },
      ['name', 'email'],
    ),
    orders: source(
      [
        { id: 1, customer_id: 1, status: 'open', placed: '2026-01-05', note: 'Gift wrap' },
        { id: 2, customer_id: 2, status: 'paid', placed: '2026-02-10', note: null },
        { id: 3, customer_id: 1, status: 'shipped', placed: '2026-03-15', note: null },
      ],
      {
        id,
        customer_id: integer,
        status: { enum: ['open', 'paid', 'shipped'], default: 'open' },
        placed: { type: 'string', format: 'date' },
        note: optional,
      },
      ['customer_id', 'status'],
      { foreignKeys: [refer('customer_id', 'customers')] },
    ),
    order_items: source(
      [
        { id: 1, order_id: 1, product_id: 1, quantity: 2 },
        { id: 2, order_id: 1, product_id: 2, quantity: 1 },
        { id: 3, order_id: 2, product_id: 3, quantity: 5 },
      ],
      { id, order_id: integer, product_id: integer, quantity: { type: 'integer', minimum: 1, default: 1 } },
      ['order_id', 'product_id', 'quantity'],
      { foreignKeys: [refer('order_id', 'orders', 'cascade'), refer('product_id', 'products')] },
    ),
    products: source(
      [
        { id: 1, name: 'Oak shelf', price: 49.5 },
        { id: 2, name: 'Steel lamp', price: 20 },
        { id: 3, name: 'Glass vase', price: 7.25 },
      ],
      { id, name: text, price: { type: 'number', minimum: 0 } },
      ['name', 'price'],
    ),
    tags: source(
      [
        { id: 1, name: 'new' },
        { id: 2, name: 'sale' },
        { id: 3, name: 'fragile' },
      ],
      { id, name: text },
      ['name'],
    ),
    product_tags: source(
      [
        { product_id: 1, tag_id: 1 },
        { product_id: 3, tag_id: 2 },
        { product_id: 3, tag_id: 3 },
      ],
      { product_id: integer, tag_id: integer },
      ['product_id', 'tag_id'],
      {
        primaryKey: ['product_id', 'tag_id'],
        foreignKeys: [refer('product_id', 'products', 'cascade'), refer('tag_id', 'tags', 'cascade')],
      },
    ),
  };
}

/** Sources by name as a database. It follows changes to the object, as a database follows a migration. */
export function catalogOf(sources) {
  return {
    name: 'Sample shop',
    tables: async () =>
      Object.keys(sources).map((name) => {
        const { primaryKey = [], foreignKeys = [] } = sources[name];
        return { name, kind: 'table' as const, primaryKey, foreignKeys };
      }),
    source: async (name) => sources[name],
  };
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Tests pass wrong options on purpose.
type OfficeSetup = Record<string, any>;

/**
 * Runs a back office until the test ends, and waits for its first list. It takes the options of `backOffice()`, with
 * `sources` (default: a new shop) as the database unless one is given, and the options of `mount()` in `screen`.
 */
export async function openOffice({ sources = shop(), screen = {}, ...options }: OfficeSetup = {}) {
  const app = backOffice({ database: catalogOf(sources), ...options });
  const pilot = await show(app, { width: 100, height: 30, ...screen });
  const until = (check) =>
    vi.waitFor(async () => (await pilot.settle(), check()), { timeout: 20_000, interval: 10 });
  const shows = (expected) => until(() => expect(pilot.text()).toMatch(expected));
  await until(() => expect(pilot.text()).not.toContain('Loading…'));
  return { app, pilot, sources, office: officeOf(app), shows, until };
}
