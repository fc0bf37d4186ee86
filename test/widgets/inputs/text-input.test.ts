import { describe, expect, test, vi } from 'vitest';
import { KeyMap, TextInputState, button, column, row, signal, text, textInput } from 'casement';
import { expectFresh, mirror, show } from '../../support/screen.js';

async function field(initial = '', options = {}) {
  const input = textInput(initial);
  const pilot = await show(input, { width: 20, height: 3, ...options });
  return { input, pilot, state: input.state() };
}

describe('what the terminal sends', () => {
  test('an input method may rewrite a letter within one read', async () => {
    const { pilot, state } = await field();
    await pilot.send('a\x7fâ');
    expect(state.text()).toBe('â');
  });

  test.each([
    ['\x7f', 'ac'],
    ['\x08', 'ac'],
    ['\x1b[3~', 'ab'],
  ])('%j deletes on the right side of the caret', async (bytes, left) => {
    const { pilot } = await field('abc');
    await pilot.press('left');
    await pilot.send(bytes);
    expect(pilot.lines()[0]).toBe(` ${left}`);
  });

  test('a paste in three reads fires no binding, submits nothing and adds no line break', async () => {
    const heard = vi.fn();
    const input = textInput().onSubmit(heard);
    const pilot = await show(column(input).bind('q', heard));
    for (const bytes of ['\x1b[200~q', '\r\nb\x1b[2', '01~']) await pilot.send(bytes);
    expect(input.state().text()).toBe('q b');
    expect(heard).not.toHaveBeenCalled();
  });

  test('what AltGr types is text', async () => {
    const heard = vi.fn();
    const input = textInput();
    const pilot = await show(column(input).bind(['ctrl+alt+q', 'alt+q', '@'], heard, { priority: true }));
    await pilot.send('@\\€\x1b[113;7;64u');
    expect(input.state().text()).toBe('@\\€@');
    expect(heard).not.toHaveBeenCalled();
  });

  test('replies between keys are not typed', async () => {
    const { pilot, state } = await field();
    await pilot.send('a\x1b]11;rgb:0000/0000/0000\x1b\\\x1b[?62;22cb');
    expect(state.text()).toBe('ab');
  });
});

describe('the screen', () => {
  test('the real cursor follows wide text', async () => {
    const pilot = await show(row(text('Name').width(9), textInput()));
    const check = mirror(pilot);
    await pilot.type('日本');
    expect([pilot.find('日本').x, pilot.cursor]).toEqual([10, { x: 14, y: 0 }]);
    await check();
  });

  test.each([
    ['漢', 2],
    ['👍🏽', 2],
    ['🇸🇪', 2],
    ['\u26a0\ufe0f', 2],
    ['👩‍🔬', 2],
    ['\u26a0', 1],
    ['e\u0301', 1],
  ])('%s is one character of %i cells', async (character, cells) => {
    const { pilot, state } = await field();
    await pilot.type(`a${character}`);
    expect(pilot.cursor.x).toBe(2 + cells);
    await pilot.press('left');
    expect(pilot.cursor.x).toBe(2);
    await pilot.press('right', 'backspace');
    expect(state.text()).toBe('a');
  });

  test('data is only text', async () => {
    const input = textInput('[/b] x[0]a\tb\x1b[2Jc').rounded();
    const pilot = await show(input, { width: 24, height: 3 });
    expect(pilot.lines()).toEqual([`╭${'─'.repeat(22)}╮`, '│ [/b] x[0]a b␛[2Jc    │', `╰${'─'.repeat(22)}╯`]);
    expect(pilot.cell(3, 1).bg).toBe(pilot.cell(0, 0).bg);
    await mirror(pilot)();
  });

  test('it scrolls only as far as the caret needs, and leaves no room unused', async () => {
    const { pilot } = await field('0123456789', { width: 8 });
    const view = () => [pilot.lines()[0], pilot.cursor.x];
    expect(view()).toEqual([' 56789', 6]);
    await pilot.press('left', 'left');
    expect(view()).toEqual([' 56789', 4]);
    await pilot.press('home');
    expect(view()).toEqual([' 012345', 1]);
    await pilot.press('end', 'backspace', 'backspace');
    expect(view()).toEqual([' 34567', 6]);
    await expectFresh(pilot);
  });

  test('it never shows half of a wide character, and without the focus it shows its start', async () => {
    const { pilot, input } = await field('一二三四五', { width: 8 });
    expect(pilot.lines()[0]).toBe(' 四五');
    input.blur();
    await pilot.settle();
    expect([pilot.lines()[0], pilot.cursor]).toEqual([' 一二…', undefined]);
  });

  test('the placeholder, the prefix and the suffix are styled as parts', async () => {
    const css =
      'TextInput { placeholder-color: #ff0000; cursor-color: #0000ff; } TextInput-suffix { color: #00ff00; }';
    const pilot = await show(textInput().placeholder('Price').prefix('$').suffix('USD'), { width: 16, css });
    expect(pilot.lines()[0]).toBe(' $ Price    USD');
    expect([pilot.cell(4, 0).fg, pilot.cell(3, 0).bg, pilot.cell(12, 0).fg]).toEqual([
      '#ff0000',
      '#0000ff',
      '#00ff00',
    ]);
    await pilot.type('5');
    expect(pilot.lines()[0]).toBe(' $ 5        USD');
  });

  test('one key in one of 100 fields paints that field and lays out nothing', async () => {
    const inputs = Array.from({ length: 100 }, () => textInput());
    const pilot = await show(column(...inputs), { height: 100 });
    inputs[50].focus();
    for (const key of ['a', 'b', 'backspace'])
      expect(await pilot.count(() => pilot.press(key))).toMatchObject({ laidOut: 0, painted: 1 });
    expect(await pilot.count(() => pilot.press('c'))).toMatchObject({
      styled: 0,
      written: expect.toSatisfy((n) => n < 80),
    });
  });

  test('typing brings back a field that was scrolled away', async () => {
    const list = column(...Array.from({ length: 20 }, (_, index) => textInput(`f${index}`))).scrollable();
    const pilot = await show(list, { height: 4 });
    await pilot.wheel(list, 10);
    await pilot.type('x');
    expect(pilot.lines()[0]).toContain('f0x');
  });
});

