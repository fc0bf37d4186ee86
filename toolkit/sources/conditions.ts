import { sameValue } from '../../widgets/records/same-value.js';
import { plainText } from '../../widgets/records/value-text.js';
import type { Condition, NamedRow } from './resource-source.js';

const DECIMAL = /^([-+]?\d+)(?:\.(\d+))?$/;
const INSTANT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(\.\d+)?(Z|[-+]\d\d:\d\d)?)?$/;

const isNull = (value: unknown): boolean => value === null || value === undefined;
const compare = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);

/** Whole seconds, in milliseconds, and the fraction of a second, which may be finer than a `Date`. */
function instantOf(value: unknown): [number, number] | undefined {
  if (value instanceof Date)
    return [value.getTime() - value.getMilliseconds(), value.getMilliseconds() / 1000];
  const [, day, time = '00:00', fraction = '0', zone = 'Z'] = INSTANT.exec(plainText(value)) ?? [];
  return day ? [Date.parse(`${day}T${time}${zone}`), Number(fraction)] : undefined;
}

/** Orders decimals and 64-bit integers by every digit, instants whatever their zones, and the rest as text. */
export function compareValues(a: unknown, b: unknown): number {
  const [left, right] = [plainText(a), plainText(b)];
  const [x, y] = [DECIMAL.exec(left), DECIMAL.exec(right)];
  if (x && y) {
    const places = Math.max(x[2]?.length ?? 0, y[2]?.length ?? 0);
    const scaled = ([, whole, fraction = '']: string[]): bigint =>
      BigInt(whole + fraction.padEnd(places, '0'));
    return compare(scaled(x), scaled(y));
  }
  if ((typeof a === 'number' || typeof b === 'number') && !Number.isNaN(Number(a) + Number(b)))
    return compare(Number(a), Number(b));
  const [from, to] = [instantOf(a), instantOf(b)];
  return from && to ? compare(from[0], to[0]) || compare(from[1], to[1]) : compare(left, right);
}

/** Text equals only the same text: the codes `007` and `7` differ. */
function equals(a: unknown, b: unknown): boolean {
  const isNumber = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';
  return isNumber(a) || isNumber(b) ? compareValues(a, b) === 0 : sameValue(a, b);
}

/** Whether a row passes a condition. A missing value passes only one that asks for it. */
export function passes(row: NamedRow, condition: Condition): boolean {
  const value = Object.hasOwn(row, condition.column) ? row[condition.column] : undefined;
  if (isNull(value))
    return condition.operator === 'null' || (condition.operator === 'in' && condition.values.includes(null));
  switch (condition.operator) {
    case 'null':
      return false;
    case 'not-null':
      return true;
    case 'in':
      return condition.values.some((each) => !isNull(each) && equals(value, each));
    case 'contains':
      return plainText(value).toLowerCase().includes(condition.value.toLowerCase());
    case '<':
      return compareValues(value, condition.value) < 0;
    case '<=':
      return compareValues(value, condition.value) <= 0;
    case '>':
      return compareValues(value, condition.value) > 0;
    case '>=':
      return compareValues(value, condition.value) >= 0;
  }
}
