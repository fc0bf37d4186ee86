import {
  type Live,
  LiveValue,
  SELECTABLE,
  type SelectableText,
  type TextRow,
  Widget,
  fitToContent,
  rowStarts,
  styleOf,
} from '../../../core/authoring.js';
import type { StyleValues } from '../../../core/css/values/style-values.js';
import type { Rect, Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../../core/text/characters/truncate.js';
import type { Line } from '../../../core/text/line.js';
import { Style } from '../../../core/text/style/style.js';
import { Text, type TextLike } from '../../../core/text/text.js';
import { type WrapOptions, wrapText } from '../../../core/text/wrap.js';

/** The content with its tabs expanded, and its rows at the widths that layout and painting asked about. */
interface Prepared {
  readonly source: TextLike;
  readonly text: Text;
  style: StyleValues;
  wrapped: Map<number, readonly Line[]> | undefined;
  selectable?: { width: number; rows: readonly TextRow[] };
}

const WIDTHS_KEPT = 4;

/**
 * Text that wraps. Strings are literal; for styles inside it, give it a `Text` or use the `markup` tag.
 *
 *     text(() => `${count.value} unread`).bold()
 */
export class Paragraph extends Widget {
  static override cssType: string = 'Paragraph';
  static override cssAliases: readonly string[] = ['Text'];

  readonly #content: LiveValue<TextLike | null | undefined>;
  #prepared: Prepared | undefined;

  constructor(content: Live<TextLike | null | undefined> = '') {
    super();
    this.#content = new LiveValue(content);
    // Plain text fits its lines under `layout: vertical` too. A subclass is sized like any other widget there.
    if (new.target === Paragraph) fitToContent(this);
  }

  /** Replaces what it shows. */
  content(content: Live<TextLike | null | undefined>): this {
    this.#content.set(content);
    return this;
  }

  /** Where lines may break. */
  wrap(where: Live<'word' | 'character' | 'none'>): this {
    return this.style('text-wrap', where);
  }

  /** Keeps each line on one row, with an ellipsis where it does not fit. */
  ellipsis(where: 'end' | 'start' | 'middle' = 'end'): this {
    return this.wrap('none').style('text-overflow', where === 'end' ? 'ellipsis' : `ellipsis-${where}`);
  }

  override measure(availableWidth: number): Size {
    const prepared = this.#prepare();
    return {
      width: prepared.text.width,
      height: availableWidth > 0 ? rowsAt(prepared, availableWidth).length : 0,
    };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const prepared = this.#prepare();
    const { textAlign } = prepared.style;
    const rows = rowsAt(prepared, area.width);
    const { clip } = buffer;
    const end = Math.min(rows.length, clip.y + clip.height - area.y);
    for (let row = Math.max(0, clip.y - area.y); row < end; row++) {
      const line = rows[row]!;
      const y = area.y + row;
      if (line.fill) buffer.fill({ ...area, y, height: 1 }, Style.EMPTY.bg(line.fill));
      buffer.writeLine(area.x + alignOffset(line.width, area.width, line.alignment ?? textAlign), y, line);
    }
  }

  /** @internal */
  [SELECTABLE]({ width }: Rect): SelectableText {
    const prepared = this.#prepare();
    const { lines } = prepared.text;
    if (prepared.selectable?.width !== width)
      prepared.selectable = { width, rows: textRowsAt(prepared, width) };
    const { rows } = prepared.selectable;
    return { height: rows.length, rowAt: (y) => rows[y], lineText: (line) => lines[line]?.plain };
  }

  #prepare(): Prepared {
    const source = this.#content.value ?? '';
    const style = styleOf(this);
    const last = this.#prepared;
    if (last?.source === source && wrapsAlike(last.style, style)) {
      last.style = style;
      return last;
    }
    const text = Text.from(source).expandTabs(style.tabSize);
    return (this.#prepared = { source, text, style, wrapped: undefined });
  }
}

const WRAPPING = ['textWrap', 'textOverflow', 'tabSize', 'textAlign'] as const;

const wrapsAlike = (a: StyleValues, b: StyleValues): boolean =>
  a === b || WRAPPING.every((key) => a[key] === b[key]);

function rowsAt(prepared: Prepared, width: number): readonly Line[] {
  const { text, style } = prepared;
  if (text.width <= width) return text.lines;
  const wrapped = (prepared.wrapped ??= new Map<number, readonly Line[]>());
  let rows = wrapped.get(width);
  if (rows) return rows;
  rows = wrapText(text, width, wrappingOf(style));
  if (wrapped.size >= WIDTHS_KEPT) wrapped.clear();
  wrapped.set(width, rows);
  return rows;
}

function wrappingOf({
  textWrap: wrap,
  textOverflow: overflow,
  tabSize,
  textAlign: align,
}: StyleValues): WrapOptions {
  return { wrap, overflow, tabSize, align };
}

function textRowsAt({ text, style }: Prepared, width: number): TextRow[] {
  return text.lines.flatMap((whole, line) => {
    const rows = wrapText({ lines: [whole] }, width, wrappingOf(style));
    const starts = rowStarts(
      whole.plain,
      rows.map(({ plain }) => plain),
    );
    return rows.map((row, index) => ({
      line,
      start: starts[index]!,
      text: row.plain,
      x: alignOffset(row.width, width, row.alignment ?? style.textAlign),
    }));
  });
}
