// Reads a column of text such as `$1,200`, `2.5%` or `900 MB` as numbers, for sorting.
import { type Job, ROWS_PER_STEP } from '../../rows/slices.js';

const AMOUNT =
  /^(?<before>[-+−(]?)(?:(?<currency>[A-Z]{0,3}\p{Sc}|kr\.?|Rs\.?|(?<code>[A-Z]{3}))\s?)?(?<sign>[-+−]?)(?<digits>\.?\d(?:[\d.,'’\s]*\d)?)\s?(?<unit>[\p{L}\p{Sc}%‰°℃℉][\p{L}\p{M}\p{Sc}°/²³."״]*)?(?<after>\)?)$/u;
const WITH_POINT = /^(?:\d*|\d{1,3}(?:[,'’\s]\d{2,3})*[,'’\s]\d{3})(?:\.\d+)?$/;
const WITH_COMMA = /^(?:\d+|\d{1,3}(?:[.'’\s]\d{3})+)(?:,\d+)?$/;

/** Units that convert into each other, in lower case. A column is converted only if one family has all its units. */
// prettier-ignore
const FAMILIES = [
  { b: 1, byte: 1, kb: 1e3, mb: 1e6, gb: 1e9, tb: 1e12, pb: 1e15, kib: 2 ** 10, mib: 2 ** 20, gib: 2 ** 30, tib: 2 ** 40 },
  { μg: 1e-6, mg: 1e-3, g: 1, kg: 1e3, t: 1e6, oz: 28.3495, lb: 453.592 },
  { μm: 1e-6, mm: 1e-3, cm: 0.01, m: 1, km: 1e3, in: 0.0254, ft: 0.3048, mi: 1609.344 },
  { ml: 1e-3, cl: 0.01, dl: 0.1, l: 1 },
  {
    ns: 1e-9, μs: 1e-6, ms: 1e-3, s: 1, sec: 1, second: 1, m: 60, min: 60, minute: 60, h: 3600, hr: 3600, hour: 3600,
    d: 86_400, day: 86_400, week: 604_800, month: 2_629_800, year: 31_557_600,
  },
  { k: 1e3, m: 1e6, mn: 1e6, b: 1e9, bn: 1e9, g: 1e9, t: 1e12 },
].map((family) => new Map(Object.entries(family)));

/** Arabic and Persian digits and separators, as the patterns know them. */
const inAscii = (text: string): string =>
  text.replace(/[٠-٩۰-۹٫٬]/g, (char) =>
    char === '٫' ? '.' : char === '٬' ? ',' : String(char.charCodeAt(0) % 16),
  );

let currencies: ReadonlySet<string> | undefined;
const isCurrency = (code: string): boolean =>
  (currencies ??= new Set(Intl.supportedValuesOf('currency'))).has(code);

/** What to multiply each of a column's units by, where they convert. */
function factorsOf(units: readonly string[], isMoney: boolean): number[] | undefined {
  // A capital M is a million, never a metre. Money has only the last family.
  const names = units.map((unit) => (unit === 'M' ? 'mn' : unit.normalize('NFKC').toLowerCase()));
  for (const family of isMoney ? FAMILIES.slice(-1) : FAMILIES) {
    const factors = names.map((name) =>
      name ? (family.get(name) ?? family.get(name.replace(/s$/, ''))) : 1,
    );
    if (factors.every((factor) => factor !== undefined)) return factors;
  }
  return undefined;
}

/**
 * The value of each text, or NaN for one with no digits. It gives nothing unless all those with digits are amounts:
 * `20 Broadway` looks like one, but must stay in order with `10 Main St`.
 */
export function* amountsOf(
  count: number,
  textAt: (index: number) => string | undefined,
): Job<Float64Array | undefined> {
  const found: { index: number; digits: string; sign: number; unit: number }[] = [];
  const units = new Map<string, number>();
  let [hasPoints, hasCommas, isMoney] = [true, true, false];
  for (let index = 0; index < count; index++) {
    if (index % ROWS_PER_STEP === 0) yield;
    const text = inAscii(textAt(index) ?? '');
    if (!/\d/.test(text)) continue;
    // Formats for right-to-left languages put direction marks around the parts.
    const parts = AMOUNT.exec(text.replace(/\p{Cf}/gu, '').trim())?.groups;
    if (!parts) return undefined;
    const { before, currency, code, sign, digits = '', unit = '', after } = parts;
    isMoney ||= currency !== undefined;
    hasPoints &&= WITH_POINT.test(digits);
    hasCommas &&= WITH_COMMA.test(digits);
    if (!(hasPoints || hasCommas) || (before === '(') !== (after === ')') || (code && !isCurrency(code)))
      return undefined;
    if (!units.has(unit)) units.set(unit, units.size);
    found.push({ index, digits, sign: /[-−(]/.test(before! + sign) ? -1 : 1, unit: units.get(unit)! });
  }
  if (found.length === 0) return undefined;
  // `1.200 €` reads both ways, and those who put the sign last group with points.
  if (
    hasCommas &&
    [...units.keys()].some((unit) => /^\p{Sc}$/u.test(unit)) &&
    !found.some(({ digits }) => digits.includes(','))
  )
    hasPoints = false;
  const factors = factorsOf([...units.keys()], isMoney);
  const values = new Float64Array(count).fill(NaN);
  for (let at = 0; at < found.length; at++) {
    if (at % ROWS_PER_STEP === 0) yield;
    const { index, digits, sign, unit } = found[at]!;
    const plain = hasPoints ? digits.replace(/[^\d.]/g, '') : digits.replace(/[^\d,]/g, '').replace(',', '.');
    values[index] = sign * Number(plain) * (factors?.[unit] ?? 1);
  }
  return values;
}
