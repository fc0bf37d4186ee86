import { describe, expect, it, vi } from 'vitest';
import {
  SplitPaneState,
  accordion,
  accordionGroup,
  breadcrumb,
  button,
  header,
  list,
  tabs,
  signal,
  splitPane,
  text,
  textInput,
  vsplitPane,
} from 'casement';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

describe('SplitPane', () => {
  it('follows a drag to the cell, within its least sizes, and goes back on a double click', async () => {
    const resized = vi.fn();
    const pilot = await show(splitPane(button('L'), text('Right')).minSizes(2, 5).onResize(resized), {
      width: 22,
      height: 2,
    });
    const handle = () => ({ x: pilot.lines()[1].indexOf('│'), y: 1 });
    const start = handle().x;
    for (let x = 0; x < 22; x++) {
      await pilot.drag(handle(), { x, y: 0 });
      expect(handle().x).toBe(Math.min(16, Math.max(2, x)));
    }
    expect(resized).toHaveBeenLastCalledWith(16 / 21);
    await pilot.click(handle(), { times: 2 });
    expect([handle().x, pilot.focused]).toEqual([start, pilot.query('Button')]);
    await expectFresh(pilot);
  });

  it('moves by keys, and keeps its ratio through a resize', async () => {
    const state = new SplitPaneState(0.25);
    const pilot = await show(vsplitPane(state, text('Top'), text('Bottom')), { width: 8, height: 9 });
    await pilot.press('down', 'down');
    expect([state.ratio(), pilot.lines()[4], pilot.lines()[5]]).toEqual([0.5, '━━━━━━━━', 'Bottom']);
    await pilot.resize(8, 21);
    expect(pilot.find('Bottom').y).toBe(11);
    await pilot.press('home');
    expect(pilot.text()).not.toContain('Top');
    expect(() => state.setRatio(NaN)).toThrow('NaN');
  });

  it.each([splitPane, vsplitPane])(
    'keeps to the screen, and lets long content scroll inside',
    async (split) => {
      const rows = () => list(Array.from({ length: 100 }, (_, row) => `row ${row}`));
      const pilot = await show([text('Top'), split(rows(), tabs().tab('Tab', rows().fill()))], {
        height: 12,
      });
      await pilot.press('end', 'tab', 'tab', 'tab', 'end');
      expect(pilot.lines()[0]).toBe('Top');
      expect(pilot.text()).toContain('Tab');
      expect(pilot.text().match(/row 99/g)).toHaveLength(2);
    },
  );

  it('survives every size', () =>
    expectSurvivesSizes(splitPane(text('漢字'), vsplitPane(text('a'), text('b'))).minSizes(4)));
});

describe('Accordion', () => {
  it('shows and hides content that keeps its state', async () => {
    const open = signal(false);
    const pilot = await show(accordion('More', textInput()).expanded(open), { width: 16, height: 2 });
    expect(pilot.lines()).toEqual([' ▸ More', '']);
    await pilot.press('enter', 'tab', 'x');
    expect([open.value, pilot.lines()]).toEqual([true, [' ▾ More', '    x']]);
    open.value = false;
    await pilot.press('right');
    expect(pilot.lines()[1]).toBe('    x');
    await pilot.click(pilot.find('More'));
    expect(open.value).toBe(false);
    await expectFresh(pilot);
  });

  it('has one open at a time in a group, and passes over disabled ones', async () => {
    const group = accordionGroup(
      accordion('A', text('a')).expanded(),
      accordion('B', text('b')).disabled(),
      accordion('C', text('c')),
    );
    const pilot = await show(group, { height: 5 });
    await pilot.press('down', 'space');
    expect(pilot.lines()).toEqual([' ▸ A', ' ▸ B', ' ▾ C', '   c', '']);
    group.multiple();
    await pilot.press('up', 'enter');
    expect(pilot.lines()).toEqual([' ▾ A', '   a', ' ▸ B', ' ▾ C', '   c']);
  });

  it('survives every size', () => expectSurvivesSizes(accordion('漢字', text('Body')).expanded()));
});

describe('Breadcrumb', () => {
  const path = ['Home', 'Projects', '漢字', 'Summary'];

  it.each([
    [32, 'Home › Projects › 漢字 › Summary'],
    [31, 'Home › … › 漢字 › Summary'],
    [20, 'Home › … › Summary'],
    [12, '… › Summary'],
    [8, '… › Sum…'],
  ])('in %i columns', async (width, line) => {
    expect((await show(breadcrumb(...path), { width, height: 1 })).text()).toBe(line);
  });

  it('chooses by key and by click, but never the last segment', async () => {
    const selected = vi.fn();
    const pilot = await show(breadcrumb(signal(path)).onActivate(selected), { width: 26, height: 1 });
    await pilot.press('right', 'enter', 'left');
    expect(pilot.text()).toContain('Projects');
    await pilot.press('enter', 'left', 'left', 'left', 'right', 'enter');
    await pilot.click(pilot.find('Summary'));
    await pilot.click({ x: 0, y: 0 });
    expect(selected.mock.calls.flat()).toEqual([2, 1, 1, 0]);
    await expectFresh(pilot);
  });

  it('survives every size, and no segments', () => expectSurvivesSizes([breadcrumb(path), breadcrumb()]));
});

describe('Header', () => {
  it('cuts its subtitle first', async () => {
    const pilot = await show(header('Orders', text('User')).subtitle('12 are open'), {
      width: 30,
      height: 1,
    });
    expect(pilot.text()).toBe(' Orders  12 are open     User');
    await pilot.resize(22, 1);
    expect(pilot.text()).toBe(' Orders  12 ar…  User');
  });

  it('has a clock that ticks with the minute', async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date(2030, 0, 1, 9, 59, 30) });
    const pilot = await show(header('A').showClock(), { width: 12, height: 1 });
    expect(pilot.text()).toBe(' A    09:59');
    vi.setSystemTime(new Date(2030, 0, 1, 10));
    await pilot.advance(30_000);
    vi.useRealTimers();
    expect(pilot.text()).toBe(' A    10:00');
  });

  it('survives every size', () => expectSurvivesSizes(header('漢字', text('x')).subtitle('Sub')));
});
