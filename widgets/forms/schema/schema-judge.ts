import { computed, signal } from '@preact/signals-core';
import { type Words, phrase } from '../../../core/authoring.js';
import { sameValue } from '../../records/same-value.js';
import { AsyncCheck, couldNotCheck } from '../state/async-check.js';
import { keysOf } from '../state/field-error.js';
import type { FormNode, Judge } from '../state/form-node.js';
import type { GroupNode } from '../state/group-node.js';
import { valueAt } from '../state/paths.js';
import { DEFAULT_DEBOUNCE } from '../validation/validator.js';
import { issueWords, ownWording } from './checks/issue-words.js';
import { JsonJudgement } from './checks/json-judgement.js';
import type { JsonSchema, SchemaIssue, SchemaResult, StandardSchema } from './json-schema.js';
import { Judgement } from './judgement.js';
import { LoadedInput } from './loaded-input.js';
import { type Asking, nodeAt } from './stand-ins.js';
import { isStandardSchema } from './standard-schema.js';

/** Validates a form with a Standard Schema or a JSON Schema, and puts each issue on the field that it is about. */
export class SchemaJudge implements Judge {
  /** A schema shows that it is async only by returning a promise. From then on it is asked when typing pauses. */
  #isAsync = false;
  readonly #judgement: Judgement | JsonJudgement;
  readonly #vendor: string;
  readonly #loaded = signal<LoadedInput | undefined>(undefined);
  readonly #immediate = computed((): SchemaResult<unknown> | undefined => {
    if (this.#isAsync) return undefined;
    try {
      return this.#askNow();
    } catch (error) {
      // A transform or a check may throw on half-typed text. That refuses the text, as it does in an async schema.
      return { issues: [{ message: this.root.language.word(couldNotCheck(error)) }] };
    }
  });
  readonly #issues = computed(() => {
    const byNode = new Map<FormNode, Words>();
    for (const issue of this.#result?.issues ?? []) {
      const [node, message] = this.#place(issue);
      if (!byNode.has(node)) byNode.set(node, message);
    }
    return byNode;
  });
  /** All that an answer depends on. Two rows may look the same and yet be stored differently. */
  readonly #subject = computed(() => {
    const { root } = this;
    const loaded = this.#loaded.value;
    const parts = [...root.walk()].map((node) => [
      node,
      node.isReadOnly,
      node.isDisabled,
      loaded?.isUntouched(node),
    ]);
    return [
      root.value,
      root.stored.value?.value,
      root.stored.value && root.baseline.value!.value,
      parts,
      loaded?.id,
    ];
  });
  readonly check: AsyncCheck<SchemaResult<unknown>> = new AsyncCheck<SchemaResult<unknown>>({
    isWanted: () => this.#immediate.value === undefined,
    value: () => this.#subject.value,
    values: () => ({}),
    debounce: () => DEFAULT_DEBOUNCE,
    ask: (subject, _, abort) => this.#ask(subject, abort),
    failed: (message) => ({ issues: [{ message: this.root.language.word(message) }] }),
  });

  constructor(
    schema: object,
    readonly root: GroupNode,
  ) {
    const isStandard = isStandardSchema(schema);
    this.#vendor = isStandard ? schema['~standard'].vendor : '';
    this.#judgement = isStandard
      ? new Judgement(schema, root, root.blueprint.isFieldByField === true)
      : new JsonJudgement(schema as JsonSchema, root);
  }

  get accepted(): { value: unknown } | undefined {
    const result = this.#result;
    return result && !result.issues ? result : undefined;
  }

  objection(node: FormNode): Words | undefined {
    // Until an async schema answers, what is plainly wrong stays marked, and does not flicker with each key.
    return this.#result ? this.#issues.value.get(node) : ownWording(node);
  }

  outputOf(node: FormNode): unknown {
    return valueAt(this.accepted?.value, node.keys);
  }

  inputOf(node: FormNode): unknown {
    const loaded = this.#loaded.value;
    return loaded ? loaded.inputOf(node) : node.value;
  }

  vouchesFor(node: FormNode): boolean {
    const loaded = this.#loaded.value;
    if (!loaded) return false;
    // The loaded parts are sifted on the way to the first answer.
    void this.#result;
    return loaded.isTaken(node);
  }

  /** Hears what a plain `load()` has just put in the form, or that the form shows a stored record. */
  noteInput(input: { value: unknown } | undefined): void {
    const isStandard = this.#judgement instanceof Judgement;
    this.#loaded.value = input && isStandard ? new LoadedInput(this.root, input.value) : undefined;
  }

  *#run(judgement: Judgement): Asking<SchemaResult<unknown>> {
    const loaded = this.#loaded.value;
    if (loaded) yield* loaded.sift(judgement.schema);
    return yield* judgement.run();
  }

  /** Nothing, if the schema turns out to be async. */
  #askNow(): SchemaResult<unknown> | undefined {
    if (this.#judgement instanceof JsonJudgement) return this.#judgement.result();
    const asking = this.#run(this.#judgement);
    let step = asking.next();
    while (!step.done) {
      let result: ReturnType<typeof answer>;
      try {
        result = answer(step.value);
      } catch (error) {
        step = asking.throw(error);
        continue;
      }
      if (result instanceof Promise) {
        result.catch(() => undefined);
        this.#isAsync = true;
        return undefined;
      }
      step = asking.next(result);
    }
    return step.value;
  }

  async #ask(subject: unknown, abort: AbortSignal): Promise<SchemaResult<unknown>> {
    if (this.#judgement instanceof JsonJudgement) return this.#judgement.result();
    const asking = this.#run(this.#judgement);
    let step = asking.next();
    while (!step.done) {
      const question = step.value;
      const resume = await (async () => answer(question))().then(
        (result) => () => asking.next(result),
        (error: unknown) => () => asking.throw(error),
      );
      // The rest would be worked out from a form that is no longer the one asked about.
      if (!abort.aborted && !sameValue(subject, this.#subject.peek())) this.check.abort();
      if (abort.aborted) return { issues: [] };
      step = resume();
    }
    return step.value;
  }

  get #result(): SchemaResult<unknown> | undefined {
    return this.#immediate.value ?? this.check.result;
  }

  /** An issue about what the user cannot change goes to the whole form, since it still keeps it from being sent. */
  #place(issue: SchemaIssue): [FormNode, Words] {
    const node = nodeAt(this.root, keysOf(issue));
    const message = issueWords(issue, node, this.#vendor);
    return node.isChecked
      ? [node, message]
      : [this.root, phrase('{field}: {message}', { field: node.label, message })];
  }
}

const answer = ([schema, value]: readonly [StandardSchema, unknown]):
  SchemaResult<unknown> | Promise<SchemaResult<unknown>> => schema['~standard'].validate(value);
