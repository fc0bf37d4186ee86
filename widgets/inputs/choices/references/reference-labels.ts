import { type Signal, signal } from '@preact/signals-core';
import { Latest } from '../../../../core/authoring.js';
import { keyId } from '../../../records/key.js';

/** Gives the label of a key, or nothing if no record has it. `signal` aborts when that is no longer wanted. */
export type LabelQuery<Key> = (
  key: Key,
  signal: AbortSignal,
) => string | null | undefined | PromiseLike<string | null | undefined>;

/** What is known of a key's label. */
export type Label = { status: 'found'; text: string } | { status: 'loading' | 'missing' | 'failed' };

interface Entry {
  /** It is `undefined` once the request has been given up, which makes its readers ask again. */
  readonly label: Signal<Label | undefined>;
  readonly request: Latest;
  answered?: Promise<void>;
  holders: number;
}

/** The labels of keys. Each is asked for once, when it is first read, however many fields show it. */
export class ReferenceLabels<Key> {
  readonly #entries = new Map<unknown, Entry>();

  constructor(readonly ask: LabelQuery<Key>) {}

  /** Tracked. */
  of(key: Key): Label {
    return this.#asked(key).label.value!;
  }

  /** Resolves when a key's label is no longer loading. */
  async settled(key: Key): Promise<void> {
    await this.#asked(key).answered;
  }

  /** Notes a label that came with an option. */
  remember(key: Key, text: string): void {
    const entry = this.#entry(key);
    entry.request.cancel();
    entry.label.value = { status: 'found', text };
  }

  /** Asks again for a label that could not be loaded. */
  retry(key: Key): void {
    const entry = this.#entry(key);
    if (entry.label.peek()?.status === 'failed') this.#load(key, entry);
  }

  /** Says that a field shows a key. When the last such field lets go, a request that is under way is given up. */
  hold(key: Key): () => void {
    const entry = this.#entry(key);
    entry.holders++;
    // A row that is moved lets go and holds again in one step.
    return () =>
      queueMicrotask(() => {
        if (--entry.holders > 0 || !entry.request.isPending) return;
        entry.request.cancel();
        entry.label.value = undefined;
      });
  }

  #entry(key: Key): Entry {
    const id = keyId(key);
    if (!this.#entries.has(id))
      this.#entries.set(id, { label: signal(undefined), request: new Latest(), holders: 0 });
    return this.#entries.get(id)!;
  }

  #asked(key: Key): Entry {
    const entry = this.#entry(key);
    if (!entry.label.peek()) this.#load(key, entry);
    return entry;
  }

  #load(key: Key, entry: Entry): void {
    entry.label.value = { status: 'loading' };
    entry.answered = entry.request.run((abort) => this.ask(key, abort), {
      done(text) {
        const isMissing = text === undefined || text === null;
        entry.label.value = isMissing ? { status: 'missing' } : { status: 'found', text: String(text) };
      },
      failed: () => void (entry.label.value = { status: 'failed' }),
    });
  }
}
