import { type Words, phrase } from '../../../core/authoring.js';
import { graphemeCount } from '../../../core/text/characters/graphemes.js';
import { Decimal, compareDecimals, isDecimal } from '../../inputs/numbers/decimal.js';
import { parseNumber } from '../../inputs/numbers/number-text.js';
import { sameValue } from '../../records/same-value.js';
import { refusal } from './validation-result.js';
import {
  DEFAULT_DEBOUNCE,
  type FormValues,
  type RequiredRule,
  type ValidationRule,
  type Validator,
  isBlank,
  reworded,
  ruleOf,
  stepsOf,
} from './validator.js';

type Maybe<T> = T | null | undefined;
type Sized = Maybe<string | readonly unknown[]>;
type Numeric = Maybe<string | number | bigint>;

const isEmail = (text: string): boolean =>
  /^(?!\.)(?!.*\.[.@])[^\s@<>()[\]\\,;:"]+@(?:(?!-)[\p{L}\p{M}\p{N}-]+(?<!-)\.)+(?!-|\d+$)[\p{L}\p{M}\p{N}-]{2,}(?<!-)$/u.test(
    text,
  );
const LONGEST_EMAIL = 254;

/** A rule that lets an empty field pass, so that only `required()` makes a field required. */
export function whenFilled<T>(
  message: string | undefined,
  objection: (value: T & {}) => Words | false | undefined,
): ValidationRule<T> {
  return ruleOf({
    check(value, { isEmpty }) {
      const found = isEmpty || value === undefined || value === null ? undefined : objection(value as T & {});
      return found ? (message ?? refusal(found)) : undefined;
    },
  });
}

/** Text that is a decimal is judged as it is, since a float would lose its last digits. */
function numeric(
  message: string | undefined,
  objection: (value: number | bigint | Decimal) => Words | false,
): ValidationRule<Numeric> {
  return whenFilled<Numeric>(message, (value) => {
    if (typeof value !== 'string' || (isDecimal(value) && !/e/i.test(value))) return objection(value);
    const { value: number, error } = parseNumber(value);
    return number === undefined ? error : objection(number);
  });
}

const isBetween = (value: number | bigint | Decimal, min: number, max: number): boolean =>
  typeof value === 'string'
    ? compare(value, min) >= 0 && compare(value, max) <= 0
    : value >= min && value <= max;

const compare = (value: Decimal, limit: number): number =>
  Number.isFinite(limit) ? compareDecimals(value, limit) : -limit;

const isWhole = (value: number | bigint | Decimal): boolean =>
  typeof value === 'string'
    ? compareDecimals(value, Decimal.round(value, 0)) === 0
    : Number.isInteger(Number(value));

function length(bound: number, side: 'least' | 'most', message?: string): ValidationRule<Sized> {
  if (!(bound >= 0)) throw new RangeError(`A length must be 0 or more, not ${bound}.`);
  return whenFilled<Sized>(message, (value) => {
    const isText = typeof value === 'string';
    const size = isText ? graphemeCount(value) : value.length;
    const fits = side === 'least' ? size >= bound : size <= bound;
    if (fits) return false;
    const values = { count: bound };
    if (isText)
      return side === 'least'
        ? phrase(
            { one: 'Must be at least {count} character', other: 'Must be at least {count} characters' },
            values,
          )
        : phrase(
            { one: 'Must be at most {count} character', other: 'Must be at most {count} characters' },
            values,
          );
    return side === 'least'
      ? phrase({ one: 'Must have at least {count} item', other: 'Must have at least {count} items' }, values)
      : phrase({ one: 'Must have at most {count} item', other: 'Must have at most {count} items' }, values);
  });
}

/**
 * The built-in validators. Each takes a message of your own last, and all but `required()` let an empty field pass.
 *
 *     Validators.required('Enter your email').and(Validators.email())
 */
