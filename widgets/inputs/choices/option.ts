import { sameKey } from '../../../core/base/same-key.js';
import { didYouMean } from '../../../core/base/suggest.js';

/** One thing to choose. */
export interface SelectOption<T = string> {
  /** What the app gets. Objects are compared by identity. */
  readonly value: T;
  /** What the user sees. Default: the value as text. */
  readonly label?: string | undefined;
  /** A quieter note after the label. */
  readonly description?: string | undefined;
  /** Whether it shows but cannot be chosen. */
  readonly disabled?: boolean | undefined;
}

/** An option, or a string, number or boolean that is its own label. */
export type OptionLike<T = string> = SelectOption<T> | T;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

export const labelOf = (option: SelectOption<unknown>): string => option.label ?? String(option.value);

export function toOptions<T>(options: readonly OptionLike<T>[]): readonly SelectOption<T>[] {
  if (!Array.isArray(options)) throw new TypeError(`Options must be an array, not ${String(options)}.`);
  return Array.from(options, (each: OptionLike<T>, index) => {
    const option = (isObject(each) ? each : { value: each }) as SelectOption<T>;
    if (option.value === undefined)
      throw new TypeError(`Option ${index} has no value. Give a string, a number or { value, label }.`);
    if (isObject(option.value) && option.label === undefined)
      throw new TypeError(`Option ${index} has an object as its value, so it needs a label.`);
    return option;
  });
}

/** Options that were given one by one, or as one array. */
export const spreadOptions = <T>(args: readonly unknown[]): readonly SelectOption<T>[] =>
  toOptions((Array.isArray(args[0]) ? args[0] : args) as OptionLike<T>[]);

export const indexOfValue = <T>(options: readonly SelectOption<T>[], value: unknown): number =>
  options.findIndex((option) => sameKey(option.value, value));

/** The error for a value that no option has. */
export function unknownValue(options: readonly SelectOption<unknown>[], value: unknown): RangeError {
  const spell = (each: unknown): string => (typeof each === 'string' ? JSON.stringify(each) : String(each));
  const values = options.slice(0, 1000).map((option) => option.value);
  const strings = values.filter((each) => typeof each === 'string');
  const hint =
    (typeof value === 'string' && didYouMean(value, strings)) ||
    ` The values are ${values.slice(0, 8).map(spell).join(', ')}${values.length > 8 ? ', …' : '.'}`;
  return new RangeError(`No option has the value ${spell(value)}.${hint}`);
}

/** The first option that can be chosen, at `from` or further in one direction. -1 if there is none. */
export function enabledFrom(
  options: readonly SelectOption<unknown>[],
  from: number,
  direction: 1 | -1,
): number {
  for (let index = from; index >= 0 && index < options.length; index += direction)
    if (!options[index]!.disabled) return index;
  return -1;
}

/** The option that can be chosen after or before `index`, in a circle. From -1 that is the first or the last. */
export function enabledBeside(
  options: readonly SelectOption<unknown>[],
  index: number,
  direction: 1 | -1,
): number {
  const next = enabledFrom(options, index + direction, direction);
  return next >= 0 ? next : enabledFrom(options, direction === 1 ? 0 : options.length - 1, direction);
}

/** @internal The key of the method by which a state takes options that were loaded. */
export const RECEIVE = Symbol('receive');
