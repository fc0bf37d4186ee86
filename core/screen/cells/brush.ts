import { Color, isSolid } from '../../color/color.js';
import { compositeBackground, compositeForeground } from '../../color/composite.js';
import { DEFAULT_COLOR } from '../../color/packed.js';
import { Attribute } from '../../text/style/attributes.js';
import { Style, type StyleLike, type VariableLookup, resolveStyle } from '../../text/style/style.js';
import { type CellGrid, fillCells } from './cell-grid.js';
import { Flags, Word } from './cell-layout.js';

/** The attribute that stands in for an opacity where a default colour leaves nothing to blend. */
export function faintness(opacity: number): number {
  if (opacity <= 0) return Attribute.HIDDEN;
  return opacity < 0.75 ? Attribute.DIM : 0;
}

/** Stacks styles without allocating, and stores glyphs in the result. Translucent colours resolve against each cell. */
export class Brush {
  #textOpacity = 1;
  #linkStyle: ((url: string) => Style) | undefined;
  variables: VariableLookup | undefined;
  /** What it was last loaded with, while it is still just that. The cells of a row mostly share one style. */
  #loaded: StyleLike | undefined | null = null;
  #base = Style.EMPTY;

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

  get textOpacity(): number {
    return this.#textOpacity;
  }

  /** Prepares to paint one widget. */
  begin(base: Style, textOpacity: number, linkStyle: ((url: string) => Style) | undefined): void {
    this.#base = base;
    this.#textOpacity = textOpacity;
    this.#linkStyle = linkStyle;
    this.#loaded = null;
  }

  /** Starts again from the widget's style, with `style` over it. */
  load(style: StyleLike | undefined): void {
    // The id of a link may have been freed meanwhile.
    if (style === this.#loaded && this.#flagsWord <= Flags.AttributeMask && !this.#grid.hasNewIds) return;
    if (this.#grid.hasNewIds) this.#grid.collectGarbage();
    const base = this.#base;
    this.#foreground = base.foreground ?? Color.DEFAULT;
    this.#background = base.background;
    this.#underlineColor = base.underlineColor;
    this.#url = base.url;
    this.#attributes = base.set;
    this.#under = -1;
    if (style !== undefined) this.add(typeof style === 'string' ? Style.parse(style) : style);
    this.#loaded = style;
  }

  /** Puts a style on top. What a link's own style says wins over the look of links in general. */
  add(style: Style): void {
    this.#loaded = null;
    this.#under = -1;
    if (style.url && this.#linkStyle !== undefined) this.#patch(this.#linkStyle(style.url));
    this.#patch(resolveStyle(style, this.variables));
  }

  /** Stores `count` units of `text` from `index` on, each of which must be one cell wide. */
  storeText(x: number, y: number, text: string, index: number, count: number): void {
    const grid = this.#grid;
    const { cells } = grid;
    let at = grid.offset(x, y);
    for (const end = index + count; index < end; index++, at += Word.Count) {
      if (cells[at + Word.Background] !== this.#under) this.#resolve(cells[at + Word.Background]!);
      cells[at + Word.Glyph] = text.charCodeAt(index);
      cells[at + Word.Foreground] = this.#foregroundWord;
      cells[at + Word.Background] = this.#backgroundWord;
      cells[at + Word.Flags] = this.#flagsWord;
    }
    grid.touch(y, x, x + count);
  }

  /** Stores one glyph `count` times. */
  storeGlyph(x: number, y: number, glyph: number, count: number): void {
    const { cells } = this.#grid;
    const hidesAll = this.#background !== undefined && isSolid(this.#background);
    let at = this.#grid.offset(x, y);
    for (const end = at + count * Word.Count; at < end;) {
      const under = cells[at + Word.Background]!;
      let next = hidesAll ? end : at + Word.Count;
      while (next < end && cells[next + Word.Background] === under) next += Word.Count;
      if (under !== this.#under) this.#resolve(under);
      fillCells(
        cells,
        at,
        (next - at) / Word.Count,
        glyph,
        this.#foregroundWord,
        this.#backgroundWord,
        this.#flagsWord,
      );
      at = next;
    }
    this.#grid.touch(y, x, x + count);
  }

  #patch(style: Style): void {
    this.#foreground = style.foreground ?? this.#foreground;
    this.#background = style.background ?? this.#background;
    this.#underlineColor = style.underlineColor ?? this.#underlineColor;
    this.#url = style.url ?? this.#url;
    this.#attributes = (this.#attributes & ~style.unset) | style.set;
  }

  #resolve(under: number): void {
    const fill = this.#background;
    const background = fill && isSolid(fill) ? fill.packed : fill ? compositeBackground(fill, under) : under;
    // A text colour that is used as a fill is one of the two pixels of a block character, as in a chart.
    const shown = fill?.guard ? this.#foreground : this.#foreground.shownOn(background);
    const foreground = fadedColor(shown, this.#textOpacity);
    const solid = isSolid(foreground);
    this.#under = under;
    this.#backgroundWord = background;
    this.#foregroundWord = solid ? foreground.packed : compositeForeground(foreground, background);
    this.#flagsWord = solid ? this.#attributes : this.#attributes | translucencyFlags(foreground, background);
    if (this.#url === undefined && this.#underlineColor === undefined) return;
    const underline = this.#underlineColor ? compositeForeground(this.#underlineColor, background) : 0;
    this.#flagsWord |= this.#grid.decorate(this.#url, underline);
  }
}

export function fadedColor(color: Color, opacity: number): Color {
  return opacity < 1 ? color.withAlpha(color.alpha * Math.max(0, opacity)) : color;
}

/** The attributes that show a translucent foreground which cannot be blended with its background. */
export function translucencyFlags(foreground: Color, background: number): number {
  if (foreground.alpha === 1) return 0;
  const blends = background !== DEFAULT_COLOR && (foreground.isAuto || foreground.packed !== DEFAULT_COLOR);
  return blends ? 0 : faintness(foreground.alpha);
}
