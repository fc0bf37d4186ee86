import { type Signal, computed, signal } from '@preact/signals-core';
import {
  type Language,
  LiveValue,
  type Words,
  languageOf,
  phrase,
  readLive,
  say,
} from '../../../core/authoring.js';
import { nameInWords } from '../../../core/text/words.js';
import { sameValue } from '../../records/same-value.js';
import {
  type FieldStatus,
  ValidationResult,
  type Verdict,
  reasonOf,
  refusal,
  weightier,
} from '../validation/validation-result.js';
import {
  type AnyValidator,
  DEFAULT_DEBOUNCE,
  type FormValues,
  type Step,
  type ValidationContext,
  contextOf,
  runSteps,
  stepsOf,
} from '../validation/validator.js';
import { AsyncCheck, couldNotCheck } from './async-check.js';
import type { Blueprint, Condition, Narrowing } from './blueprint.js';
import type { FieldOptions } from './field-options.js';
import type { Keys } from './paths.js';

/** Checks a whole form at once, as a schema does. */
export interface Judge {
  /** Its output, while it has no objection. For a stored record, that is the record as edited. */
  readonly accepted: { value: unknown } | undefined;
  /** What it holds against one part. */
  objection(node: FormNode): Words | undefined;
  /** What it makes of one part, once it has no objection. */
  outputOf(node: FormNode): unknown;
  /** What it is given for one part. */
  inputOf(node: FormNode): unknown;
  /** Whether it has taken a loaded part as it came, so that the part's own idea of its type does not count. */
  vouchesFor(node: FormNode): boolean;
  readonly check: AsyncCheck<unknown>;
}

/**
 * Where a value comes from: an edit by code, one that a user typed elsewhere, `load()`, or a stored record. An `encoded` one is part of a stored value that a
 * codec has turned back into input.
 */
export type Source = 'user' | 'text' | 'input' | 'stored' | 'encoded';

export type NodeMaker = (blueprint: Blueprint, parent: FormNode) => FormNode;

/** How a node stood when it last counted as unchanged. */
export interface Baseline {
  readonly value: unknown;
  readonly name: string;
  readonly plan: Blueprint;
  readonly metCondition: boolean;
}

export const isLoad = (source: Source): boolean => source !== 'user' && source !== 'text';

const NO_VALUES: FormValues = {};
const VALID = ValidationResult.valid();

