import type { Position } from '../syntax/source.js';

export type Combinator = ' ' | '>' | '+' | '~';
export type AttributeOperator = '' | '=' | '~=' | '|=' | '^=' | '$=' | '*=';

/** One thing that a compound asks of a node, besides its type. */
export type Test =
  | { readonly kind: 'id' | 'class'; readonly name: string }
  | { readonly kind: 'state'; readonly name: string; readonly holds: boolean }
  | {
      readonly kind: 'attribute';
      readonly name: string;
      /** Empty when the attribute only has to be there. */
      readonly operator: AttributeOperator;
      readonly value: string;
      readonly ignoreCase: boolean;
    }
  | {
      /** Holds at the places `step * n + offset`, counted from 1. */
      readonly kind: 'nth';
      readonly step: number;
      readonly offset: number;
      readonly fromEnd: boolean;
      readonly ofType: boolean;
    }
  | { readonly kind: 'is' | 'not'; readonly selectors: readonly Selector[] };

/** A type selector. */
export interface TypeName {
  /** As nodes answer to it: see `normalizeType`. */
  readonly name: string;
  /** As it was written. */
  readonly text: string;
  readonly at: Position;
}

/** What a selector asks of one node, such as `Button.primary:focus`. */
export interface Compound {
  /** How the node relates to that of the compound before. It means nothing on the first. */
  readonly combinator: Combinator;
  readonly type: TypeName | undefined;
  readonly tests: readonly Test[];
  /** The tests as they were written. */
  readonly testsText: string;
}

/** One selector of a list, with its nesting resolved. */
export interface Selector {
  /** From left to right; the last is the node that gets the style. */
  readonly compounds: readonly Compound[];
  /** Ids, classes and types in ten bits each, so that a larger number wins. */
  readonly specificity: number;
  readonly text: string;
  /** The part types that it can select, such as `list-item`. */
  readonly parts: readonly string[];
}

export const SPECIFICITY = { id: 1 << 20, class: 1 << 10, type: 1 };

/** Puts compounds together as a selector. */
export function selectorOf(compounds: readonly Compound[], specificity: number): Selector {
  let text = '';
  for (const { combinator, type, testsText } of compounds) {
    if (text !== '') text += combinator === ' ' ? ' ' : ` ${combinator} `;
    text += (type?.text ?? '') + testsText || '*';
  }
  return { compounds, specificity, text, parts: partsOf(compounds.at(-1)!) };
}

function partsOf({ type, tests }: Compound): string[] {
  if (type) return type.name.includes('-') ? [type.name] : [];
  return tests.flatMap((test) => (test.kind === 'is' ? test.selectors.flatMap(({ parts }) => parts) : []));
}

/** A type's name as selectors compare it: in lower case and with no `Element` suffix, also before a part. */
export function normalizeType(name: string): string {
  return name.toLowerCase().replace(/^([^-]+)element(?=-|$)/, '$1');
}

/** Every type selector in a selector, those inside `:is()` and `:not()` too. */
export function typesOf(selector: Selector): TypeName[] {
  return selector.compounds.flatMap(({ type, tests }) => [
    ...(type ? [type] : []),
    ...tests.flatMap((test) => ('selectors' in test ? test.selectors.flatMap(typesOf) : [])),
  ]);
}
