import { batch, signal } from '@preact/signals-core';
import { type Words } from '../../../core/authoring.js';
import { nextBoundary } from '../../../core/text/characters/graphemes.js';
import { characterAfter, characterBefore, snap, wordAfter, wordBefore } from './boundaries.js';
import { START, TextDocument, type TextPosition, type TextRange, between, compare } from './document.js';
import { type Caret, History, type Run } from './history.js';
import { cellCount, onOneLine } from './joined-cells.js';

/** A replacement that is about to be made. The caret goes to its end unless `caret` says otherwise. */
export interface TextEdit extends TextRange {
  /** What takes the place of the range. It is empty for a deletion. */
  readonly text: string;
  readonly caret?: TextPosition;
  /** Whether the text was several lines or cells, which have been put on one line. */
  readonly isJoined?: boolean;
  /** What the user must be told if it is made: that not all of their text went in. */
  readonly warning?: string;
}

/** @internal Holds a built-in warning before translation. It is a property, so that a copy of the edit keeps it. */
const WARNING: unique symbol = Symbol('warning');

/** @internal The edit with a warning that can be translated. */
export const warned = (edit: TextEdit, words: Words | undefined): TextEdit =>
  Object.assign({ ...edit, warning: words?.toString() }, { [WARNING]: words });

/** @internal An edit's warning, which is the app's own text if the app has replaced it. */
export function warningOf(edit: TextEdit & { [WARNING]?: Words }): Words | undefined {
  return edit[WARNING] && String(edit[WARNING]) === edit.warning ? edit[WARNING] : edit.warning;
}

/** @internal What a widget asks of the edits that its user makes. */
interface EditPolicy {
  /** Whether the text is hidden, so that nothing may depend on where its words are. */
  readonly secret: boolean;
  /** The edit to make instead, or none. */
  review(edit: TextEdit): TextEdit | undefined;
}

const CONTROLS = /[\x00-\x08\x0b-\x1f\x7f-\x9f]/g;

/** @internal A state's document. It is not tracked. */
export let documentOf: (state: EditorState) => TextDocument;
/** @internal A state's document, for a reader that must follow its changes. */
export let trackedDocument: (state: EditorState) => TextDocument;
/** @internal A state's caret. It is not tracked, and each move or edit makes a new object. */
export let caretOf: (state: EditorState) => Caret;
/** @internal Replaces the whole text as one edit that can be undone. */
export let replaceText: (state: EditorState, text: string) => void;
/** @internal Runs a user's action, whose edits must pass a policy. */
export let withPolicy: (state: EditorState, policy: EditPolicy, action: () => void) => void;

/**
 * Text with a caret, a selection and a history: what `TextInputState` and `TextAreaState` share. The caret moves
 * by what a reader sees as one character. With `select`, a move extends the selection.
 */
export abstract class EditorState {
  readonly #document: TextDocument;
  readonly #history = new History();
  readonly #revision = signal(0);
  readonly #shown;
  #caret: Caret;
  #policy: EditPolicy | undefined;

  static {
    documentOf = (state) => state.#document;
    trackedDocument = (state) => state.#tracked();
    caretOf = (state) => state.#caret;
    replaceText = (state, text) => void state.#edit({ start: START, end: state.#document.end, text });
    withPolicy = (state, policy, action) => state.#under(policy, action);
  }

  protected constructor(text: string, multiline: boolean) {
    this.#document = new TextDocument(checked(text, multiline), multiline);
    this.#caret = { anchor: this.#document.end, head: this.#document.end };
    this.#shown = signal(this.#caret);
  }

  /** The whole text. */
  text(): string {
    return this.#tracked().text;
  }

  /** Replaces the text, puts the caret at its end and forgets the history. The same text changes nothing. */
  setText(text: string): void {
    const document = this.#document;
    text = checked(text, document.multiline);
    if (text === document.text) return;
    const end = document.replace({ start: START, end: document.end }, text);
    this.#history.clear();
    this.#publish({ anchor: end, head: end });
  }

  /** Empties it, and forgets the history. */
  clear(): void {
    this.#history.clear();
    this.setText('');
  }

  /** Whether it has no text. */
  isEmpty(): boolean {
    const { lines } = this.#tracked();
    return lines.length === 1 && lines[0] === '';
  }

