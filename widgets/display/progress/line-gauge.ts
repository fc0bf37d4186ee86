import { signal } from '@preact/signals-core';
import { type Live, LiveValue } from '../../../core/authoring.js';
import { PropertyType, defineProperty } from '../../../core/css/properties/registry.js';
import { character } from '../../../core/css/values/strings.js';
import { Rect, type Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Line } from '../../../core/text/line.js';
import { Style, type StyleLike } from '../../../core/text/style/style.js';
import type { TextLike } from '../../../core/text/text.js';
import { Meter, shareOf, stepsFilled } from './meter.js';

/** The line that a `LineGauge` is drawn with. */
export type LineSet = 'normal' | 'thick' | 'double';

/** Filled, half filled and unfilled; then unfilled where colour cannot tell the two apart. */
const GLYPHS: Readonly<Record<LineSet, string>> = { normal: '─╴─┄', thick: '━╸━─', double: '═══─' };
const BAR_WIDTH = 20;
const LEAST_BAR_WIDTH = 4;

/** @internal The key of the method that `ProgressBar` overrides to sweep. */
export const FILLED_CELLS: unique symbol = Symbol('filledCells');

const lineSet = defineProperty<LineSet>('gauge-line', {
  type: PropertyType.keyword('normal', 'thick', 'double'),
  initial: 'thick',
  description: 'The line of a line gauge or a progress bar.',
});
const filledChar = defineProperty<string | undefined>('gauge-filled-char', {
  type: character,
  initial: undefined,
  description: 'The character of the filled part of a line gauge or a progress bar.',
});
const unfilledChar = defineProperty<string | undefined>('gauge-unfilled-char', {
  type: character,
  initial: undefined,
  description: 'The character of the rest of a line gauge or a progress bar.',
});

/**
 * A label and a thin bar on one row.
 *
 *     lineGauge(0.5).label('Memory').thresholds(0.7, 0.9)
 */
export class LineGauge extends Meter {
  static override cssType: string = 'LineGauge';

  readonly #label = new LiveValue<TextLike>('');
  readonly #filled = signal(Style.EMPTY);
  readonly #unfilled = signal(Style.EMPTY);

  constructor(ratio?: Live<number | undefined>) {
    super(ratio);
  }

  /** The text before the bar. */
  label(label: Live<TextLike>): this {
    this.#label.set(label);
    return this;
  }

  /** The line that it is drawn with. */
  lineSet(line: Live<LineSet>): this {
    return this.style('gauge-line', line);
  }

  /** A style over that of the filled part. */
  filledStyle(style: StyleLike): this {
    this.#filled.value = Style.from(style);
    return this;
  }

  /** A style over that of the rest. */
  unfilledStyle(style: StyleLike): this {
    this.#unfilled.value = Style.from(style);
    return this;
  }

  override measure(): Size {
    const label = Line.from(this.#label.value).width;
    return { width: (label && label + 1) + BAR_WIDTH, height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const room = area.width - LEAST_BAR_WIDTH - 1;
    const label = buffer.writeLine(area.x, area.y, this.#label.value, this.partStyle('label'), room);
    const indent = label && label + 1;
    const bar = Rect.of(area.x + indent, area.y, area.width - indent, 1);
    const glyphs = GLYPHS[this.styleValue(lineSet)];
    const unfilled = this.styleValue(unfilledChar) ?? glyphs[this.isUnshaded ? 3 : 2];
    buffer.fill(bar, this.partStyle('unfilled').patch(this.#unfilled.value), unfilled);

    const own = this.styleValue(filledChar);
    const style = this.partStyle('filled').patch(this.#filled.value);
    const hasHalves = own === undefined && glyphs[0] !== glyphs[1];
    const [from, to] = this[FILLED_CELLS](bar.width, hasHalves ? 2 : 1);
    const whole = Math.floor(to);
    buffer.fill(Rect.of(bar.x + from, bar.y, whole - from, 1), style, own ?? glyphs[0]);
    if (to > whole) buffer.write(bar.x + whole, bar.y, glyphs[1]!, style);
  }

  /** @internal Where the filled part starts and ends, in a bar that can be drawn to so many steps per cell. */
  protected [FILLED_CELLS](width: number, stepsPerCell: number): [from: number, to: number] {
    return [0, Math.max(0, stepsFilled(shareOf(this) ?? 0, width * stepsPerCell)) / stepsPerCell];
  }
}
