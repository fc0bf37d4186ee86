import { batch, signal, untracked } from '@preact/signals-core';
import { type Widget, holdInput, say } from '../../core/authoring.js';
import { nextTurn } from '../../core/base/next-turn.js';
import type { Draft } from '../inputs/draft.js';
import { sameValue } from '../records/same-value.js';
import { areValid, dueChecks, finishChecks, showErrors } from './state/checking.js';
import { messagesOf } from './state/field-error.js';
import type { FormNode } from './state/form-node.js';
import { SentValues } from './state/sent-values.js';

/** One try at sending a form, or at leaving a step. */
interface Attempt {
  /** What is sent. */
  nodes(): FormNode[];
  /** Whether what is not valid stops it. */
  readonly validates: boolean;
  /** The text that inputs have taken but that is not yet their value. */
  drafts(): Draft[];
  /** Where the names in a handler's error start. */
  readonly root: FormNode;
  /** Does the work, and returns what each handler returned. */
  act(): unknown[];
  /** Shows what is wrong. It takes the user there, unless they have gone on editing. */
  failed(isEditing: boolean): void;
}

/** How an attempt went: so far, and in the end. */
export interface Outcome {
  readonly acted: boolean;
  readonly done: Promise<boolean>;
}

/** Whether the handlers were called, and what is still to come. */
interface Progress {
  readonly acted: boolean;
  readonly rest?: Promise<boolean>;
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
  /** Whether an event of the user's is being handled. */
  #isUserActing = false;
  /** Whether there was one in this turn of the event loop, as when a command submits after its palette closes. */
  #isUsersTurn = false;
  #holdsKeys = false;

  constructor(readonly form: Widget) {
    form.whileMounted(() => form.runner!.onEvent(() => this.#noteEvent()));
  }

  start(attempt: Attempt): Outcome {
    return untracked(() => {
      if (this.pending.value || this.#isActing) return settled(false);
      this.error.value = undefined;
      this.#holdsKeys = this.#isUsersTurn;
      const drafts = attempt.drafts();
      const answers = drafts.map((draft) => draft.confirm());
      const { acted, rest } = answers.some(isThenable)
        ? this.#after(Promise.all(answers), (taken) => {
            // The user gave a search up with Escape, and has not asked to send the value that it leaves.
            const isGivenUp = drafts.some(({ refusal }, index) => !taken[index] && refusal === undefined);
            return isGivenUp ? { acted: false } : this.#check(attempt);
          })
        : this.#check(attempt);
      if (!rest) return settled(acted);
      return { acted, done: (this.pending.value = rest.finally(() => (this.pending.value = undefined))) };
    });
  }

  #noteEvent(): void {
    if (!this.#isUserActing) queueMicrotask(() => (this.#isUserActing = false));
    if (!this.#isUsersTurn) void nextTurn().then(() => (this.#isUsersTurn = false));
    this.#isUserActing = this.#isUsersTurn = true;
  }

  /**
   * Keys that the user types after asking for the attempt are meant for what follows it: the next step, or the
   * field that is wrong. One that the app starts by itself, as on a timer, never holds up their typing.
   */
  #after<T>(wait: Promise<T>, next: (answer: T) => Progress): Progress {
    const progress = wait.then(next);
    if (this.#holdsKeys) void holdInput(this.form, progress);
    return { acted: false, rest: progress.then(({ acted, rest }) => rest ?? acted) };
  }

  #check(attempt: Attempt): Progress {
    const nodes = attempt.validates ? attempt.nodes() : [];
    showErrors(nodes);
    const canPass = nodes.every(({ error }) => error === undefined);
    if (!canPass || dueChecks(nodes).length === 0) return this.#act(attempt);
    const before = nodes.map(({ value }) => value);
    return this.#after(finishChecks(nodes), () =>
      // A value was changed meanwhile, and the user has not asked to send that.
      nodes.every(({ value }, index) => sameValue(value, before[index]))
        ? this.#act(attempt)
        : { acted: false },
    );
  }

  #act(attempt: Attempt): Progress {
    if (attempt.drafts().length > 0 || (attempt.validates && !areValid(attempt.nodes()))) {
      attempt.failed(false);
      return { acted: false };
    }
    this.#isActing = true;
    try {
      const waits = attempt.act().filter(isThenable);
      return waits.length === 0 ? { acted: true } : { acted: true, rest: this.#finish(attempt, waits) };
    } catch (error) {
      return { acted: this.#refuse(attempt, error) };
    } finally {
      this.#isActing = false;
    }
  }

  /** Waits for the handlers, while the user is free to type. */
  async #finish(attempt: Attempt, waits: readonly unknown[]): Promise<boolean> {
    const sent = new SentValues(attempt.root, attempt.nodes(), () => this.#isUserActing);
    try {
      await Promise.all(waits).finally(() => sent.end());
      return true;
    } catch (error) {
      return this.#refuse(attempt, error, sent);
    }
  }

  #refuse(attempt: Attempt, error: unknown, sent?: SentValues): false {
    batch(() => {
      const unplaced = messagesOf(error, attempt.root.language).flatMap(([name, message]) => {
        if (name === '') return message;
        const node = sent?.find(name) ?? attempt.root.find(name);
        if (node && sent?.isOutdated(node))
          return say(this.form, 'What was sent was refused, and has been changed since.');
        if (!node?.applies || sent?.isReplaced(node))
          return say(this.form, '{label}: {message}', { label: node?.label ?? name, message });
        node.report(message);
        return [];
      });
      this.error.value = [...new Set(unplaced)].join('\n') || undefined;
    });
    attempt.failed(sent?.isEdited ?? false);
    return false;
  }
}
