import { expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../toolkit/sql/index.js';
import { scratchDatabase } from '../support/databases.js';

async function open() {
  const scratch = await scratchDatabase('sqlite', 'CREATE TABLE orders (id INTEGER PRIMARY KEY)');
  const database = await openDatabase(scratch.url);
  onTestFinished(async () => {
    await database.close();
    await scratch.drop();
  });
  return { orders: await database.source('orders'), stored: () => scratch.run('SELECT id FROM orders') };
}

test('a copy that leaves a write out joins a transaction, and still lacks that write', async () => {
  const { orders, stored } = await open();
  const copy = { ...orders, delete: undefined };
  const failing = orders.transaction!(async (within) => {
    expect(within(copy).delete).toBeUndefined();
    await within(copy).create!({ id: 1 });
    throw new Error('Taken back');
  });
  await expect(failing).rejects.toThrow('Taken back');
  expect(await stored()).toHaveLength(0);
  await orders.transaction!(async (within) => within(copy).create!({ id: 2 }));
  expect(await stored()).toHaveLength(1);
});

test('a copy with a write of its own cannot join', async () => {
  const { orders } = await open();
  const copy = { ...orders, delete: () => undefined };
  await expect(orders.transaction!(async (within) => within(copy))).rejects.toThrow('its own delete()');
});