  /** Where the caret is. */
  cursor(): TextPosition {
    return this.#shown.value.head;
  }

  /** The selected range, if there is one. */
  selection(): TextRange | undefined {
    return selectionOf(this.#shown.value);
  }

  /** The selected text, or `''`. */
  selectedText(): string {
    const range = this.selection();
    return range ? this.#tracked().slice(range) : '';
  }

  /** Selects from one position to another, where the caret goes. A number is an offset into `text()`. */
  select(from: TextPosition | number, to: TextPosition | number): void {
    this.#history.endRun();
    this.#publish({ anchor: this.#resolve(from), head: this.#resolve(to) });
  }

  /** Selects the whole text. */
  selectAll(): void {
    this.select(START, this.#document.end);
  }

  /** Moves the caret to a position, or to an offset into `text()`. */
  moveCursorTo(position: TextPosition | number, select = false): void {
    this.select(select ? this.#caret.anchor : position, position);
  }

  /** Moves back one character, or to the start of the selection. */
  moveCursorLeft(select = false): void {
    const range = select ? undefined : selectionOf(this.#caret);
    this.moveCursorTo(range?.start ?? characterBefore(this.#document, this.#caret.head), select);
  }

  /** Moves on one character, or to the end of the selection. */
  moveCursorRight(select = false): void {
    const range = select ? undefined : selectionOf(this.#caret);
    this.moveCursorTo(range?.end ?? characterAfter(this.#document, this.#caret.head), select);
  }

  /** Moves to the start of the word before the caret. */
  moveCursorWordLeft(select = false): void {
    this.moveCursorTo(this.#wordBefore(), select);
  }

  /** Moves to the end of the word after the caret. */
  moveCursorWordRight(select = false): void {
    this.moveCursorTo(this.#wordAfter(), select);
  }

  /** Moves to the start of the caret's line. */
  moveCursorToLineStart(select = false): void {
    this.moveCursorTo({ row: this.#caret.head.row, column: 0 }, select);
  }

  /** Moves to the end of the caret's line. */
  moveCursorToLineEnd(select = false): void {
    this.moveCursorTo(this.#document.endOf(this.#caret.head.row), select);
  }

  /** Moves to the start of the text. */
  moveCursorToStart(select = false): void {
    this.moveCursorTo(START, select);
  }

  /** Moves to the end of the text. */
  moveCursorToEnd(select = false): void {
    this.moveCursorTo(this.#document.end, select);
  }

  /**
   * Types text at the caret, in place of the selection. Control characters are left out. On a single line, line
   * breaks at either end are too, and other line breaks and tabs become spaces, or semicolons between numbers.
   */
  insert(text: string): void {
    const document = this.#document;
    const { anchor, head } = this.#caret;
    text = checked(text, true).replace(CONTROLS, '');
    const hasBreaks = !document.multiline && /[\n\t]/.test(text);
    const isJoined = hasBreaks && cellCount(text) > 1;
    if (hasBreaks) text = onOneLine(text, this);
    if (text === '') return;
    const typed = nextBoundary(text, 0) === text.length;
    const startsWord = /\s/.test(document.lines[head.row]![head.column - 1] ?? ' ') && /\S/.test(text);
    if (typed && startsWord && !this.#policy?.secret) this.#history.endRun();
    const { start, end } = between(anchor, head);
    this.#edit({ start, end, text, isJoined }, typed ? 'typing' : undefined);
  }

  /** Deletes the selection, or the character before the caret. Like each deletion, it returns what it removed. */
  deleteBackward(): string {
    return this.#deleteTo(characterBefore(this.#document, this.#caret.head), 'backspace');
  }

  /** Deletes the selection, or the character after the caret. */
  deleteForward(): string {
    return this.#deleteTo(characterAfter(this.#document, this.#caret.head), 'delete');
  }

  /** Deletes the selection, or back to the start of a word. */
  deleteWordBackward(): string {
    return this.#deleteTo(this.#wordBefore());
  }

  /** Deletes the selection, or on to the end of a word. */
  deleteWordForward(): string {
    return this.#deleteTo(this.#wordAfter());
  }

  /** Deletes the selection, or back to the start of the line, or from there the line break. */
  deleteToLineStart(): string {
    const { head } = this.#caret;
    return this.#deleteTo(
      head.column > 0 ? { row: head.row, column: 0 } : characterBefore(this.#document, head),
    );
  }

  /** Deletes the selection, or on to the end of the line, or from there the line break. */
  deleteToLineEnd(): string {
    const { head } = this.#caret;
    const end = this.#document.endOf(head.row);
    return this.#deleteTo(head.column < end.column ? end : characterAfter(this.#document, head));
  }

  /** Deletes the selection, if there is one. */
  deleteSelection(): string {
    return this.#deleteTo(this.#caret.head);
  }

  /** Whether there is an edit to take back. */
  canUndo(): boolean {
    this.#tracked();
    return this.#history.done.length > 0;
  }

  /** Whether there is an edit to make again. */
  canRedo(): boolean {
    this.#tracked();
    return this.#history.undone.length > 0;
  }

  /** Takes back the last edit, or the last word that was typed. Tells whether there was one. */
  undo(): boolean {
    const step = this.#history.undo();
    if (!step) return false;
    for (const { start, insertedEnd, removed } of step.changes.toReversed())
      this.#document.replace({ start, end: insertedEnd }, removed);
    this.#publish(step.before);
    return true;
  }

  /** Makes again what was last undone. Tells whether there was anything. */
  redo(): boolean {
    const step = this.#history.redo();
    if (!step) return false;
    for (const { start, removedEnd, inserted } of step.changes)
      this.#document.replace({ start, end: removedEnd }, inserted);
    this.#publish(step.after);
    return true;
  }

  /** The document, for a reader that must follow its changes. */
  #tracked(): TextDocument {
    void this.#revision.value;
    return this.#document;
  }

  /** Watchers run after the batch, so the policy does not apply to edits that they make. */
  #under(policy: EditPolicy, action: () => void): void {
    batch(() => {
      this.#policy = policy;
      try {
        action();
      } finally {
        this.#policy = undefined;
      }
    });
  }

  #wordBefore(): TextPosition {
    return this.#policy?.secret ? START : wordBefore(this.#document, this.#caret.head);
  }

  #wordAfter(): TextPosition {
    return this.#policy?.secret ? this.#document.end : wordAfter(this.#document, this.#caret.head);
  }

  #deleteTo(position: TextPosition, run?: Run): string {
    const range = selectionOf(this.#caret) ?? between(this.#caret.head, position);
    const removed = this.#document.slice(range);
    return removed !== '' && this.#edit({ start: range.start, end: range.end, text: '' }, run) ? removed : '';
  }

  /** Tells whether the text changed. */
  #edit(wanted: TextEdit, run?: Run): boolean {
    const edit = this.#policy ? this.#policy.review(wanted) : wanted;
    if (!edit) return false;
    const document = this.#document;
    const removed = document.slice(edit);
    const changes = removed !== edit.text;
    const end = changes ? document.replace(edit, edit.text) : edit.end;
    const head = snap(document, edit.caret ?? end);
    const after = { anchor: head, head };
    const change = {
      start: edit.start,
      removed,
      removedEnd: edit.end,
      inserted: edit.text,
      insertedEnd: end,
    };
    if (changes) this.#history.record(change, this.#caret, after, run);
    this.#publish(after);
    return changes;
  }

  #resolve(position: TextPosition | number): TextPosition {
    if (typeof position !== 'number') return snap(this.#document, position);
    const { lines } = this.#document;
    let row = 0;
    for (; row < lines.length - 1 && position > lines[row]!.length; row++) position -= lines[row]!.length + 1;
    return snap(this.#document, { row, column: position });
  }

  #publish(caret: Caret): void {
    const old = this.#caret;
    const still = compare(old.head, caret.head) === 0 && compare(old.anchor, caret.anchor) === 0;
    if (still && this.#revision.peek() === this.#document.revision) return;
    this.#caret = caret;
    batch(() => {
      this.#revision.value = this.#document.revision;
      this.#shown.value = caret;
    });
  }
}

function selectionOf({ anchor, head }: Caret): TextRange | undefined {
  return compare(anchor, head) === 0 ? undefined : between(anchor, head);
}

function checked(text: string, multiline: boolean): string {
  if (typeof text !== 'string')
    throw new TypeError(
      `The text of an input must be a string, not ${text === null ? 'null' : typeof text}.`,
    );
  return multiline ? text.replace(/\r\n?/g, '\n') : text;
}
