/** An exact decimal number, written `'-1234.50'`: with a point, in any language, and with any number of digits. */
export type Decimal = string;

/** A number counts as the digits that it prints as. An empty field counts as 0, so a total can follow the typing. */
type Operand = Decimal | number | bigint | null | undefined;

/** A whole number of units, each of which is 10 to the power of minus `scale`. */
interface Scaled {
  readonly units: bigint;
  readonly scale: number;
}

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

/** Whether text is a decimal as programs and databases write one. */
export const isDecimal = (text: string): boolean => DECIMAL.test(text);

function scaled(value: Operand): Scaled {
  const match = DECIMAL.exec(String(value ?? '') || '0');
  if (!match) throw new RangeError(`"${value}" is not a decimal number such as '-1234.50'.`);
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const exact = { units: BigInt(`${sign}${whole}${fraction}`), scale: fraction.length - Number(exponent) };
  return exact.scale < 0 ? { units: unitsAt(exact, 0), scale: 0 } : exact;
}

const unitsAt = ({ units, scale }: Scaled, finer: number): bigint => units * 10n ** BigInt(finer - scale);

function written({ units, scale }: Scaled): Decimal {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  const point = digits.length - scale;
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${scale > 0 ? '.' : ''}${digits.slice(point)}`;
}

function add(a: Scaled, b: Scaled): Scaled {
  const scale = Math.max(a.scale, b.scale);
  return { units: unitsAt(a, scale) + unitsAt(b, scale), scale };
}

/** The same number with no exponent, plus sign or leading zeros. Its decimals stay. */
export const plainDecimal = (value: Operand): Decimal => written(scaled(value));

/** Less than 0 if the first is the smaller, 0 if they are equal, and otherwise more. */
export function compareDecimals(a: Operand, b: Operand): number {
  const { units, scale } = scaled(b);
  return Math.sign(Number(add(scaled(a), { units: -units, scale }).units));
}

/**
 * Exact arithmetic for totals. No value passes through a float.
 *
 *     Decimal.sum(lines.map((line) => Decimal.multiply(line.price, line.quantity)))
 */
export const Decimal = {
  /** The sum, with as many decimals as the value that has most. */
  sum(values: readonly Operand[]): Decimal {
    return written(values.map(scaled).reduce(add, { units: 0n, scale: 0 }));
  },

  /** The product, with all its decimals. */
  multiply(a: Operand, b: Operand): Decimal {
    const [left, right] = [scaled(a), scaled(b)];
    return written({ units: left.units * right.units, scale: left.scale + right.scale });
  },

  /** The nearest number with just so many decimals. A half goes away from zero, as on an invoice. */
  round(value: Operand, scale: number): Decimal {
    if (!(Number.isInteger(scale) && scale >= 0))
      throw new RangeError(`The scale must be a whole number from 0, not ${scale}.`);
    const exact = scaled(value);
    if (exact.scale <= scale) return written({ units: unitsAt(exact, scale), scale });
    const unit = 10n ** BigInt(exact.scale - scale);
    return written({ units: (exact.units + (exact.units < 0n ? -unit : unit) / 2n) / unit, scale });
  },
};
