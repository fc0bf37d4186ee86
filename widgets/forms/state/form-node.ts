import { type Signal, computed, signal } from '@preact/signals-core';
import { LiveValue, readLive } from '../../../core/tree/live.js';
import { ValidationResult } from '../validation/validation-result.js';
import {
  type AnyValidator,
  DEFAULT_DEBOUNCE,
  type FormValues,
  type Step,
  contextOf,
  runSteps,
  stepsOf,
} from '../validation/validator.js';
import { AsyncCheck } from './async-check.js';
import type { Blueprint, Condition } from './blueprint.js';
import type { FieldOptions } from './field-options.js';
import { sameValue } from '../../records/same-value.js';
import { nameInWords } from '../../../core/text/words.js';

/** Checks a whole form at once, as a schema does. */
export interface Judge {
  /** What it holds against one part. */
  objection(node: FormNode): string | undefined;
  readonly check: AsyncCheck<unknown>;
}

const NO_VALUES: FormValues = {};

/** A field, a group or a list of rows: when it applies, what is wrong with it, and whether that shows yet. */
export abstract class FormNode<Plan extends Blueprint = Blueprint> {
  readonly touched = signal(false);
  readonly when: Signal<Condition | undefined>;
  readonly disabledWhen: Signal<Condition | undefined>;
  /** Set while its widget is hidden or disabled by hand, which excuses it from being checked. */
  readonly excused = new LiveValue(false);
  /** How many mounted widgets show it. */
  readonly views = signal(0);
  /** How often it has been marked clean. */
  readonly cleanings = signal(0);
  /** Only the root has one. */
  judge: Judge | undefined;
  readonly #options: Signal<FieldOptions>;
  readonly #steps: Signal<readonly Step[]>;
  readonly #reported = signal<{ message: string; value: unknown } | undefined>(undefined);
  readonly #value = computed(() => this.read());
  readonly #meets = computed(() => this.#holds(this.when.value) ?? true);
  readonly #disabled = computed(() => this.#holds(this.disabledWhen.value) ?? false);
  readonly #objection = computed(() => (this.isChecked ? this.#findObjection() : undefined));
  readonly #error = computed(() => this.#objection.value ?? this.check.result ?? this.#reportedNow);
  readonly check: AsyncCheck<string | undefined> = new AsyncCheck({
    isWanted: () => {
      // Finding the objection comes first: that is where a validator can turn out to be async.
      if (this.#objection.value !== undefined || !this.isChecked) return false;
      return this.#asyncSteps().length > 0 && !this.isEmpty;
    },
    value: () => this.value,
    values: () => this.#siblings,
    debounce: () => Math.max(...this.#asyncSteps().map(({ debounce }) => debounce!)),
    ask: async (value, values, abort) =>
      this.#worded(await runSteps(this.#asyncSteps(), value, contextOf(values, false, abort))),
    failed: (message) => message,
  });

  constructor(
    readonly blueprint: Plan,
    readonly parent: FormNode | undefined,
  ) {
    this.#options = signal(blueprint.options);
    this.#steps = signal(blueprint.validators.flatMap(stepsOf));
    this.when = signal(blueprint.when);
    this.disabledWhen = signal(blueprint.disabledWhen);
  }

  abstract get children(): readonly FormNode[];
  abstract get isEmpty(): boolean;
  abstract get isDirty(): boolean;
  /** Changes the value, as the user might. `undefined` is the value that it started with. */
  abstract write(value: unknown): void;
  protected abstract read(): unknown;

  /** The name of a child. */
  nameOf(_child: FormNode): string {
    return '';
  }

  /** What a child's validators see. With `upTo`, what its conditions see. */
  valuesWithin(upTo?: FormNode): FormValues {
    return this.parent?.valuesWithin(upTo && this) ?? NO_VALUES;
  }

  get root(): FormNode {
    return this.parent?.root ?? this;
  }

  get name(): string {
    return this.parent?.nameOf(this) ?? '';
  }

  /** Its name from the root, such as `phones.0.number`. */
  get path(): string {
    return this.parent?.parent ? `${this.parent.path}.${this.name}` : this.name;
  }

  get options(): FieldOptions {
    return this.#options.value;
  }

  get label(): string {
    const { parent } = this;
    if (parent?.blueprint.kind === 'rows')
      return `${this.options.label ?? parent.label} ${Number(this.name) + 1}`;
    return this.options.label ?? nameInWords(this.name);
  }

  /** Its label where the groups around it are not seen: "Phones 2, Number". */
  get fullLabel(): string {
    const { parent } = this;
    // A group that has no widget of its own has never been named to the user.
    const isNamed =
      parent?.blueprint.kind === 'group' &&
      (parent.views.value > 0 || parent.parent?.blueprint.kind === 'rows');
    return isNamed ? `${parent.fullLabel}, ${this.label}` : this.label;
  }

  get value(): unknown {
    return this.#value.value;
  }

  /** Whether its own condition holds. */
  get meetsCondition(): boolean {
    return this.#meets.value;
  }

  /** Whether its condition and those of the groups around it hold. */
  get applies(): boolean {
    return (this.parent?.applies ?? true) && this.meetsCondition;
  }

  get isDisabled(): boolean {
    return this.#disabled.value || (this.parent?.isDisabled ?? false);
  }

  get isReadOnly(): boolean {
    return readLive(this.options.readOnly ?? false) || (this.parent?.isReadOnly ?? false);
  }

  /** Whether the user can change it now. */
  get isEditable(): boolean {
    if (!this.meetsCondition || this.excused.value || this.isDisabled || this.isReadOnly) return false;
    return this.parent?.isEditable ?? true;
  }

  /** Whether it is validated. What the user cannot change is not, nor is an optional group that was left blank. */
  get isChecked(): boolean {
    for (let above = this.parent; above; above = above.parent) if (above.isLeftOut) return false;
    return this.isEditable;
  }

  get isLeftOut(): boolean {
    return this.blueprint.blank !== undefined && this.isEmpty;
  }

  get isRequired(): boolean {
    return this.#steps.value.some(({ required }) => required) && this.isChecked;
  }

  /** What is wrong with it, whether that shows or not. */
  get error(): string | undefined {
    return this.#error.value;
  }

  /** The error, once it is fair to show. An answer from elsewhere does not wait for the field to be left. */
  get shownError(): string | undefined {
    if (this.touched.value) return this.error;
    return (this.check.result !== undefined && this.isDirty ? this.error : undefined) ?? this.#reportedNow;
  }

  /** Itself and all that is in it and applies, in order. */
  *walk(): Generator<FormNode> {
    if (!this.meetsCondition) return;
    yield this;
    for (const child of this.children) yield* child.walk();
  }

  /** Of the children that have a name, the one that applies. */
  child(name: string): FormNode | undefined {
    const named = this.children.filter((child) => child.name === name);
    return named.length > 1 ? (named.find((child) => child.meetsCondition) ?? named[0]) : named[0];
  }

  /** A part by its path. A name may have dots of its own. */
  find(path: string): FormNode | undefined {
    let found = this.child(path);
    for (let dot = path.indexOf('.'); !found && dot >= 0; dot = path.indexOf('.', dot + 1))
      found = this.child(path.slice(0, dot))?.find(path.slice(dot + 1));
    return found;
  }

  configure(options: FieldOptions): void {
    this.#options.value = { ...this.#options.peek(), ...options };
  }

  /** Sets the validators that its widget adds. A dialog that is built at each opening does not pile them up. */
  addValidators(validators: readonly AnyValidator[]): void {
    this.#steps.value = [...this.blueprint.validators, ...validators].flatMap(stepsOf);
  }

  /** Shows an error from outside, such as a server's, while the value is the one that it is `about`: by default, the present one. */
  report(message: string | undefined, ...about: [value?: unknown]): void {
    const value = about.length > 0 ? about[0] : this.#value.peek();
    this.#reported.value = message ? { message, value } : undefined;
  }

  /** Makes the present value the one that counts as unchanged. */
  markClean(): void {
    for (const child of this.children) child.markClean();
    this.cleanings.value = this.cleanings.peek() + 1;
    this.#forget();
  }

  /** Goes back to the value that counts as unchanged. */
  reset(): void {
    for (const child of this.children) child.reset();
    this.#forget();
  }

  /** Why what was entered is no value. */
  protected problem(): string | undefined {
    return undefined;
  }

  /** The first message of some validators that need no waiting. */
  firstFailure(steps: readonly Step[]): string | undefined {
    if (steps.length === 0) return undefined;
    const context = contextOf(this.#siblings, this.isEmpty);
    for (const step of steps) {
      if (step.debounce !== undefined) continue;
      const verdict = step.check(this.value, context);
      if (verdict instanceof Promise) {
        // A plain function that returns a promise is known to be async only now. It is asked again, in its turn.
        verdict.catch(() => undefined);
        step.debounce = DEFAULT_DEBOUNCE;
        continue;
      }
      const message = this.#worded(ValidationResult.from(verdict));
      if (message !== undefined) return message;
    }
    return undefined;
  }

  get #siblings(): FormValues {
    return (this.parent ?? this).valuesWithin();
  }

  get #reportedNow(): string | undefined {
    const reported = this.#reported.value;
    return reported && this.applies && sameValue(reported.value, this.value) ? reported.message : undefined;
  }

  #findObjection(): string | undefined {
    const judged = this.problem() ?? this.root.judge?.objection(this);
    if (judged !== undefined) return this.options.errorMessage ?? judged;
    return this.firstFailure(this.#steps.value);
  }

  #worded(result: ValidationResult): string | undefined {
    return result.isValid() ? undefined : (this.options.errorMessage ?? result.errorMessage());
  }

  #asyncSteps(): Step[] {
    return this.#steps.value.filter(({ debounce }) => debounce !== undefined);
  }

  #holds(condition: Condition | undefined): boolean | undefined {
    return condition && Boolean(condition(this.parent?.valuesWithin(this) ?? NO_VALUES));
  }

  #forget(): void {
    this.touched.value = false;
    this.report(undefined);
  }
}
