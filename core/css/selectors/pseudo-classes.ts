import type { Test } from './compound.js';

/** The states that nodes are asked about through `hasState`. */
const STATES: readonly string[] = (
  'focus focus-within hover active disabled checked selected invalid required empty root dark inline ' +
  'can-focus ansi nocolor expanded collapsed open loading pending readonly indeterminate cursor dragging'
).split(' ');

const state = (name: string, holds = true): Test[] => [{ kind: 'state', name, holds }];

const place = (step: number, offset: number, fromEnd = false, ofType = false): Test => ({
  kind: 'nth',
  step,
  offset,
  fromEnd,
  ofType,
});

/** Pseudo-classes that stand for other tests. A negative form shares its state, so one change covers both. */
const DERIVED = new Map<string, readonly Test[]>([
  ['focused', state('focus')],
  ['read-only', state('readonly')],
  ['blur', state('focus', false)],
  ['enabled', state('disabled', false)],
  ['valid', state('invalid', false)],
  ['optional', state('required', false)],
  ['light', state('dark', false)],
  ['odd', [place(2, 1)]],
  ['even', [place(2, 0)]],
  ['first-child', [place(0, 1)]],
  ['last-child', [place(0, 1, true)]],
  ['only-child', [place(0, 1), place(0, 1, true)]],
  ['first-of-type', [place(0, 1, false, true)]],
  ['last-of-type', [place(0, 1, true, true)]],
  ['only-of-type', [place(0, 1, false, true), place(0, 1, true, true)]],
]);

/** The pseudo-classes that take an argument. */
export const FUNCTIONS: readonly string[] =
  'is where not nth-child nth-last-child nth-of-type nth-last-of-type'.split(' ');

/** The names of the pseudo-classes that take no argument. */
export function pseudoClassNames(): string[] {
  return [...STATES, ...DERIVED.keys()];
}

/** What a pseudo-class with no argument asks, or `undefined` for an unknown one. */
export function pseudoClassTests(name: string): readonly Test[] | undefined {
  return STATES.includes(name) ? state(name) : DERIVED.get(name);
}

/** What one of the `:nth-…()` functions asks, or `undefined` when its argument is not `an+b`. */
export function nthTest(name: string, argument: string): Test | undefined {
  const formula = argument
    .toLowerCase()
    .replace(/^odd$/, '2n+1')
    .replace(/^even$/, '2n');
  const match = /^(?:([+-]?)(\d*)n(?:\s*([+-])\s*(\d+))?|([+-]?\d+))$/.exec(formula);
  if (!match) return undefined;
  const [, stepSign, step, sign = '', offset = '0', only] = match;
  return place(
    only ? 0 : Number(`${stepSign}${step || 1}`),
    Number(only ?? sign + offset),
    name.includes('last'),
    name.endsWith('type'),
  );
}
