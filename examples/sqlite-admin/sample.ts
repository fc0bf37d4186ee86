import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';

/** A small shop. Its rows are worked out from their numbers, so it is the same on every machine. */
const SAMPLE = `
  CREATE TABLE customers (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    email TEXT NOT NULL UNIQUE,
    city TEXT,
    plan TEXT NOT NULL DEFAULT 'free' CHECK (plan IN ('free', 'team', 'business')),
    active BOOLEAN NOT NULL DEFAULT 1,
    joined DATE NOT NULL DEFAULT CURRENT_DATE
  );
  CREATE TABLE products (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    price DECIMAL(10,2) NOT NULL CHECK (price >= 0),
    stock INTEGER NOT NULL DEFAULT 0,
    value DECIMAL(12,2) GENERATED ALWAYS AS (round(price * stock, 2)),
    serial INTEGER,
    thumbnail BLOB,
    description TEXT
  );
  CREATE TABLE orders (
    id INTEGER PRIMARY KEY,
    customer_id INTEGER NOT NULL REFERENCES customers ON DELETE CASCADE,
    status TEXT NOT NULL DEFAULT 'open' CHECK (status IN ('open', 'packed', 'shipped', 'returned')),
    placed DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    note TEXT
  );
  CREATE TABLE order_items (
    order_id INTEGER NOT NULL REFERENCES orders ON DELETE CASCADE,
    product_id INTEGER NOT NULL REFERENCES products,
    quantity INTEGER NOT NULL DEFAULT 1 CHECK (quantity > 0),
    PRIMARY KEY (order_id, product_id)
  ) WITHOUT ROWID;
  CREATE INDEX orders_by_customer ON orders (customer_id);
  CREATE VIEW best_sellers AS
    SELECT name, sum(quantity) AS sold, CAST(round(sum(quantity * price)) AS INTEGER) AS revenue
    FROM order_items JOIN products ON products.id = product_id
    GROUP BY products.id ORDER BY revenue DESC;

  CREATE TEMP TABLE numbers AS
    WITH RECURSIVE each(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM each WHERE n < 5000)
    SELECT n, (n * n * 31 + n * 7919) % 1009 AS mix FROM each;

  INSERT INTO customers
    SELECT n, 'Sample User ' || n, 'user' || n || '@example.com',
      '["Oslo","Lisbon","Nairobi","Lima","京都","Montréal","Perth",null]' ->> (mix % 8),
      '["free","team","free","business","team"]' ->> (mix % 5),
      mix % 7 != 0, date('2023-01-09', (n * 3) || ' days')
    FROM numbers WHERE n <= 240;
  INSERT INTO products (id, name, price, stock, serial, thumbnail, description)
    SELECT n,
      ('["Oak","Steel","Linen","Glass","Walnut","Copper"]' ->> (n % 6)) || ' ' ||
        ('["shelf","lamp","stool","frame","tray","vase","clock"]' ->> (n % 7)),
      (mix % 240 * 50 + 499) / 100.0, mix % 90, 9007199254740992 + n,
      iif(n % 3 = 0, zeroblob(mix * 9), NULL),
      iif(n % 4 = 0, NULL, 'Sample product ' || n || '.')
    FROM numbers WHERE n <= 42;
  INSERT INTO orders
    SELECT n, mix % 240 + 1,
      '["shipped","open","shipped","packed","shipped","shipped","returned"]' ->> (mix % 7),
      datetime('2025-01-06 09:00', (n * 97) || ' minutes'),
      '["Gift wrap","Leave at the door","Call first"]' ->> (mix % 9)
    FROM numbers;
  INSERT OR IGNORE INTO order_items
    SELECT n, (mix * line + n) % 42 + 1, (mix + line) % 4 + 1
    FROM numbers, (SELECT n AS line FROM numbers WHERE n <= 3) WHERE line <= mix % 3 + 1;
`;

/** `casement/sql` never creates a database, so the sample is made with the driver itself. */
function driver(): { DatabaseSync: new (path: string) => { exec(sql: string): void; close(): void } } {
  const require = createRequire(import.meta.url);
  try {
    return require('node:sqlite');
  } catch {
    // Node 20 has none of its own.
    return require('@photostructure/sqlite');
  }
}

/** Makes the sample database unless it is there, with the user's edits. Returns its path. */
export function ensureSample(path: string): string {
  if (existsSync(path)) return path;
  mkdirSync(dirname(path), { recursive: true });
  // Under another name until it is whole, so that an interrupted start leaves no half sample.
  const partial = `${path}.${process.pid}.part`;
  const database = new (driver().DatabaseSync)(partial);
  database.exec(`BEGIN; ${SAMPLE} COMMIT`);
  database.close();
  renameSync(partial, path);
  return path;
}
