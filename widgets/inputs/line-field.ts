import { type Live, LiveValue, afterTyping } from '../../core/authoring.js';
import { clamp } from '../../core/geometry/numbers.js';
import { Rect, type Size } from '../../core/geometry/rect.js';
import type { Bindings } from '../../core/input/bindings.js';
import type { MouseEvent } from '../../core/input/events.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { nextBoundary } from '../../core/text/characters/graphemes.js';
import { alignOffset } from '../../core/text/characters/truncate.js';
import { Line } from '../../core/text/line.js';
import type { TextLike } from '../../core/text/text.js';
import type { TextInputState } from './editing/text-input-state.js';
import { snap } from './editing/boundaries.js';
import { Cells } from './editing/cells.js';
import type { TextPosition } from './editing/document.js';
import { TextEditor } from './text-field.js';

const PLAIN = new Cells(1);
const NATURAL_WIDTH = 20;

/** A text field of one line, which scrolls sideways to keep its caret in view. */
export abstract class LineEditor<State extends TextInputState, Value> extends TextEditor<State, Value> {
  static override cssType: string = 'LineEditor';
  static override bindings: Bindings = { submit: { keys: ['@confirm'], description: 'Submit' } };
  static override parts: readonly string[] = ['prefix', 'suffix'];
  static override defaultCss: string = `
    LineEditor { height: auto; }
    LineEditor-prefix, LineEditor-suffix { color: $text-muted; }
    LineEditor-prefix:disabled, LineEditor-suffix:disabled { color: $text-disabled; }
  `;

  readonly #prefix = new LiveValue<TextLike>('');
  readonly #suffix = new LiveValue<TextLike>('');
  /** The first character that was drawn, and its column in the widget's area. */
  #first = 0;
  #left = 0;
  readonly #reveal = (): void => void (this.isFocused && this.scrollIntoView());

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
    return { width: Math.max(NATURAL_WIDTH, Line.from(this.hint.text).width + 1), height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const box = this.#drawEdges(area, buffer);
    if (box.width <= 0) return;
    const state = this.state();
    const { cells, isFocused } = this;
    const text = state.text();
    const caret = state.cursorPosition();
    const range = isFocused ? state.selection() : undefined;
    const style = this.isBare ? this.partStyle('line') : undefined;
    const head = cells.advance(text, 0, text.length, box.width - 1);
    const fits = head.offset === text.length;
    const start = (this.#first = isFocused && !fits ? this.#scrolled(text, caret, box.width) : 0);
    const shown = fits ? head : cells.advance(text, start, text.length, box.width);
    const cut = !isFocused && shown.offset < text.length;
    const end = cut ? head : shown;
    const x =
      box.x +
      (start > 0 || cut
        ? 0
        : alignOffset(Math.min(shown.x + 1, box.width), box.width, this.computedStyle.textAlign));
    this.#left = x - area.x;

    buffer.clipped(box, () => {
      if (style) buffer.fill(box, style);
      const selected = range && {
        start: range.start.column,
        end: range.end.column,
        style: this.partStyle('selection'),
      };
      cells.draw(buffer, text, { x, y: box.y, start, end: end.offset, style, selected });
      if (cut) buffer.write(x + end.x, box.y, '…', style);
      const ghost = end.offset === text.length ? this.ghost() : undefined;
      if (ghost) {
        const line = Line.from(ghost.text);
        const room = box.x + box.width - x - end.x;
        const left =
          text === ''
            ? box.x +
              alignOffset(Math.min(line.width + 1, box.width), box.width, this.computedStyle.textAlign)
            : x + end.x;
        buffer.writeLine(
          left,
          box.y,
          line,
          style?.patch(ghost.style) ?? ghost.style,
          text === '' ? box.width : room,
        );
      }
      if (isFocused) this.drawCaret(buffer, Rect.of(x + cells.advance(text, start, caret).x, box.y, 1, 1));
    });
  }

  /** @internal How its characters are shown. */
  protected get cells(): Cells {
    return PLAIN;
  }

  /** @internal The faint text that follows the value. */
  protected ghost(): typeof this.hint | undefined {
    return this.state().isEmpty() ? this.hint : undefined;
  }

  /** @internal */
  protected override perform(action: (state: State) => unknown): void {
    // The user may have scrolled away from the field that they type in.
    if (this.isFocused) afterTyping(this, this.#reveal);
    super.perform(action);
  }

  /** @internal */
  protected override positionAt(event: MouseEvent): TextPosition {
    const { cells } = this;
    const { text } = this.state().document;
    const x = this.toLocal(event).x - this.#left;
    const first = snap(this.state().document, { row: 0, column: this.#first }).column;
    return {
      row: 0,
      column: x < 0 ? cells.retreat(text, first, -x) : cells.advance(text, first, text.length, x).offset,
    };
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

  /** The first character to show: as near the last as keeps the caret in view and leaves no room unused. */
  #scrolled(text: string, caret: number, width: number): number {
    const { cells } = this;
    const under = Math.max(1, cells.advance(text, caret, nextBoundary(text, caret)).x);
    const least = cells.retreat(text, caret, Math.max(0, width - under));
    const most = Math.min(caret, cells.retreat(text, text.length, width - 1));
    const first = snap(this.state().document, { row: 0, column: this.#first }).column;
    return clamp(first, least, Math.max(least, most));
  }
}
