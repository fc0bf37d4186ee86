import { signal } from '@preact/signals-core';
import { failure, phrase } from '../../core/authoring.js';
import type { Form } from '../../widgets/forms/form.js';
import { FieldNode } from '../../widgets/forms/state/field-node.js';
import { type FormState, rootOf } from '../../widgets/forms/state/form-state.js';
import { loadRecord, recordChanges, recordValues } from '../../widgets/forms/state/record.js';
import type { FormValues } from '../../widgets/forms/validation/validator.js';
import { draftsIn } from '../../widgets/inputs/draft.js';
import { sameValue } from '../../widgets/records/same-value.js';
import type { AdminForm, RecordForm } from './options.js';
import type { RecordWriter } from './record-writer.js';

/** The widget of whatever `form()` gave. */
export const formIn = (given: AdminForm<unknown>): Form => ('form' in given ? given.form : given) as Form;

/** Rows of another source that are edited in a record's form. The record's writer saves them with it. */
export interface RecordPart {
  /** Whether it holds anything that is not stored. Tracked. */
  readonly isDirty: boolean;
  /** Whether a save would create rows that nothing tells from those of an earlier save. */
  readonly addsRows: boolean;
}

/** What stores a record. */
export type RecordStore<Row, Values> = Pick<RecordWriter<Row, Values>, 'create' | 'update'>;

/** One record in a form, from when it is loaded until it is stored. The form need not be on the screen. */
export class OpenRecord<Row, Values> {
  readonly form: Form;
  readonly parts: RecordPart[] = [];
  readonly #custom: RecordForm<Values> | undefined;
  readonly #loaded: FormValues | undefined;
  #row: Row | undefined;
  /** The last save that went through: its values, and what the inputs held. */
  readonly #saved = signal<{ values: FormValues; entered: unknown } | undefined>(undefined);

  /** With no row, it is a new record. */
  constructor(given: AdminForm<Values>, row: Row | undefined) {
    this.form = formIn(given);
    this.#custom = 'form' in given ? given : undefined;
    this.#loaded = (this.#row = row) as FormValues | undefined;
    if (row !== undefined && !this.#custom) loadRecord(this.state, row as object);
  }

  get state(): FormState {
    return this.form.state();
  }

  /** Whether a save would create the record. */
  get isNew(): boolean {
    return this.#row === undefined && this.#saved.peek() === undefined;
  }

  /** Whether the form holds anything that is not stored. */
  get isDirty(): boolean {
    if (draftsIn(this.form).length > 0 || this.parts.some((part) => part.isDirty)) return true;
    const saved = this.#saved.value;
    if (saved) return !sameValue(saved.entered, this.#entered());
    return this.#custom?.isDirty?.() ?? this.state.isDirty();
  }

  /** All the values of a new record, or the changed ones of a loaded one. The form must be valid. */
  values(): FormValues {
    if (this.#custom) return this.#custom.values() as FormValues;
    return this.#loaded === undefined ? recordValues(this.state) : recordChanges(this.state);
  }

  /** Writes what is not stored yet. Resolves with the source's answer, or with `undefined` if nothing had changed. */
  async save(writer: RecordStore<Row, Values>, abort: AbortSignal): Promise<{ row: Row } | undefined> {
    const [values, entered] = [this.values(), this.#entered()];
    const changes = this.#unsaved(values);
    const writes = this.isNew || Object.keys(changes).length > 0 || this.parts.some((part) => part.isDirty);
    if (this.isNew) this.#row = await writer.create(values, abort);
    else if (writes) {
      if (this.#row === undefined)
        throw failure(phrase('The record was created. Open it again to change it.'));
      const base = this.#saved.peek() && { ...this.#loaded, ...this.#saved.peek()!.values };
      this.#row = (await writer.update(this.#row, changes, abort, base)) ?? this.#row;
    }
    this.#saved.value = { values, entered };
    return writes ? { row: this.#row as Row } : undefined;
  }

  /** After a save, a field that has gone back to its loaded value is a change too. */
  #unsaved(values: FormValues): FormValues {
    const sent = this.#saved.peek()?.values;
    if (!sent) return values;
    const now = { ...values };
    for (const name of Object.keys(sent).filter((each) => !Object.hasOwn(values, each))) {
      // The values of a custom form need not be properties of the row.
      if (this.#custom && this.#loaded && !(name in this.#loaded))
        throw failure(phrase('Your earlier change was saved. Open the record again to undo it.'));
      now[name] = this.#loaded?.[name];
    }
    const isChanged = (name: string): boolean =>
      !Object.hasOwn(sent, name) || !sameValue(sent[name], now[name]);
    return Object.fromEntries(Object.entries(now).filter(([name]) => isChanged(name)));
  }

  /** Text that is no value yet counts too. */
  #entered(): unknown {
    const root = rootOf(this.state);
    return [root.value, [...root.walk()].map((node) => node instanceof FieldNode && node.control.entered())];
  }
}
