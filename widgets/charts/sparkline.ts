import { computed, signal } from '@preact/signals-core';
import { type ColorValue, type Live, LiveValue, Widget } from '../../core/authoring.js';
import { Color, type ColorLike } from '../../core/color/color.js';
import { clamp } from '../../core/geometry/numbers.js';
import type { Rect, Size } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../core/text/characters/truncate.js';
import { Style } from '../../core/text/style/style.js';
import { FROM_BOTTOM } from '../display/progress/blocks.js';
import { themeColor } from '../display/theme-color.js';
import { Extent, type Sample, readSamples, shareStart } from './extent.js';
import { NATURAL_SIZE } from './plot.js';
import { checkBounds, fractionOf, rangeOf } from './scale.js';

/**
 * A column for each value, with no axes. It is one row tall unless it is made taller. Where values outnumber
 * the columns, each column shows the most unusual of its share.
 *
 *     sparkline(1, 4, 2, 8, 5).color('$success')
 */
export class Sparkline extends Widget {
  static override cssType: string = 'Sparkline';
  static override parts: readonly string[] = ['low', 'high'];
  static override defaultCss: string = `
    Sparkline { height: auto; color: $chart-1; }
    Sparkline:disabled { text-opacity: 45%; }
  `;

  readonly #data: LiveValue<ArrayLike<Sample>>;
  readonly #values = computed(() => readSamples(this.#data.value));
  readonly #bounds = signal<readonly [number | undefined, number | undefined]>([undefined, undefined]);
  readonly #fromZero = new LiveValue(true);
  readonly #latest = new LiveValue(false);
  readonly #colorBy = signal<((value: number, index: number) => ColorLike | undefined) | undefined>(
    undefined,
  );

  constructor(data: Live<ArrayLike<Sample>> = []) {
    super();
    this.#data = new LiveValue(data);
  }

  /** Replaces the values. */
  data(data: Live<ArrayLike<Sample>>): this {
    this.#data.set(data);
    return this;
  }

  /** The colour of the columns. */
  color(color: ColorValue): this {
    return this.fg(color);
  }

  /** Gives single values a colour of their own. */
  colorBy(choose: (value: number, index: number) => ColorLike | undefined): this {
    this.#colorBy.value = choose;
    return this;
  }

  /** The values at its bottom and its top. One that is `undefined` follows the data. */
  bounds(min: number | undefined, max?: number): this {
    checkBounds(min, max);
    this.#bounds.value = [min, max];
    return this;
  }

  /** Whether its range takes in zero. It does by default; without, small changes in large values show. */
  fromZero(flag: Live<boolean> = true): this {
    this.#fromZero.set(flag);
    return this;
  }

  /** Shows only the last values, as many as there are columns. */
  latest(flag: Live<boolean> = true): this {
    this.#latest.set(flag);
    return this;
  }

  override measure(): Size {
    return { width: Math.min(this.#values.value.length, NATURAL_SIZE.width), height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const values = this.#values.value;
    const shown = this.#shown(values, area.width);
    const extent = Extent.of(shown.map((index) => values[index]!));
    const [min, max] = rangeOf(this.#fromZero.value ? extent.add(0) : extent, this.#bounds.value);
    const left = area.x + alignOffset(shown.length, area.width, this.computedStyle.textAlign);
    const stops = [this.partValues('low').color, this.partValues('high').color];
    shown.forEach((index, column) => {
      const value = values[index]!;
      if (Number.isNaN(value)) return;
      const share = clamp(fractionOf({ min, max }, value), 0, 1);
      const own = this.#colorBy.value?.(value, index);
      const style = Style.EMPTY.fg(own === undefined ? Color.along(stops, share) : themeColor(this, own));
      // The least value keeps a sliver, to tell it from a gap.
      let eighths = Math.max(1, Math.round(share * area.height * 8));
      for (let y = area.y + area.height - 1; eighths > 0; y--, eighths -= 8)
        buffer.write(left + column, y, FROM_BOTTOM[Math.min(8, eighths)]!, style);
    });
  }

  /** The index of the value in each column. */
  #shown(values: Float64Array, width: number): number[] {
    const { length } = values;
    const count = Math.min(length, width);
    if (length === count || this.#latest.value)
      return Array.from({ length: count }, (_, at) => length - count + at);
    let [sum, known] = [0, 0];
    for (const value of values) if (!Number.isNaN(value)) [sum, known] = [sum + value, known + 1];
    const mean = sum / known;
    return Array.from({ length: count }, (_, column) => {
      let [best, farthest] = [shareStart(column, count, length), -1];
      for (let index = best, end = shareStart(column + 1, count, length); index < end; index++) {
        const distance = Math.abs(values[index]! - mean);
        if (distance > farthest) [best, farthest] = [index, distance];
      }
      return best;
    });
  }
}
