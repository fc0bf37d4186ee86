import { type PartState, SELECTABLE, type SelectableText, Widget } from '../../../core/authoring.js';
import { Rect, type Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { hasRightToLeft, shareDirection } from '../../../core/text/characters/bidi.js';
import { Line } from '../../../core/text/line.js';
import { Span } from '../../../core/text/spans/span.js';
import { Style } from '../../../core/text/style/style.js';
import { SYNTAX_PARTS, syntaxCss } from '../code/syntax-parts.js';
import { ContentError, messageFor } from '../content-error.js';
import { DocumentRows } from './document-rows.js';
import { type Run, textOf } from './runs.js';
import { type Row, type Typeset, notice } from './sheet.js';

const BLINK_MILLISECONDS = 530;
/** Parts match `:ansi` wherever a tinted background cannot show, which includes the `terminal` theme. */
const UNSHADED = { ansi: true } as PartState;
const NOTHING = notice('', 'placeholder');

// The methods that the built-in subclasses override have symbols as keys, so that no user's member replaces one.
/** @internal */
export const TYPESET: unique symbol = Symbol('typeset');
/** @internal */
export const IS_RECEIVING: unique symbol = Symbol('isReceiving');
/** @internal */
export const RUN_STYLE: unique symbol = Symbol('runStyle');

/** @internal Where the rows of a view are, for a subclass that scrolls to them or finds what was clicked. */
export let documentRows: (view: DocumentView) => DocumentRows;

/** The base of the widgets that show a text of any length. It draws only the rows that are in view. */
export class DocumentView extends Widget {
  static override cssType: string = 'DocumentView';
  static override parts: readonly string[] = [...SYNTAX_PARTS, 'error', 'placeholder', 'cursor'];
  static override defaultCss: string = `
    DocumentView { overflow-y: auto; }
    ScrollView DocumentView { flex-shrink: 0; }
    DocumentView:focus { scrollbar-color: $scrollbar-active; }
    DocumentView:disabled { text-opacity: 50%; }
    ${syntaxCss('DocumentView')}
    DocumentView-error { color: $text-error; }
    DocumentView-placeholder { color: $text-muted; text-style: italic; }
    DocumentView-cursor { color: $primary; }
    DocumentView-error:nocolor { font-weight: bold; }
  `;

  readonly #rows = new DocumentRows(this, {
    typeset: () => this[TYPESET](),
    alignmentOf: (part) => this.partValues(part).textAlign,
    watch: (read, changed) => this.watch(read, changed),
  });

  static {
    documentRows = (view): DocumentRows => view.#rows;
  }

  constructor() {
    super();
    this.focusable('fallback');
  }

  /** Why the content is refused, if it is. The widget then shows this message in its place. */
  get errorMessage(): string | undefined {
    const typeset = this[TYPESET]();
    return typeset instanceof ContentError ? messageFor(this, typeset) : undefined;
  }

  override measure(availableWidth: number): Size {
    return {
      width: this.#rows.naturalWidth,
      height: availableWidth > 0 ? this.#rows.sheetAt(availableWidth).height : 0,
    };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const sheet = this.#rows.sheetAt(area.width);
    const { clip } = buffer;
    const left = Math.max(area.x, this.viewport?.x ?? area.x);
    const end = Math.min(sheet.height, clip.y + clip.height - area.y);
    let reach = area.x;
    for (let y = Math.max(0, clip.y - area.y); y < end; y++) {
      const row = sheet.rowAt(y);
      if (row) reach = this.#drawRow(row, { ...area, y: area.y + y, height: 1 }, left, buffer);
    }
    if (this[IS_RECEIVING]() && this.runner && end === sheet.height)
      this.#drawCursor(reach, area.y + Math.max(0, end - 1), buffer);
  }

  /** @internal A line has the number of its first row. */
  [SELECTABLE]({ width }: Rect): SelectableText {
    const sheet = this.#rows.sheetAt(width);
    return {
      height: sheet.height,
      rowAt: (y) => {
        const row = sheet.rowAt(y);
        if (!row) return undefined;
        const { index = 0, start = 0, lead = 0 } = row.of ?? {};
        return {
          line: y - index,
          start,
          text: textOf(row.runs).slice(lead),
          x: this.#rows.indentOf(row, width) + lead,
        };
      },
      lineText: (y) => {
        const row = sheet.rowAt(y);
        return !row || row.of?.index ? undefined : (row.of?.text ?? textOf(row.runs));
      },
      sourceOf: (y) => sheet.rowAt(y)?.of?.source,
    };
  }

  /** @internal The content as it is now. It gives the same object until something changes. */
  protected [TYPESET](): Typeset | ContentError {
    return NOTHING;
  }

  /** @internal Whether more text is on its way, so that a cursor blinks at the end. */
  protected [IS_RECEIVING](): boolean {
    return false;
  }

  /** @internal */
  protected [RUN_STYLE]({ parts }: Run): Style {
    const state = this.isUnshaded ? UNSHADED : undefined;
    return parts.reduce((style, part) => style.patch(this.partStyle(part, state)), Style.EMPTY);
  }

  /** Returns the column after its text. */
  #drawRow(row: Row, line: Rect, left: number, buffer: CellBuffer): number {
    const right = buffer.clip.x + buffer.clip.width;
    const write = (runs: readonly Run[], x: number): number => {
      for (const each of runs) if (x < right) x += buffer.write(x, line.y, each.text, this[RUN_STYLE](each));
      return x;
    };
    const start = row.gutter ? write(row.gutter, left) : left;
    let x = line.x + this.#rows.indentOf(row, line.width);
    buffer.clipped(Rect.of(start, line.y, right - start, 1), () => {
      if (row.runs.some(({ text }) => hasRightToLeft(text))) {
        // Right-to-left runs change places, so they are drawn as one line.
        const whole = new Line(row.runs.map((each) => new Span(each.text, this[RUN_STYLE](each))));
        if (row.of && row.of.text !== whole.plain) shareDirection(row.of.text, [whole]);
        x += buffer.writeLine(x, line.y, whole);
      } else x = write(row.runs, x);
      if (row.fill)
        buffer.fill(Rect.of(x, line.y, line.x + line.width - x, 1), this[RUN_STYLE](row.fill), row.fill.text);
    });
    return x;
  }

  #drawCursor(x: number, y: number, buffer: CellBuffer): void {
    const { now } = this;
    if (Math.floor(now / BLINK_MILLISECONDS) % 2 === 0) buffer.write(x, y, '▌', this.partStyle('cursor'));
    this.repaintAfter(BLINK_MILLISECONDS - (now % BLINK_MILLISECONDS));
  }
}
