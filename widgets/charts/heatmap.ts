import { computed, signal } from '@preact/signals-core';
import { type Live, LiveValue, languageOf } from '../../core/authoring.js';
import { Color, type ColorLike } from '../../core/color/color.js';
import { clamp } from '../../core/geometry/numbers.js';
import { Rect, type Size } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { stringWidth } from '../../core/text/characters/width.js';
import { Line } from '../../core/text/line.js';
import { Span } from '../../core/text/spans/span.js';
import { Style } from '../../core/text/style/style.js';
import { themeColor } from '../display/theme-color.js';
import { drawMarks } from './axes.js';
import { Extent, type Sample, listOf, readSamples, shareStart } from './extent.js';
import { formatValue } from './number-format.js';
import { NATURAL_SIZE, Plot, type PlotReadout, painterOf } from './plot.js';
import { checkBounds, fractionOf, rangeOf } from './scale.js';

const SHADES = '·░▒▓█';
const KEY_CELLS = 10;
const MOST_NATURAL_ROWS = 20;

/** How the rows or the columns of the data lie on the screen: `count` tiles, each `size` cells long. */
function tiling(
  length: number,
  room: number,
): { count: number; size: number; startOf(tile: number): number } {
  const count = Math.min(length, room);
  return { count, size: Math.floor(room / count), startOf: (tile) => shareStart(tile, count, length) };
}

/**
 * A grid of values as colours. With more rows than fit it puts two in a cell, and beyond that each tile shows
 * the greatest value of its share.
 *
 *     heatmap(requestsByDayAndHour).rowLabels(days).colors('$surface', '$error')
 */
export class Heatmap extends Plot {
  static override cssType: string = 'Heatmap';
  static override parts: readonly string[] = ['low', 'high'];
  static override defaultCss: string = `
    Heatmap { chart-legend: bottom; }
    Heatmap-low { color: $foreground 7%; }
  `;

  readonly #painter = painterOf(this);
  readonly #data: LiveValue<readonly ArrayLike<Sample>[]>;
  readonly #rowLabels = new LiveValue<readonly string[]>([]);
  readonly #columnLabels = new LiveValue<readonly string[]>([]);
  readonly #showsValues = new LiveValue(false);
  readonly #colors = signal<readonly ColorLike[]>([]);
  readonly #bounds = signal<readonly [number | undefined, number | undefined]>([undefined, undefined]);
  readonly #format = signal((value: number): string => formatValue(value, languageOf(this)));
  readonly #grid = computed(() => {
    const rows = Array.from(listOf(this.#data.value), readSamples);
    const extent = rows.reduce((all, row) => all.cover(Extent.of(row)), new Extent());
    return { rows, extent, columns: rows.reduce((most, row) => Math.max(most, row.length), 0) };
  });

