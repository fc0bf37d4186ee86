import { expect, test } from 'vitest';
import { gutterView, signal, text } from 'casement';
import { expectFresh, show } from '../../support/screen.js';

const css = 'GutterView { scrollbar-policy: none; }';
const lines = (count) => Array.from({ length: count }, (_, index) => `r${index + 1}`).join('\n');

test('numbers the rows, scrolls by keys, and widens as the content grows', async () => {
  const count = signal(9);
  const pilot = await show(gutterView(text(() => lines(count.value))).fill(), { width: 12, height: 2, css });
  expect(pilot.lines()).toEqual(['1 r1', '2 r2']);
  count.value = 100;
  await pilot.settle();
  await pilot.press('end');
  expect(pilot.lines()).toEqual([' 99 r99', '100 r100']);
  await expectFresh(pilot);
});

test('labels wrapped rows, and follows the signals that a label reads', async () => {
  const marked = signal(0);
  const view = gutterView(text('日本 語語')).labels((row) => (row === marked.value ? '>' : undefined));
  const pilot = await show(view.fill(), { width: 7, height: 3, css });
  expect(pilot.lines()[0]).toMatch(/^> 日本/);
  marked.value = 1;
  await pilot.settle();
  expect(pilot.lines().slice(0, 2)).toEqual(['  日本', '> 語語']);
});

test('asks only about the rows that show, and the ends', async () => {
  const asked = new Set();
  const view = gutterView(text(lines(1000))).labels((row) => (asked.add(row), ''));
  await show(view.fill(), { width: 12, height: 2 });
  expect([...asked].sort()).toEqual([0, 1, 999]);
});

test('is blank when empty, and survives no room', async () => {
  const pilot = await show(gutterView().fill(), { width: 5, height: 2 });
  await pilot.resize(0, 0);
  await pilot.resize(5, 2);
  expect(pilot.text().trim()).toBe('');
});
