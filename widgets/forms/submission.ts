import { batch, signal, untracked } from '@preact/signals-core';
import { areValid, dueChecks, finishChecks, showErrors } from './state/checking.js';
import { messagesOf } from './state/field-error.js';
import type { FormNode } from './state/form-node.js';
import { sameValue } from '../records/same-value.js';

/** One try at sending a form, or at leaving a step. */
interface Attempt {
  /** What must be valid. */
  nodes(): FormNode[];
  /** The part that a handler's error names. */
  find(name: string): FormNode | undefined;
  /** Does the work, and returns what each handler returned. */
  act(): unknown[];
  /** Takes the user to what is wrong. */
  failed(): void;
}

/** How an attempt went: so far, and in the end. */
export interface Outcome {
  readonly acted: boolean;
  readonly done: Promise<boolean>;
}

const isThenable = (value: unknown): boolean =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
const settled = (success: boolean): Outcome => ({ acted: success, done: Promise.resolve(success) });

/** Validates, then acts, one attempt at a time. What fails is kept to be shown, and no value is touched. */
export class Submission {
  /** Set while an attempt waits for validators or for a handler. */
  readonly pending = signal<Promise<boolean> | undefined>(undefined);
  /** What went wrong, if no field shows it. */
  readonly error = signal<string | undefined>(undefined);
  #isActing = false;

  start(attempt: Attempt): Outcome {
    return untracked(() => {
      if (this.pending.value || this.#isActing) return settled(false);
      this.error.value = undefined;
      const nodes = attempt.nodes();
      showErrors(nodes);
      const canPass = nodes.every(({ error }) => error === undefined);
      if (canPass && dueChecks(nodes).length > 0)
        return { acted: false, done: this.#await(this.#afterChecks(attempt, nodes)) };
      const { acted, rest } = this.#act(attempt);
      return rest ? { acted, done: this.#await(rest) } : settled(acted);
    });
  }

  #await(work: Promise<boolean>): Promise<boolean> {
    return (this.pending.value = work.finally(() => (this.pending.value = undefined)));
  }

  async #afterChecks(attempt: Attempt, nodes: readonly FormNode[]): Promise<boolean> {
    const before = nodes.map(({ value }) => value);
    await finishChecks(nodes);
    // The user went on typing, and has not asked to send that.
    if (!nodes.every(({ value }, index) => sameValue(value, before[index]))) return false;
    const { acted, rest } = this.#act(attempt);
    return rest ?? acted;
  }

  #act(attempt: Attempt): { acted: boolean; rest?: Promise<boolean> } {
    if (!areValid(attempt.nodes())) {
      attempt.failed();
      return { acted: false };
    }
    this.#isActing = true;
    try {
      const waits = attempt.act().filter(isThenable);
      if (waits.length === 0) return { acted: true };
      const rest = Promise.all(waits).then(
        () => true,
        (error: unknown) => this.#refuse(attempt, error),
      );
      return { acted: true, rest };
    } catch (error) {
      return { acted: this.#refuse(attempt, error) };
    } finally {
      this.#isActing = false;
    }
  }

  #refuse(attempt: Attempt, error: unknown): false {
    batch(() => {
      const unplaced = messagesOf(error).flatMap(([name, message]) => {
        const node = name === '' ? undefined : attempt.find(name);
        if (!node?.applies) return name === '' ? message : `${node?.label ?? name}: ${message}`;
        node.report(message);
        return [];
      });
      this.error.value = unplaced.join('\n') || undefined;
    });
    attempt.failed();
    return false;
  }
}