  constructor(rows: Live<readonly ArrayLike<Sample>[]> = []) {
    super({ isEmpty: () => this.#isEmpty(), draw: (area, buffer) => this.#draw(area, buffer) });
    this.#data = new LiveValue(rows);
  }

  /** Replaces the values, given row by row from the top. */
  data(rows: Live<readonly ArrayLike<Sample>[]>): this {
    this.#data.set(rows);
    return this;
  }

  /** The labels on the left. */
  rowLabels(labels: Live<readonly string[]>): this {
    this.#rowLabels.set(labels);
    return this;
  }

  /** The labels underneath. */
  columnLabels(labels: Live<readonly string[]>): this {
    this.#columnLabels.set(labels);
    return this;
  }

  /** The colours from the least value to the greatest. */
  colors(low: ColorLike, next: ColorLike, ...higher: ColorLike[]): this {
    this.#colors.value = [low, next, ...higher];
    return this;
  }

  /** The values that get the first and the last colour. One that is `undefined` follows the data. */
  bounds(min: number | undefined, max?: number): this {
    checkBounds(min, max);
    this.#bounds.value = [min, max];
    return this;
  }

  /** Writes each value on its tile, where there is room. */
  showValues(flag: Live<boolean> = true): this {
    this.#showsValues.set(flag);
    return this;
  }

  /** How values are written. */
  format(write: (value: number) => string): this {
    this.#format.value = write;
    return this;
  }

  override measure(): Size {
    const captions =
      Number(this.#columnLabels.value.length > 0) + Number(this.#painter.legendSide !== 'none');
    const rows = clamp(this.#grid.value.rows.length, 1, MOST_NATURAL_ROWS);
    return { width: NATURAL_SIZE.width, height: rows + captions };
  }

  #isEmpty(): boolean {
    return this.#grid.value.extent.isEmpty;
  }

  #draw(area: Rect, buffer: CellBuffer): PlotReadout {
    const { rows, columns, extent } = this.#grid.value;
    const [rowLabels, columnLabels] = [this.#rowLabels.value, this.#columnLabels.value];
    const [min, max] = rangeOf(extent, this.#bounds.value);
    const labelRows = Number(columnLabels.length > 0 && area.height > 1);
    const hasKey = this.#painter.legendSide !== 'none' && area.height - labelRows > Math.min(rows.length, 3);
    const keyAbove = Number(hasKey && this.#painter.legendSide === 'top');
    const widest = rowLabels.reduce((most, label) => Math.max(most, stringWidth(label) + 1), 0);
    const gutter = Math.min(widest, Math.floor(area.width / 3));
    const room = Rect.of(
      area.x + gutter,
      area.y + keyAbove,
      area.width - gutter,
      area.height - labelRows - Number(hasKey),
    );

    const halves = rows.length > room.height && !this.#usesShades ? 2 : 1;
    const across = tiling(columns, room.width);
    const down = tiling(rows.length, room.height * halves);
    const plot = {
      ...room,
      width: across.count * across.size,
      height: Math.ceil((down.count * down.size) / halves),
    };
    const valueOf = (column: number, row: number): number => {
      const found = new Extent();
      const [from, to] = [across.startOf(column), across.startOf(column + 1)];
      for (const each of rows.slice(down.startOf(row), down.startOf(row + 1)))
        found.cover(Extent.of(each.subarray(from, to)));
      return found.isEmpty ? NaN : found.max;
    };
    const paint = this.#tileMaker();
    const tileOf = (value: number): Span | undefined =>
      Number.isNaN(value) ? undefined : paint(clamp(fractionOf({ min, max }, value), 0, 1));

    for (let row = 0; row < down.count; row += halves) {
      const y = plot.y + (row * down.size) / halves;
      const label = rowLabels[down.startOf(row)] ?? '';
      buffer.writeLine(area.x, y + ((down.size - 1) >> 1), label, this.#painter.pens.label, gutter - 1);
      for (let column = 0; column < across.count; column++) {
        const rect = Rect.of(plot.x + column * across.size, y, across.size, down.size);
        const value = valueOf(column, row);
        if (halves === 1) this.#drawTile(buffer, rect, value, tileOf(value));
        else drawHalves(buffer, rect, tileOf(value), tileOf(valueOf(column, row + 1)));
      }
    }
    const marks = Array.from({ length: labelRows && across.count }, (_, column) => ({
      x: plot.x + column * across.size + ((across.size - 1) >> 1),
      label: columnLabels[across.startOf(column)] ?? '',
    }));
    drawMarks(buffer, { ...room, y: plot.y + plot.height }, marks, this.#painter.pens.label);
    if (hasKey) {
      const key = this.#key(min, max, paint);
      const x = Math.max(area.x, plot.x + plot.width - key.width);
      buffer.writeLine(
        x,
        keyAbove ? area.y : plot.y + plot.height + labelRows,
        key,
        this.#painter.pens.label,
        area.width,
      );
    }
    return ({ x, y }) => {
      if (!Rect.contains(plot, x, y)) return undefined;
      const column = Math.floor((x - plot.x) / across.size);
      const first = Math.floor((y - plot.y) / down.size) * halves;
      return [first, first + 1].slice(0, Math.min(halves, down.count - first)).map((row) => {
        const place = [rowLabels[down.startOf(row)], columnLabels[across.startOf(column)]]
          .filter(Boolean)
          .join(', ');
        return Line.from(place && `${place}: `).append(this.#write(valueOf(column, row)), 'bold');
      });
    };
  }

  /** A palette has no colours in between, so it gets shades too. */
  get #usesShades(): boolean {
    return this.#painter.usesPatterns || this.isUnshaded;
  }

  /** Gives the glyph and the colour for a share of the range. */
  #tileMaker(): (share: number) => Span {
    const own = this.#colors.value.map((color) => themeColor(this, color));
    const stops = own.length > 0 ? own : [this.partValues('low').color, this.partValues('high').color];
    if (!this.#usesShades) return (share) => new Span('█', Style.EMPTY.fg(Color.along(stops, share)));
    const style = Style.EMPTY.fg(stops.at(-1)!);
    return (share) => new Span(SHADES[Math.round(share * (SHADES.length - 1))]!, style);
  }

  #write(value: number): string {
    return (Number.isNaN(value) ? formatValue : this.#format.value)(value);
  }

  #drawTile(buffer: CellBuffer, rect: Rect, value: number, tile: Span | undefined): void {
    if (!tile) return;
    buffer.fill(rect, tile.style, tile.content);
    const text = this.#showsValues.value ? this.#write(value) : '';
    const slack = rect.width - stringWidth(text);
    if (slack < 1) return;
    const style = this.#usesShades
      ? this.partStyle('value')
      : Style.EMPTY.fg(Color.auto()).bg(tile.style.foreground!);
    buffer.write(rect.x + (slack >> 1), rect.y + ((rect.height - 1) >> 1), text, style);
  }

  #key(min: number, max: number, paint: (share: number) => Span): Line {
    const ramp = Array.from({ length: KEY_CELLS }, (_, cell) => paint(cell / (KEY_CELLS - 1)));
    return new Line([`${this.#write(min)} `, ...ramp, ` ${this.#write(max)}`]);
  }
}

function drawHalves(buffer: CellBuffer, rect: Rect, upper: Span | undefined, lower: Span | undefined): void {
  if (upper) buffer.fill(rect, lower ? upper.style.bg(lower.style.foreground!) : upper.style, '▀');
  else if (lower) buffer.fill(rect, lower.style, '▄');
}
