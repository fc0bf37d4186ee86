import { SIDES, type Side } from '../../geometry/edges.js';
import type { StyleValues } from '../values/style-values.js';
import type { Reader, Spellings } from '../values/reader.js';
import type { ValueType } from '../values/value-type.js';

/** Stands for the parent's value. */
export const INHERIT: unique symbol = Symbol('inherit');
/** Stands for the property's initial value. */
export const INITIAL: unique symbol = Symbol('initial');

export type Key = keyof StyleValues;

/** The longhands that one declaration sets. */
export type Assignments = { -readonly [K in Key]?: StyleValues[K] | typeof INHERIT };

/** A built-in property. Its name is its key in kebab case. */
export interface Definition<T> {
  readonly type: ValueType<T>;
  readonly initial: T;
  readonly dirties: 'layout' | 'paint';
  readonly description: string;
  readonly inherited?: boolean;
  /** Values from other dialects that set more than this property. */
  readonly forms?: {
    readonly syntax: string;
    /** Returns nothing for any other value. What is `implied` yields to the rule's other declarations. */
    read(reader: Reader): { set: Assignments; implied?: Assignments } | undefined;
  };
}

export type Definitions = { readonly [K in Key]: Definition<StyleValues[K]> };

/** A name that sets several properties, or that sets one in other words. */
export interface Shorthand {
  /** Every longhand that it can set. */
  readonly keys: readonly Key[];
  readonly syntax: string;
  readonly description: string;
  readonly spellings?: Spellings;
  read(reader: Reader): Assignments;
}

type Define = <T>(type: ValueType<T>, initial: NoInfer<T>, description: string) => Definition<T>;

/** A property that can change a size or a place. */
export const layout: Define = (type, initial, description) => ({
  type,
  initial,
  dirties: 'layout',
  description,
});

/** A property that changes only how cells look. */
export const paint: Define = (type, initial, description) => ({
  type,
  initial,
  dirties: 'paint',
  description,
});

export function inherited<T>(definition: Definition<T>): Definition<T> {
  return { ...definition, inherited: true };
}

type SideKey<Prefix extends string, Suffix extends string> = `${Prefix}${Capitalize<Side>}${Suffix}`;

const SIDE_NAMES = { top: 'Top', right: 'Right', bottom: 'Bottom', left: 'Left' } as const;

/** Keys such as `borderTopColor`, clockwise from the top. */
export function sideKeys<Prefix extends string, Suffix extends string>(
  prefix: Prefix,
  suffix: Suffix,
  sides: readonly Side[] = SIDES,
): SideKey<Prefix, Suffix>[] {
  return sides.map((side) => `${prefix}${SIDE_NAMES[side]}${suffix}` as const);
}

/** Defines a property for each side. */
export function perSide<Prefix extends string, Suffix extends string, T>(
  prefix: Prefix,
  suffix: Suffix,
  define: (side: Side) => Definition<T>,
): Record<SideKey<Prefix, Suffix>, Definition<T>> {
  const entries = sideKeys(prefix, suffix).map((key, index) => [key, define(SIDES[index]!)]);
  return Object.fromEntries(entries) as Record<SideKey<Prefix, Suffix>, Definition<T>>;
}

/** Gives each key the value at its index. */
export function assign<K extends Key>(
  keys: readonly K[],
  valueAt: (index: number) => StyleValues[K],
): Assignments {
  return Object.fromEntries(keys.map((key, index) => [key, valueAt(index)]));
}

/** A shorthand for two keys, or for four sides, where a missing value repeats its opposite as in CSS. */
export function spread<K extends Key>(
  keys: readonly K[],
  type: ValueType<StyleValues[K]>,
  description: string,
): Shorthand {
  return {
    keys,
    syntax: `${type.syntax.includes(' ') ? `[ ${type.syntax} ]` : type.syntax}{1,${keys.length}}`,
    description,
    spellings: type.spellings,
    read(reader) {
      const values = reader.list(type.read, keys.length);
      for (let index = values.length; index < keys.length; index++)
        values.push(values[Math.max(0, index - 2)]!);
      return assign(keys, (index) => values[index]!);
    },
  };
}
