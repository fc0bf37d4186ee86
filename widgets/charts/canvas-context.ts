import type { Color, ColorLike } from '../../core/color/color.js';
import type { Point, Rect } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { Style } from '../../core/text/style/style.js';
import type { TextLike } from '../../core/text/text.js';
import { type Marker, Raster } from './raster.js';

/** The values at the two ends of an axis: left and right, or bottom and top. */
export type Bounds = readonly [from: number, to: number];

/** What a `Canvas` is painted with. A colour may be a theme variable, and is the widget's own if left out. */
export interface CanvasContext {
  /** The pixels across. */
  readonly width: number;
  /** The pixels down. */
  readonly height: number;
  /** One pixel. */
  point(x: number, y: number, color?: ColorLike): void;
  /** A pixel for each pair. */
  points(points: Iterable<readonly [x: number, y: number]>, color?: ColorLike): void;
  /** A straight line. */
  line(x1: number, y1: number, x2: number, y2: number, color?: ColorLike): void;
  /** Lines from each pair to the next. */
  polyline(points: Iterable<readonly [x: number, y: number]>, color?: ColorLike): void;
  /** The outline from the corner `x, y` to the corner `x + width, y + height`. */
  rectangle(x: number, y: number, width: number, height: number, color?: ColorLike): void;
  /** A rectangle, filled. */
  fillRectangle(x: number, y: number, width: number, height: number, color?: ColorLike): void;
  /** The outline of a circle. */
  circle(x: number, y: number, radius: number, color?: ColorLike): void;
  /** A circle, filled. */
  fillCircle(x: number, y: number, radius: number, color?: ColorLike): void;
  /** Text that starts in the cell of a point, in front of all shapes. */
  print(x: number, y: number, text: TextLike, color?: ColorLike): void;
  /** Begins a layer, whose cells replace those under them and do not mix with them. It may have another marker. */
  layer(marker?: Marker): void;
}

/** Gathers what is drawn for one frame of a canvas. */
export class CanvasPainter implements CanvasContext {
  readonly #area: Rect;
  readonly #bounds: { x: Bounds | undefined; y: Bounds | undefined };
  readonly #resolve: (color: ColorLike | undefined) => Color;
  readonly #layers: Raster[] = [];
  readonly #styles: Style[] = [];
  readonly #labels: { cell: Point; text: TextLike; style: Style }[] = [];
  #raster: Raster;
  #color: ColorLike | undefined;

  constructor(
    area: Rect,
    marker: Marker,
    bounds: { x: Bounds | undefined; y: Bounds | undefined },
    resolve: (color: ColorLike | undefined) => Color,
  ) {
    this.#area = area;
    this.#bounds = bounds;
    this.#resolve = resolve;
    this.#layers.push((this.#raster = new Raster(area, marker)));
  }

  get width(): number {
    return this.#raster.width;
  }

  get height(): number {
    return this.#raster.height;
  }

  point(x: number, y: number, color?: ColorLike): void {
    this.#raster.set(this.#x(x), this.#y(y), this.#styleId(color));
  }

  points(points: Iterable<readonly [number, number]>, color?: ColorLike): void {
    for (const [x, y] of points) this.point(x, y, color);
  }

  line(x1: number, y1: number, x2: number, y2: number, color?: ColorLike): void {
    this.#raster.line(this.#x(x1), this.#y(y1), this.#x(x2), this.#y(y2), this.#styleId(color));
  }

  polyline(points: Iterable<readonly [number, number]>, color?: ColorLike): void {
    let last: readonly [number, number] | undefined;
    for (const point of points) {
      this.line(...(last ?? point), ...point, color);
      last = point;
    }
  }

  rectangle(x: number, y: number, width: number, height: number, color?: ColorLike): void {
    for (const edge of [y, y + height]) this.line(x, edge, x + width, edge, color);
    for (const edge of [x, x + width]) this.line(edge, y, edge, y + height, color);
  }

