import { languageOf, say, speakAs } from '../../core/authoring.js';
import { Form } from '../../widgets/forms/form.js';
import type { JsonSchema } from '../../widgets/forms/schema/json-schema.js';
import { GroupNode } from '../../widgets/forms/state/branch-nodes.js';
import { FieldError } from '../../widgets/forms/state/field-error.js';
import { FieldNode } from '../../widgets/forms/state/field-node.js';
import type { FormNode } from '../../widgets/forms/state/form-node.js';
import { FormState, nodeNamed, rootOf } from '../../widgets/forms/state/form-state.js';
import { enterText, enterValue } from '../../widgets/forms/state/record.js';
import type { FormValues } from '../../widgets/forms/validation/validator.js';
import { isPlainObject, sameValue } from '../../widgets/records/same-value.js';
import { plainText } from '../../widgets/records/value-text.js';
import { OpenRecord, formIn } from './open-record.js';
import type { AdminForm, AdminOptions } from './options.js';

export type GateOptions<Row, Values> = Pick<AdminOptions<Row, Values>, 'schema' | 'fields' | 'form'>;
type Enter = (state: FormState, path: string, value: unknown) => void;

/** A new, empty state for a schema. */
export const schemaState = ({
  schema,
  fields,
}: Pick<AdminOptions<unknown, unknown>, 'schema' | 'fields'>): FormState =>
  FormState.fromSchema(schema as JsonSchema, { fields });

/** Makes a record's forms, and checks values from code in forms that are never shown. */
export class RecordForms<Row, Values> {
  readonly #options: GateOptions<Row, Values>;
  readonly #owner: object;

  /** The forms speak the language of `owner`. */
  constructor(options: GateOptions<Row, Values>, owner: object) {
    this.#options = options;
    this.#owner = owner;
  }

  /** The form for a row, or for a new one. It is a promise only if `form()` gives one. */
  open(row: Row | undefined): OpenRecord<Row, Values> | Promise<OpenRecord<Row, Values>> {
    const made = this.#options.form?.(row);
    if (made instanceof Promise) return made.then((given) => this.#load(given, row));
    return made ? this.#load(made, row) : this.openWithSchema(row);
  }

  /** Values from code are stored values, so they are checked but not transformed. What derives from them follows. */
  async check(row: Row | undefined, changes: FormValues): Promise<FormValues> {
    let derived: FormValues = {};
    const names = Object.keys(changes);
    for (const [index, record] of (await this.formsFor(row, names)).entries()) {
      let outcome = await attempt(record, row, changes, enterValue);
      if (outcome.fault) {
        // A schema may take text and store something else. A value is then right if its text would give it.
        const again = (await this.formsFor(row, names))[index]!;
        const typed = await attempt(again, row, changes, enterAsText);
        if (!typed.agreed) throw outcome.fault;
        outcome = typed;
      }
      derived = { ...derived, ...outcome.agreed };
    }
    return { ...derived, ...changes };
  }

  /** Gives a function that enters one input's value in a row's form, and resolves with the changes to store. */
  setter(name: string, value: unknown): (row: Row) => Promise<FormValues> {
    // Making a form costs far more than loading one.
    const shared = this.#options.form ? undefined : new Form(schemaState(this.#options));
    return async (row) => {
      const [record] = shared ? [this.#load(shared, row)] : await this.formsFor(row, [name]);
      const node = record && rootOf(record.state).find(name);
      if (!node) throw new FieldError(name, say(this.#owner, '{label} cannot be changed.', { label: name }));
      expectEditable(node);
      enterValue(record.state, name, value);
      const fault = await faultIn(record.state);
      if (fault) throw fault;
      return record.values();
    };
  }

  /** The forms that have a field for one of some names. The schema speaks for those that a custom form leaves out. */
  async formsFor(row: Row | undefined, names: readonly string[]): Promise<OpenRecord<Row, Values>[]> {
    const { schema, form } = this.#options;
    const records: OpenRecord<Row, Values>[] = [];
    for (const make of [form && (() => this.open(row)), schema && (() => this.openWithSchema(row))]) {
      if (!make || (names.length === 0 && (row !== undefined || records.length > 0))) continue;
      const record = await make();
      const others = names.filter((name) => !rootOf(record.state).find(name));
      if (others.length < names.length || row === undefined) records.push(record);
      names = others;
    }
    return records;
  }

  openWithSchema(row: Row | undefined): OpenRecord<Row, Values> {
    return this.#load(new Form(schemaState(this.#options)), row);
  }

  /** A form that is never shown would not learn the app's language. */
  #load(given: AdminForm<Values>, row: Row | undefined): OpenRecord<Row, Values> {
    speakAs(rootOf(formIn(given).state()), languageOf(this.#owner));
    return new OpenRecord(given, row);
  }
}

const enterAsText: Enter = (state, path, value) =>
  nodeNamed(state, path) instanceof FieldNode
    ? enterText(state, path, plainText(value))
    : enterValue(state, path, value);

export function expectEditable(node: FormNode): void {
  if (!node.isEditable)
    throw new FieldError(
      node.path,
      node.language.say('{label} cannot be changed.', { label: node.fullLabel }),
    );
}

/** Why the form would not be saved. A message names its field, unless that is the one which is being edited. */
export async function faultIn(state: FormState, edited?: string): Promise<Error | undefined> {
  if (await state.validateAsync()) return undefined;
  const errors = state.errors();
  if (edited !== undefined && errors[edited] !== undefined) return new FieldError(edited, errors[edited]);
  const { language } = rootOf(state);
  const [path = '', message = language.say('The record is not valid.')] = Object.entries(errors)[0] ?? [];
  return path === ''
    ? new Error(message)
    : new FieldError(
        path,
        language.say('{name}: {reason}', { name: nodeNamed(state, path).fullLabel, reason: message }),
      );
}

/** Enters stored values in a form. `agreed` has the form's changes, if it would store the very same values. */
async function attempt<Row, Values>(
  record: OpenRecord<Row, Values>,
  row: Row | undefined,
  changes: FormValues,
  enter: Enter,
): Promise<{ fault?: Error; agreed?: FormValues }> {
  const { state } = record;
  const entered: { keys: string[]; value: unknown }[] = [];
  const visit = (group: FormNode, keys: string[], old: unknown, given: FormValues): void => {
    // In the form's order, since an earlier value may decide whether a later field applies.
    for (const name of new Set(group.children.map((child) => child.name))) {
      const [node, was, value] = [group.child(name)!, partOf(old, name), partOf(given, name)];
      if ((keys.length === 0 && !Object.hasOwn(given, name)) || sameValue(was, value)) continue;
      if (value === undefined && !node.applies) continue;
      expectEditable(node);
      const isAlike =
        node instanceof GroupNode
          ? isPlainObject(value) && isPlainObject(was)
          : !(node instanceof FieldNode) && Array.isArray(value) && value.length === node.children.length;
      if (isAlike) visit(node, [...keys, name], was, value as FormValues);
      else {
        enter(state, node.path, value);
        entered.push({ keys: [...keys, name], value });
      }
    }
  };
  visit(rootOf(state), [], row, changes);
  if (entered.length === 0 && row !== undefined) return {};
  const fault = await faultIn(state);
  if (fault) return { fault };
  const values = record.values();
  const agrees = entered.every(({ keys, value }) => sameValue(keys.reduce<unknown>(partOf, values), value));
  return agrees ? { agreed: values } : {};
}

const partOf = (whole: unknown, name: string): unknown => (whole as FormValues | null | undefined)?.[name];
