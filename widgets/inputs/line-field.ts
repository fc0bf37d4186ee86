import { type Live, LiveValue, afterTyping, translatedKeys } from '../../core/authoring.js';
import { Rect, type Size } from '../../core/geometry/rect.js';
import type { Bindings } from '../../core/input/bindings.js';
import type { MouseEvent } from '../../core/input/events.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { Line } from '../../core/text/line.js';
import type { TextLike } from '../../core/text/text.js';
import type { TextPosition } from './editing/document.js';
import { EditorLine } from './editing/editor-line.js';
import type { TextInputState } from './editing/text-input-state.js';
import { type Hint, hintOf, isBare } from './input-field.js';
import { AROUND, type Action, POSITION_AT, type Perform, TextField, drawCaret } from './text-field.js';

const NATURAL_WIDTH = 20;

/** @internal */
export const MASK = Symbol('mask');
/** @internal */
export const HINT = Symbol('hint');

/** A text field of one line, which scrolls sideways to keep its caret in view. */
export abstract class LineField<State extends TextInputState, Value> extends TextField<State, Value> {
  static override cssType: string = 'LineEditor';
  static override bindings: Bindings = translatedKeys({
    submit: { keys: ['@confirm'], description: 'Submit' },
  });
  static override parts: readonly string[] = ['prefix', 'suffix'];
  static override defaultCss: string = `
    LineEditor { height: auto; }
    LineEditor-prefix, LineEditor-suffix { color: $text-muted; }
    LineEditor-prefix:disabled, LineEditor-suffix:disabled { color: $text-disabled; }
  `;

  readonly #prefix = new LiveValue<TextLike>('');
  readonly #suffix = new LiveValue<TextLike>('');
  readonly #line: EditorLine;
  /** The column of the widget's area where the text's box was last drawn. */
  #left = 0;
  readonly #reveal = (): void => void (this.isFocused && this.scrollIntoView());

  constructor(state: State) {
    super(state);
    this.#line = new EditorLine(state);
  }

  /** Fixed text before the value, such as a currency sign or a prompt. */
  prefix(text: Live<TextLike>): this {
    this.#prefix.set(text);
    return this;
  }

  /** Fixed text at the end of the field, such as a unit. */
  suffix(text: Live<TextLike>): this {
    this.#suffix.set(text);
    return this;
  }

  /** Its size does not depend on its text, so typing lays nothing out. */
  override measure(): Size {
    return { width: Math.max(NATURAL_WIDTH, Line.from(hintOf(this).text).width + 1), height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const box = this.#drawEdges(area, buffer);
    this.#left = box.x - area.x;
    const caret = this.#line.draw(buffer, box, {
      focused: this.isFocused,
      selection: this.partStyle('selection'),
      style: isBare(this) ? this.partStyle('line') : undefined,
      align: this.computedStyle.textAlign,
      mask: this[MASK],
      hint: this[HINT],
    });
    if (caret) buffer.clipped(box, () => drawCaret(this, buffer, Rect.of(caret.x, caret.y, 1, 1)));
  }

  /** @internal What shows in place of each character. */
  protected get [MASK](): string | undefined {
    return undefined;
  }

  /** @internal The faint text that follows the value. */
  protected get [HINT](): Hint | undefined {
    return this.state().isEmpty() ? hintOf(this) : undefined;
  }

  /** @internal */
  protected override [AROUND](action: Action<State>, perform: Perform<State>): void {
    // The user may have scrolled away from the field that they type in.
    if (this.isFocused) afterTyping(this, this.#reveal);
    perform(action);
  }

  /** @internal */
  protected override [POSITION_AT](event: MouseEvent): TextPosition {
    return this.#line.positionAt(this.toLocal(event).x - this.#left);
  }

  /** Draws what stands at either end, where that leaves room for the text, and returns the text's box. */
  #drawEdges(area: Rect, buffer: CellBuffer): Rect {
    const prefix = this.#prefix.value;
    const suffix = this.#suffix.value;
    const { isInvalid } = this;
    if (!isInvalid && prefix === '' && suffix === '')
      return area.height === 1 ? area : { ...area, height: 1 };
    let { x, width } = area;
    const draw = (text: TextLike, part: string): void => {
      if (text === '') return;
      const line = Line.from(text);
      const taken = line.width + 1;
      if (width - taken < 2) return;
      buffer.writeLine(part === 'prefix' ? x : x + width - line.width, area.y, line, this.partStyle(part));
      if (part === 'prefix') x += taken;
      width -= taken;
    };
    if (isInvalid) draw('!', 'marker');
    draw(prefix, 'prefix');
    draw(suffix, 'suffix');
    return Rect.of(x, area.y, width, 1);
  }
}
