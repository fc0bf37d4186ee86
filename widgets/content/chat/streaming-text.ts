import { phrase } from '../../../core/authoring.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { MAX_CODE_LENGTH } from '../code/code.js';
import { type ContentError, attempt, checkLimit } from '../content-error.js';
import { DocumentView, IS_RECEIVING, TYPESET } from '../document/document-view.js';
import { type Wrap, run, untab } from '../document/runs.js';
import { type Row, Sheet, type Typeset, wrapLine } from '../document/sheet.js';
import { cleanText } from '../files/read-text.js';
import { Memo, byWidth } from '../memo.js';
import { StreamingTextState } from './streaming-text-state.js';

interface WrappedLine {
  readonly width: number;
  rowsAt(width: number): readonly Row[];
}

/** The lines of a text that grows. Those that were complete keep their rows. */
class GrowingLines {
  #complete = '';
  #lines: readonly WrappedLine[] = [];

  constructor(
    readonly wrap: Wrap,
    readonly tabSize: number,
  ) {}

  read(text: string): readonly WrappedLine[] {
    const grew = text.startsWith(this.#complete);
    const fresh = text.slice(grew ? this.#complete.length : 0).split('\n');
    this.#lines = (grew ? this.#lines.slice(0, -1) : []).concat(fresh.map((line) => this.#wrapped(line)));
    this.#complete = text.slice(0, text.lastIndexOf('\n') + 1);
    return this.#lines;
  }

  #wrapped(line: string): WrappedLine {
    const text = untab(line, this.tabSize);
    const rowsAt = byWidth((width) => wrapLine([run(text)], width, this.wrap));
    return { width: stringWidth(text), rowsAt };
  }
}

/**
 * Plain text that arrives in pieces, with a cursor that blinks while more is expected.
 *
 *     streamingText(reply).followEnd()
 */
export class StreamingText extends DocumentView {
  static override cssType: string = 'StreamingText';

  readonly #lines = new Memo<GrowingLines>();
  readonly #typeset = new Memo<Typeset | ContentError>();
  readonly #state: StreamingTextState;

  constructor(state: StreamingTextState = new StreamingTextState()) {
    super();
    this.#state = state;
    this.setPseudoClass('loading', () => state.isStreaming());
  }

  /** The state that it shows and changes. */
  state(): StreamingTextState {
    return this.#state;
  }

  /** @internal */
  protected override [IS_RECEIVING](): boolean {
    return this.#state.isStreaming();
  }

  /** @internal */
  protected override [TYPESET](): Typeset | ContentError {
    const { textWrap, tabSize } = this.computedStyle;
    const reader = this.#lines.get([textWrap, tabSize], () => new GrowingLines(textWrap, tabSize));
    const text = this.#state.text();
    return this.#typeset.get([reader, text], () =>
      attempt((): Typeset => {
        checkLimit(text.length, MAX_CODE_LENGTH, (values) =>
          phrase('This text has {count} characters. The limit is {limit}.', values),
        );
        const lines = reader.read(cleanText(text));
        const heightOf = (line: WrappedLine, width: number): number =>
          line.width <= width ? 1 : line.rowsAt(width).length;
        return {
          // One more, for the cursor.
          width: lines.reduce((widest, { width }) => Math.max(widest, width), 0) + 1,
          sheet: byWidth(
            (width) =>
              new Sheet(
                lines.length,
                (index) => heightOf(lines[index]!, width),
                (index) => lines[index]!.rowsAt(width),
              ),
          ),
        };
      }),
    );
  }
}