describe('keys', () => {
  test.each([
    ['ctrl+w', 'one two-|'],
    ['alt+backspace alt+backspace', 'one |'],
    ['ctrl+a alt+d', '| two-three'],
    ['ctrl+left ctrl+left ctrl+k', 'one |'],
    ['alt+b ctrl+u', '|three'],
    ['home alt+f ctrl+f ctrl+d ctrl+b', 'one| wo-three'],
    ['ctrl+w ctrl+w home ctrl+y', 'two-three|one '],
    ['ctrl+w ctrl+z ctrl+y ctrl+y', 'one two-|'],
    ['ctrl+shift+left x', 'one two-x|'],
    ['shift+left shift+left left', 'one two-thr|ee'],
    ['alt+a backspace ctrl+z', 'one two-three|'],
    ['shift+home ctrl+x ctrl+v ctrl+v', 'one two-threeone two-three|'],
  ])('%s', async (keys, expected) => {
    const { pilot, state } = await field('one two-three');
    await pilot.press(...keys.split(' '));
    const at = state.cursorPosition();
    expect(`${state.text().slice(0, at)}|${state.text().slice(at)}`).toBe(expected);
    await expectFresh(pilot);
  });

  test('Ctrl+C copies a selection, and quits without one', async () => {
    const { pilot } = await field('one two');
    await pilot.press('ctrl+shift+left', 'ctrl+c');
    expect([pilot.clipboard, pilot.exited]).toEqual(['two', false]);
    await pilot.press('end', 'ctrl+c');
    expect(pilot.exited).toBe(true);
  });

  test('keys that it has no use for go on', async () => {
    const heard = [];
    const input = textInput();
    const pilot = await show(column(input).onKey((event) => (heard.push(event.key), event.stop())));
    await pilot.press('ctrl+z', 'a', 'space', 'left', 'enter', 'up', 'down', 'escape', 'ctrl+s');
    await pilot.press('ctrl+z', 'ctrl+z');
    expect(heard).toEqual(['ctrl+z', 'enter', 'up', 'down', 'escape', 'ctrl+s']);
  });

  test('listeners hear the user and not code', async () => {
    const [changed, submitted] = [vi.fn(), vi.fn()];
    const { pilot, input, state } = await field();
    input.onChange(changed).onSubmit(submitted);
    state.setText('a');
    await pilot.press('b', 'left', 'ctrl+z', 'enter');
    expect([changed.mock.calls, submitted.mock.calls]).toEqual([[['ab'], ['a']], [['a']]]);
  });

  test('letters are text under the vim keys, and actions can be given other keys', async () => {
    const keyMap = KeyMap.vim.with({ 'TextInput.selectAll': 'ctrl+a' });
    const { pilot, state } = await field('', { keyMap });
    await pilot.type('hjklggGq');
    await pilot.press('ctrl+a');
    expect(state.selectedText()).toBe('hjklggGq');
  });

  test('a read-only field can be copied from and not changed', async () => {
    const { pilot, input, state } = await field('one');
    await pilot.type('!');
    input.readOnly(signal(true));
    await pilot.paste('x');
    await pilot.press('x', 'backspace', 'ctrl+z', 'alt+a', 'ctrl+x', 'ctrl+v');
    expect([state.text(), pilot.clipboard]).toEqual(['one!', 'one!']);
  });
});

