import { batch } from '@preact/signals-core';
import { isStandardSchema } from '../../../widgets/forms/schema/standard-schema.js';
import { rootOf } from '../../../widgets/forms/state/form-state.js';
import { valueAt, withValueAt } from '../../../widgets/forms/state/paths.js';
import { enterValue, loadRecord, typeInto } from '../../../widgets/forms/state/record.js';
import { sameValue } from '../../../widgets/records/same-value.js';
import type { OpenRecord } from '../../admin/open-record.js';
import { type RecordForms, expectEditable, faultIn } from '../../admin/record-forms.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { Resource } from '../model/resource.js';
import { withoutUnfilled } from '../writes/permissions.js';
import { formsOf } from '../writes/write-batch.js';
import { Typed } from './cells.js';
import type { Field } from './fields.js';

/** The values of one row. An `undefined` one leaves its field to its default. */
export type Entries = ReadonlyMap<Field, unknown>;

type Open = OpenRecord<NamedRow, unknown>;

/** Passes rows through a resource's form, one at a time. Making a form costs far more than filling it, so it is kept. */
export class RowGate {
  readonly #resource: Resource;
  readonly #forms: RecordForms<NamedRow, unknown>;
  readonly #mayTransform: boolean;
  #forNew: Open | undefined;
  #forStored: Open | undefined;

  constructor(resource: Resource, owner: object) {
    const { schema, options } = (this.#resource = resource);
    this.#forms = formsOf(resource, owner);
    this.#mayTransform = options.form !== undefined || (schema !== undefined && isStandardSchema(schema));
  }

  /**
   * The values of a new record, or the changes to a stored one. Rejects with what the form holds against them.
   *
   * A file holds stored values, so a transform must not scale a price again. Its output is taken only where the cell
   * cannot be a stored value: it is a secret, it has another type, or the transform only tidies it.
   */
  async check(entries: Entries, stored?: NamedRow): Promise<NamedRow> {
    const output = await this.#pass(entries, stored);
    const made = new Map<Field, unknown>();
    let values = output;
    for (const [field, value] of entries) {
      const result = valueAt(output, field.keys);
      if (value === undefined || value instanceof Typed || sameValue(result, value)) continue;
      const isInput = field.isMasked || typeof result !== typeof value || value === null;
      if (this.#mayTransform && result !== undefined && isInput) continue;
      if (this.#mayTransform && result !== undefined) made.set(field, result);
      // An optional group that is left out has no place for its empty fields.
      if (value !== null || field.keys.length === 1)
        values = withValueAt(values, field.keys, value) as NamedRow;
    }
    if (made.size === 0) return values;
    const again = await this.#pass(new Map([...entries, ...made]), stored).catch(() => ({}));
    for (const [{ keys }, result] of made)
      if (sameValue(valueAt(again, keys), result)) values = withValueAt(values, keys, result) as NamedRow;
    return values;
  }

  async #pass(entries: Entries, stored: NamedRow | undefined): Promise<NamedRow> {
    let values: NamedRow = {};
    for (const record of await this.#recordsFor(entries, stored)) {
      const { state } = record;
      const root = rootOf(state);
      const lookups: unknown[] = [];
      const isKept = record === this.#forNew;
      batch(() => {
        if (isKept) {
          // Each field is written, so that nothing stays of the row before and each default is made anew.
          let given: unknown = {};
          for (const [{ keys }, value] of entries)
            if (value !== undefined && !(value instanceof Typed)) given = withValueAt(given, keys, value);
          root.write(given, 'text');
        }
        for (const [{ name, isReadOnly }, value] of entries) {
          const node = value === undefined || isReadOnly ? undefined : root.find(name);
          if (!node) continue;
          if (value instanceof Typed) lookups.push(typeInto(node, value.text));
          else if (!isKept) enterValue(state, name, value);
        }
      });
      if (lookups.length > 0) await Promise.all(lookups);
      for (const [{ name, isReadOnly }, value] of entries) {
        const node = value === undefined || value === null || isReadOnly ? undefined : root.find(name);
        if (node && (!node.applies || node.isDisabled)) expectEditable(node);
      }
      const fault = state.isValid() ? undefined : await faultIn(state);
      if (fault) throw fault;
      const made = stored ? record.values() : withoutUnfilled(this.#resource, state, record.values());
      values = { ...values, ...made };
    }
    return values;
  }

  #recordsFor(entries: Entries, stored: NamedRow | undefined): Open[] | Promise<Open[]> {
    const { schema, options } = this.#resource;
    // A custom form is made for its row, and may keep anything.
    if (options.form || !schema)
      return this.#forms.formsFor(
        stored,
        [...entries.keys()].map(({ name }) => name),
      );
    if (!stored) return [(this.#forNew ??= this.#forms.openWithSchema(undefined))];
    if (this.#forStored) loadRecord(this.#forStored.state, stored);
    return [(this.#forStored ??= this.#forms.openWithSchema(stored))];
  }
}
