import { computed, signal } from '@preact/signals-core';
import { Latest, type Words, phrase, wordsOf } from '../../../core/authoring.js';
import { sameValue } from '../../records/same-value.js';
import type { FormValues } from '../validation/validator.js';

/** What an async check asks, and of what. */
interface Inquiry<Result> {
  /** Whether there is anything to ask now. */
  isWanted(): boolean;
  value(): unknown;
  /** The other values that it may read. */
  values(): FormValues;
  debounce(): number;
  ask(value: unknown, values: FormValues, signal: AbortSignal): Promise<Result>;
  /** The result when asking threw. */
  failed(message: Words): Result;
}

interface Answer<Result> {
  readonly value: unknown;
  readonly read: ReadonlyMap<string, unknown>;
  readonly result: Result;
  readonly failed: boolean;
}

/** What to show for something that was thrown. A server's error is often a plain object with a message. */
export const messageOf = (error: unknown): Words =>
  wordsOf(
    error instanceof Error
      ? error
      : ((error as { message?: unknown } | null | undefined)?.message ?? error ?? ''),
  );

/** Keeps the answer of an async check for as long as the values that it was given stay. It has no timer of its own. */
export class AsyncCheck<Result> {
  readonly #answer = signal<Answer<Result> | undefined>(undefined);
  readonly #current = computed(() => {
    const answer = this.#answer.value;
    if (!answer || !this.inquiry.isWanted() || !sameValue(answer.value, this.inquiry.value()))
      return undefined;
    const values = this.inquiry.values();
    return [...answer.read].every(([name, was]) => sameValue(values[name], was)) ? answer : undefined;
  });
  readonly #question = computed(() => {
    // An answer that came too late for the values is a reason to ask anew.
    void this.#answer.value;
    return this.inquiry.isWanted() && !this.#current.value ? { value: this.inquiry.value() } : undefined;
  });
  readonly #request = new Latest();
  #running: { value: unknown; done: Promise<void> } | undefined;

  constructor(readonly inquiry: Inquiry<Result>) {}

  get result(): Result | undefined {
    return this.#current.value?.result;
  }

  /** A new object each time that an answer becomes due, and `undefined` while none is. */
  get question(): object | undefined {
    return this.#question.value;
  }

  /** Asks now, unless the answer is known or on its way. Resolves when it comes or is no longer wanted. */
  run(): Promise<void> {
    const question = this.#question.peek();
    this.abortIfStale();
    if (!question) return Promise.resolve();
    if (this.#running) return this.#running.done;
    const done = this.#ask(question.value);
    this.#running = { value: question.value, done };
    return done;
  }

  /** Stops asking about a value that has since changed. */
  abortIfStale(): void {
    const question = this.#question.peek();
    if (!question || !sameValue(this.#running?.value, question.value)) this.abort();
  }

  abort(): void {
    this.#request.cancel();
    this.#running = undefined;
  }

  /** Forgets an attempt that threw, as when the network was down, so that the next `run()` tries again. */
  forgetFailure(): void {
    if (this.#answer.peek()?.failed) this.#answer.value = undefined;
  }

  /** Resolves at an abort too, since a check may ignore its signal and never answer. */
  #ask(value: unknown): Promise<void> {
    const read = new Map<string, unknown>();
    const keep = (result: Result, failed: boolean): void => {
      this.#running = undefined;
      this.#answer.value = { value, read, result, failed };
    };
    return new Promise((resolve, reject) => {
      const ask = async (signal: AbortSignal): Promise<Result> => {
        signal.addEventListener('abort', () => resolve());
        return await this.inquiry.ask(value, recording(this.inquiry.values(), read), signal);
      };
      this.#request
        .run(ask, {
          done: (result) => keep(result, false),
          failed: (error) => keep(this.inquiry.failed(couldNotCheck(error)), true),
        })
        ?.then(resolve, reject);
    });
  }
}

/** The same values, but each one that is read is noted in `read`. */
function recording(values: FormValues, read: Map<string, unknown>): FormValues {
  return new Proxy(values, {
    get(target, name: string) {
      if (!read.has(name)) read.set(name, target[name]);
      return read.get(name);
    },
  });
}

/** What a field says when its check threw. */
export const couldNotCheck = (error: unknown): Words =>
  phrase('Could not check: {reason}', { reason: messageOf(error) });
