import type {
  DateTimeFieldState,
  DateTimeOptions,
} from '../../inputs/choices/dates/date-time-field-state.js';
import type { TimeInputState, TimeOptions } from '../../inputs/choices/dates/time-input-state.js';
import type { BooleanFieldState } from '../../inputs/boolean-field-state.js';
import type { DateFieldOptions, DateFieldState } from '../../inputs/choices/dates/date-field-state.js';
import { type FilePickerOptions, FilePickerState } from '../../inputs/choices/files/file-picker-state.js';
import type { MultiSelectState } from '../../inputs/choices/multi-select-state.js';
import type { OptionLike } from '../../inputs/choices/option.js';
import { type ReferenceOptions, ReferenceState } from '../../inputs/choices/references/reference-state.js';
import type { SelectFieldState } from '../../inputs/choices/select-field-state.js';
import type { TextAreaState } from '../../inputs/editing/text-area-state.js';
import type { TextInputState } from '../../inputs/editing/text-input-state.js';
import type { JsonInputState } from '../../inputs/json/json-input-state.js';
import type { TagsInputState } from '../../inputs/tags/tags-input-state.js';
import type { DecimalInputState, DecimalOptions } from '../../inputs/numbers/decimal-input-state.js';
import type { NumberInputState, NumberOptions } from '../../inputs/numbers/number-input-state.js';
import { type ComputedOptions, computedControl } from '../controls/computed.js';
import { jsonControl } from '../controls/json.js';
import { dateTimeControl } from '../controls/date-time.js';
import { referenceControl } from '../controls/reference.js';
import { type TagsOptions, tagsControl } from '../controls/tags.js';
import { decimalControl } from '../controls/decimal.js';
import { timeControl } from '../controls/time.js';
import type { FormValues, Validator } from '../validation/validator.js';
import type { Blueprint, Condition, GroupBlueprint } from './blueprint.js';
import type { Control } from './control.js';
import {
  booleanControl,
  dateControl,
  fileControl,
  multiSelectControl,
  numberControl,
  selectControl,
  textAreaControl,
  textControl,
} from './controls.js';
import type { Simplified } from './field-names.js';
import { type FieldExtra, type FieldOptions, sortExtras } from './field-options.js';

/** How many rows there may be. There are `min` at the start. */
export interface RowsOptions extends FieldOptions {
  /** Default: 0. */
  readonly min?: number;
  readonly max?: number;
}

/** A validator sees the fields before its own by their types, and later ones as `unknown`. */
type Extra<T, Values, Options = FieldOptions> = FieldExtra<T, Values & FormValues, Options>;
type Answer<T, Extras extends unknown[]> = [Extract<Extras[number], { isRequired: true }>] extends [never]
  ? T | undefined
  : T;
type Instant<Initial> = Initial extends Date ? Date : string;
type With<Values, Name extends string, T> = FormStateBuilder<Simplified<Values & { [Key in Name]: T }>>;
type Build<Values> = (builder: FormStateBuilder) => FormStateBuilder<Values>;

/**
 * Declares the fields of a `FormState`, and with them the type of its values. Each call gives a new builder.
 *
 *     FormState.builder().textField('email', '', Validators.required()).booleanField('news', true).build()
 */
export class FormStateBuilder<Values = Record<never, never>> {
  readonly #plan: GroupBlueprint;
  readonly #finish: (plan: GroupBlueprint) => unknown;

  /** @internal */
  constructor(
    finish: (plan: GroupBlueprint) => unknown,
    plan: GroupBlueprint = { kind: 'group', children: [], options: {}, validators: [] },
  ) {
    this.#finish = finish;
    this.#plan = plan;
  }

  /** One line of text. */
  textField<Name extends string>(
    name: Name,
    initial = '',
    ...extras: Extra<string, Values, FieldOptions<TextInputState>>[]
  ): With<Values, Name, string> {
    const isArea = sortExtras(extras).options.type === 'text-area';
    return this.#field(name, text(name, initial), extras, isArea ? textAreaControl : textControl);
  }

  /** Text that is not shown, such as a password. */
  maskedField<Name extends string>(
    name: Name,
    initial = '',
    ...extras: Extra<string, Values, FieldOptions<TextInputState>>[]
  ): With<Values, Name, string> {
    return this.textField(name, initial, { masked: true }, ...extras);
  }

  /** Several lines of text. */
  textAreaField<Name extends string>(
    name: Name,
    initial = '',
    ...extras: Extra<string, Values, FieldOptions<TextAreaState>>[]
  ): With<Values, Name, string> {
    return this.textField(name, initial, 'text-area', ...(extras as Extra<string, Values>[]));
  }

  /** A checkbox, or with `'toggle'` a switch. */
  booleanField<Name extends string>(
    name: Name,
    initial = false,
    ...extras: Extra<boolean, Values, FieldOptions<BooleanFieldState>>[]
  ): With<Values, Name, boolean> {
    return this.#field(name, initial, extras, () => booleanControl());
  }

