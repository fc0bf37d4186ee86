const UNITS = [
  [1e12, 'T'],
  [1e9, 'B'],
  [1e6, 'M'],
  [1e3, 'k'],
] as const;
/** Smaller numbers, years among them, are written in full. */
const SHORTENED_FROM = 1e4;

const significant = (value: number, digits: number): number => Number(value.toPrecision(digits));
const isExtreme = (size: number): boolean => size >= 1e15 || (size > 0 && size < 1e-6);
const exponential = (value: number): string => value.toExponential().replace('e+', 'e');

/** A value in few cells: `7`, `0.125`, `1234`, `12.3k`. */
export function formatValue(value: number): string {
  if (Number.isNaN(value)) return '–';
  const rounded = significant(value, 3);
  const size = Math.abs(rounded);
  if (isExtreme(size)) return exponential(rounded);
  if (Math.abs(value) < SHORTENED_FROM) return String(size >= 100 ? Math.round(value) : rounded);
  const [unit, suffix] = UNITS.find(([each]) => size >= each)!;
  return `${significant(rounded / unit, 3)}${suffix}`;
}

/** Writes the ticks of an axis with one unit and one number of decimals, enough to tell them apart. */
export function tickFormat(step: number, largest: number): (value: number) => string {
  if (isExtreme(largest) || step < 1e-12)
    return (value) => (value ? exponential(significant(value, 12)) : '0');
  const fitting = UNITS.find(([unit]) => largest >= Math.max(unit, SHORTENED_FROM) && step * 100 >= unit);
  const [unit, suffix] = fitting ?? [1, ''];
  const [digits = '', power] = significant(step / unit, 6)
    .toExponential()
    .split('e');
  const decimals = Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(power));
  return (value) => (value === 0 && suffix ? '0' : (value / unit).toFixed(decimals) + suffix);
}
