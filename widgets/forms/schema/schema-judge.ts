import { computed } from '@preact/signals-core';
import { AsyncCheck } from '../state/async-check.js';
import { keysOf } from '../state/field-error.js';
import type { FormNode, Judge } from '../state/form-node.js';
import { DEFAULT_DEBOUNCE, stepsOf } from '../validation/validator.js';
import type { SchemaResult, StandardSchema } from './json-schema.js';

/** How zod's and valibot's own messages start. They are written for programmers, and valibot's quote the value. */
const STOCK =
  /^(Too small|Too big|Invalid [\w -]+): ([Ee]xpected|Received) |^Invalid (string: must|number: must|discriminator value\.|input$)/;

/** A stock message without the value, and without a pattern, which would tell a user nothing. */
const withoutValue = (message: string): string =>
  /: (Expected|must match pattern) \//.test(message)
    ? 'Invalid format'
    : message.replace(/(: Received| but received|, received) .*/s, '');

/** Validates a form with a Standard Schema, and puts each issue on the field that it is about. */
export class SchemaJudge implements Judge {
  /** A schema shows that it is async only by returning a promise. From then on it is asked when typing pauses. */
  #isAsync = false;
  readonly #immediate = computed(() => {
    if (this.#isAsync) return undefined;
    const result = this.schema['~standard'].validate(this.root.value);
    if (!(result instanceof Promise)) return result;
    result.catch(() => undefined);
    this.#isAsync = true;
    return undefined;
  });
  readonly #issues = computed(() => {
    const byNode = new Map<FormNode, string>();
    for (const issue of this.#result?.issues ?? []) {
      const [node, message] = this.#place(keysOf(issue), issue.message);
      if (!byNode.has(node)) byNode.set(node, message);
    }
    return byNode;
  });
  readonly check: AsyncCheck<SchemaResult<unknown>> = new AsyncCheck<SchemaResult<unknown>>({
    isWanted: () => this.#immediate.value === undefined,
    value: () => this.root.value,
    values: () => ({}),
    debounce: () => DEFAULT_DEBOUNCE,
    ask: async (value) => this.schema['~standard'].validate(value),
    failed: (message) => ({ issues: [{ message }] }),
  });

  constructor(
    readonly schema: StandardSchema,
    readonly root: FormNode,
  ) {}

  /** The schema's output, while it has no objection. */
  get accepted(): { value: unknown } | undefined {
    const result = this.#result;
    return result && !result.issues ? result : undefined;
  }

  objection(node: FormNode): string | undefined {
    // Until an async schema answers, what is plainly wrong stays marked, and does not flicker with each key.
    return this.#result ? this.#issues.value.get(node) : plainWording(node);
  }

  get #result(): SchemaResult<unknown> | undefined {
    return this.#immediate.value ?? this.check.result;
  }

  /** An issue about what the user cannot change goes to the whole form, since it still keeps it from being sent. */
  #place(keys: readonly string[], message: string): [FormNode, string] {
    let node = this.root;
    for (const key of keys) {
      const child = node.child(key);
      if (!child) break;
      node = child;
    }
    const worded = STOCK.test(message) ? (plainWording(node) ?? withoutValue(message)) : message;
    return node.isChecked ? [node, worded] : [this.root, `${node.label}: ${worded}`];
  }
}

function plainWording(node: FormNode): string | undefined {
  const { validators, wording = [] } = node.blueprint;
  return node.firstFailure([...validators, ...wording].flatMap(stepsOf));
}
