import { type Language } from '../../core/authoring.js';
import { Rect } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import type { Style } from '../../core/text/style/style.js';
import { stringWidth } from '../../core/text/characters/width.js';
import { clamp } from '../../core/geometry/numbers.js';
import { type Scale, fractionOf } from './scale.js';

/** The styles and the language of what surrounds the data. */
export interface Pens {
  readonly language: Language;
  readonly axis: Style;
  readonly label: Style;
  /** `undefined` while there is no grid. */
  readonly grid: Style | undefined;
}

/** A label, and the screen column of its middle. */
export interface Mark {
  readonly x: number;
  readonly label: string;
}

/** The columns that the labels of an upright scale need, with the space after them. None if they leave no plot. */
export function gutterOf(scale: Scale, width: number): number {
  const needed = Math.max(0, ...scale.ticks.map(({ label }) => stringWidth(label))) + 1;
  return needed * 2 <= width ? needed : 0;
}

/**
 * The labels of an upright scale, ending before column `right`, and its grid across the plot.
 * The scale starts on row `bottom` and ends on the plot's first. Returns the rows that have a tick.
 */
export function drawLevels(
  buffer: CellBuffer,
  pens: Pens,
  scale: Scale,
  plot: Rect,
  { right, bottom, rule }: { right: number | undefined; bottom: number; rule: string },
): Set<number> {
  const rows = new Set<number>();
  for (const { value, label } of scale.ticks) {
    const y = bottom - Math.round(fractionOf(scale, value) * (bottom - plot.y));
    if (rows.has(y)) continue;
    rows.add(y);
    if (right !== undefined) buffer.write(right - stringWidth(label), y, label, pens.label);
    if (pens.grid) buffer.fill(Rect.intersection(plot, { ...plot, y, height: 1 }), pens.grid, rule);
  }
  return rows;
}

/** Writes labels along a row: all of them, or every second or third if they would touch. Returns those written. */
export function drawMarks(buffer: CellBuffer, row: Rect, marks: readonly Mark[], style: Style): Mark[] {
  const placed = marks.map((mark) => {
    const width = Math.min(stringWidth(mark.label), row.width);
    return { mark, width, left: clamp(mark.x - ((width - 1) >> 1), row.x, row.x + row.width - width) };
  });
  for (let stride = 1; ; stride++) {
    const kept = placed.filter((_, index) => index % stride === 0).filter(({ width }) => width > 0);
    if (kept.some(({ left }, index) => index > 0 && left <= kept[index - 1]!.left + kept[index - 1]!.width))
      continue;
    for (const { mark, left, width } of kept) buffer.writeLine(left, row.y, mark.label, style, width);
    return kept.map(({ mark }) => mark);
  }
}

/** The two lines of a plot of points, with their ticks and labels. */
export class Axes {
  /** Where the data goes. */
  readonly plot: Rect;
  readonly y: Scale;
  readonly #area: Rect;
  readonly #hasLeft: boolean;
  readonly #footRows: number;

  /** `footRows` is 2 for a line with labels, 1 for a line, or 0. */
  constructor(area: Rect, scaleFor: (cells: number) => Scale, showsLeft: boolean, footRows: number) {
    this.#area = area;
    this.#footRows = area.height >= footRows + 2 ? footRows : 0;
    const height = area.height - this.#footRows;
    this.y = scaleFor(height - 1);
    const labels = showsLeft ? gutterOf(this.y, area.width) : 0;
    this.#hasLeft = labels > 0;
    const gutter = labels && labels + 1;
    this.plot = Rect.of(area.x + gutter, area.y, area.width - gutter, height);
  }

  draw(buffer: CellBuffer, pens: Pens, marks: readonly Mark[]): void {
    const { plot } = this;
    const [left, foot] = [plot.x - 1, plot.y + plot.height];
    const right = this.#hasLeft ? left - 1 : undefined;
    const rows = drawLevels(buffer, pens, this.y, plot, { right, bottom: foot - 1, rule: '┈' });
    if (this.#hasLeft)
      for (let y = plot.y; y < foot; y++) buffer.write(left, y, rows.has(y) ? '┤' : '│', pens.axis);
    if (this.#footRows === 0) return;
    buffer.fill({ ...plot, y: foot, height: 1 }, pens.axis, '─');
    if (this.#hasLeft) buffer.write(left, foot, '└', pens.axis);
    if (this.#footRows === 1) return;
    for (const { x } of drawMarks(buffer, { ...this.#area, y: foot + 1 }, marks, pens.label))
      buffer.write(x, foot, '┬', pens.axis);
  }
}