  fillRectangle(x: number, y: number, width: number, height: number, color?: ColorLike): void {
    const styleId = this.#styleId(color);
    for (const column of within(this.#x(x), this.#x(x + width), this.width))
      this.#raster.column(column, this.#y(y), this.#y(y + height), styleId);
  }

  circle(x: number, y: number, radius: number, color?: ColorLike): void {
    const { middle, level, across, down } = this.#ellipse(x, y, radius);
    const styleId = this.#styleId(color);
    // By columns where the curve is flat and by rows where it is steep, so that it is one pixel thick.
    const diagonal = Math.hypot(across, down) || 1;
    const [flat, steep] = [across ** 2 / diagonal, down ** 2 / diagonal];
    for (const side of [-1, 1]) {
      for (const column of within(middle - flat, middle + flat, this.width))
        this.#raster.set(column, level + side * chord(column - middle, across, down), styleId);
      for (const row of within(level - steep, level + steep, this.height))
        this.#raster.set(middle + side * chord(row - level, down, across), row, styleId);
    }
  }

  fillCircle(x: number, y: number, radius: number, color?: ColorLike): void {
    const { middle, level, across, down } = this.#ellipse(x, y, radius);
    for (const column of within(middle - across, middle + across, this.width)) {
      const half = chord(column - middle, across, down);
      this.#raster.column(column, level - half, level + half, this.#styleId(color));
    }
    this.circle(x, y, radius, color);
  }

  print(x: number, y: number, text: TextLike, color?: ColorLike): void {
    const cell = this.#raster.cellOf(this.#x(x), this.#y(y));
    if (Number.isFinite(cell.x + cell.y))
      this.#labels.push({ cell, text, style: this.#styles[this.#styleId(color) - 1]! });
  }

  layer(marker: Marker = this.#raster.marker): void {
    this.#layers.push((this.#raster = new Raster(this.#area, marker)));
  }

  /** Draws it all. */
  flush(buffer: CellBuffer): void {
    const area = this.#area;
    for (const layer of this.#layers) layer.paint(buffer, area, (styleId) => this.#styles[styleId - 1]);
    for (const { cell, text, style } of this.#labels)
      buffer.writeLine(area.x + cell.x, area.y + cell.y, text, style);
  }

  /** Each change of colour is a higher style number, so a cell takes the colour that was drawn in it last. */
  #styleId(color: ColorLike | undefined): number {
    if (color !== this.#color || this.#styles.length === 0)
      this.#styles.push(Style.EMPTY.fg(this.#resolve(color)));
    this.#color = color;
    return this.#styles.length;
  }

  #x(x: number): number {
    const bounds = this.#bounds.x;
    return bounds ? ((x - bounds[0]) / (bounds[1] - bounds[0])) * (this.width - 1) : x;
  }

  #y(y: number): number {
    const bounds = this.#bounds.y;
    return bounds ? ((bounds[1] - y) / (bounds[1] - bounds[0])) * (this.height - 1) : y;
  }

  #ellipse(x: number, y: number, radius: number): Record<'middle' | 'level' | 'across' | 'down', number> {
    const [middle, level] = [this.#x(x), this.#y(y)];
    return {
      middle,
      level,
      across: Math.abs(this.#x(x + radius) - middle),
      down: Math.abs(this.#y(y + radius) - level),
    };
  }
}

/** Half the chord of an ellipse at some distance from its middle. */
function chord(distance: number, along: number, across: number): number {
  return along === 0 ? across : across * Math.sqrt(Math.max(0, 1 - (distance / along) ** 2));
}

/** The pixels between two places, of those from 0 up to `count`. */
function* within(a: number, b: number, count: number): Generator<number> {
  const last = Math.min(count - 1, Math.round(Math.max(a, b)));
  for (let pixel = Math.max(0, Math.round(Math.min(a, b))); pixel <= last; pixel++) yield pixel;
}
