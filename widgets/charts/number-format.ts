import { Language, phrase, type Phrase } from '../../core/authoring.js';

/** They are messages because they differ: a German reader takes "B" for 10¹². */
const UNITS: readonly (readonly [size: number, write: (number: string) => Phrase])[] = [
  [1e12, (number) => phrase('trillions|{number}T', { number })],
  [1e9, (number) => phrase('billions|{number}B', { number })],
  [1e6, (number) => phrase('millions|{number}M', { number })],
  [1e3, (number) => phrase('thousands|{number}k', { number })],
];
/** Smaller numbers, years among them, are written in full. */
const SHORTENED_FROM = 1e4;

const significant = (value: number, digits: number): number => Number(value.toPrecision(digits));
const isExtreme = (size: number): boolean => size >= 1e15 || (size > 0 && size < 1e-6);
const exponential = (value: number): string => value.toExponential().replace('e+', 'e');

/** A value in few cells: `7`, `0.125`, `1234`, `12.3k`. */
export function formatValue(value: number, language = Language.DEFAULT): string {
  if (Number.isNaN(value)) return '–';
  const rounded = significant(value, 3);
  const size = Math.abs(rounded);
  if (isExtreme(size)) return language.decimal(exponential(rounded));
  if (Math.abs(value) < SHORTENED_FROM)
    return language.decimal(String(size >= 100 ? Math.round(value) : rounded));
  const [unit, inUnit] = UNITS.find(([each]) => size >= each)!;
  return language.word(inUnit(language.decimal(String(significant(rounded / unit, 3)))));
}

/** Writes the ticks of an axis with one unit and one number of decimals, enough to tell them apart. */
export function tickFormat(
  step: number,
  largest: number,
  language = Language.DEFAULT,
): (value: number) => string {
  if (isExtreme(largest) || step < 1e-12)
    return (value) => (value ? language.decimal(exponential(significant(value, 12))) : '0');
  const fitting = UNITS.find(([unit]) => largest >= Math.max(unit, SHORTENED_FROM) && step * 100 >= unit);
  const [unit, inUnit] = fitting ?? [1, String];
  const [digits = '', power] = significant(step / unit, 6)
    .toExponential()
    .split('e');
  const decimals = Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(power));
  return (value) =>
    value === 0 && fitting ? '0' : language.word(inUnit(language.decimal((value / unit).toFixed(decimals))));
}
