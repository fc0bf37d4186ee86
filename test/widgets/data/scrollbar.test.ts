import { expect, test } from 'vitest';
import { ScrollbarState, scrollbar, text } from 'casement';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

const sample = () => new ScrollbarState().position(40).contentLength(100).viewportContentLength(20);

test('the position stays within the content', () => {
  const state = sample();
  expect([state.position(), state.last().next().position(), state.contentLength(50).position()]).toEqual([
    40, 80, 30,
  ]);
  expect(state.pageUp().pageUp().prev().position()).toBe(0);
  expect(() => state.contentLength(-1)).toThrow('from 0 up, not -1');
  expect(() => scrollbar().orientation('vertcal')).toThrow('vertical');
});

test('keys, clicks, drags and the wheel move it', async () => {
  const heard = [];
  const pilot = await show(
    scrollbar(sample())
      .orientation('horizontal')
      .onScroll((at) => heard.push(at)),
    { width: 10, height: 2 },
  );
  expect(pilot.lines()).toEqual(['────━━────', '']);
  await pilot.press('right', 'home', 'left');
  await pilot.click({ x: 9, y: 0 });
  await pilot.drag({ x: 2, y: 0 }, { x: 5, y: 1 });
  await pilot.wheel('Scrollbar', 2);
  await pilot.press('end');
  expect(heard).toEqual([41, 0, 20, 50, 51, 52, 80]);
  expect(pilot.lines()[0]).toBe('────────━━');
  await expectFresh(pilot);
});

test('it docks to a side and takes styles', async () => {
  const bar = scrollbar(sample().first()).orientation('vertical-right').thumbStyle('#00ffff');
  const pilot = await show([text('a'), bar], {
    width: 3,
    height: 4,
    css: 'Scrollbar { scrollbar-track-symbol: ":"; }',
  });
  expect(pilot.lines()).toEqual(['a █', '  :', '  :', '  :']);
  expect(pilot.cell(2, 0).fg).toBe('#00ffff');
});

test('survives every size', () => expectSurvivesSizes(scrollbar(sample()).fill()));
