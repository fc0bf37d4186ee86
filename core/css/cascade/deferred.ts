import type { Shorthand } from '../properties/definition.js';
import type { Property } from '../properties/registry.js';
import { expand, unsetValue } from '../properties/expand.js';
import { MAX_DEPTH, type Term, flatten, readTerms, substitute, writeTerms } from '../values/terms.js';
import { ValueError, attempt } from '../values/value-error.js';

type Custom = (name: string) => string | undefined;

/** The most `var()` calls that one value may lead to. */
const MAX_LOOK_UPS = 1000;

const isVar = (term: Term): boolean => term.kind === 'function' && term.name === 'var';

/** Whether the terms call `var()`. Throws if one of the calls is malformed. */
export function usesVar(terms: readonly Term[]): boolean {
  const calls = flatten(terms).filter(isVar);
  for (const term of calls) {
    const [name, comma] = term.args!;
    if (name?.kind !== 'word' || !name.text.startsWith('--')) {
      const suggestion = name?.kind === 'word' ? `--${name.text.replace(/^-/, '')}` : undefined;
      throw new ValueError('expected a name such as --accent in var().', (name ?? term).offset, suggestion);
    }
    if (comma && comma.text !== ',') throw new ValueError('expected "," before the fallback.', comma.offset);
  }
  return calls.length > 0;
}

/** Replaces each `var()`. A custom property that is missing, invalid or in a cycle gives way to the fallback. */
function fillIn(terms: readonly Term[], custom: Custom): Term[] {
  const open: string[] = [];
  const cyclic = new Set<string>();
  let lookUps = 0;

  const valueOf = (name: string): Term[] | undefined => {
    const index = open.indexOf(name);
    if (index >= 0) for (const member of open.slice(index)) cyclic.add(member);
    const text = index >= 0 || open.length >= MAX_DEPTH ? undefined : custom(name);
    if (text === undefined) return undefined;
    open.push(name);
    const value = attempt(() => visit(readTerms(text)));
    open.pop();
    return value instanceof ValueError || cyclic.has(name) ? undefined : value;
  };

  const visit = (list: readonly Term[]): Term[] =>
    substitute(list, (term) => {
      if (!isVar(term)) return undefined;
      const [name, comma, ...fallback] = term.args!;
      if (!name || ++lookUps > MAX_LOOK_UPS) throw new ValueError('var() cannot be resolved.', term.offset);
      const value = valueOf(name.text);
      if (!value && !comma) throw new ValueError(`${name.text} is not set.`, term.offset);
      return value ?? visit(fallback);
    });

  return visit(terms);
}

/** A value that holds `var()`, and so can be read only for a given widget. */
export class Deferred {
  readonly #target: Property | Shorthand;
  readonly #terms: readonly Term[];
  readonly #dark: boolean;
  // Most widgets that a rule matches see the same custom properties, and each asks once for every longhand.
  #last: { reads: [string, string | undefined][]; values: Record<string, unknown> } | undefined;

  constructor(target: Property | Shorthand, terms: readonly Term[], dark: boolean) {
    this.#target = target;
    this.#terms = terms;
    this.#dark = dark;
  }

  /** The value of one longhand, given custom properties by their `--name`. An invalid value counts as `unset`. */
  resolve(key: string, custom: Custom): unknown {
    if (!this.#last?.reads.every(([name, text]) => custom(name) === text)) {
      const reads = new Map<string, string | undefined>();
      const record: Custom = (name) => reads.set(name, custom(name)).get(name);
      const result = attempt(() => expand(this.#target, fillIn(this.#terms, record), this.#dark));
      this.#last = { reads: [...reads], values: result instanceof ValueError ? {} : result.set };
    }
    const { values } = this.#last;
    return Object.hasOwn(values, key) ? values[key] : unsetValue(key);
  }

  /** The value as written. */
  toString(): string {
    return writeTerms(this.#terms);
  }
}
