import {
  type ColorValue,
  type Live,
  PostedEvent,
  isHeard,
  isLive,
  readLive,
  wantsKey,
} from '../../core/authoring.js';
import type { Rect } from '../../core/geometry/rect.js';
import type { Bindings } from '../../core/input/bindings.js';
import type { KeyEvent, MouseEvent, PasteEvent } from '../../core/input/events.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { Style } from '../../core/text/style/style.js';
import { EDITOR_BINDINGS } from './editing/editor-bindings.js';
import { TextEditor } from './editing/text-editor.js';
import { InputField } from './input-field.js';
import { colorProperty } from './part-properties.js';
import type { TextPosition } from './editing/document.js';
import { type TextEdit, type EditorState, documentOf } from './editing/editor-state.js';
import { resultOf, wholeMatch, withinLength } from './editing/limits.js';

const cursorColor = colorProperty('cursor-color', 'The background of the cell at a text field’s caret.');

/** @internal Something that the user does to a state. */
export type Action<State> = (state: State) => unknown;
/** @internal Carries out an action within the field's limits, and announces a change. */
export type Perform<State> = (action: Action<State>) => void;

// These keys join a text field and its subclasses. They are symbols, so that an app's subclass may use any name.
/** @internal */
export const EDITOR = Symbol('editor');
/** @internal */
export const AROUND = Symbol('around');
/** @internal */
export const CURRENT_VALUE = Symbol('currentValue');
/** @internal */
export const FINISH = Symbol('finish');
/** @internal */
export const POSITION_AT = Symbol('positionAt');
/** @internal */
export const REVIEW = Symbol('review');
/** @internal */
export const IS_SECRET = Symbol('isSecret');

/** @internal Puts the terminal's cursor on a cell of a field, and styles that cell. */
export let drawCaret: <State extends EditorState, Value>(
  field: TextField<State, Value>,
  buffer: CellBuffer,
  cell: Rect,
) => void;

/** A field that is typed in. It has a `TextEditor`, whose actions are its methods. `Value` is what its listeners get. */
export abstract class TextField<State extends EditorState, Value> extends InputField {
  static override cssType: string = 'TextEditor';
  static override cssAliases: readonly string[] = ['EditorActions'];
  static override bindings: Bindings = EDITOR_BINDINGS;
  static override parts: readonly string[] = ['selection', 'cursor'];
  static override defaultCss: string = `
    TextEditor-selection { background: $selection-background-blurred; }
    TextEditor-selection:focus { color: $selection-text; background: $selection-background; }
    TextEditor-selection:nocolor { text-style: reverse; }
  `;

  /** @internal */
  protected readonly [EDITOR]: TextEditor<State>;
  readonly #state: State;
  readonly #changed = new PostedEvent<[value: Value]>('Changed');
  readonly #submitted = new PostedEvent<[value: Value]>('Submitted');
  #maxLength: Live<number | undefined>;
  #allows: ((text: string) => boolean) | undefined;

  static {
    drawCaret = (field, buffer, cell) => field.#drawCaret(buffer, cell);
  }

