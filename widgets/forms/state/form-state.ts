import { batch, untracked } from '@preact/signals-core';
import { didYouMean } from '../../../core/base/suggest.js';
import { BooleanFieldState } from '../../inputs/boolean-field-state.js';
import { DateFieldState } from '../../inputs/choices/dates/date-field-state.js';
import { MultiSelectState } from '../../inputs/choices/multi-select-state.js';
import { SelectFieldState } from '../../inputs/choices/select-field-state.js';
import { NumberInputState } from '../../inputs/numbers/number-input-state.js';
import { TextAreaState } from '../../inputs/editing/text-area-state.js';
import { TextInputState } from '../../inputs/editing/text-input-state.js';
import type { JsonSchema, StandardSchema } from '../schema/json-schema.js';
import { type SchemaOptions, readSchema } from '../schema/read-schema.js';
import { SchemaJudge } from '../schema/schema-judge.js';
import type { FieldStatus } from '../validation/validation-result.js';
import { type FormValues, isBlank } from '../validation/validator.js';
import type { Condition, GroupBlueprint } from './blueprint.js';
import { GroupNode, RowsNode, nodeFor } from './branch-nodes.js';
import { areValid, dueChecks, finishChecks, showErrors, within } from './checking.js';
import { copyOf } from './copy.js';
import type { FieldName, FieldNameOf, FieldValue, ItemOf, PartialValues } from './field-names.js';
import { FieldNode } from './field-node.js';
import type { FormNode } from './form-node.js';
import { editedRecord } from './merge.js';
import { FormStateBuilder } from './form-state-builder.js';
import { subjectOf } from './sent-values.js';

type RowsName<Input> = FieldNameOf<Input, readonly unknown[]>;

/** @internal The tree of a state's fields. */
export let rootOf: <Values, Input>(state: FormState<Values, Input>) => GroupNode;
/** @internal One field, group or list of rows. It throws for a name that none has. */
export let nodeNamed: <Values, Input>(state: FormState<Values, Input>, name: string) => FormNode;
/** @internal Whether a state was made by `fromSchema()`. */
export let isFromSchema: <Values, Input>(state: FormState<Values, Input>) => boolean;

/**
 * The values of a form, with their errors and what the user has changed. All of it is live, and none of it needs
 * a terminal. `Input` differs from `Values` only where a schema transforms what is typed.
 *
 *     const user = FormState.builder().textField('email', '', Validators.email()).build();
 *     user.values(); // { email: string }
 */
export class FormState<Values = FormValues, Input = Values> {
  readonly #root: GroupNode;
  readonly #isFromSchema: boolean;
  readonly #judge: SchemaJudge | undefined;

  static {
    rootOf = (state) => state.#root;
    nodeNamed = (state, name) => state.#node(name);
    isFromSchema = (state) => state.#isFromSchema;
  }

  private constructor(plan: GroupBlueprint, schema?: object) {
    this.#root = change(() => new GroupNode(plan, undefined, nodeFor).start());
    this.#isFromSchema = schema !== undefined;
    if (schema) this.#root.judge = this.#judge = new SchemaJudge(schema, this.#root);
  }

  /** Starts to declare fields. */
  static builder(): FormStateBuilder {
    return new FormStateBuilder((plan) => new FormState(plan));
  }

  /** Takes fields, labels, choices, defaults and validation from a Standard Schema or a JSON Schema. */
  static fromSchema<Input, Output>(
    schema: StandardSchema<Input, Output>,
    options?: SchemaOptions<NoInfer<Input>>,
  ): FormState<Output, Input>;
  static fromSchema<Values = FormValues>(
    schema: JsonSchema | { readonly properties?: object; readonly '~standard'?: never },
    options?: SchemaOptions<NoInfer<Values>>,
  ): FormState<Values>;
  static fromSchema(schema: object, options: SchemaOptions = {}): FormState {
    return new FormState(readSchema(schema, options), schema);
  }

