import { type Language } from '../../core/authoring.js';
import type { TextLike } from '../../core/text/text.js';
import { stringWidth } from '../../core/text/characters/width.js';
import type { Extent } from './extent.js';
import { formatValue, tickFormat } from './number-format.js';

/** How one axis of a chart is scaled and labelled. */
export interface AxisOptions {
  readonly title?: TextLike;
  /** Its ends. One that is `undefined` follows the data. */
  readonly bounds?: readonly [min: number | undefined, max?: number | undefined];
  /** Ticks fall on multiples of this, such as 60,000 for minutes. By default it is a round number. */
  readonly step?: number;
  /** Writes a value, on the axis and under the pointer. */
  readonly format?: (value: number) => string;
  /** Labels to spread evenly from end to end, in place of numbers. */
  readonly labels?: readonly string[];
  /** `false` leaves out the line and the labels. */
  readonly visible?: boolean;
}

interface Tick {
  readonly value: number;
  readonly label: string;
}

/** The values at the two ends of an axis. */
export interface AxisRange {
  readonly min: number;
  readonly max: number;
}

/** The range that an axis covers, and its ticks. */
export interface Scale extends AxisRange {
  readonly ticks: readonly Tick[];
}

/** The room that an axis has. */
export interface Track {
  /** The cells from its first end to its last. */
  readonly cells: number;
  /** Labels stand side by side, and need room for their width. */
  readonly across?: boolean;
  /** Ends where the data does, and not on round numbers. */
  readonly tight?: boolean;
  /** Has ticks at whole numbers only. */
  readonly whole?: boolean;
  /** What its labels are written in. */
  readonly language?: Language;
}

const EPSILON = 1e-9;
/** Of the steps that leave room for their labels, so many of the smallest are compared. */
const STEPS_COMPARED = 3;
const STEPS_TRIED = 24;
/** How much of an axis is worth giving up to have more ticks than two. */
const SPARSENESS = 0.4;

/** Where a value lies, from 0 at the start of a scale to 1 at its end. */
export const fractionOf = ({ min, max }: AxisRange, value: number): number => (value - min) / (max - min);

export function checkBounds(min: number | undefined, max: number | undefined): void {
  const finite = [min, max].every((end) => end === undefined || Number.isFinite(end));
  if (!finite || (min ?? -Infinity) > (max ?? Infinity))
    throw new RangeError(`Bounds must be finite and in rising order, not ${min} and ${max}.`);
}

export function checkAxis(axis: AxisOptions): AxisOptions {
  checkBounds(axis.bounds?.[0], axis.bounds?.[1]);
  if (axis.step !== undefined && !(axis.step > 0 && axis.step < Infinity))
    throw new RangeError(`The step of an axis must be a number above 0, not ${axis.step}.`);
  return axis;
}

/** 1, 2, 5, 10, 20, 25, 50 and so on, from the first that is at least `least`. */
export function* roundSteps(least: number): Generator<number, never> {
  for (let power = Math.floor(Math.log10(least)); ; power++)
    for (const digits of power > 0 ? [1, 2, 2.5, 5] : [1, 2, 5]) {
      const step = Number(`${digits}e${power}`);
      if (step >= least * (1 - EPSILON)) yield step;
    }
}

/** A multiple of a step, without the noise of binary fractions. */
export const multiple = (count: number, step: number): number => Number((count * step).toPrecision(15)) + 0;

/** The range of the data within the bounds, widened where it is a single value. */
export function rangeOf(extent: Extent, bounds: AxisOptions['bounds']): [min: number, max: number] {
  const [low, high] = bounds ?? [];
  const min = low ?? Math.min(extent.isEmpty ? 0 : extent.min, high ?? Infinity);
  const max = high ?? Math.max(extent.max, min);
  if (max - min > Math.max(Math.abs(max) * 1e-12, 1e-300)) return [min, max];
  const margin = Math.abs(min) < 1e-290 ? 1 : Math.max(Math.abs(min) / 10, Number(Number.isInteger(min)));
  if (low !== undefined || (min === 0 && high === undefined)) return [min, min + margin];
  return [min - margin, high ?? max + margin];
}

/** The scale that makes most of a track and has round ticks, a whole number of cells apart where it can. */
export function fitScale(extent: Extent, track: Track, axis: AxisOptions = {}): Scale {
  const [min, max] = rangeOf(extent, axis.bounds);
  const { labels } = axis;
  if (labels) {
    const step = (max - min) / Math.max(1, labels.length - 1);
    return { min, max, ticks: labels.map((label, index) => ({ label, value: min + index * step })) };
  }
  const least = Math.max((max - min) / Math.max(1, track.cells), track.whole ? 1 : 0);
  const steps = roundSteps(axis.step ? Math.max(1, least / axis.step) : least);
  const found: { scale: Scale; merit: number }[] = [];
  for (let tried = 0; tried < STEPS_TRIED && found.length < STEPS_COMPARED; tried++) {
    const candidate = withStep(min, max, steps.next().value * (axis.step ?? 1), track, axis);
    if (candidate) found.push(candidate);
  }
  const best = found.reduce((a, b) => (b.merit > a!.merit + EPSILON ? b : a), found[0]);
  const format = axis.format ?? ((value: number): string => formatValue(value, track.language));
  return best?.scale ?? { min, max, ticks: [min, max].map((value) => ({ value, label: format(value) })) };
}

function withStep(
  low: number,
  high: number,
  step: number,
  { cells, across, tight, language }: Track,
  { bounds, format }: AxisOptions,
): { scale: Scale; merit: number } | undefined {
  const min = tight || bounds?.[0] !== undefined ? low : multiple(Math.floor(low / step + EPSILON), step);
  const needed = Math.max(1, Math.ceil((high - min) / step - EPSILON));
  const isFixed = tight || bounds?.[1] !== undefined;
  const apart = isFixed ? (cells * step) / (high - min) : Math.floor(cells / needed);
  if (apart < Math.max(2, Math.floor(cells / 10)) - EPSILON) return undefined;
  const max = isFixed ? high : min + (cells * step) / apart;

  const first = Math.ceil(min / step - EPSILON);
  const count = Math.floor(max / step + EPSILON) - first + 1;
  if (count < 2) return undefined;
  const write = format ?? tickFormat(step, Math.max(Math.abs(min), Math.abs(max)), language);
  const ticks = Array.from({ length: count }, (_, index) => {
    const value = multiple(first + index, step);
    return { value, label: write(value) };
  });
  if (across && ticks.some(({ label }) => stringWidth(label) + 3 > apart)) return undefined;
  // A free axis should be filled by the data. A fixed one should be labelled to its ends, and in even rows.
  const isEven = across || Math.abs(apart - Math.round(apart)) < EPSILON;
  const merit = isFixed
    ? ((count - 1) * step) / (max - min) + Number(isEven) / 10
    : (high - low) / (max - min);
  return { scale: { min, max, ticks }, merit: merit - SPARSENESS / (count - 1) };
}
