import { type ColorValue, Emitter, type Live, isLive, readLive } from '../../core/authoring.js';
import type { Rect } from '../../core/geometry/rect.js';
import type { KeyEvent, MouseEvent, PasteEvent } from '../../core/input/events.js';
import { MAX_PASTE_BYTES } from '../../core/input/paste-reader.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { nextBoundary } from '../../core/text/characters/graphemes.js';
import { Style } from '../../core/text/style/style.js';
import { notify } from '../overlays/toast-stack.js';
import { colorProperty } from './part-properties.js';
import { wordAround } from './editing/boundaries.js';
import { type TextPosition, type TextRange, compare } from './editing/document.js';
import { EditorActions } from './editing/editor-actions.js';
import type { Edit, EditorState } from './editing/editor-state.js';
import { resultOf, wholeMatch, withinLength } from './editing/limits.js';

const cursorColor = colorProperty('cursor-color', 'The background of the cell at a text field’s caret.');

/** The bell is enough for one key that is refused. Of a paste, the user cannot see at a glance what went in. */
function warningFor(wanted: Edit, made: Edit | undefined): string | undefined {
  if (made)
    return made.warning ?? (made.isJoined ? 'Several lines or cells were put on one line.' : undefined);
  if (wanted.text === '' || nextBoundary(wanted.text, 0) === wanted.text.length) return undefined;
  return 'The text does not fit this field, so none of it was entered.';
}

/** What `TextInput`, `NumberInput` and `TextArea` share. `Value` is what their listeners are given. */
export abstract class TextEditor<State extends EditorState, Value> extends EditorActions<State> {
  static override cssType: string = 'TextEditor';
  static override parts: readonly string[] = ['selection', 'cursor'];
  static override defaultCss: string = `
    TextEditor-selection { background: $selection-background-blurred; }
    TextEditor-selection:focus { color: $selection-text; background: $selection-background; }
    TextEditor-selection:nocolor { text-style: reverse; }
  `;

  readonly #changed = new Emitter<[value: Value]>();
  readonly #submitted = new Emitter<[value: Value]>();
  #maxLength: Live<number | undefined>;
  #allows: ((text: string) => boolean) | undefined;
  /** What the press that began a drag selected, and whether it was a single, a double or a triple one. */
  #grip: (TextRange & { clicks: number }) | undefined;

  constructor(state: State) {
    super(state);
    this.setPseudoClass('empty', () => state.isEmpty());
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
    if (this.#submitted.listeners.length === 0) return false;
    this.emit(this.#submitted, this.currentValue());
    return true;
  }

  override canRun(action: string): boolean {
    return action === 'submit' ? this.#submitted.listeners.length > 0 : super.canRun(action);
  }

  override acceptsText(): boolean {
    return !this.isReadOnly;
  }

  override handleKey(event: KeyEvent): void {
    const { text } = event;
    if (!text || this.isReadOnly) return;
    event.stop();
    this.perform((state) => state.insert(text));
  }

  override handlePaste(event: PasteEvent): void {
    if (this.isReadOnly) return;
    event.stop();
    this.perform((state) => state.insert(event.text));
    if (event.truncated && this.runner)
      notify(this, `Only the first ${MAX_PASTE_BYTES / 2 ** 20} MB were pasted.`, { variant: 'warning' });
  }

  override handleMouse(event: MouseEvent): void {
    if (event.kind === 'up') this.#grip = undefined;
    if (event.button !== 'left' || !(event.kind === 'down' || (event.kind === 'drag' && this.#grip))) return;
    event.stop();
    const clicks = event.kind === 'down' ? event.clicks : this.#grip!.clicks;
    const unit = this.#unitAt(this.positionAt(event), clicks);
    const { anchor } = this.state().caret;
    if (event.kind === 'down')
      this.#grip = { ...(event.shift ? { start: anchor, end: anchor } : unit), clicks };
    const { start, end } = this.#grip!;
    if (compare(unit.start, start) < 0) this.state().select(end, unit.start);
    else this.state().select(start, unit.end);
  }

  /** @internal What its listeners are given. */
  protected abstract currentValue(): Value;

  /** @internal The place in the text that a mouse event points to. */
  protected abstract positionAt(event: MouseEvent): TextPosition;

  /** @internal */
  protected override perform(action: (state: State) => unknown): void {
    const state = this.state();
    const { revision } = state.document;
    let warning: string | undefined;
    const review = (wanted: Edit): Edit | undefined => {
      const edit = this.isReadOnly ? undefined : this.review(wanted);
      if (!edit) this.runner?.bell();
      if (!this.isReadOnly) warning = warningFor(wanted, edit);
      return edit;
    };
    state.under({ secret: this.isSecret, review }, () => void action(state));
    if (warning && this.runner) notify(this, warning, { variant: 'warning' });
    // A long text is joined into one string only if someone listens.
    if (state.document.revision !== revision && this.#changed.listeners.length > 0)
      this.emit(this.#changed, this.currentValue());
  }

  /** @internal As much of a user's edit as the field's limits allow. */
  protected review(wanted: Edit): Edit | undefined {
    if (wanted.text === '') return wanted;
    const { document } = this.state();
    const most = readLive(this.#maxLength);
    const edit = most === undefined ? wanted : withinLength(document, wanted, most);
    if (!edit || this.#allows?.(resultOf(document, edit)) === false) return undefined;
    if (edit !== wanted) this.runner?.bell();
    return edit;
  }

  /** @internal Puts the terminal's cursor on a cell, and styles that cell. */
  protected drawCaret(buffer: CellBuffer, cell: Rect): void {
    this.placeCaret(cell.x, cell.y);
    if (!this.isFocused) return;
    const background = this.styleValue(cursorColor);
    const style = this.partStyle('cursor');
    if (background) buffer.restyle(cell, style.patch(Style.of({ background })));
    else if (!style.isEmpty) buffer.restyle(cell, style);
  }

  /** What a press selects: nothing, a word or a line. */
  #unitAt(position: TextPosition, clicks: number): TextRange {
    const { document } = this.state();
    const { row } = position;
    if (clicks < 2) return { start: position, end: position };
    if (clicks === 2 && !this.isSecret) return wordAround(document, position);
    return { start: { row, column: 0 }, end: document.endOf(row) };
  }
}
