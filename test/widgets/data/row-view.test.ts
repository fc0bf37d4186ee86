import { expect, test } from 'vitest';
import { ListState, column, list, scrollView, text } from 'casement';
import { expectFresh, show } from '../../support/screen.js';

const numbered = (count) => Array.from({ length: count }, (_, index) => `Item ${index}`);

test('keys move the cursor and the rows follow', async () => {
  const state = new ListState(numbered(100));
  const opened = [];
  const pilot = await show(
    list(state).onActivate((item) => opened.push(item)),
    { width: 12, height: 4 },
  );
  await pilot.press('down', 'pagedown', 'enter');
  expect(pilot.lines()[1]).toContain('Item 5');
  await pilot.press('end', 'enter');
  expect(pilot.lines()[3]).toContain('Item 99');
  expect(opened).toEqual(['Item 5', 'Item 99']);
  await expectFresh(pilot);
});

test('a list without the focus scrolls itself and not the page', async () => {
  const state = new ListState(numbered(100)).select(50);
  const page = scrollView(list('a'), column(text('gap')).height(20), list(state).height(3));
  await show(page, { width: 12, height: 6 });
  expect(page.scrollOffset.y).toBe(0);
  expect(page.children[2].scrollOffset.y).toBe(48);
});

test('with autoScroll off, only the focused list goes to its cursor', async () => {
  const make = () =>
    list(new ListState(numbered(100)).select(50))
      .autoScroll(false)
      .height(3);
  const [focused, other] = [make(), make()];
  const pilot = await show([focused, other]);
  await pilot.press('down');
  expect([focused.scrollOffset.y, other.scrollOffset.y]).toEqual([49, 0]);
});