  /** All the values. They keep to their types, and are a schema's output, once the form is valid. */
  values(): Values {
    const root = this.#root;
    const accepted = this.#judge?.accepted;
    if (accepted) return copyOf(root, accepted.value) as Values;
    return copyOf(root, root.stored.value && !this.#judge ? editedRecord(root) : root.value) as Values;
  }

  /** The value of a field, a group or a list of rows. */
  getValue<Name extends FieldName<Input>>(name: Name): FieldValue<Input, Name> {
    const node = this.#node(name);
    return copyOf(node, node.value) as FieldValue<Input, Name>;
  }

  /** Changes a value, as the user might. `null` and `undefined` empty a field. */
  setValue<Name extends FieldName<Input>>(
    name: Name,
    value: FieldValue<Input, Name> | null | undefined,
  ): void {
    change(() => this.#node(name).write(value ?? null));
  }

  /** Shows a stored record, which is a schema's output. `values()` is then that record, with only the edits made. */
  load(record: PartialValues<Values>, options: { readonly stored: true }): void;
  /** Shows a record, which then counts as unchanged. A field that it lacks gets its first value again. */
  load(values: PartialValues<Input>): void;
  load(values: unknown, options?: { readonly stored: true }): void {
    const isStored = options?.stored === true;
    change(() => {
      const before = this.#root.value;
      try {
        this.#root.write(values, isStored ? 'stored' : 'input');
      } catch (error) {
        this.#root.write(before);
        throw error;
      }
      this.#root.markClean();
      this.#root.adopt(isStored ? { value: values } : undefined);
      this.#judge?.noteInput(isStored ? undefined : { value: values });
    });
  }

  /** Undoes all changes since the start or the last `load()`, and hides the errors. */
  reset(): void {
    change(() => this.#root.reset());
  }

  /** Makes the present values count as unchanged, as after saving them. */
  markClean(): void {
    change(() => {
      const stored = this.#root.stored.value && { value: editedRecord(this.#root) };
      this.#root.markClean();
      this.#root.adopt(stored);
    });
  }

  /** Whether the form, or one field, was changed. */
  isDirty(name?: FieldName<Input>): boolean {
    return this.#nodeOrRoot(name).isDirty;
  }

  /** The names of the top-level fields that were changed. */
  dirtyFields(): (keyof Input & string)[] {
    return this.#dirty().map(({ name }) => name as keyof Input & string);
  }

  /** The values of those fields alone. One that was emptied, or that a condition has hidden, is there too. */
  changes(): Partial<Input> {
    const entries = this.#dirty().map((node) => [
      node.name,
      node.meetsCondition ? copyOf(node, node.value) : undefined,
    ]);
    return Object.fromEntries(entries) as Partial<Input>;
  }

  /** The names of the top-level fields, in order. */
  fieldNames(): (keyof Input & string)[] {
    return [...new Set(this.#root.children.map(({ name }) => name as keyof Input & string))];
  }

  /** Lets a field's error show, as leaving the field does. */
  touch(name: FieldName<Input>): void {
    this.#node(name).touched.value = true;
  }

  /** Whether the field was left, or the form submitted. */
  isTouched(name: FieldName<Input>): boolean {
    return this.#node(name).touched.value;
  }

  /** The error that shows on a field. An untouched field has none. */
  getError(name: FieldName<Input>): string | undefined {
    return this.#node(name).shownError;
  }

  /** Whether a field shows an error, a warning or a success. */
  getStatus(name: FieldName<Input>): FieldStatus | undefined {
    return this.#node(name).status;
  }

  /** The message that goes with a field's status, if there is one. */
  getStatusMessage(name: FieldName<Input>): string | undefined {
    return this.#node(name).statusMessage;
  }

  /** Shows an error on a field, until its value changes or the form is validated again. */
  setError(name: FieldName<Input>, message: string | undefined): void {
    const node = this.#node(name);
    change(() => node.report(message, ...subjectOf(node)));
  }

  /** Every error by its field's name, whether it shows yet or not. One of the whole form is under `''`. */
  errors(): Partial<Record<FieldName<Input> | '', string>> {
    const faulty = within([this.#root]).filter(({ error }) => error !== undefined);
    return Object.fromEntries(faulty.map(({ path, error }) => [path, error])) as never;
  }

  /** Whether the form, or one field, has no error and waits for no async validator. It shows nothing. */
  isValid(name?: FieldName<Input>): boolean {
    return areValid(within([this.#nodeOrRoot(name)]));
  }

  /** Whether an async validator has yet to answer. */
  isPending(name?: FieldName<Input>): boolean {
    return dueChecks(within([this.#nodeOrRoot(name)])).length > 0;
  }

  /** Lets all errors show, and tells whether the form is valid. */
  validate(): boolean {
    showErrors(within([this.#root]));
    return this.isValid();
  }

  /** The same, after the async validators have answered. */
  async validateAsync(): Promise<boolean> {
    this.validate();
    await finishChecks(within([this.#root]));
    return this.isValid();
  }

  /** Shows a field only while a condition on the fields beside it holds. */
  visibleWhen(name: keyof Input & string, condition: (values: Input) => unknown): this {
    this.#node(name).when.value = condition as Condition;
    return this;
  }

  /** Disables a field while a condition on the fields beside it holds. */
  disabledWhen(name: keyof Input & string, condition: (values: Input) => unknown): this {
    this.#node(name).disabledWhen.value = condition as Condition;
    return this;
  }

  /** Whether a field's conditions let it show. */
  isVisible(name: FieldName<Input>): boolean {
    return this.#node(name).applies;
  }

  /** How many rows a list has. */
  rowCount(name: RowsName<Input>): number {
    return this.#rows(name).children.length;
  }

  /** Adds a row at the end. Returns `false` if the list is full. */
  addRow<Name extends RowsName<Input>>(
    name: Name,
    values?: PartialValues<ItemOf<FieldValue<Input, Name>>>,
  ): boolean {
    return change(() => this.#rows(name).add(values)) !== undefined;
  }

  /** Removes a row. Returns `false` if the list may have no fewer. */
  removeRow(name: RowsName<Input>, index: number): boolean {
    return change(() => this.#rows(name).remove(index));
  }

  /** Moves a row to another index. */
  moveRow(name: RowsName<Input>, from: number, to: number): void {
    change(() => this.#rows(name).move(from, to));
  }

  /** The state of a text field, for an input of your own. */
  textField(name: FieldNameOf<Input, string>): TextInputState {
    return this.#state(name, TextInputState, 'text');
  }

  /** The state of a field of several lines. */
  textAreaField(name: FieldNameOf<Input, string>): TextAreaState {
    return this.#state(name, TextAreaState, 'text area');
  }

  /** The state of a checkbox or a toggle. */
  booleanField(name: FieldNameOf<Input, boolean>): BooleanFieldState {
    return this.#state(name, BooleanFieldState, 'boolean');
  }

  /** The state of a number field. */
  numberField(name: FieldNameOf<Input, number>): NumberInputState {
    return this.#state(name, NumberInputState, 'number');
  }

  /** The state of a date field. */
  dateField(name: FieldNameOf<Input, string | Date>): DateFieldState {
    return this.#state(name, DateFieldState, 'date');
  }

  /** The state of a select. */
  selectField<Name extends FieldName<Input>>(
    name: Name,
  ): SelectFieldState<Exclude<FieldValue<Input, Name>, undefined>> {
    return this.#state(name, SelectFieldState, 'select') as never;
  }

  /** The state of a field of several choices. */
  multiSelectField<Name extends RowsName<Input>>(
    name: Name,
  ): MultiSelectState<ItemOf<FieldValue<Input, Name>>> {
    return this.#state(name, MultiSelectState, 'multi-select') as never;
  }

  /** The text of a field exactly as it was typed. */
  textValue(name: FieldNameOf<Input, string>): string {
    return this.#editor(name).text();
  }

  /** Replaces the text of a field. */
  setTextValue(name: FieldNameOf<Input, string>, text: string): void {
    this.#editor(name).setText(text);
  }

  /** The text of every text field, by name. */
  textValues(): Record<FieldNameOf<Input, string>, string> {
    const texts = within([this.#root]).flatMap((node) => {
      const editor = editorOf(node);
      return editor ? [[node.path, editor.text()]] : [];
    });
    return Object.fromEntries(texts) as never;
  }

  /** Whether a checkbox or a toggle is on. */
  booleanValue(name: FieldNameOf<Input, boolean>): boolean {
    return this.booleanField(name).value();
  }

  /** Turns it on or off. */
  setBooleanValue(name: FieldNameOf<Input, boolean>, value: boolean): void {
    this.booleanField(name).setValue(value);
  }

  /** The chosen value of a select. */
  selectValue<Name extends FieldName<Input>>(name: Name): FieldValue<Input, Name> {
    return this.selectField(name).selectedValue() as FieldValue<Input, Name>;
  }

  /** The index of a select's chosen option, or -1. Given an index, it first chooses that option. */
  selectIndex(name: FieldName<Input>, index?: number): number {
    const state = this.selectField(name);
    if (index !== undefined) state.selectIndex(index);
    return state.selectedIndex();
  }

  #node(name: string): FormNode {
    const node = this.#root.find(String(name));
    if (node) return node;
    const names = [...this.fieldNames(), ...within([this.#root]).map(({ path }) => path)];
    const hint = didYouMean(String(name), names) || ` The fields are ${this.fieldNames().join(', ')}.`;
    throw new RangeError(`The form has no field "${name}".${hint}`);
  }

  #nodeOrRoot(name: string | undefined): FormNode {
    return name === undefined ? this.#root : this.#node(name);
  }

  #dirty(): FormNode[] {
    return this.#root.children.filter((child) => {
      if (this.#root.child(child.name) !== child && this.#root.child(child.name)!.meetsCondition)
        return false;
      const was = child.baseline.value!;
      if (!child.meetsCondition) return was.metCondition && !isBlank(was.value);
      // A branch that comes into use brings values that the record does not have yet.
      return child.isDirty || (this.#isFromSchema && !was.metCondition && child.value !== undefined);
    });
  }

  #rows(name: string): RowsNode {
    const node = this.#node(name);
    if (node instanceof RowsNode) return node;
    throw new TypeError(`"${name}" is not a list of rows.`);
  }

  #editor(name: string): TextInputState | TextAreaState {
    return editorOf(this.#node(name)) ?? this.#state(name, TextInputState, 'text');
  }

  #state<State>(name: string, type: abstract new (...args: never[]) => State, kind: string): State {
    const node = this.#node(name);
    if (node instanceof FieldNode && node.control.state instanceof type) return node.control.state;
    throw new TypeError(`"${name}" is not a ${kind} field.`);
  }
}

/** Makes changes as one, and so that a watcher which makes them does not come to follow what they read. */
const change = <T>(run: () => T): T => untracked(() => batch(run));

function editorOf(node: FormNode): TextInputState | TextAreaState | undefined {
  const isText =
    node instanceof FieldNode &&
    ['text', 'text-area', 'date-time', 'time', 'decimal'].includes(node.control.type);
  return isText ? (node.control.state as TextInputState | TextAreaState) : undefined;
}
