import { batch, signal, untracked } from '@preact/signals-core';
import { languageOf, stateEffect } from '../../../core/authoring.js';
import type { TextInputState } from '../editing/text-input-state.js';

type Locale = string | undefined;

/** How a state reads and writes its number or date. */
interface Spelling<Value> {
  /** What a text means in an app of some locale. */
  read(text: string, locale: Locale): Value | undefined;
  /** The plain text of a value, in the present locale. */
  spell(value: Value): string;
  /** Text that is written again even where it means the same in both locales. Default: a plain fraction. */
  readonly plain?: RegExp;
}

const locales = new WeakMap<object, TextLocale>();

/** The app's locale that a state's text is in. */
export const textLocaleOf = (state: TextInputState): TextLocale => locales.get(state)!;

/**
 * Keeps the text of a number or a date in the app's locale. A state is often made before its app runs, and
 * `1.234` means another number in German, so the locale by which the text is read changes only together with the text.
 */
export class TextLocale<Value = unknown> {
  readonly #state: TextInputState;
  readonly #spelling: Spelling<Value>;
  readonly #tag = signal<Locale>(undefined);

  constructor(state: TextInputState, spelling: Spelling<Value>) {
    this.#state = state;
    this.#spelling = spelling;
    locales.set(state, this);
    stateEffect(() => {
      void languageOf(state);
      this.follow();
    });
  }

  get tag(): Locale {
    return this.#tag.value;
  }

  /** Catches up with the app at once. Within a batch, the effect would do so only after new text had been read. */
  follow(): void {
    untracked(() => {
      const [from, to] = [this.tag, languageOf(this.#state).locale];
      if (from === to) return;
      batch(() => {
        this.#tag.value = to;
        this.#state.setText(this.#respell(this.#state.text(), from));
      });
    });
  }

  /** Returns a function that brings back the present text, in whatever locale holds then. */
  save(): () => void {
    const [text, from] = [this.#state.text(), this.tag];
    return () => {
      this.follow();
      this.#state.setText(untracked(() => (from === this.tag ? text : this.#respell(text, from))));
    };
  }

  /** What the user has entered, in a form that a change of locale leaves the same. */
  entered(): unknown {
    const text = this.#state.text();
    const value = this.#spelling.read(text, this.tag);
    return value !== undefined && this.#spelling.spell(value) === text ? [value] : text;
  }

  /** Plain text takes the new separator. Other text stays as it is if it still means the same. */
  #respell(text: string, from: Locale): string {
    const value = this.#spelling.read(text, from);
    const { plain = /^-?\d+[.,]\d+$/ } = this.#spelling;
    const isAlike = value === this.#spelling.read(text, this.tag) && !plain.test(text);
    return value === undefined || isAlike ? text : this.#spelling.spell(value);
  }
}
