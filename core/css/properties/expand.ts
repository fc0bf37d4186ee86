import { INHERIT, INITIAL, type Shorthand } from './definition.js';
import { type Property, propertyByKey } from './registry.js';
import { Reader } from '../values/reader.js';
import { type Term, readTerms } from '../values/terms.js';
import { ValueError, attempt } from '../values/value-error.js';
import { isPaletteNumber } from '../../color/notation.js';
import { closest } from '../../base/suggest.js';

/** The longhands that one declaration sets, by key. What is `implied` yields to the rest of its rule. */
export interface Expansion {
  readonly set: Readonly<Record<string, unknown>>;
  readonly implied?: Readonly<Record<string, unknown>>;
}

const GLOBAL_WORDS = ['inherit', 'initial', 'unset'] as const;

export function keysOf(target: Property | Shorthand): readonly string[] {
  return 'keys' in target ? target.keys : [target.key];
}

/** What `unset` means for a key. */
export function unsetValue(key: string): symbol {
  return propertyByKey(key).inherited ? INHERIT : INITIAL;
}

/** Reads a whole value, in which no variable is left. */
export function expand(target: Property | Shorthand, terms: readonly Term[], dark: boolean): Expansion {
  if (terms.length === 1 && isPaletteNumber(terms[0]!.text) && target.syntax.startsWith('<color>'))
    return expand(target, readTerms(`color(${terms[0]!.text})`), dark);
  const reader = new Reader(terms, dark);
  const global = terms.length === 1 && reader.word(GLOBAL_WORDS);
  if (global) {
    const value = (key: string): symbol =>
      global === 'unset' ? unsetValue(key) : global === 'inherit' ? INHERIT : INITIAL;
    return { set: Object.fromEntries(keysOf(target).map((key) => [key, value(key)])) };
  }
  const result = attempt(() =>
    reader.all((): Expansion => {
      if ('keys' in target) return { set: target.read(reader) };
      return target.forms?.read(reader) ?? { set: { [target.key]: target.type.read(reader) } };
    }),
  );
  if (!(result instanceof ValueError)) return result;
  const [only] = terms;
  if (result.suggestion || terms.length !== 1 || only?.kind !== 'word') throw result;
  // The type knows only its own words. The syntax also lists those of the other forms.
  const words = [...GLOBAL_WORDS, ...target.syntax.split(' | ').filter((word) => /^[a-z-]+$/.test(word))];
  throw new ValueError(result.message, result.offset, closest(only.name, words));
}
