import { signal } from '@preact/signals-core';
import { Latest } from '../../core/authoring.js';

/** Texts to offer, or a function that finds them for what has been typed. Its signal aborts when that changes. */
export type SuggestionSource =
  readonly string[] | ((text: string, signal: AbortSignal) => Iterable<string> | Promise<Iterable<string>>);

interface Offer {
  readonly text: string;
  readonly matches: readonly string[];
  readonly index: number;
}

/** The ways to finish the text of a field, and which of them shows. */
export class Suggestions {
  readonly #offer = signal<Offer | undefined>(undefined);
  readonly #request = new Latest();

  constructor(readonly source: SuggestionSource) {}

  /** The suggestion that shows after a text. */
  current(text: string): string | undefined {
    const offer = this.#offer.value;
    return offer?.text === text ? offer.matches[offer.index] : undefined;
  }

  /** Looks for those that start with a text, in any case. An answer that comes after a newer question is dropped. */
  update(text: string): Promise<void> | void {
    const { source } = this;
    // Until the answer comes, what still fits of the last one stays, so the hint does not flicker.
    const earlier = this.#offer.peek()?.matches ?? [];
    this.dismiss();
    if (text === '') return;
    if (typeof source !== 'function') return this.#show(text, source);
    // The source's signal aborts when the text changes, even after it has answered, which `run()` would not do.
    const asked = this.#request.start();
    const found = source(text, asked);
    if (!('then' in found)) return this.#show(text, found);
    this.#show(text, earlier);
    return Promise.resolve(found).then(
      (candidates) => (asked.aborted ? undefined : this.#show(text, candidates)),
      (error: unknown) => {
        if (!asked.aborted) throw error;
      },
    );
  }

  /** Shows the next or the previous one. Tells whether there was another. */
  cycle(by: 1 | -1): boolean {
    const offer = this.#offer.peek();
    if (!offer || offer.matches.length < 2) return false;
    this.#offer.value = { ...offer, index: (offer.index + by + offer.matches.length) % offer.matches.length };
    return true;
  }

  dismiss(): void {
    this.#request.cancel();
    this.#offer.value = undefined;
  }

  #show(text: string, candidates: Iterable<string>): void {
    const start = text.toLowerCase();
    const matches = [...candidates].filter(
      (each) => each.length > text.length && each.slice(0, text.length).toLowerCase() === start,
    );
    this.#offer.value = { text, matches, index: 0 };
  }
}
