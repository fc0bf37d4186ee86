import { computed } from '@preact/signals-core';
import { type Words, languageOf, phrase, say, wordsOf } from '../../../core/authoring.js';
import { withSeparator } from '../../inputs/numbers/number-text.js';
import { plainText } from '../../records/value-text.js';
import type { Control, ControlHost } from '../state/control.js';
import type { FormValues } from '../validation/validator.js';

/** How a computed value is shown. */
export interface ComputedOptions<T> {
  /** Puts the value into words. It is not asked about `undefined`, `null` or `NaN`, which show as a dash. */
  format?(value: NonNullable<T>): string;
}

interface Outcome<T> {
  readonly value?: T;
  readonly failure?: Words;
}

/** The function sees half-filled forms, so it may well throw. That must not end the app. */
function outcomeOf<T>(run: () => T): Outcome<T> {
  try {
    return { value: run() };
  } catch (error) {
    return { failure: phrase('Could not be computed: {reason}', { reason: wordsOf(error) }) };
  }
}

/** A value that follows from the fields beside it. */
export function computedControl(
  compute: (values: FormValues) => unknown,
  { format }: ComputedOptions<unknown>,
): Control {
  if (typeof compute !== 'function')
    throw new TypeError('A computed field needs a function that gives its value from the other values.');
  const state = {};
  let host: ControlHost;
  const result = computed(() => outcomeOf(() => atOnce(compute(host.siblings()))));
  const shown = computed(() => outcomeOf(() => inWords(result.value.value)));
  const inWords = (value: unknown): string => {
    if (value === undefined || value === null || Number.isNaN(value)) return '';
    if (format) return String(format(value));
    if (typeof value === 'boolean') return value ? say(state, 'Yes') : say(state, 'No');
    // The last digits of a float are the noise of its arithmetic, as in 0.1 + 0.2.
    const isFraction = typeof value === 'number' && !Number.isInteger(value);
    const text = plainText(isFraction ? Number(value.toPrecision(15)) : value);
    // With its point, `1.234` would read as a thousand times as much in German.
    return /^-?\d+\.\d+$/.test(text) ? withSeparator(text, languageOf(state).locale) : text;
  };
  return {
    type: 'computed',
    state,
    attach: (given) => void (host = given),
    read: () => result.value.value,
    write: () => undefined,
    save: () => () => undefined,
    entered: () => undefined,
    // It is no answer of the user's, so it does not keep an optional group from being left out.
    isEmpty: () => true,
    summary: () => shown.value.value ?? '',
    textOf: (value) => outcomeOf(() => inWords(value)).value ?? plainText(value),
    problem: () => result.value.failure ?? shown.value.failure,
  };
}

function atOnce(value: unknown): unknown {
  if (!(value instanceof Promise)) return value;
  value.catch(() => undefined);
  throw new TypeError('The function must give a value, not a promise.');
}
