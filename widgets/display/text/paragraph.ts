import { type Live, LiveValue, Widget, fitToContent, styleOf } from '../../../core/authoring.js';
import type { StyleValues } from '../../../core/css/values/style-values.js';
import type { Rect, Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../../core/text/characters/truncate.js';
import { isPlainAscii } from '../../../core/text/characters/width.js';
import type { Line } from '../../../core/text/line.js';
import { Style } from '../../../core/text/style/style.js';
import { Text, type TextLike } from '../../../core/text/text.js';
import { wrapText } from '../../../core/text/wrap.js';

/** Content with what was worked out from it. Layout asks about a few widths, and painting about one. */
interface Prepared {
  readonly source: TextLike;
  readonly text: Text;
  style: StyleValues;
  readonly rows: Map<number, Line[]>;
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
    const source = this.#source();
    if (fitsOneRow(source, availableWidth)) return { width: source.length, height: 1 };
    const { text } = this.#prepare(source);
    const width = text.expandTabs(styleOf(this).tabSize).width;
    return { width, height: availableWidth > 0 ? this.#rows(source, availableWidth).length : 0 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const source = this.#source();
    const { textAlign } = styleOf(this);
    if (fitsOneRow(source, area.width)) {
      buffer.write(area.x + alignOffset(source.length, area.width, textAlign), area.y, source);
      return;
    }
    const rows = this.#rows(source, area.width);
    const { clip } = buffer;
    const end = Math.min(rows.length, clip.y + clip.height - area.y);
    for (let row = Math.max(0, clip.y - area.y); row < end; row++) {
      const line = rows[row]!;
      const y = area.y + row;
      if (line.fill) buffer.fill({ ...area, y, height: 1 }, Style.EMPTY.bg(line.fill));
      buffer.writeLine(area.x + alignOffset(line.width, area.width, line.alignment ?? textAlign), y, line);
    }
  }

  #source(): TextLike {
    const source = this.#content.value ?? '';
    return typeof source === 'number' ? String(source) : source;
  }

  #prepare(source: TextLike): Prepared {
    const style = styleOf(this);
    if (this.#prepared?.source !== source)
      this.#prepared = { source, text: Text.from(source), style, rows: new Map() };
    const prepared = this.#prepared;
    if (WRAPPING.some((key) => prepared.style[key] !== style[key])) prepared.rows.clear();
    prepared.style = style;
    return prepared;
  }

  #rows(source: TextLike, width: number): Line[] {
    const { text, rows, style } = this.#prepare(source);
    let lines = rows.get(width);
    if (lines) return lines;
    const { textWrap: wrap, textOverflow: overflow, tabSize, textAlign: align } = style;
    lines = wrapText(text, width, { wrap, overflow, tabSize, align });
    if (rows.size >= WIDTHS_KEPT) rows.clear();
    rows.set(width, lines);
    return lines;
  }
}

const WRAPPING = ['textWrap', 'textOverflow', 'tabSize', 'textAlign'] as const;

/** Most labels need no wrapping and no objects. */
function fitsOneRow(source: TextLike, width: number): source is string & { readonly fits: true } {
  return typeof source === 'string' && width > 0 && source.length <= width && isPlainAscii(source);
}
