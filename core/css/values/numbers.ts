import { clamp } from '../../geometry/numbers.js';
import type { Reader } from './reader.js';
import type { ValueType } from './value-type.js';

/** No length, weight or other number in a stylesheet is larger. */
export const MAX_NUMBER = 1_000_000;
/** The limit on counts of tracks, columns and spans, each of which costs memory in layout. */
export const MAX_COUNT = 1000;

export function lerp(from: number, to: number, t: number): number {
  return from + (to - from) * t;
}

/** Writes a number with no rounding noise. */
export function formatNumber(value: number): string {
  return String(Number(value.toFixed(4)));
}

/** Reads a number within bounds that has one of the units (`''` is no unit). */
export function readNumber(
  reader: Reader,
  min: number,
  max: number,
  { whole = false, units = [''] }: { whole?: boolean; units?: readonly string[] } = {},
): number {
  const term = reader.peek();
  const value = term && units.includes(term.name) ? term.number : undefined;
  if (value === undefined || value < min || value > max || (whole && !Number.isInteger(value))) {
    const unit = units[0];
    reader.fail(`a ${whole ? 'whole ' : ''}number from ${min}${unit} to ${max}${unit}`);
  }
  reader.take();
  return value;
}

export function integer(min = -MAX_NUMBER, max = MAX_NUMBER, units = ['']): ValueType<number> {
  return {
    syntax: '<integer>',
    read: (reader) => readNumber(reader, min, max, { whole: true, units }),
    format: String,
  };
}

export function number(min = -MAX_NUMBER): ValueType<number> {
  return {
    syntax: '<number>',
    read: (reader) => readNumber(reader, min, MAX_NUMBER),
    format: formatNumber,
    interpolate: (from, to, t) => Math.max(min, lerp(from, to, t)),
  };
}

/** A whole number of cells. */
export const cells: ValueType<number> = {
  ...integer(0, MAX_NUMBER, ['', 'ch']),
  syntax: '<cells>',
  interpolate: (from, to, t) => Math.max(0, Math.round(lerp(from, to, t))),
};

/** The same, but it may be negative. */
export const signedCells: ValueType<number> = {
  ...integer(-MAX_NUMBER, MAX_NUMBER, ['', 'ch']),
  syntax: '<cells>',
  interpolate: (from, to, t) => Math.round(lerp(from, to, t)),
};

export function atPercentage(reader: Reader): boolean {
  const term = reader.peek();
  return term?.kind === 'number' && term.name === '%';
}

/** Reads `0%` to `100%` as 0 to 1. */
export function readPercentage(reader: Reader): number {
  return readNumber(reader, 0, 100, { units: ['%'] }) / 100;
}

/** From 0 to 1, or from 0% to 100%. */
export const fraction: ValueType<number> = {
  syntax: '<fraction>',
  read: (reader) => (atPercentage(reader) ? readPercentage(reader) : readNumber(reader, 0, 1)),
  format: formatNumber,
  interpolate: (from, to, t) => clamp(lerp(from, to, t), 0, 1),
};
