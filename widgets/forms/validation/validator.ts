import { ValidationResult, type Verdict, weightier } from './validation-result.js';

/** Values by field name, where their types are not known. */
export type FormValues = Record<string, unknown>;

/** What a validator is told besides the value. */
export interface ValidationContext<Values = FormValues> {
  /** The fields of the same group or row. The validator runs again when one that it read changes. */
  readonly values: Readonly<Values>;
  /** Whether the user gave no answer: blank text, no choice, no rows or a box that is not checked. */
  readonly isEmpty: boolean;
  /** Aborts when an async validator's answer is no longer wanted. */
  readonly signal: AbortSignal;
}

/** Checks a value: `(name) => name.includes(' ') ? 'No spaces' : undefined`. */
export type Validator<T = string, Values = FormValues> = (
  value: T,
  context: ValidationContext<Values>,
) => Verdict | Promise<Verdict>;

/** A validator from `Validators`. It can be joined with others, and run without a form. */
export interface ValidationRule<T = unknown, Values = unknown> {
  (value: T, context?: ValidationContext<Values>): ValidationResult;
  /** Checks a value. It throws if a part is async. */
  validate(value: T): ValidationResult;
  /** Checks a value, and waits for the async parts. */
  validateAsync(value: T): Promise<ValidationResult>;
  /** This one and then another. The first message counts. */
  and<U extends T = T & ([unknown] extends [T] ? string : T)>(
    next: Validator<U, Values & FormValues>,
  ): ValidationRule<U, Values>;
}

/** What `Validators.required()` gives. It takes `undefined` out of the type of its field's value. */
export interface RequiredRule<T = unknown, Values = unknown> extends ValidationRule<T, Values> {
  readonly isRequired: true;
  and<U extends T = T & ([unknown] extends [T] ? string : T)>(
    next: Validator<U, Values & FormValues>,
  ): RequiredRule<U, Values>;
}

/** A validator of any field. */
export type AnyValidator = (value: never, context: never) => Verdict | Promise<Verdict>;

/** One check of a field, with what a form needs to know of it. */
export interface Step {
  readonly check: Validator<unknown>;
  /** Whether it makes the field one that must be filled in. */
  readonly required?: boolean;
  /** Set for an async check: how long typing must pause before it runs. */
  debounce?: number;
}

export const DEFAULT_DEBOUNCE = 300;
const STEPS = Symbol('steps');

/** The checks that a validator is made of. */
export function stepsOf(validator: AnyValidator): Step[] {
  if (typeof validator !== 'function')
    throw new TypeError(`A validator must be a function, not ${String(validator)}.`);
  const steps = (validator as { [STEPS]?: Step[] })[STEPS];
  if (steps) return steps.map((step) => ({ ...step }));
  const isAsync = validator.constructor.name === 'AsyncFunction';
  return [{ check: validator as Validator<unknown>, debounce: isAsync ? DEFAULT_DEBOUNCE : undefined }];
}

/** A check with another message. */
export function reworded(step: Step, message: string): Step {
  const word = (verdict: Verdict): Verdict => (ValidationResult.from(verdict).isValid() ? verdict : message);
  return {
    ...step,
    check(value, context) {
      const verdict = step.check(value, context);
      return verdict instanceof Promise ? verdict.then(word) : word(verdict);
    },
  };
}

/** Whether a value is no answer. `0` and `false` are answers. */
export function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() === '';
  return value === undefined || value === null || (Array.isArray(value) && value.length === 0);
}

/** A context whose signal is made only if a validator asks for it. */
export function contextOf(values: FormValues, isEmpty: boolean, signal?: AbortSignal): ValidationContext {
  const context = { values, isEmpty, [SIGNAL]: signal };
  return Object.defineProperty(context, 'signal', LAZY_SIGNAL) as typeof context & ValidationContext;
}

const SIGNAL = Symbol('signal');

/** All contexts share this getter. One made for each would keep its row in memory until a full garbage collection. */
const LAZY_SIGNAL: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: { [SIGNAL]: AbortSignal | undefined }): AbortSignal {
    return (this[SIGNAL] ??= new AbortController().signal);
  },
};

/** Runs checks in order, waiting for each, up to the first that fails. */
export async function runSteps(
  steps: readonly Step[],
  value: unknown,
  context: ValidationContext,
): Promise<ValidationResult> {
  let result = ValidationResult.valid();
  for (const { check } of steps) {
    result = weightier(result, ValidationResult.from(await check(value, context)));
    if (!result.isValid() || context.signal.aborted) break;
  }
  return result;
}

/** Makes a rule of checks. */
export function ruleOf<T, Values = unknown>(...steps: Step[]): ValidationRule<T, Values> {
  const run = (value: T, context = contextOf({}, isBlank(value))): ValidationResult => {
    let result = ValidationResult.valid();
    for (const { check, debounce } of steps) {
      const verdict = debounce === undefined ? check(value, context) : Promise.resolve();
      if (verdict instanceof Promise) throw new TypeError('This validator is async. Use validateAsync().');
      result = weightier(result, ValidationResult.from(verdict));
      if (!result.isValid()) break;
    }
    return result;
  };
  return Object.assign(run, {
    [STEPS]: steps,
    isRequired: steps.some(({ required }) => required),
    validate: (value: T) => run(value),
    validateAsync: (value: T) => runSteps(steps, value, contextOf({}, isBlank(value))),
    and: (next: AnyValidator) => ruleOf(...steps, ...stepsOf(next)),
  }) as ValidationRule<T, Values>;
}
