import { expect, test, vi } from 'vitest';
import { TextAreaState, button, column, textArea } from 'casement';
import { documentOf } from '../../../widgets/inputs/editing/editor-state.js';
import { expectFresh, mirror, show } from '../../support/screen.js';

const numbered = (count) => Array.from({ length: count }, (_, index) => `line ${index + 1}`).join('\n');
const rows = (pilot) => pilot.lines().map((line) => line.replace(/\s*█$/, ''));

test('it wraps at words, numbers lines and not rows, and moves by rows', async () => {
  const area = textArea('one two three four\n\tx').showLineNumbers();
  const pilot = await show(area, { width: 16, height: 4 });
  expect(pilot.lines()).toEqual(['  1 one two', '    three four', '  2     x', '']);
  await pilot.press('up');
  expect([pilot.cursor, area.state().cursor()]).toEqual([
    { x: 9, y: 1 },
    { row: 0, column: 13 },
  ]);
  await pilot.press('right', 'right', 'right', 'right', 'up');
  expect(pilot.cursor).toEqual({ x: 11, y: 0 });
  await pilot.press('down');
  expect(pilot.cursor).toEqual({ x: 13, y: 1 });
  await expectFresh(pilot);
});

test('a paste in three reads adds exactly one line break', async () => {
  const heard = vi.fn();
  const area = textArea().onSubmit(heard);
  const pilot = await show(column(area).bind('q', heard));
  for (const bytes of ['\x1b[200~q\r', '\nb\x1b[2', '01~']) await pilot.send(bytes);
  expect([area.state().text(), heard.mock.calls]).toEqual(['q\nb', []]);
  await pilot.press('alt+enter');
  expect(heard.mock.calls).toEqual([['q\nb']]);
});

test('it grows with its text, then scrolls after the caret', async () => {
  const area = textArea().placeholder('Say what happened here').maxHeight(4);
  const pilot = await show(column(area, button('OK')), { width: 16, height: 6 });
  const check = mirror(pilot);
  expect(pilot.lines().slice(0, 4)).toEqual([' Say what', ' happened here', '', '  OK']);
  await pilot.type('a\nb\nc\nd\n日本');
  expect([rows(pilot), pilot.cursor]).toEqual([[' b', ' c', ' d', ' 日本', '  OK', ''], { x: 5, y: 3 }]);
  await check();
  await expectFresh(pilot);
});

test('without wrapping it scrolls sideways under its line numbers', async () => {
  const pilot = await show(textArea('b\n0123456789abcdef').softWrap(false).showLineNumbers().height(3), {
    width: 12,
    height: 3,
  });
  expect([pilot.lines().slice(0, 2), pilot.cursor]).toEqual([['  1', '  2 abcdef'], { x: 10, y: 1 }]);
  await pilot.press('home');
  expect(pilot.lines().slice(0, 2)).toEqual(['  1 b', '  2 0123456']);
  await expectFresh(pilot);
});

test('Up and Down go on only from the first and the last row', async () => {
  const heard = [];
  const pilot = await show(column(textArea('a\nb')).onKey(({ key }) => heard.push(key)));
  await pilot.press('down', 'up', 'up', 'enter', 'escape');
  expect(heard).toEqual(['down', 'up', 'escape']);
});

test('a click into a long text that had no focus lands where it points', async () => {
  const area = textArea(numbered(50)).height(5);
  const pilot = await show(column(button('x'), area), { width: 20, height: 6 });
  await pilot.wheel(area, 10);
  await pilot.click(pilot.find('ne 12'));
  expect([area.state().cursor(), rows(pilot)[1]]).toEqual([{ row: 11, column: 2 }, ' line 11']);
  await pilot.drag(pilot.find('12'), pilot.find('ne 14'));
  await pilot.press('ctrl+c');
  expect(pilot.clipboard).toBe('12\nline 13\nli');
  await expectFresh(pilot);
});

test('the wheel leaves the caret, typing goes back to it, and so does a resize', async () => {
  const area = textArea(numbered(50));
  const pilot = await show(area, { width: 20, height: 5 });
  await pilot.wheel(area, -20);
  expect([pilot.cursor, area.state().scrollRow()]).toEqual([undefined, 25]);
  await pilot.type('!');
  expect(rows(pilot)[4]).toBe(' line 50!');
  await pilot.resize(8, 4);
  expect([rows(pilot)[3], pilot.cursor]).toEqual([' 50!', { x: 4, y: 3 }]);
});

test('the state scrolls the view, and pages keep the caret on its row', async () => {
  const state = new TextAreaState(numbered(50));
  state.moveCursorToStart();
  const pilot = await show(textArea(state), { width: 20, height: 5 });
  await pilot.press('down', 'pagedown', 'pagedown');
  expect([rows(pilot)[0], pilot.cursor.y]).toEqual([' line 9', 1]);
  state.scrollDown(100, 5);
  state.scrollUp(2);
  await pilot.settle();
  expect(rows(pilot)[0]).toBe(' line 44');
});

test('Tab leaves, unless it is told to indent', async () => {
  const area = textArea('a');
  const pilot = await show(column(area, button('x')));
  await pilot.press('tab');
  expect(area.isFocused).toBe(false);
  area.indentWith('  ').focus();
  await pilot.type('\n\tb\nc');
  await pilot.press('alt+a', 'tab');
  expect(area.state().text()).toBe('  a\n    b\n    c');
  await pilot.press('shift+tab');
  expect(area.isFocused).toBe(false);
});

test('rows and numbers are styled by the caret', async () => {
  const css = 'TextArea-row:cursor { background: #000080; } TextArea { line-number-color: #ff0000; }';
  const pilot = await show(textArea('a\nb').showLineNumbers(), { css });
  expect([pilot.cell(4, 1).bg, pilot.cell(2, 0).fg]).toEqual(['#000080', '#ff0000']);
  await pilot.press('up');
  expect(pilot.cell(4, 1).bg).not.toBe('#000080');
});

test('a key in 100,000 lines lays out nothing and never joins the text', async () => {
  const state = new TextAreaState(numbered(100_000));
  state.moveCursorTo({ row: 50_000, column: 0 });
  const pilot = await show(textArea(state).showLineNumbers());
  const joined = vi.spyOn(documentOf(state), 'text', 'get');
  expect(await pilot.count(() => pilot.press('x'))).toMatchObject({ laidOut: 0, painted: 1 });
  await pilot.press('enter');
  expect(pilot.text()).toMatch(/50001 x\n +50002 line 50001/);
  expect(joined).not.toHaveBeenCalled();
});

test('a paste of very many lines is one change and one undo', async () => {
  const changed = vi.fn();
  const area = textArea('ab').onChange(changed);
  const pilot = await show(area);
  await pilot.paste('x\n'.repeat(200_000));
  expect([area.state().lineCount(), changed.mock.calls.length]).toEqual([200_001, 1]);
  await pilot.press('ctrl+z');
  expect(pilot.lines()[0]).toBe(' ab');
});

test('without the focus, it follows a caret that code moves, and not text that code sets', async () => {
  const area = textArea().height(3);
  const pilot = await show(column(button('x'), area), { width: 20, height: 4 });
  area.state().setText(numbered(50));
  await pilot.settle();
  expect(rows(pilot)[1]).toBe(' line 1');
  area.state().moveCursorTo({ row: 19, column: 0 });
  await pilot.settle();
  expect(rows(pilot)[3]).toBe(' line 20');
});