/** A validator sees half-typed text, on which `new URL()` or `JSON.parse()` throws. That must not end the app. */
function verdictOf(step: Step, value: unknown, context: ValidationContext): Verdict | Promise<Verdict> {
  try {
    return step.check(value, context);
  } catch (error) {
    return refusal(couldNotCheck(error));
  }
}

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
  readonly baseline = signal<Baseline | undefined>(undefined);
  /** Its part of the stored record that the form shows. A row that was added since has none. */
  readonly stored = signal<{ value: unknown } | undefined>(undefined);
  /** The default that it was last given. */
  initial: unknown;
  readonly #plan = computed((): Plan => {
    const { branches } = this.blueprint as { branches?: readonly Plan[] };
    return branches?.find(({ when }) => this.#holds(when)) ?? this.blueprint;
  });
  readonly #configured = signal<FieldOptions>({});
  readonly #options = computed(() => ({ ...this.plan.options, ...this.#configured.value }));
  readonly #added = signal<readonly Step[]>([]);
  readonly #planned = computed(() => this.plan.validators.flatMap(stepsOf));
  readonly #steps = computed(() => [...this.#planned.value, ...this.#added.value]);
  readonly #reported = signal<{ message: string; value: unknown } | undefined>(undefined);
  readonly #value = computed(() => this.read(false));
  readonly #typedValue = computed(() => this.read(true));
  readonly #meets = computed(() => this.#answerOf(this.when.value));
  readonly #disabled = computed(() => this.#answerOf(this.disabledWhen.value));
  /** A schema answers anew at every key. That must not run the validators of all the other fields again. */
  readonly #judged = computed(() => this.root.judge?.objection(this));
  readonly #isVouchedFor = computed(() => this.root.judge?.vouchesFor(this) ?? false);
  /** What the checks that need no waiting have found. */
  readonly #found = computed(() => (this.isChecked ? this.#find() : VALID));
  readonly #result = computed(() => weightier(this.#found.value, this.check.result ?? VALID));
  readonly #error = computed(() => this.#worded(this.#result.value) ?? this.#reportedNow);
  readonly check: AsyncCheck<ValidationResult> = new AsyncCheck({
    isWanted: () => {
      // The other checks come first: that is where a validator can turn out to be async.
      if (!this.#found.value.isValid() || !this.isChecked) return false;
      return this.#asyncSteps().length > 0 && !this.isEmpty;
    },
    value: () => this.typedValue,
    values: () => this.#siblings,
    debounce: () => Math.max(...this.#asyncSteps().map(({ debounce }) => debounce!)),
    ask: async (value, values, abort) => {
      const { seen, counts } = this.#watched(values);
      const result = await runSteps(this.#asyncSteps(), value, contextOf(seen, false, abort));
      return result.isValid() || counts() ? result : VALID;
    },
    failed: (message) => ValidationResult.invalid(this.language.word(message)),
  });

  constructor(
    readonly blueprint: Plan,
    readonly parent: FormNode | undefined,
  ) {
    this.initial = blueprint.initial;
    this.when = signal(blueprint.when);
    this.disabledWhen = signal(blueprint.disabledWhen);
  }

  abstract get children(): readonly FormNode[];
  abstract get isEmpty(): boolean;
  abstract get isDirty(): boolean;
  /** Changes the value. `undefined` is its default. */
  abstract write(value?: unknown, source?: Source): void;
  protected abstract read(asTyped: boolean): unknown;

  /** Gives it its first value. That may read the nodes around it, so it cannot be done while they are being made. */
  start(): this {
    this.write();
    this.markClean();
    return this;
  }

  /** Its blueprint, or that of the chosen branch if several branches of a union share it. */
  get plan(): Plan {
    return this.#plan.value;
  }

  /** The children that applied when it last counted as unchanged. */
  get cleanChildren(): readonly FormNode[] {
    return this.children.filter((child) => child.baseline.value?.metCondition);
  }

  /** Itself, or the one child of a root that only wraps it. */
  get content(): FormNode {
    return 'isWrapper' in this.blueprint ? this.children[0]! : this;
  }

  /** What conditions ask of it now. */
  get narrowings(): readonly Narrowing[] {
    return this.blueprint.narrowings?.filter(({ when }) => when(this.#siblings)) ?? [];
  }

  get keys(): Keys {
    return this.parent?.content === this || !this.parent ? [] : [...this.parent.keys, this.name];
  }

  /** Its keys when it last counted as unchanged. Rows may have moved since. */
  get cleanKeys(): Keys {
    return this.parent?.content === this || !this.parent
      ? []
      : [...this.parent.cleanKeys, this.baseline.value!.name];
  }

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

  /** That of the app which shows the form. */
  get language(): Language {
    return languageOf(this.root);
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
      return say(this.root, '{list} {number}', {
        list: this.options.label ?? parent.label,
        number: String(Number(this.name) + 1),
      });
    return this.options.label ?? nameInWords(this.name);
  }

  /** Its label where the groups around it are not seen: "Phones 2, Number". */
  get fullLabel(): string {
    const { parent } = this;
    // A group that has no widget of its own has never been named to the user.
    const isNamed =
      parent?.blueprint.kind === 'group' &&
      (parent.views.value > 0 || parent.parent?.blueprint.kind === 'rows');
    return isNamed
      ? say(this.root, '{group}, {field}', { group: parent.fullLabel, field: this.label })
      : this.label;
  }

  get value(): unknown {
    return this.#value.value;
  }

  /** The value as validators and conditions see it. It keeps to the field's type, whatever a record held. */
  get typedValue(): unknown {
    return this.#typedValue.value;
  }

  /** Whether it shows a part of a stored record that no edit bears on. What is wrong with that is not the user's doing. */
  get isAsStored(): boolean {
    const { parent, plan } = this;
    const baseline = this.baseline.value;
    if (!this.stored.value || !baseline?.metCondition || baseline.plan !== plan || this.isDirty) return false;
    // The fields of an object that the record lacks are new as soon as one of them is filled in.
    const around = parent?.stored.value?.value;
    if (parent && (typeof around !== 'object' || around === null)) return parent.isAsStored;
    return parent?.appliedAtFirst ?? true;
  }

  get appliedAtFirst(): boolean {
    return this.baseline.value?.metCondition === true && (this.parent?.appliedAtFirst ?? true);
  }

  /** Whether its own condition holds. */
  get meetsCondition(): boolean {
    return this.#meets.value !== false;
  }

  /** Whether its condition and those of the groups around it hold. */
  get applies(): boolean {
    return (this.parent?.applies ?? true) && this.meetsCondition;
  }

  get isDisabled(): boolean {
    return this.#disabled.value === true || (this.parent?.isDisabled ?? false);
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
    return this.plan.blank !== undefined && this.isEmpty;
  }

  get isRequired(): boolean {
    const isAsked = this.blueprint.kind === 'field' && this.narrowings.some(({ isRequired }) => isRequired);
    return (isAsked || this.#steps.value.some(({ required }) => required)) && this.isChecked;
  }

  /** What is wrong with it, whether that shows or not. */
  get error(): string | undefined {
    return this.#error.value;
  }

  /** The error, once it is fair to show. An answer from elsewhere does not wait for the field to be left. */
  get shownError(): string | undefined {
    if (this.touched.value) return this.error;
    const isRefused = this.check.result?.isValid() === false;
    return (isRefused && this.isDirty ? this.error : undefined) ?? this.#reportedNow;
  }

  /** The status that shows. A warning or a success shows at once, but never beside an error that does not show yet. */
  get status(): FieldStatus | undefined {
    if (this.error !== undefined) return this.shownError === undefined ? undefined : 'error';
    const status = this.#result.value.status();
    // An answer that is still due may yet refuse the value.
    return status === 'success' && (this.check.question || this.root.judge?.check.question)
      ? undefined
      : status;
  }

  /** The message that goes with the status, if there is one. */
  get statusMessage(): string | undefined {
    const { status } = this;
    return status === 'error' ? this.shownError : status && this.#result.value.message();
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
    this.#configured.value = { ...this.#configured.peek(), ...options };
  }

  /** Sets the validators that its widget adds. A dialog that is built at each opening does not pile them up. */
  addValidators(validators: readonly AnyValidator[]): void {
    this.#added.value = validators.flatMap(stepsOf);
  }

  /** Shows an error from outside, such as a server's, while the value is the one that it is `about`: by default, the present one. */
  report(message: string | undefined, ...about: [value?: unknown]): void {
    const value = about.length > 0 ? about[0] : this.#value.peek();
    this.#reported.value = message ? { message, value } : undefined;
  }

  /** Notes the stored value that it stands for, or that it stands for none. */
  adopt(stored: { value: unknown } | undefined): void {
    this.stored.value = stored;
  }

  /** Makes the present value the one that counts as unchanged. */
  markClean(): void {
    for (const child of this.children) child.markClean();
    const { value, name, plan, meetsCondition } = this;
    this.baseline.value = { value, name, plan, metCondition: meetsCondition };
    this.cleanings.value = this.cleanings.peek() + 1;
    this.#forget();
  }

  /** Goes back to the value that counts as unchanged. */
  reset(): void {
    for (const child of this.children) child.reset();
    this.#forget();
  }

  /** What to show for a value: its default if there is none, and for a stored one the input that it was made from. */
  protected inputFor(value: unknown, source: Source): unknown {
    const { makeInitial, initial, encode, interpret } = this.blueprint;
    if (source === 'input' && interpret && (value !== undefined || initial === undefined))
      value = interpret(value);
    if (value === undefined) return (this.initial = makeInitial ? makeInitial() : initial);
    return source === 'stored' && value !== null && encode ? encode(value) : value;
  }

  /** Where the parts of a value come from, once `inputFor()` has had it. */
  protected sourceWithin(given: unknown, input: unknown, source: Source): Source {
    // A schema's default may be wrong in some part. That is no mistake of the program.
    if (source === 'user' && given === undefined && this.root.blueprint.isFromSchema) return 'text';
    if (source !== 'stored' || given === input) return source;
    return given === undefined ? 'input' : 'encoded';
  }

  /** Whether a value that it cannot hold is the program's mistake, and not the data's. */
  protected refuses(source: Source): boolean {
    return source === 'user' || (source === 'input' && !this.root.blueprint.isFromSchema);
  }

  /** The value of a group or a list that is left out. */
  protected blankFor(given: unknown, isLoaded: boolean): unknown {
    if (isLoaded && given === null && this.plan.keepsNull) return null;
    return isLoaded && given === undefined && this.plan.isOptional ? undefined : this.plan.blank!.value;
  }

  /** The error for a value that it cannot hold. */
  protected get misfit(): Words {
    return phrase('Holds a value of another type');
  }

  /** Why what was entered is no value. */
  protected problem(): Words | undefined {
    return undefined;
  }

  /** The first message of some validators that need no waiting. */
  firstFailure(steps: readonly Step[]): string | undefined {
    return this.#worded(this.#run(steps));
  }

  #run(steps: readonly Step[]): ValidationResult {
    let found = VALID;
    for (const step of steps) {
      if (step.debounce !== undefined) continue;
      const { seen, counts } = this.#watched(this.#siblings);
      const verdict = verdictOf(step, this.typedValue, contextOf(seen, this.isEmpty));
      if (verdict instanceof Promise) {
        // A plain function that returns a promise is known to be async only now. It is asked again, in its turn.
        verdict.catch(() => undefined);
        step.debounce = DEFAULT_DEBOUNCE;
        continue;
      }
      const result = ValidationResult.from(verdict);
      if (result.isValid()) found = weightier(found, result);
      else if (counts()) return result;
    }
    return found;
  }

  /** A validator's objection to a value that is as stored counts only if it read a field that was edited. */
  #watched(values: FormValues): { seen: FormValues; counts(): boolean } {
    if (!this.stored.value) return { seen: values, counts: () => true };
    const read = new Set<string>();
    const seen = new Proxy(values, { get: (target, name: string) => (read.add(name), target[name]) });
    let group: FormNode = this.parent ?? this;
    while (group.blueprint.kind === 'rows') group = group.parent!;
    return { seen, counts: () => !this.isAsStored || [...read].some((name) => group.child(name)?.isDirty) };
  }

  get #siblings(): FormValues {
    return (this.parent ?? this).valuesWithin();
  }

  get #reportedNow(): string | undefined {
    const reported = this.#reported.value;
    return reported && this.applies && sameValue(reported.value, this.value) ? reported.message : undefined;
  }

  #find(): ValidationResult {
    for (const answer of [this.#meets.value, this.#disabled.value])
      if (typeof answer === 'object') return refusal(couldNotCheck(answer.error));
    const problem = this.problem();
    const isVouchedFor = this.#isVouchedFor.value;
    // An input that the app asked for has limits of which the schema knows nothing.
    const isExcused = problem === undefined || this.isAsStored || (isVouchedFor && !this.options.type);
    const judged = (isExcused ? undefined : problem) ?? this.#judged.value;
    if (judged !== undefined) return refusal(judged);
    return this.#run(isVouchedFor ? this.#added.value : this.#steps.value);
  }

  #worded(result: ValidationResult): string | undefined {
    return result.isValid() ? undefined : (this.options.errorMessage ?? this.language.word(reasonOf(result)));
  }

  #asyncSteps(): Step[] {
    return this.#steps.value.filter(({ debounce }) => debounce !== undefined);
  }

  /** A condition sees half-typed text too. If it throws, the part stays in view and refuses the submit. */
  #answerOf(condition: Condition | undefined): boolean | undefined | { error: unknown } {
    try {
      return this.#holds(condition);
    } catch (error) {
      return { error };
    }
  }

  #holds(condition: Condition | undefined): boolean | undefined {
    return condition && Boolean(condition(this.parent?.valuesWithin(this) ?? NO_VALUES));
  }

  #forget(): void {
    this.touched.value = false;
    this.report(undefined);
  }
}