describe('the mouse', () => {
  test('focusing twice, and clicking away and back, types each key once', async () => {
    const [first, second] = [textInput(), textInput()];
    const pilot = await show(column(first, second));
    first.focus().focus();
    await pilot.click(second);
    await pilot.click(first);
    await pilot.type('ab');
    expect([first.state().text(), second.state().text()]).toEqual(['ab', '']);
  });

  test('a click lands on what showed before the field had the focus', async () => {
    const state = new TextInputState('漢字 and a text that is too long');
    const pilot = await show(column(button('x'), textInput(state)), { width: 14 });
    await pilot.click(pilot.find('and'));
    expect([state.cursorPosition(), pilot.cursor]).toEqual([3, pilot.find('and')]);
  });

  test('dragging, Shift, and double and triple clicks select', async () => {
    const { pilot, state } = await field('one two three');
    await pilot.drag({ x: 7, y: 0 }, { x: 2, y: 0 });
    expect(state.selectedText()).toBe('ne tw');
    expect(pilot.cell(2, 0).bg).not.toBe(pilot.cell(1, 0).bg);
    await pilot.click({ x: 11, y: 0 }, { shift: true });
    expect(state.selectedText()).toBe('o th');
    await pilot.click({ x: 6, y: 0 }, { times: 2 });
    expect(state.selectedText()).toBe('two');
    await pilot.click({ x: 6, y: 0 }, { times: 3 });
    expect(state.selectedText()).toBe('one two three');
  });
});

describe('masking', () => {
  test('nothing on the screen or in the output tells two texts of one length apart', async () => {
    const outputs = [];
    for (const secret of ['ab cd-e', '漢👍🏽xyzwv']) {
      const pilot = await show(textInput().masked().suggestions(['ab cd-efg']), { width: 20, height: 1 });
      const from = pilot.backend.written.length;
      await pilot.paste(secret);
      expect(pilot.text()).toBe(' *******');
      await pilot.press('left', 'ctrl+left', 'ctrl+shift+right', 'ctrl+c', 'ctrl+x', 'end');
      await pilot.click({ x: 2, y: 0 }, { times: 2 });
      await pilot.press('end', 'left', 'ctrl+w', 'ctrl+y');
      expect([pilot.text(), pilot.clipboard, pilot.exited]).toEqual([' *', undefined, false]);
      outputs.push(pilot.backend.written.slice(from));
    }
    expect(outputs[0]).toBe(outputs[1]);
  });

  test('undo does not stop at words, and the mask can change', async () => {
    const mask = signal('●');
    const pilot = await show(textInput().masked(mask), { height: 1 });
    await pilot.type('a b');
    expect(pilot.text()).toBe(' ●●●');
    await pilot.press('ctrl+z');
    expect(pilot.text()).toBe('');
    mask.value = false;
    await pilot.press('ctrl+y');
    expect(pilot.text()).toBe(' a b');
  });
});

describe('limits', () => {
  test('the length counts what a reader sees, and cuts a paste short', async () => {
    const { pilot, input, state } = await field();
    input.maxLength(3);
    await pilot.paste('👍🏽漢exyz');
    await pilot.type('q\u0301');
    expect(state.text()).toBe('👍🏽漢e\u0301');
    state.setText('abcde');
    await pilot.press('x', 'backspace');
    expect(state.text()).toBe('abcd');
    expect(() => input.maxLength(-1)).toThrow('0 or more');
  });

  test('a restriction holds for the whole text', async () => {
    const { pilot, input, state } = await field();
    input.restrict(/a|[a-z]+\d?/g);
    await pilot.type('1ab-2c3');
    await pilot.paste('x y');
    expect(state.text()).toBe('ab2');
    await pilot.press('left', 'ctrl+u');
    expect(state.text()).toBe('2');
  });
});