  /** A number, or with `'slider'` a slider. It is `undefined` while it is empty. */
  numberField<
    Name extends string,
    Extras extends Extra<number | undefined, Values, FieldOptions<NumberInputState> & NumberOptions>[],
  >(name: Name, initial?: number, ...extras: Extras): With<Values, Name, Answer<number, Extras>> {
    return this.#field(name, initial, extras, numberControl);
  }

  /** An exact decimal or an amount of money, as text such as `'19.90'`. It is `undefined` while it is empty. */
  decimalField<
    Name extends string,
    Extras extends Extra<string | undefined, Values, FieldOptions<DecimalInputState> & DecimalOptions>[],
  >(name: Name, initial?: string, ...extras: Extras): With<Values, Name, Answer<string, Extras>> {
    return this.#field(name, text(name, initial ?? '') || undefined, extras, decimalControl);
  }

  /** A day, as text such as `'2026-03-09'`. It is `undefined` while it is empty. */
  dateField<
    Name extends string,
    Extras extends Extra<string | undefined, Values, FieldOptions<DateFieldState> & DateFieldOptions>[],
  >(name: Name, initial?: string, ...extras: Extras): With<Values, Name, Answer<string, Extras>> {
    return this.#field(name, initial || undefined, extras, dateControl);
  }

  /** An instant, as ISO text, or as a `Date` if it starts as one or is loaded with one. It is `undefined` while it is empty. */
  dateTimeField<
    Name extends string,
    Extras extends Extra<
      Instant<Initial> | undefined,
      Values,
      FieldOptions<DateTimeFieldState> & DateTimeOptions
    >[],
    Initial extends string | Date | undefined = undefined,
  >(name: Name, initial?: Initial, ...extras: Extras): With<Values, Name, Answer<Instant<Initial>, Extras>> {
    const isDate = initial instanceof Date;
    const control = (options: DateTimeOptions): Control =>
      dateTimeControl(options, { isDate, follows: true });
    return this.#field(name, isDate ? initial : text(name, initial ?? '') || undefined, extras, control);
  }

  /** A time of day, as text such as `'14:30'`. It is `undefined` while it is empty. */
  timeField<
    Name extends string,
    Extras extends Extra<string | undefined, Values, FieldOptions<TimeInputState> & TimeOptions>[],
  >(name: Name, initial?: string, ...extras: Extras): With<Values, Name, Answer<string, Extras>> {
    return this.#field(name, text(name, initial ?? '') || undefined, extras, timeControl);
  }

  /** The path of a file or a folder. It is `undefined` while it is empty, and absolute once it is edited. */
  fileField<
    Name extends string,
    Extras extends Extra<string | undefined, Values, FieldOptions<FilePickerState> & FilePickerOptions>[],
  >(name: Name, initial?: string, ...extras: Extras): With<Values, Name, Answer<string, Extras>> {
    const control = (options: FilePickerOptions): Control => fileControl(new FilePickerState('', options));
    return this.#field(name, initial || undefined, extras, control);
  }

  /** One of some options. It starts on the one at `index`, or with -1 on none. */
  selectField<
    Name extends string,
    const T,
    Extras extends Extra<T | undefined, Values, FieldOptions<SelectFieldState<T>>>[],
    Index extends number = 0,
  >(
    name: Name,
    options: readonly OptionLike<T>[],
    index?: Index,
    ...extras: Extras
  ): With<Values, Name, -1 extends Index ? Answer<T, Extras> : T> {
    return this.#field(name, undefined, extras, () => selectControl(options, index));
  }

  /** Any number of some options. */
  multiSelectField<Name extends string, const T>(
    name: Name,
    options: readonly OptionLike<T>[],
    initial: readonly NoInfer<T>[] = [],
    ...extras: Extra<NoInfer<T>[], Values, FieldOptions<MultiSelectState<NoInfer<T>>>>[]
  ): With<Values, Name, T[]> {
    return this.#field(name, [...initial], extras, () => multiSelectControl(options));
  }

  /** Any value, edited as JSON. It is `undefined` while it is empty. */
  jsonField<Name extends string>(
    name: Name,
    initial?: unknown,
    ...extras: Extra<unknown, Values, FieldOptions<JsonInputState>>[]
  ): With<Values, Name, unknown> {
    if (typeof initial === 'function')
      throw new TypeError(`The first value of "${name}" cannot be a function. Validators come after it.`);
    return this.#field(name, initial, extras, () => jsonControl());
  }

  /** A list of strings, shown as chips. */
  tagsField<Name extends string>(
    name: Name,
    initial: readonly string[] = [],
    ...extras: Extra<string[], Values, FieldOptions<TagsInputState> & TagsOptions>[]
  ): With<Values, Name, string[]> {
    if (!Array.isArray(initial))
      throw new TypeError(
        `The first value of "${name}" must be an array. Validators and options come after it.`,
      );
    return this.#field(name, [...initial], extras, () => tagsControl());
  }

