import { computed } from '@preact/signals-core';
import { type ColorValue, type Live, LiveValue, languageOf, mapLive, say } from '../../core/authoring.js';
import type { ColorLike } from '../../core/color/color.js';
import { clamp } from '../../core/geometry/numbers.js';
import { Rect } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { Line } from '../../core/text/line.js';
import type { Style } from '../../core/text/style/style.js';
import { themeColor } from '../display/theme-color.js';
import { Axes } from './axes.js';
import { Extent, listOf, numberOf } from './extent.js';
import { Plot, type PlotReadout, painterOf } from './plot.js';
import { type AxisOptions, type Scale, checkAxis, fitScale, fractionOf } from './scale.js';

/** The prices of one period. */
export interface Candle {
  readonly open: number;
  readonly high: number;
  readonly low: number;
  readonly close: number;
  /** Its label on the axis. */
  readonly label?: string;
}

const PRICES = ['open', 'high', 'low', 'close'] as const;
/** By what the upper and the lower half of a cell hold: nothing, wick or body. */
const GLYPHS = [' ╷╻', '╵│╽', '╹╿┃'];
const WIDEST_PITCH = 4;

/** One candle for a run of them, or none if all are gaps. */
function merge(candles: readonly (Candle | undefined)[]): Candle | undefined {
  const known = candles.filter((candle) => candle !== undefined);
  const { min: low, max: high } = Extent.of(known.flatMap((candle) => [candle.low, candle.high]));
  return known[0] && { ...known[0], low, high, close: known.at(-1)!.close };
}

function read(candle: Candle): Candle | undefined {
  const prices = PRICES.map((key) => numberOf(candle?.[key]));
  return prices.some(Number.isNaN)
    ? undefined
    : { ...candle, low: Math.min(...prices), high: Math.max(...prices) };
}

/**
 * The open, high, low and close of each period, exact to half a cell. Where they do not all fit, neighbours
 * merge into longer periods.
 *
 *     candlestick([{ open: 100, high: 108, low: 98, close: 105, label: 'Mon' }])
 */
export class Candlestick extends Plot {
  static override cssType: string = 'Candlestick';
  static override parts: readonly string[] = ['up', 'down'];
  static override defaultCss: string = `
    Candlestick-up { color: $success; }
    Candlestick-down { color: $error; }
  `;

  readonly #painter = painterOf(this);
  readonly #data: LiveValue<readonly Candle[]>;
  readonly #y = new LiveValue<AxisOptions>({});
  readonly #colors = {
    up: new LiveValue<ColorLike | undefined>(undefined),
    down: new LiveValue<ColorLike | undefined>(undefined),
  };
  readonly #candles = computed(() => Array.from(listOf(this.#data.value), read));
  readonly #extent = computed(() =>
    this.#candles.value.reduce(
      (all, candle) => (candle ? all.add(candle.low).add(candle.high) : all),
      new Extent(),
    ),
  );

  constructor(candles: Live<readonly Candle[]> = []) {
    super({ isEmpty: () => this.#isEmpty(), draw: (area, buffer) => this.#draw(area, buffer) });
    this.#data = new LiveValue(candles);
  }

  /** Replaces the candles. */
  data(candles: Live<readonly Candle[]>): this {
    this.#data.set(candles);
    return this;
  }

  /** The colours of periods that rose and of those that fell. */
  colors(up: ColorValue, down: ColorValue): this {
    this.#colors.up.set(up);
    this.#colors.down.set(down);
    return this;
  }

  /** The axis of the prices. */
  yAxis(axis: Live<AxisOptions>): this {
    this.#y.set(mapLive(axis, checkAxis));
    return this;
  }

  #isEmpty(): boolean {
    return this.#extent.value.isEmpty;
  }

  #draw(area: Rect, buffer: CellBuffer): PlotReadout {
    const [all, axis] = [this.#candles.value, this.#y.value];
    const room = this.#painter.drawCaptions(area, buffer, [], { y: axis.title });
    const upright = (cells: number): Scale =>
      fitScale(this.#extent.value, { cells, language: languageOf(this) }, axis);
    const axes = new Axes(room, upright, axis.visible ?? true, all.some((candle) => candle?.label) ? 2 : 1);
    const { plot } = axes;
    const run = Math.ceil(all.length / plot.width);
    const candles = Array.from({ length: Math.ceil(all.length / run) }, (_, at) =>
      merge(all.slice(at * run, (at + 1) * run)),
    );
    const pitch = clamp(Math.floor(plot.width / candles.length), 1, WIDEST_PITCH);
    const columnOf = (index: number): number => plot.x + index * pitch + (pitch >> 1);
    axes.draw(
      buffer,
      this.#painter.pens,
      candles.map((candle, index) => ({ x: columnOf(index), label: candle?.label ?? '' })),
    );
    candles.forEach(
      (candle, index) => candle && this.#drawCandle(buffer, { ...plot, x: columnOf(index) }, axes.y, candle),
    );
    return ({ x, y }) => {
      const candle = Rect.contains(plot, x, y) ? candles[Math.floor((x - plot.x) / pitch)] : undefined;
      if (!candle) return undefined;
      const write =
        axis.format ??
        ((price: number): string => languageOf(this).decimal(String(Number(price.toPrecision(8)))));
      const names = [
        say(this, 'price|open'),
        say(this, 'price|high'),
        say(this, 'price|low'),
        say(this, 'price|close'),
      ].map((name) => Line.from(name));
      const column = Math.max(...names.map(({ width }) => width)) + 1;
      const lines = names.map((name, index) =>
        name.append(' '.repeat(column - name.width)).append(write(candle[PRICES[index]!]), 'bold'),
      );
      return candle.label ? [candle.label, ...lines] : lines;
    };
  }

  #drawCandle(buffer: CellBuffer, strip: Rect, scale: Scale, { open, high, low, close }: Candle): void {
    const halfOf = (price: number): number =>
      Math.round((1 - fractionOf(scale, price)) * (2 * strip.height - 1));
    const weight = (half: number): number =>
      Number(half >= halfOf(high) && half <= halfOf(low)) +
      Number(half >= halfOf(Math.max(open, close)) && half <= halfOf(Math.min(open, close)));
    const style = this.#styleOf(close < open ? 'down' : 'up');
    for (let row = 0; row < strip.height; row++) {
      const [upper, lower] = [weight(2 * row), weight(2 * row + 1)];
      if (upper + lower === 0) continue;
      const isHollow = this.#painter.usesPatterns && close < open && Math.max(upper, lower) === 2;
      buffer.write(strip.x, strip.y + row, isHollow ? '║' : GLYPHS[upper]![lower]!, style);
    }
  }

  #styleOf(way: 'up' | 'down'): Style {
    const color = this.#colors[way].value;
    return color === undefined ? this.partStyle(way) : this.partStyle(way).fg(themeColor(this, color));
  }
}
