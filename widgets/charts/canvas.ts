import { signal } from '@preact/signals-core';
import { type Live, LiveValue, Widget, mapLive, readLive } from '../../core/authoring.js';
import type { Rect, Size } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { themeColor } from '../display/theme-color.js';
import { type Bounds, type CanvasContext, CanvasPainter } from './canvas-context.js';
import { NATURAL_SIZE, fillingCss } from './plot.js';
import { type Marker, checkMarker } from './raster.js';

/**
 * A surface for shapes, finer than cells. It is painted again when a signal that the function read changes.
 * Without bounds, coordinates are pixels from the top left.
 *
 *     canvas((context) => context.circle(0, 0, 5, '$primary')).xBounds(-10, 10).yBounds(-10, 10)
 */
export class Canvas extends Widget {
  static override cssType: string = 'Canvas';
  static override defaultCss: string = fillingCss('Canvas');

  readonly #paint = signal<((context: CanvasContext) => void) | undefined>(undefined);
  readonly #marker = new LiveValue<Marker>('braille');
  readonly #x = new LiveValue<Bounds | undefined>(undefined);
  readonly #y = new LiveValue<Bounds | undefined>(undefined);

  constructor(paint?: (context: CanvasContext) => void) {
    super();
    this.#paint.value = paint;
  }

  /** Replaces the function that paints it. */
  paint(paint: (context: CanvasContext) => void): this {
    this.#paint.value = paint;
    return this;
  }

  /** What points are drawn with. */
  marker(marker: Live<Marker>): this {
    this.#marker.set(mapLive(marker, checkMarker));
    return this;
  }

  /** The values at its left and right edges. */
  xBounds(left: Live<number>, right: Live<number>): this {
    this.#x.set(() => boundsOf(left, right));
    return this;
  }

  /** The values at its bottom and top edges. */
  yBounds(bottom: Live<number>, top: Live<number>): this {
    this.#y.set(() => boundsOf(bottom, top));
    return this;
  }

  override measure(): Size {
    return NATURAL_SIZE;
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const painter = new CanvasPainter(
      area,
      this.#marker.value,
      { x: this.#x.value, y: this.#y.value },
      (color) => (color === undefined ? this.computedStyle.color : themeColor(this, color)),
    );
    this.#paint.value?.(painter);
    painter.flush(buffer);
  }
}

function boundsOf(start: Live<number>, end: Live<number>): Bounds {
  const [from, to] = [readLive(start), readLive(end)];
  if (Number.isFinite(to - from) && from !== to) return [from, to];
  throw new RangeError(`The bounds of a canvas must be two different finite numbers, not ${from} and ${to}.`);
}
