import { readFileSync } from 'node:fs';
import { KeyMap, TextAreaState, Widget, textInput } from 'casement';
import { TextEditor } from 'casement/authoring';
import { expect, test, vi } from 'vitest';
import { show } from '../support/screen.js';
import { Headline } from './fixtures/headline.js';

test('the manual shows the widget that is tested here', () => {
  const read = (path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
  expect(read('docs/authoring.md')).toContain(read('test/toolkit/fixtures/headline.ts'));
});

test('a widget of one’s own types, selects, pastes, undoes and shows its caret', async () => {
  const headline = new Headline();
  const pilot = await show(headline, { width: 14, height: 1 });
  await pilot.type('big news');
  expect([pilot.lines(), pilot.cursor]).toEqual([['BIG NEWS     8'], { x: 8, y: 0 }]);
  await pilot.press('ctrl+shift+left');
  expect([pilot.cell(3, 0).reverse, pilot.cell(4, 0).reverse].map(Boolean)).toEqual([false, true]);
  await pilot.paste('日本');
  expect([pilot.lines(), pilot.cursor]).toEqual([['BIG 日本     6'], { x: 8, y: 0 }]);
  await pilot.press('ctrl+z');
  expect(headline.state.selectedText()).toBe('NEWS');
  await pilot.press('ctrl+x', 'home', 'ctrl+v', 'end');
  await pilot.type('of the day');
  expect([pilot.lines(), pilot.cursor]).toEqual([['OF THE DAY  18'], { x: 10, y: 0 }]);
  await pilot.click({ x: 3, y: 0 });
  expect(headline.state.cursorPosition()).toBe(11);
});

test('it edits as a TextInput does, key for key', async () => {
  const keys =
    `1 2 space . left right home end backspace delete shift+left shift+end ctrl+left alt+a ctrl+w ctrl+k
    ctrl+u ctrl+y ctrl+x ctrl+v ctrl+_ ctrl+shift+z`.split(/\s+/);
  const [own, input] = [new Headline(), textInput()];
  const pilots = [await show(own), await show(input)];
  const seen = (state) => [state.text(), state.cursor(), state.selection()];
  for (let step = 0, seed = 1; step < 300; step++) {
    seed = (seed * 48271) % 2147483647;
    const key = keys[seed % (step % 2 ? 4 : keys.length)];
    for (const pilot of pilots) await pilot.press(key);
    expect(seen(own.state), `${key} at step ${step}`).toEqual(seen(input.state()));
  }
});

class Notes extends Widget {
  static cssAliases = ['TextEditor'];
  state = new TextAreaState('one');

  constructor(options) {
    super();
    this.editor = new TextEditor(this, this.state, { positionAt: () => ({ row: 0, column: 0 }), ...options });
    this.editor.bindKeys();
    this.focusable().bind('enter', () => this.editor.edit((state) => state.insert('\n')));
  }

  handleKey(event) {
    this.editor.handleKey(event);
  }
}

test('it edits several lines, announces only the user’s changes, and follows the key map', async () => {
  const onChange = vi.fn();
  const notes = new Notes({ onChange, review: (edit) => (edit.text === '!' ? undefined : edit) });
  const pilot = await show(notes, { keyMap: KeyMap.standard.with({ 'TextEditor.selectAll': 'f2' }) });
  await pilot.press('enter', '!', 'x', 'left', 'f2');
  expect(notes.state.selectedText()).toBe('one\nx');
  notes.state.setText('by code');
  expect(onChange).toHaveBeenCalledTimes(2);
  expect(() => notes.editor.run('toString')).toThrow('A text editor has no action "toString".');
});

test('read-only text stays, and secret text is not copied', async () => {
  const notes = new Notes({ isReadOnly: () => true, isSecret: () => true });
  const pilot = await show(notes);
  await pilot.press('x', 'backspace', 'enter', 'alt+a', 'ctrl+x');
  expect([notes.state.selectedText(), notes.editor.canRun('paste')]).toEqual(['one', false]);
});
