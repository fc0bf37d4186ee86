import type { ColorLike } from '../../color/color.js';
import type { Side } from '../../geometry/edges.js';
import type { BorderKind } from '../../screen/borders/border-kinds.js';
import type { UnderlineKind } from '../../text/style/attributes.js';
import type { Alignment } from '../../text/characters/truncate.js';
import { type Live, mapLive } from '../../reactive/live.js';
import { PaletteColors } from './palette-colors.js';

/** The value of an inline style, as it is written in TCSS. `undefined` leaves the property to the stylesheets. */
export type StyleValue = ColorLike | number | boolean | undefined;

/** A number of cells, or a size as TCSS writes it: `'50%'`, `'1fr'`, `'auto'`. */
export type SizeValue = number | string;

/** A colour, or a theme variable such as `'$primary'`. */
export type ColorValue = Live<ColorLike | undefined>;

/** The fluent style methods of every widget. Each writes an inline declaration, which beats the stylesheets. */
export abstract class Styleable extends PaletteColors {
  /** Sets any TCSS property: `style('border-left', 'heavy $primary')`. */
  abstract style(property: string, value: Live<StyleValue>): this;

  /** Applies a function, so that styles can be shared: `.with(card)`. */
  with(apply: (widget: this) => unknown): this {
    apply(this);
    return this;
  }

  /** Applies a function if the condition holds. */
  withIf(condition: boolean, apply: (widget: this) => unknown): this {
    return condition ? this.with(apply) : this;
  }

  /** Bold text. */
  bold(on: Live<boolean> = true): this {
    return this.style('bold', on);
  }

  /** Dim text. */
  dim(on: Live<boolean> = true): this {
    return this.style('dim', on);
  }

  /** Italic text. */
  italic(on: Live<boolean> = true): this {
    return this.style('italic', on);
  }

  /** Reversed text. */
  reversed(on: Live<boolean> = true): this {
    return this.style('reverse', on);
  }

  /** Struck-through text. */
  strike(on: Live<boolean> = true): this {
    return this.style('strike', on);
  }

  /** Underlined text. */
  underline(kind: Live<UnderlineKind | boolean> = true): this {
    return this.style('underline', kind);
  }

  /** The colour of text. */
  fg(color: ColorValue): this {
    return this.style('color', color);
  }

  /** The background. */
  bg(color: ColorValue): this {
    return this.style('background', color);
  }

  /** Fades the widget, from 1 down to 0. */
  opacity(opacity: Live<number>): this {
    return this.style('opacity', opacity);
  }

  /** Aligns text within its box. */
  textAlign(alignment: Live<Alignment>): this {
    return this.style('text-align', alignment);
  }

  /** Centres text within its box. */
  centered(): this {
    return this.textAlign('center');
  }

  /** A border of one kind on all sides. */
  border(kind: Live<BorderKind> = 'solid'): this {
    return this.style('border-style', kind);
  }

  /** A border with round corners. */
  rounded(): this {
    return this.border('rounded');
  }

  /** A border of double lines. */
  doubleBorder(): this {
    return this.border('double');
  }

  /** No border. */
  borderless(): this {
    return this.border('none');
  }

  /** The colour of the border. */
  borderColor(color: ColorValue): this {
    return this.style('border-color', color);
  }

  /** Room inside the border: one to four numbers, as in CSS. */
  padding(...cells: number[]): this {
    return this.style('padding', cells.join(' '));
  }

  /** Room outside the border: one to four numbers, as in CSS. */
  margin(...cells: (number | 'auto')[]): this {
    return this.style('margin', cells.join(' '));
  }

  /** The width. */
  width(size: Live<SizeValue | undefined>): this {
    return this.style('width', size);
  }

  /** The height. */
  height(size: Live<SizeValue | undefined>): this {
    return this.style('height', size);
  }

  /** The least width. */
  minWidth(size: Live<SizeValue | undefined>): this {
    return this.style('min-width', size);
  }

  /** The greatest width. */
  maxWidth(size: Live<SizeValue | undefined>): this {
    return this.style('max-width', size);
  }

  /** The least height. */
  minHeight(size: Live<SizeValue | undefined>): this {
    return this.style('min-height', size);
  }

  /** The greatest height. */
  maxHeight(size: Live<SizeValue | undefined>): this {
    return this.style('max-height', size);
  }

  /** Exactly this many cells along the parent's row or column. */
  length(cells: Live<number>): this {
    return this.style('flex-basis', cells);
  }

  /** A share of the parent's row or column, from 0 to 100. */
  percent(percent: Live<number>): this {
    return this.style(
      'flex-basis',
      mapLive(percent, (value) => `${value}%`),
    );
  }

  /** A weighted share of what the other children leave. */
  fill(weight: Live<number> = 1): this {
    return this.style(
      'flex-basis',
      mapLive(weight, (value) => `${value}fr`),
    );
  }

  /** Like `fill()`, but at least this many cells. */
  min(cells: number): this {
    return this.style('flex-basis', `min(${cells})`);
  }

  /** Like `fill()`, but at most this many cells. */
  max(cells: number): this {
    return this.style('flex-basis', `max(${cells})`);
  }

  /** As large as its content along the parent's row or column. */
  fit(): this {
    return this.style('flex-basis', 'content');
  }

  /** The gap between children. */
  spacing(cells: Live<number>): this {
    return this.style('spacing', cells);
  }

  /** Where children go along the row or column. */
  justify(where: 'start' | 'center' | 'end' | 'space-between' | 'space-around' | 'space-evenly'): this {
    return this.style('justify-content', where);
  }

  /** Where children go across the row or column. */
  alignItems(where: 'start' | 'center' | 'end' | 'stretch'): this {
    return this.style('align-items', where);
  }

  /** Pins the widget to an edge of its parent. */
  dock(side: Live<Side | 'none'>): this {
    return this.style('dock', side);
  }

  /** Puts the widget on a layer that an ancestor names in `layers`. */
  layer(name: string): this {
    return this.style('layer', name);
  }

  /** Takes the widget out of the flow, to a place in its parent's content. */
  at(x: Live<number>, y: Live<number>): this {
    return this.style('position', 'absolute').style('left', x).style('top', y);
  }

  /** Covers several cells of a grid. */
  span(columns: number, rows = 1): this {
    return this.style('column-span', columns).style('row-span', rows);
  }

  /** Puts the widget in a named area of a grid. */
  gridArea(name: string): this {
    return this.style('grid-area', name);
  }

  /** Lets the content scroll when it does not fit. */
  scrollable(axis: 'vertical' | 'horizontal' | 'both' = 'vertical'): this {
    return this.style({ vertical: 'overflow-y', horizontal: 'overflow-x', both: 'overflow' }[axis], 'auto');
  }
}
