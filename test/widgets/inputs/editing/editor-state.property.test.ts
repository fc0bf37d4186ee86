import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextAreaState, TextInputState } from 'casement';
import { documentOf } from '../../../../widgets/inputs/editing/editor-state.js';
import { RowLayout } from '../../../../widgets/inputs/editing/row-layout.js';

const PIECES = ['a', 'B', '7', ' ', ' ', '.', '漢', '👍🏽', '🇸', '🇪', '\u0301', '👩‍🔬', '\n', '\t'];
const texts = (most) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength: most }).map((each) => each.join(''));
const segmenter = new Intl.Segmenter();

/** The same editor on a plain string and two offsets, with the platform's segmenter. */
class Model {
  constructor(text, multiline) {
    Object.assign(this, { text, multiline, anchor: text.length, head: text.length });
  }
  get stops() {
    return [...[...segmenter.segment(this.text)].map(({ index }) => index), this.text.length];
  }
  get range() {
    return [Math.min(this.anchor, this.head), Math.max(this.anchor, this.head)];
  }
  before = (at) => this.stops.findLast((stop) => stop < at) ?? 0;
  after = (at) => this.stops.find((stop) => stop > at) ?? this.text.length;
  lineStart = () => this.text.slice(0, this.head).lastIndexOf('\n') + 1;
  lineEnd = () => `${this.text}\n`.indexOf('\n', this.head);
  isWord = (at) => /^[\p{L}\p{N}\p{M}_]/u.test(this.text.slice(at));
  wordLeft() {
    let at = this.head;
    if (at === this.lineStart()) return this.before(at);
    for (const word of [false, true])
      while (at > this.lineStart() && this.isWord(this.before(at)) === word) at = this.before(at);
    return at;
  }
  wordRight() {
    let at = this.head;
    if (at === this.lineEnd()) return this.after(at);
    for (const word of [false, true])
      while (at < this.lineEnd() && this.isWord(at) === word) at = this.after(at);
    return at;
  }
  move(to, select) {
    this.head = this.after(to - 1);
    if (!select) this.anchor = this.head;
  }
  replace([from, to], text) {
    this.text = this.text.slice(0, from) + text + this.text.slice(to);
    this.move(from + text.length);
  }
  deleteTo(to) {
    this.replace(this.anchor === this.head ? [to, this.head].sort((a, b) => a - b) : this.range, '');
  }
}

const collapses = (m, select) => !select && m.anchor !== m.head;
const MOVES = {
  moveCursorLeft: (m, select) => (collapses(m, select) ? m.range[0] : m.before(m.head)),
  moveCursorRight: (m, select) => (collapses(m, select) ? m.range[1] : m.after(m.head)),
  moveCursorWordLeft: (m) => m.wordLeft(),
  moveCursorWordRight: (m) => m.wordRight(),
  moveCursorToLineStart: (m) => m.lineStart(),
  moveCursorToLineEnd: (m) => m.lineEnd(),
  moveCursorToStart: () => 0,
  moveCursorToEnd: (m) => m.text.length,
};
const DELETIONS = {
  deleteBackward: (m) => m.before(m.head),
  deleteForward: (m) => m.after(m.head),
  deleteWordBackward: (m) => m.wordLeft(),
  deleteWordForward: (m) => m.wordRight(),
  deleteToLineStart: (m) => Math.min(m.lineStart(), m.before(m.head)),
  deleteToLineEnd: (m) => Math.max(m.lineEnd(), m.after(m.head)),
  deleteSelection: (m) => m.head,
};

const steps = fc.array(
  fc.oneof(
    fc.tuple(fc.constant('insert'), texts(5)),
    fc.tuple(fc.constant('insert'), texts(1)),
    fc.tuple(fc.constant('moveCursorTo'), fc.nat(40)),
    fc.tuple(fc.constantFrom(...Object.keys(MOVES)), fc.boolean()),
    fc.tuple(fc.constantFrom(...Object.keys(DELETIONS))),
  ),
  { minLength: 10, maxLength: 30 },
);

test.each([
  ['TextInputState', TextInputState, false],
  ['TextAreaState', TextAreaState, true],
])('%s edits as a plain string does, and undoes and redoes it all', (_, State, multiline) => {
  const fitted = (text) => (multiline ? text : text.replace(/[\n\t]/g, ''));
  const property = fc.property(texts(12).map(fitted), steps, (first, script) => {
    const [state, model] = [new State(first), new Model(first, multiline)];
    const seen = [first];
    for (const [name, given] of script) {
      const argument = name === 'insert' ? fitted(given) : given;
      state[name](argument);
      if (name in MOVES) model.move(MOVES[name](model, argument), argument);
      else if (name in DELETIONS) model.deleteTo(DELETIONS[name](model));
      else if (name === 'moveCursorTo') model.move(argument);
      else if (argument !== '') model.replace(model.range, argument);
      const lines = model.text.slice(0, model.head).split('\n');
      expect([state.text(), state.cursor(), state.selectedText()]).toEqual([
        model.text,
        { row: lines.length - 1, column: lines.at(-1).length },
        model.text.slice(...model.range),
      ]);
      seen.push(model.text);
    }
    while (state.undo()) expect(seen).toContain(state.text());
    expect(state.text()).toBe(first);
    while (state.redo()) expect(seen).toContain(state.text());
    expect(state.text()).toBe(model.text);
  });
  fc.assert(property, { seed: 5, numRuns: 120 });
});

test('rows kept up through edits equal fresh ones, cover the text and fit', () => {
  const shapes = fc.record({
    wrap: fc.constantFrom('word', 'character', 'none'),
    width: fc.integer({ min: 4, max: 9 }),
    tabSize: fc.constant(4),
  });
  const rowsOf = (layout) => Array.from({ length: layout.height }, (_, y) => layout.rowAt(y));
  const property = fc.property(
    texts(40),
    steps,
    shapes,
    fc.integer({ min: 1, max: 5 }),
    (first, script, shape, every) => {
      const state = new TextAreaState(first);
      const layout = new RowLayout(documentOf(state), shape);
      script.forEach(([name, argument], index) => {
        state[name](argument);
        if (index % every > 0) return;
        const fresh = new RowLayout(documentOf(state), shape);
        const rows = rowsOf(layout);
        expect([rows, layout.widest]).toEqual([rowsOf(fresh), fresh.widest]);
        const shown = rows.map(({ line, start, end }) => state.getLine(line).slice(start, end));
        expect(shown.map((text, y) => text + (rows[y].isLast ? '\n' : '')).join('')).toBe(
          `${state.text()}\n`,
        );
        const widths = shown.map((text) => layout.cells.advance(text, 0, text.trimEnd().length).x);
        if (shape.wrap !== 'none') expect(Math.max(...widths)).toBeLessThanOrEqual(shape.width);
      });
    },
  );
  fc.assert(property, { seed: 6, numRuns: 120 });
});
