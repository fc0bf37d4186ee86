import { type Words, phrase } from '../../../core/authoring.js';

/** @internal A validator's answer for a built-in message, which the form puts into its own language. */
export let refusal: (words: Words) => ValidationResult;
/** @internal Why a value is wrong, in no language yet. */
export let reasonOf: (result: ValidationResult) => Words | undefined;

/** What a validator found. */
export class ValidationResult {
  readonly #message: Words | undefined;

  private constructor(message: Words | undefined) {
    this.#message = message;
  }

  static {
    refusal = (words) => new ValidationResult(words);
    reasonOf = (result) => result.#message;
  }

  /** The value is fine. */
  static valid(): ValidationResult {
    return new ValidationResult(undefined);
  }

  /** The value is wrong, and the message tells the user why. */
  static invalid(message: string): ValidationResult {
    return new ValidationResult(message || phrase('Invalid value'));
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

  /** Whether the value is fine. */
  isValid(): boolean {
    return this.#message === undefined;
  }

  /** Why the value is wrong, if it is. */
  errorMessage(): string | undefined {
    return this.#message?.toString();
  }
}

/** What a validator may answer. A message or `false` rejects the value; `true` or nothing accepts it. */
export type Verdict = ValidationResult | string | boolean | null | undefined | void;
