import { contextMenu, list, table, textArea } from 'casement';
import { expect, test } from 'vitest';
import { show } from '../../support/screen.js';

const rows = Array.from({ length: 40 }, (_, id) => ({ id, name: `Row ${id}` }));

test.each([
  ['list', () => list(rows), 3],
  ['table', () => table(rows).rounded(), 5],
  ['text area', () => textArea(), 3],
])('Shift+F10 opens under the cursor of a %s', async (kind, make, y) => {
  const pilot = await show(make().with(contextMenu({ label: 'Open', run() {} })));
  const step = kind === 'text area' ? 'enter' : 'down';
  await pilot.press(step, step, 'shift+f10');
  expect(pilot.query('Menu').region.y).toBe(y);
});