  /** The key of one record among many, which `search` finds. It is `undefined` while it is empty. */
  referenceField<
    Name extends string,
    Key,
    Extras extends Extra<Key | undefined, Values, FieldOptions<ReferenceState<Key>>>[],
  >(
    name: Name,
    options: ReferenceOptions<Key> &
      FieldOptions<ReferenceState<NoInfer<Key>>> & { readonly initial?: NoInfer<Key> },
    ...extras: Extras
  ): With<Values, Name, Answer<Key, Extras>> {
    const control = (all: ReferenceOptions<unknown>): Control => referenceControl(new ReferenceState(all));
    return this.#field(name, options?.initial, [options, ...extras], control);
  }

  /** A read-only value that follows from the fields beside it. In a row, those are the row's. */
  computedField<Name extends string, T>(
    name: Name,
    compute: (values: Values & FormValues) => T,
    options: Pick<FieldOptions, 'label' | 'help' | 'section' | 'tab' | 'total'> &
      ComputedOptions<NoInfer<T>> = {},
  ): With<Values, Name, T> {
    if (typeof options === 'function')
      throw new TypeError(
        `"${name}" is computed, so it takes no validator. Use validate() to check the whole form.`,
      );
    return this.#field(name, undefined, [options], () => computedControl(compute as Condition, options));
  }

  /** Fields whose values make an object of their own. Their names are paths, such as `'address.city'`. */
  group<Name extends string, Inner>(
    name: Name,
    build: Build<Inner>,
    ...extras: Extra<NoInfer<Inner>, Values>[]
  ): With<Values, Name, Inner> {
    return this.#with(name, this.#inner(build, extras));
  }

  /** Fields that repeat, in rows that the user adds and removes. Their names are like `'phones.0.number'`. */
  rows<Name extends string, Row>(
    name: Name,
    build: Build<Row>,
    ...extras: Extra<NoInfer<Row>[], Values, RowsOptions>[]
  ): With<Values, Name, Row[]> {
    const sorted = sortExtras<RowsOptions>(extras);
    const { min = 0, max = Infinity } = sorted.options;
    if (!(Number.isInteger(min) && min >= 0 && min <= max))
      throw new RangeError(`"${name}" cannot have from ${min} to ${max} rows.`);
    return this.#with(name, { kind: 'rows', row: this.#inner(build, []), min, max, ...sorted });
  }

  /** Shows a field only while a condition holds. While hidden it is not validated, and not among the values. */
  visibleWhen<Name extends keyof Values & string>(
    name: Name,
    condition: (values: Values) => unknown,
  ): FormStateBuilder<Simplified<Omit<Values, Name> & Partial<Pick<Values, Name>>>> {
    return this.#change(name, { when: condition as Condition });
  }

  /** Disables a field while a condition holds. It is then not validated, but keeps its value. */
  disabledWhen(
    name: keyof Values & string,
    condition: (values: Values) => unknown,
  ): FormStateBuilder<Values> {
    return this.#change(name, { disabledWhen: condition as Condition });
  }

  /** Checks all the fields together. The message shows under the form, or under the group or the row. */
  validate(...validators: Validator<Values, Values>[]): FormStateBuilder<Values> {
    return this.#next({ validators: [...this.#plan.validators, ...validators] });
  }

  /** Makes a state. Each call makes a separate one. */
  build(): import('./form-state.js').FormState<Values> {
    return this.#finish(this.#plan) as never;
  }

  #field<Next, Options>(
    name: string,
    initial: unknown,
    extras: readonly unknown[],
    control: (options: Options) => Control,
  ): FormStateBuilder<Next> {
    const sorted = sortExtras(extras);
    return this.#with(name, {
      kind: 'field',
      initial,
      control: () => control(sorted.options as Options),
      ...sorted,
    });
  }

  #inner<Inner>(build: Build<Inner>, extras: readonly unknown[]): GroupBlueprint {
    const plan = build(new FormStateBuilder(this.#finish)).#plan;
    const { options, validators } = sortExtras(extras);
    return { ...plan, options, validators: [...plan.validators, ...validators] };
  }

  #with<Next>(name: string, child: Blueprint): FormStateBuilder<Next> {
    if (typeof name !== 'string' || name === '') throw new TypeError('A field needs a name.');
    if (this.#has(name)) throw new RangeError(`There is already a field "${name}".`);
    return this.#next({ children: [...this.#plan.children, [name, child]] });
  }

  #change<Next>(name: string, change: Pick<Blueprint, 'when' | 'disabledWhen'>): FormStateBuilder<Next> {
    if (!this.#has(name))
      throw new RangeError(`There is no field "${name}" yet. Declare it before its condition.`);
    const { children } = this.#plan;
    return this.#next({
      children: children.map(([each, child]) => [each, each === name ? { ...child, ...change } : child]),
    });
  }

  #has(name: string): boolean {
    return this.#plan.children.some(([each]) => each === name);
  }

  #next<Next>(change: Partial<GroupBlueprint>): FormStateBuilder<Next> {
    return new FormStateBuilder(this.#finish, { ...this.#plan, ...change });
  }
}

function text(name: string, initial: unknown): string {
  if (typeof initial === 'string') return initial;
  throw new TypeError(`The first value of "${name}" must be text. Validators come after it.`);
}
