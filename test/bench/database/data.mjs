// Makes the benchmark's tables, unless they are there, and asks the database itself what they hold.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const isServer = (target) => target.startsWith('postgres');

/** Runs statements with the bare driver, and gives the first value of the last. */
export async function run(target, ...statements) {
  const client = isServer(target)
    ? new (require('pg').Client)(target)
    : new (require('@photostructure/sqlite').DatabaseSync)(target);
  await client.connect?.();
  let row;
  try {
    for (const text of statements)
      row = isServer(target) ? (await client.query(text)).rows[0] : client.prepare(text).get();
  } finally {
    await (isServer(target) ? client.end() : client.close());
  }
  return Number(Object.values(row ?? {})[0]);
}

export async function prepare(target, rows) {
  const upTo = (count) =>
    `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count})`;
  const columns = `id INTEGER PRIMARY KEY, customer_id INTEGER NOT NULL, status TEXT NOT NULL, total NUMERIC(10, 2) NOT NULL, note TEXT`;
  const status = `CASE i % 4 WHEN 0 THEN 'new' WHEN 1 THEN 'paid' WHEN 2 THEN 'sent' ELSE 'closed' END`;
  const found = await run(target, 'SELECT count(*) FROM orders').catch(() => undefined);
  if (found === undefined)
    await run(
      target,
      'CREATE TABLE customers (id INTEGER PRIMARY KEY, name TEXT NOT NULL)',
      `CREATE TABLE orders (${columns}${isServer(target) ? '' : ', FOREIGN KEY (customer_id) REFERENCES customers'})`,
      `${upTo(10_000)} INSERT INTO customers SELECT i, 'Sample Customer ' || i FROM n`,
      `${upTo(rows)} INSERT INTO orders SELECT i, i % 10000 + 1, ${status}, i % 99991 / 100.0, 'Sample order ' || i FROM n`,
      'CREATE INDEX orders_customer ON orders (customer_id)',
      'CREATE INDEX orders_status ON orders (status)',
      ...(isServer(target)
        ? ['ALTER TABLE orders ADD FOREIGN KEY (customer_id) REFERENCES customers', 'VACUUM ANALYZE']
        : []),
    );
  else if (found !== rows) throw new Error(`The table orders has ${found} rows, not ${rows}.`);
  await run(target, `CREATE TABLE IF NOT EXISTS imported (${columns})`);
}
