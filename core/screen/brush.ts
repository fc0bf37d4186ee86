import { Color, type ColorLookup } from '../color/color.js';
import { compositeBackground, compositeForeground } from '../color/composite.js';
import { DEFAULT_COLOR } from '../color/packed.js';
import { Attribute } from '../text/attributes.js';
import { Style, type StyleLike } from '../text/style.js';
import type { CellGrid } from './cell-grid.js';
import { Word } from './cell-layout.js';

/** The attribute that stands in for an opacity where a default colour leaves nothing to blend. */
export function faintness(opacity: number): number {
  if (opacity <= 0) return Attribute.HIDDEN;
  return opacity < 0.75 ? Attribute.DIM : 0;
}

/** Stacks styles without allocating, and stores glyphs in the result. Translucent colours resolve against each cell. */
export class Brush {
  textOpacity = 1;
  linkStyle: ((url: string) => Style) | undefined;
  colorOf: ColorLookup | undefined;

  readonly #grid: CellGrid;
  #foreground = Color.DEFAULT;
  #background: Color | undefined;
  #underlineColor: Color | undefined;
  #url: string | undefined;
  #attributes = 0;

  // The words to store in a cell whose background is `#under`.
  #under = -1;
  #foregroundWord = 0;
  #backgroundWord = 0;
  #flagsWord = 0;

  constructor(grid: CellGrid) {
    this.#grid = grid;
  }

  /** Starts again from `base`, with `style` over it. */
  load(base: Style, style: StyleLike | undefined): void {
    if (this.#grid.hasNewIds) this.#grid.collectGarbage();
    this.#foreground = base.foreground ?? Color.DEFAULT;
    this.#background = base.background;
    this.#underlineColor = base.underlineColor;
    this.#url = base.url;
    this.#attributes = base.set;
    this.#under = -1;
    if (style !== undefined) this.add(typeof style === 'string' ? Style.parse(style) : style);
  }

  /** Puts a style on top. What a link's own style says wins over the look of links in general. */
  add(style: Style): void {
    if (style.url && this.linkStyle !== undefined) this.#patch(this.linkStyle(style.url));
    this.#patch(style.resolved(this.colorOf));
  }

  /** Stores `count` units of `text` from `index` on, each of which must be one cell wide. */
  storeText(x: number, y: number, text: string, index: number, count: number): void {
    const cells = this.#grid.cells;
    let at = this.#grid.offset(x, y);
    for (const end = index + count; index < end; index++, at += Word.Count)
      this.#store(cells, at, text.charCodeAt(index));
    this.#grid.touch(y, x, x + count);
  }

  /** Stores one glyph `count` times. */
  storeGlyph(x: number, y: number, glyph: number, count: number): void {
    const cells = this.#grid.cells;
    let at = this.#grid.offset(x, y);
    for (const end = at + count * Word.Count; at < end; at += Word.Count) this.#store(cells, at, glyph);
    this.#grid.touch(y, x, x + count);
  }

  #store(cells: Int32Array, at: number, glyph: number): void {
    const under = cells[at + Word.Background]!;
    if (under !== this.#under) this.#resolve(under);
    cells[at + Word.Glyph] = glyph;
    cells[at + Word.Foreground] = this.#foregroundWord;
    cells[at + Word.Background] = this.#backgroundWord;
    cells[at + Word.Flags] = this.#flagsWord;
  }

  #patch(style: Style): void {
    this.#foreground = style.foreground ?? this.#foreground;
    this.#background = style.background ?? this.#background;
    this.#underlineColor = style.underlineColor ?? this.#underlineColor;
    this.#url = style.url ?? this.#url;
    this.#attributes = (this.#attributes & ~style.unset) | style.set;
  }

  #resolve(under: number): void {
    const background = this.#background === undefined ? under : compositeBackground(this.#background, under);
    const ink = fadedInk(this.#foreground, this.textOpacity);
    const underline = this.#underlineColor ? compositeForeground(this.#underlineColor, background) : 0;
    this.#under = under;
    this.#backgroundWord = background;
    this.#foregroundWord = compositeForeground(ink, background);
    this.#flagsWord =
      this.#attributes | inkFlags(ink, background) | this.#grid.decorate(this.#url, underline);
  }
}

export function fadedInk(color: Color, opacity: number): Color {
  return opacity < 1 ? color.withAlpha(color.alpha * Math.max(0, opacity)) : color;
}

/** The attributes that show a translucent foreground which cannot be blended with its background. */
export function inkFlags(ink: Color, background: number): number {
  if (ink.alpha === 1) return 0;
  const blends = background !== DEFAULT_COLOR && (ink.isAuto || ink.packed !== DEFAULT_COLOR);
  return blends ? 0 : faintness(ink.alpha);
}
