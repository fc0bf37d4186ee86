import { expect, test, vi } from 'vitest';
import { openOffice } from '../fixture.js';
import { contentsOf } from './harness.js';

const [DOWN, END] = ['\x1b[B', '\x1b[F'];
const screen = { width: 80, height: 24 };

test('keys in one read delete two rows in turn, and undo the second', async () => {
  const { pilot, sources, shows } = await openOffice({ resources: { orders: {} }, screen });
  await pilot.send('dydyuy');
  await shows('Undone');
  const { orders, order_items } = contentsOf(sources);
  expect([orders, order_items].map((rows) => rows.map(({ id }) => id))).toEqual([[2, 3], [3]]);
});

test('a reference is set by its name in all rows, with an audit trail', async () => {
  const audit = vi.fn();
  const { pilot, sources, shows } = await openOffice({ resources: { orders: {} }, audit, screen });
  await pilot.send(`a${END}\r\r\rCy`);
  await pilot.advance(1000);
  await shows('Sample Cy');
  await pilot.send('\r');
  await pilot.click('#confirm');
  await shows('Set Customer to “Sample Cy” in 3 rows?');
  await pilot.send('y');
  await shows('Set Customer in 3 rows');
  expect(sources.orders.rows().map(({ customer_id }) => customer_id)).toEqual([3, 3, 3]);
  expect(audit.mock.calls.map(([{ action, before }]) => `${action} ${before.customer_id}`)).toEqual([
    'set 1',
    'set 2',
    'set 1',
  ]);
});

test('a checkbox is cleared in the checked rows', async () => {
  const { pilot, sources, shows } = await openOffice({ resources: { customers: {} }, screen });
  await pilot.send(` ${DOWN} a`);
  await shows('For 2 checked rows');
  await pilot.send(`\r${END}\r \x13`);
  await shows('Set Active to “No” in 2 rows?');
  await pilot.send('y');
  await shows('Set Active in 2 rows');
  expect(sources.customers.rows().map(({ active }) => active)).toEqual([false, false, true]);
});
