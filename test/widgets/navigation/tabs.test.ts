import { describe, expect, it, vi } from 'vitest';
import { TabsState, button, signal, tabs, text, textInput } from 'casement';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

const three = () =>
  tabs()
    .tab('One', textInput().id('name'))
    .tab('Off', text('Never'), { disabled: true })
    .tab('Three', [button('A'), button('B').id('b')], { id: 'three' });
const many = () => tabs(...Array.from({ length: 12 }, (_, index) => `Tab ${index}`));

describe('TabsState', () => {
  it('wraps round, and refuses a bad index', () => {
    const state = new TabsState(2);
    expect([state.selectNext(3).selected(), state.selectPrevious(3).selected()]).toEqual([0, 2]);
    expect(() => state.select(-1)).toThrow('not -1');
  });
});

describe('Tabs', () => {
  it('underlines the selected title', async () => {
    const pilot = await show(tabs().tab('One', text('First')).tab('漢字', text('Second')), {
      width: 16,
      height: 3,
    });
    expect(pilot.lines()).toEqual([' One   漢字', '━━━━━───────────', 'First']);
    await pilot.click(pilot.find('漢字'));
    expect(pilot.lines()).toEqual([' One   漢字', '──────━━━━━━────', 'Second']);
    await expectFresh(pilot);
  });

  it.each([
    [['right'], [2]],
    [
      ['left', 'left'],
      [2, 0],
    ],
    [
      ['2', '3', '9', '1'],
      [2, 0],
    ],
    [
      [']', '['],
      [2, 0],
    ],
    [
      ['end', 'home'],
      [2, 0],
    ],
    [
      ['tab', ']', 'left', 'ctrl+pagedown', '1'],
      [2, 0],
    ],
  ])('%j changes to %j', async (keys, changes) => {
    const changed = vi.fn();
    const pilot = await show(three().onChange(changed));
    await pilot.press(...keys);
    expect(changed.mock.calls.flat()).toEqual(changes);
    await expectFresh(pilot);
  });

  it('keeps what was typed, and where the focus was', async () => {
    const pilot = await show(three());
    await pilot.press('tab', 'a', 'ctrl+pagedown', 'tab', 'tab', '[', 'b');
    expect(pilot.query('#name').state().text()).toBe('ab');
    await pilot.press('ctrl+pageup');
    expect(pilot.focused.id()).toBe('b');
  });

  it('builds lazy content once, when it is first shown', async () => {
    const build = vi.fn(() => text('Late'));
    const pilot = await show(tabs().tab('One', text('First')).tab('Two', build));
    expect(build).not.toHaveBeenCalled();
    await pilot.press('right', 'right', 'right');
    expect([build.mock.calls.length, pilot.lines()[2]]).toEqual([1, 'Late']);
  });

  it('follows its state, and leaves a tab that is hidden', async () => {
    const [state, admin] = [new TabsState(1), signal(true)];
    const pilot = await show(
      tabs(state).tab('Home', text('H')).tab('Admin', text('Secret'), { visible: admin }),
    );
    expect(pilot.lines()[2]).toBe('Secret');
    admin.value = false;
    await pilot.settle();
    expect([pilot.lines()[0], pilot.lines()[2], state.selected()]).toEqual([' Home', 'H', 0]);
    await expectFresh(pilot);
  });

  it('closes tabs by mouse and key, down to none, unless one refuses', async () => {
    const closed = vi.fn();
    let allowed = false;
    const all = tabs()
      .tab('A', text('a'), { closable: true })
      .tab('B', text('b'), { closable: async () => allowed })
      .tab('C', text('c'), { closable: true })
      .onClose(closed)
      .select(1);
    const pilot = await show(all);
    await pilot.click(pilot.find('×'));
    await pilot.press('delete');
    expect([pilot.lines()[0], pilot.lines()[2]]).toEqual([' B ×   C ×', 'b']);
    allowed = true;
    await pilot.press('delete', 'delete', 'delete', 'right');
    expect([closed.mock.calls.flat(), all.count, all.state().selected()]).toEqual([[0, 0, 0], 0, undefined]);
    await expectFresh(pilot);
  });

  it('slides to the selected title, between arrows', async () => {
    const bar = many().select(11);
    const pilot = await show(bar, { width: 24, height: 2 });
    expect(pilot.lines()[0]).toMatch(/^‹.* Tab 11 ›$/);
    await pilot.click(pilot.find('›'));
    expect(pilot.lines()[0]).toMatch(/^‹ Tab 0 /);
    await pilot.resize(120, 2);
    expect(pilot.lines()[0]).not.toContain('‹');
    await expectFresh(pilot);
  });

  it('scrolls long content from the titles, which stay', async () => {
    const pilot = await show(tabs().tab('Log', text('1\n2\n3\n4\n5\n6')), { width: 9, height: 4 });
    await pilot.press('down', 'down');
    expect(pilot.lines().map((line) => line.slice(0, 4).trim())).toEqual(['Log', '━━━━', '3', '4']);
  });

  it('is stylable, and names an unknown id', async () => {
    const all = three();
    const pilot = await show(all.select('three'), { css: 'Tabs-tab:selected { color: #ff0000; }' });
    expect(pilot.cell(pilot.find('Three').x, 0).fg).toBe('#ff0000');
    expect(() => all.select('four')).toThrow('"four"');
  });

  it('survives every size', () => expectSurvivesSizes(three()));
});
