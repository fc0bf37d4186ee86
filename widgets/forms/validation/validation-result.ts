import { type Words, phrase } from '../../../core/authoring.js';

/** @internal A validator's answer for a built-in message, which the form puts into its own language. */
export let refusal: (words: Words) => ValidationResult;
/** @internal A result's message, in no language yet. */
export let reasonOf: (result: ValidationResult) => Words | undefined;

/** How a field stands. Only an error keeps a form from being submitted. */
export type FieldStatus = 'error' | 'warning' | 'success';

const WEIGHTS = [undefined, 'success', 'warning', 'error'];

/** @internal The result that a field shows: an error before a warning before a success, and else the first. */
export const weightier = (first: ValidationResult, second: ValidationResult): ValidationResult =>
  WEIGHTS.indexOf(second.status()) > WEIGHTS.indexOf(first.status()) ? second : first;

/** What a validator found. */
export class ValidationResult {
  readonly #message: Words | undefined;
  readonly #status: FieldStatus | undefined;

  private constructor(status?: FieldStatus, message?: Words) {
    this.#status = status;
    this.#message = message;
  }

  static {
    refusal = (words) => new ValidationResult('error', words);
    reasonOf = (result) => result.#message;
  }

  /** The value is fine. */
  static valid(): ValidationResult {
    return new ValidationResult();
  }

  /** The value is wrong, and the message tells the user why. */
  static invalid(message: string): ValidationResult {
    return new ValidationResult('error', message || phrase('Invalid value'));
  }

  /** The value may be submitted, but the message gives the user a reason to look again. */
  static warning(message: string): ValidationResult {
    return new ValidationResult('warning', message || undefined);
  }

  /** The value is fine, and the field shows that it is. */
  static success(message?: string): ValidationResult {
    return new ValidationResult('success', message || undefined);
  }

  /** The result that a validator's answer stands for. */
  static from(verdict: Verdict): ValidationResult {
    if (verdict instanceof ValidationResult) return verdict;
    if (verdict === false) return ValidationResult.invalid('');
    if (verdict === true || verdict === '' || verdict === undefined || verdict === null)
      return ValidationResult.valid();
    if (typeof verdict === 'string') return ValidationResult.invalid(verdict);
    throw new TypeError(
      `A validator must return a message, a boolean, a ValidationResult or nothing, not a value of type ${typeof verdict}.`,
    );
  }

  /** Whether the value may be submitted, as it may with a warning. */
  isValid(): boolean {
    return this.#status !== 'error';
  }

  /** Why the value is wrong, if it is. */
  errorMessage(): string | undefined {
    return this.isValid() ? undefined : this.message();
  }

  /** What the field shows. A plain `valid()` has no status. */
  status(): FieldStatus | undefined {
    return this.#status;
  }

  /** The message of an error, a warning or a success. */
  message(): string | undefined {
    return this.#message?.toString();
  }
}

/** What a validator may answer. A message or `false` rejects the value; `true` or nothing accepts it. */
export type Verdict = ValidationResult | string | boolean | null | undefined | void;
