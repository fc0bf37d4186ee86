import { expect, test } from 'vitest';
import { TextAreaState, TextInputState, computed } from 'casement';
import { documentOf } from '../../../../widgets/inputs/editing/editor-state.js';
import { RowLayout } from '../../../../widgets/inputs/editing/row-layout.js';

const type = (state, text) => [...text].forEach((character) => state.insert(character));

test('undo takes back a word at a time, and a new edit ends redo', () => {
  const state = new TextInputState();
  type(state, 'one two');
  state.undo();
  expect(state.text()).toBe('one ');
  state.insert('x');
  expect([state.canRedo(), state.redo(), state.text()]).toEqual([false, false, 'one x']);
});

test('undo brings back the selection that an edit replaced', () => {
  const state = new TextAreaState('ab\ncd');
  state.select(1, 4);
  state.insert('X');
  state.undo();
  expect(state.selectedText()).toBe('b\nc');
});

test('text that code replaced cannot be brought back', () => {
  const state = new TextInputState();
  type(state, 'secret');
  state.clear();
  expect([state.undo(), state.text()]).toEqual([false, '']);
});

test('setting the same text keeps the caret, so a field can be bound both ways', () => {
  const state = new TextInputState('abc');
  state.moveCursorTo(1);
  state.setText('abc');
  expect(state.cursorPosition()).toBe(1);
});

test('a reader of the text does not hear the caret move', () => {
  const state = new TextInputState('abc');
  let reads = 0;
  const text = computed(() => (reads++, state.text()));
  expect(text.value).toBe('abc');
  state.moveCursorLeft();
  expect([text.value, reads]).toEqual(['abc', 1]);
  state.deleteBackward();
  expect(text.value).toBe('ac');
});

test('one line keeps what code sets, and cleans what is inserted', () => {
  expect(new TextInputState('a\nb').text()).toBe('a\nb');
  const state = new TextInputState();
  state.insert('\na\r\nb\tc\x07\n');
  expect(state.text()).toBe('a b c');
});

test('bad arguments are named', () => {
  expect(() => new TextInputState(5)).toThrow('must be a string, not number');
  expect(() => new TextAreaState().setText(null)).toThrow('not null');
  expect(() => new TextAreaState().moveCursorTo(NaN)).toThrow('NaN');
});

test('moving through a short line keeps the column, counted in cells', () => {
  const state = new TextAreaState('漢字abc\r\n\rabcdefg');
  expect([state.lineCount(), state.getLine(9)]).toEqual([3, '']);
  state.moveCursorTo({ row: 2, column: 5 });
  state.moveCursorUp();
  state.moveCursorUp();
  expect([state.cursorRow(), state.cursorCol()]).toEqual([0, 3]);
});

test('an edit in 100,000 lines wraps only its own lines again', () => {
  const state = new TextAreaState('one two\n'.repeat(100_000));
  const layout = new RowLayout(documentOf(state), { wrap: 'word', width: 8, tabSize: 4 });
  expect(layout.height).toBe(100_001);
  const before = layout.measured;
  state.moveCursorTo({ row: 50_000, column: 7 });
  type(state, ' three\nx');
  expect([layout.height, layout.measured - before]).toEqual([100_003, 2]);
});