export const Validators = {
  /** There must be an answer. `0` and `false` are answers in a select; a checkbox must be checked. */
  required(message?: string): RequiredRule {
    const verdict = message ?? refusal(phrase('Field is required'));
    const rule = ruleOf({ required: true, check: (_, { isEmpty }) => (isEmpty ? verdict : undefined) });
    return rule as RequiredRule;
  },

  /** An email address, in any script. */
  email(message?: string): ValidationRule<Maybe<string>> {
    return whenFilled<Maybe<string>>(
      message,
      (text) => (text.length > LONGEST_EMAIL || !isEmail(text.trim())) && phrase('Invalid email'),
    );
  },

  /** A web address that starts with `http://` or `https://`. */
  url(message?: string): ValidationRule<Maybe<string>> {
    return whenFilled<Maybe<string>>(
      message,
      (text) =>
        !(/^https?:\/\/[^\s/]\S*$/i.test(text.trim()) && URL.canParse(text)) &&
        phrase('Must be an address such as https://example.com'),
    );
  },

  /** At least so many characters, as a reader counts them, or so many choices or rows. */
  minLength(least: number, message?: string): ValidationRule<Sized> {
    return length(least, 'least', message);
  },

  /** At most so many characters, choices or rows. */
  maxLength(most: number, message?: string): ValidationRule<Sized> {
    return length(most, 'most', message);
  },

  /** A string must match the whole text. A `RegExp` is tested as it is written. */
  pattern(pattern: string | RegExp, message?: string): ValidationRule<Maybe<string>> {
    const expression = typeof pattern === 'string' ? compilePattern(`^(?:${pattern})$`) : pattern;
    return whenFilled<Maybe<string>>(
      message,
      (text) => text.search(expression) < 0 && phrase('Invalid format'),
    );
  },

  /** A number, or text that is one, from `min` to `max`. Either may be infinite. */
  range(min: number, max: number, message?: string): ValidationRule<Numeric> {
    if (!(min <= max)) throw new RangeError(`A range cannot run from ${min} to ${max}.`);
    const wanted =
      max === Infinity
        ? phrase('Must be {min} or more', { min })
        : min === -Infinity
          ? phrase('Must be {max} or less', { max })
          : phrase('Must be between {min} and {max}', { min, max });
    return numeric(message, (value) => !isBetween(value, min, max) && wanted);
  },

  /** A whole number, or text that is one. */
  integer(message?: string): ValidationRule<Numeric> {
    return numeric(message, (value) => !isWhole(value) && phrase('Must be a whole number'));
  },

  /** The same value as another field of its group, as when a password is typed twice. */
  matches<Name extends string>(
    name: Name,
    message?: string,
  ): ValidationRule<unknown, { readonly [Key in Name]?: unknown }> {
    return ruleOf({
      check(value, { values }) {
        if (!(name in values)) throw new RangeError(`There is no field "${name}" to match.`);
        const other = values[name];
        return sameValue(value, other) || (isBlank(value) && isBlank(other))
          ? undefined
          : (message ?? refusal(phrase('Does not match')));
      },
    });
  },

  /** Gives a function of your own `and()`. With a message, that is shown whenever the function objects. */
  custom<T = string, Values = FormValues>(
    check: Validator<T, Values>,
    message?: string,
  ): ValidationRule<T, Values> {
    return ruleOf(...stepsOf(check).map((step) => (message ? reworded(step, message) : step)));
  },

  /**
   * A check that takes time. It runs when the field is filled in, the other validators pass, and typing has
   * paused for `debounce` milliseconds. Its `signal` aborts when the value changes.
   */
  async<T = string, Values = FormValues>(
    check: Validator<T, Values>,
    { debounce = DEFAULT_DEBOUNCE }: { readonly debounce?: number } = {},
  ): ValidationRule<T, Values> {
    return ruleOf(...stepsOf(check).map((step) => ({ ...step, debounce })));
  },
};

/** Unicode mode refuses some escapes, such as `\-`, that other dialects allow. */
export function compilePattern(source: string): RegExp {
  try {
    return new RegExp(source, 'u');
  } catch {
    return new RegExp(source);
  }
}
