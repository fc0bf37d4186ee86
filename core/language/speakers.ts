import { type Signal, signal } from '@preact/signals-core';
import { Language } from './language.js';
import type { PluralForms, Values } from './phrase.js';

/** The method of a widget, a runner or an app that gives its language. */
export const LANGUAGE: unique symbol = Symbol('language');

const sources = new WeakMap<object, Signal<object>>();

function sourceOf(owner: object): Signal<object> {
  let source = sources.get(owner);
  if (!source) sources.set(owner, (source = signal(Language.DEFAULT)));
  return source;
}

/** The language of a widget, a runner, an app or a state. It is tracked, and is English until a widget is mounted. */
export function languageOf(owner: object): Language {
  if (owner instanceof Language) return owner;
  return LANGUAGE in owner ? (owner[LANGUAGE] as () => Language)() : languageOf(sourceOf(owner).value);
}

/** Gives a state, which knows no app, a language or that of another state. */
export function speakAs(state: object, source: object): void {
  sourceOf(state).value = source;
}

/** A built-in message in the owner's language. `npm run messages` finds these calls, so write the English text out. */
export function say(owner: object, english: string | PluralForms, values?: Values): string {
  return languageOf(owner).say(english, values);
}