  constructor(state: State) {
    super();
    this.#state = state;
    this[EDITOR] = new TextEditor(this, state, {
      positionAt: (event) => this[POSITION_AT](event),
      isReadOnly: () => this.isReadOnly,
      isSecret: () => this[IS_SECRET],
      review: (edit) => this[REVIEW](edit),
      around: (action, perform) => this[AROUND](action, perform),
      // A long text is joined into one string only if someone listens.
      onChange: () => isHeard(this, this.#changed) && this.emit(this.#changed, this[CURRENT_VALUE]()),
    });
    this.setPseudoClass('empty', () => state.isEmpty());
  }

  /** Its text, caret, selection and history. */
  state(): State {
    return this.#state;
  }

  /** The background of the cell at the caret. */
  cursorColor(color: ColorValue): this {
    return this.style('cursor-color', color);
  }

  /** The most characters that the user can enter. A longer paste is cut short, with a warning. */
  maxLength(characters: Live<number | undefined>): this {
    if (!isLive(characters) && characters !== undefined && !(characters >= 0))
      throw new RangeError(`The greatest length must be 0 or more, not ${characters}.`);
    this.#maxLength = characters;
    return this;
  }

  /** Refuses typing and pastes unless the whole text then matches: `restrict(/[a-z]+/)`. Deleting is always allowed. */
  restrict(allowed: RegExp | ((text: string) => boolean)): this {
    this.#allows = typeof allowed === 'function' ? allowed : wholeMatch(allowed);
    return this;
  }

  /** Hears each change that the user makes. A change by code is not announced. */
  onChange(handler: (value: Value) => unknown): this {
    this.#changed.add(handler);
    return this;
  }

  /** Hears Enter, or Ctrl+Enter in a `TextArea`. With no listener, the key goes on to the field's ancestors. */
  onSubmit(handler: (value: Value) => unknown): this {
    this.#submitted.add(handler);
    return this;
  }

  /** Gives the value to the listeners of `onSubmit()`. Tells whether there are any. */
  submit(): boolean {
    if (!wantsKey(this, this.#submitted)) return false;
    this.emit(this.#submitted, this[CURRENT_VALUE]());
    return true;
  }

  override canRun(action: string): boolean {
    return action === 'submit' ? wantsKey(this, this.#submitted) : this[EDITOR].canRun(action);
  }

  override acceptsText(): boolean {
    return !this.isReadOnly;
  }

  override handleKey(event: KeyEvent): void {
    this[EDITOR].handleKey(event);
  }

  override handlePaste(event: PasteEvent): void {
    this[EDITOR].handlePaste(event);
  }

  override handleMouse(event: MouseEvent): void {
    this[EDITOR].handleMouse(event);
  }

  /** Deletes the selection, or the character before the caret. */
  deleteBackward(): void {
    this[EDITOR].run('deleteBackward');
  }

  /** Deletes the selection, or the character after the caret. */
  deleteForward(): void {
    this[EDITOR].run('deleteForward');
  }

  /** Deletes back to the start of a word. */
  deleteWordBackward(): void {
    this[EDITOR].run('deleteWordBackward');
  }

  /** Deletes on to the end of a word. */
  deleteWordForward(): void {
    this[EDITOR].run('deleteWordForward');
  }

  /** Deletes back to the start of the line. */
  deleteToLineStart(): void {
    this[EDITOR].run('deleteToLineStart');
  }

  /** Deletes on to the end of the line. */
  deleteToLineEnd(): void {
    this[EDITOR].run('deleteToLineEnd');
  }

  /** Moves the caret back one character. */
  cursorLeft(): void {
    this[EDITOR].run('cursorLeft');
  }

  /** Moves the caret on one character. */
  cursorRight(): void {
    this[EDITOR].run('cursorRight');
  }

  /** Moves the caret to the start of a word. */
  cursorWordLeft(): void {
    this[EDITOR].run('cursorWordLeft');
  }

  /** Moves the caret to the end of a word. */
  cursorWordRight(): void {
    this[EDITOR].run('cursorWordRight');
  }

  /** Moves the caret to the start of the line. */
  cursorLineStart(): void {
    this[EDITOR].run('cursorLineStart');
  }

  /** Moves the caret to the end of the line. */
  cursorLineEnd(): void {
    this[EDITOR].run('cursorLineEnd');
  }

  /** Moves the caret to the start of the text. */
  cursorStart(): void {
    this[EDITOR].run('cursorStart');
  }

  /** Moves the caret to the end of the text. */
  cursorEnd(): void {
    this[EDITOR].run('cursorEnd');
  }

  /** Selects back one character. */
  selectLeft(): void {
    this[EDITOR].run('selectLeft');
  }

  /** Selects on one character. */
  selectRight(): void {
    this[EDITOR].run('selectRight');
  }

  /** Selects to the start of a word. */
  selectWordLeft(): void {
    this[EDITOR].run('selectWordLeft');
  }

  /** Selects to the end of a word. */
  selectWordRight(): void {
    this[EDITOR].run('selectWordRight');
  }

  /** Selects to the start of the line. */
  selectToLineStart(): void {
    this[EDITOR].run('selectToLineStart');
  }

  /** Selects to the end of the line. */
  selectToLineEnd(): void {
    this[EDITOR].run('selectToLineEnd');
  }

  /** Selects to the start of the text. */
  selectToStart(): void {
    this[EDITOR].run('selectToStart');
  }

  /** Selects to the end of the text. */
  selectToEnd(): void {
    this[EDITOR].run('selectToEnd');
  }

  /** Selects the whole text. */
  selectAll(): void {
    this[EDITOR].run('selectAll');
  }

  /** Puts the selection on the clipboard, unless the text is hidden. */
  copy(): void {
    this[EDITOR].run('copy');
  }

  /** Moves the selection to the clipboard, unless the text is hidden. */
  cut(): void {
    // A subclass that overrides `copy()` also decides what a cut copies.
    this.copy();
    if (!this[IS_SECRET]) this[EDITOR].edit((state) => state.deleteSelection());
  }

  /** Inserts what was last copied or cut in a field of this app. */
  paste(): void {
    this[EDITOR].run('paste');
  }

  /** Inserts the words or the line that were last deleted here. */
  yank(): void {
    this[EDITOR].run('yank');
  }

  /** Takes back the last edit. */
  undo(): void {
    this[EDITOR].run('undo');
  }

  /** Makes again what was last undone. */
  redo(): void {
    this[EDITOR].run('redo');
  }

  /** @internal Ends the typing, as leaving the field does. One that reads its text as a value rewrites it. */
  [FINISH](): void {}

  /** @internal What its listeners are given. */
  protected abstract [CURRENT_VALUE](): Value;

  /** @internal The place in the text that a mouse event points to. */
  protected abstract [POSITION_AT](event: MouseEvent): TextPosition;

  /** @internal Whether the text is hidden. */
  protected get [IS_SECRET](): boolean {
    return false;
  }

  /** @internal Wraps each action of the user's. */
  protected [AROUND](action: Action<State>, perform: Perform<State>): void {
    perform(action);
  }

  /** @internal As much of a user's edit as the field's limits allow. */
  protected [REVIEW](wanted: TextEdit): TextEdit | undefined {
    if (wanted.text === '') return wanted;
    const document = documentOf(this.state());
    const most = readLive(this.#maxLength);
    const edit = most === undefined ? wanted : withinLength(document, wanted, most);
    if (!edit || this.#allows?.(resultOf(document, edit)) === false) return undefined;
    if (edit !== wanted) this.runner?.bell();
    return edit;
  }

  #drawCaret(buffer: CellBuffer, cell: Rect): void {
    this.placeCaret(cell.x, cell.y);
    if (!this.isFocused) return;
    const background = this.styleValue(cursorColor);
    const style = this.partStyle('cursor');
    if (background) buffer.restyle(cell, style.patch(Style.of({ background })));
    else if (!style.isEmpty) buffer.restyle(cell, style);
  }
}
