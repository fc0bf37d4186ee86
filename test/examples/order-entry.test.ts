import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OrderEntry } from '../../examples/order-entry/order-entry.js';
import { show } from '../support/screen.js';

const NUMBERS = [1, 2, 3, 4, 5, 6, 7, 8];
const start = () => show(new OrderEntry(), { width: 80, height: 24, locale: 'de' });

test('an order of eight lines is typed in one read, fits on 80x24 and is saved exactly', async () => {
  const pilot = await start();
  await pilot.send(`4711\r9.3.2027 14:30\r${NUMBERS.map((n) => `Muster ${n}\r${n}\r19,99\r`).join('')}`);
  const screen = pilot.text().replaceAll('\u00a0', ' ');
  expect(screen).toMatch(/Kunde \* +Musterkunde 4711 .*Termin \* .*2027.* 14:30/);
  for (const n of NUMBERS) expect(screen).toMatch(new RegExp(`${n} +Muster ${n} +${n} +19,99 +€`));
  expect(screen).toMatch(/719,64 €[^]*Speichern/);
  await pilot.send('\r\r');
  expect(pilot.result).toEqual({
    customer: 4711,
    due: expect.toSatisfy((due) => Date.parse(due) === Date.UTC(2027, 2, 9, 13, 30)),
    lines: NUMBERS.map((n) => ({
      item: `Muster ${n}`,
      quantity: n,
      price: '19.99',
      amount: String(1999 * n).replace(/\d\d$/, '.$&'),
    })),
  });
});

test('its lines can be pasted from a spreadsheet', async () => {
  const pilot = await start();
  await pilot.press('tab', 'tab');
  await pilot.paste('Artikel\tMenge\tPreis\r\nMuster 1\t2\t1.000,10 €\r\nMuster 2\t1\t0,2\r\n');
  expect(pilot.text()).toMatch(/2\.000,40\s€/);
});

test('all its files together have under 60 lines', () => {
  const folder = 'examples/order-entry';
  // Running the example leaves its bundle in the folder.
  const text = readdirSync(folder)
    .filter((name) => !name.includes('.built.'))
    .map((name) => readFileSync(`${folder}/${name}`, 'utf8'));
  expect(text.join('').split('\n').length).toBeLessThan(60);
});
