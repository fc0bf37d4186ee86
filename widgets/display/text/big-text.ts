import { type Live, LiveValue, Widget } from '../../../core/authoring.js';
import type { ColorLike } from '../../../core/color/color.js';
import { PropertyType, defineProperty } from '../../../core/css/properties/registry.js';
import { Rect, type Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { graphemes } from '../../../core/text/characters/graphemes.js';
import { alignOffset } from '../../../core/text/characters/truncate.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { Text } from '../../../core/text/text.js';
import { BIG_FONT } from './big-font.js';
import { gradientAngle, gradientOf, paintGradient, textGradient } from './gradient.js';

const ROWS = 3;

const scaleProperty = defineProperty('big-text-scale', {
  type: PropertyType.integer(1),
  initial: 1,
  dirties: 'layout',
  description: 'How many times its usual three rows big text is tall.',
});

/** The rows of one character. One that the font lacks stays as it is, in the middle row. */
function letter(grapheme: string, scale: number): string[] {
  const pixels = BIG_FONT[grapheme.toUpperCase()]?.split(' ');
  return Array.from({ length: ROWS * scale }, (_, row) => {
    if (!pixels) return row === (ROWS * scale - 1) >> 1 ? grapheme : ' '.repeat(stringWidth(grapheme));
    const [upper, lower] = [0, 1].map((half) => pixels[Math.floor((2 * row + half) / scale)]);
    return Array.from(pixels[0]!, (_, x) =>
      ' ▀▄█'[Number(upper?.[x] === '#') + 2 * Number(lower?.[x] === '#')]!.repeat(scale),
    ).join('');
  });
}

/** The rows of a line of text in big letters. */
export function bigRows(text: string, scale: number): string[] {
  const letters = [...graphemes(text)].map((grapheme) => letter(grapheme, scale));
  return Array.from({ length: ROWS * scale }, (_, row) =>
    letters.map((rows) => rows[row]).join(' '.repeat(scale)),
  );
}

/**
 * Capitals and digits three rows tall, for a title or a clock. It wraps between words, and is plain text where
 * a word has no room.
 *
 *     bigText(() => clock.value).centered()
 */
export class BigText extends Widget {
  static override cssType: string = 'BigText';
  static override defaultCss: string = `
    BigText { height: auto; }
    BigText:disabled { color: $text-disabled; }
  `;

  readonly #content: LiveValue<string | number>;

  constructor(content: Live<string | number> = '') {
    super();
    this.#content = new LiveValue(content);
  }

  /** Replaces what it shows. */
  content(content: Live<string | number>): this {
    this.#content.set(content);
    return this;
  }

  /** Makes it so many times as large. */
  scale(times: Live<number>): this {
    return this.style(scaleProperty.name, times);
  }

  /** Colours that it runs through from left to right. */
  gradient(...colors: ColorLike[]): this {
    return this.style(textGradient.name, gradientOf(colors));
  }

  override measure(availableWidth: number): Size {
    return { width: widthOf(this.#rows(Infinity)), height: this.#rows(availableWidth).length };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const rows = this.#rows(area.width);
    const left = (width: number): number =>
      area.x + alignOffset(width, area.width, this.computedStyle.textAlign);
    rows.forEach((row, y) => buffer.write(left(stringWidth(row)), area.y + y, row));
    const width = widthOf(rows);
    const drawn = Rect.of(left(width), area.y, width, rows.length);
    paintGradient(buffer, drawn, this.styleValue(textGradient), this.styleValue(gradientAngle));
  }

  #rows(width: number): string[] {
    const text = Text.from(this.#content.value).expandTabs();
    if (text.plain === '') return [];
    const scale = this.styleValue(scaleProperty);
    const fits = (words: string): boolean => widthOf(bigRows(words, scale)) <= width;
    const lines: string[] = [];
    for (const { plain } of text.lines) {
      plain.split(' ').forEach((word, index) => {
        if (index > 0 && fits(`${lines.at(-1)} ${word}`)) lines.push(`${lines.pop()} ${word}`);
        else lines.push(word);
      });
    }
    if (lines.every(fits)) return lines.flatMap((line) => bigRows(line, scale));
    return text.wrap(width).lines.map(({ plain }) => plain);
  }
}

const widthOf = (rows: readonly string[]): number =>
  rows.reduce((most, row) => Math.max(most, stringWidth(row)), 0);
