import { type Widget, type Words, failure, phrase, say } from '../../core/authoring.js';
import type { DataSource } from '../../widgets/data/table/model/data-source.js';
import { REPEATED_KEY } from '../../widgets/data/table/stores/row-finder.js';
import { FieldError } from '../../widgets/forms/state/field-error.js';
import type { FormNode } from '../../widgets/forms/state/form-node.js';
import type { FormValues } from '../../widgets/forms/validation/validator.js';
import { sameValue } from '../../widgets/records/same-value.js';
import { ConflictError } from '../sources/write-errors.js';
import { settleConflict } from './conflict-dialog.js';
import { CONFLICT, hasParts, mergeEdit } from './merge-edit.js';

/** The kinds of write. */
export type Write = 'create' | 'update' | 'delete';

/** Where records are written, and whether they may be. */
interface WriterOptions<Row, Values> {
  readonly source: DataSource<Row, Values>;
  readonly readOnly?: boolean | string;
}

/** What a writer needs to know of the rows that were read. */
interface KnownRows<Row> {
  /** A row as it is stored now, if it can be found. */
  readAgain(row: Row, signal: AbortSignal): Promise<Row | undefined>;
  /** Whether the source could take another row for this one. */
  isAmbiguous(row: Row): boolean;
  /** A row with a mask in place of each secret. */
  redact(row: Row): Row;
  /** The fields of a row's form, if there is one. */
  fields(): FormNode | undefined;
}

/** The one way to a source's writes. The values that it is given have passed a form. */
export class RecordWriter<Row, Values> {
  readonly #options: WriterOptions<Row, Values>;
  readonly #rows: KnownRows<Row>;
  readonly #screen: Widget;
  /** What each row that was updated has become. */
  readonly #successors = new WeakMap<object, Row>();
  /** The stored values that the user was last warned of replacing. */
  #warned: { row: Row; stored: FormValues } | undefined;

  constructor(options: WriterOptions<Row, Values>, rows: KnownRows<Row>, screen: Widget) {
    this.#screen = screen;
    this.#options = options;
    this.#rows = rows;
  }

  /** Why nothing may be written. */
  get refusal(): Words {
    const { readOnly } = this.#options;
    return typeof readOnly === 'string' && readOnly ? readOnly : phrase('These rows cannot be changed.');
  }

  allows(write: Write): boolean {
    return !this.#options.readOnly && this.#options.source[write] !== undefined;
  }

  /** Throws unless a kind of write is allowed. */
  expect(write: Write): void {
    if (!this.allows(write)) throw failure(this.refusal);
  }

  /** What the updates that were made from here have turned a row into. */
  successorOf(row: Row): Row {
    const seen = new Set<Row>();
    while (!seen.has(row)) {
      seen.add(row);
      row = this.#successors.get(row as object) ?? row;
    }
    return row;
  }

  async create(values: FormValues, signal?: AbortSignal): Promise<Row> {
    this.expect('create');
    return this.#options.source.create!(values as Values, signal);
  }

  /** Changes some top-level properties. `base` holds the values that the edit started from. */
  async update(
    row: Row,
    changes: FormValues,
    signal: AbortSignal = new AbortController().signal,
    base: FormValues = row as FormValues,
  ): Promise<Row> {
    this.expect('update');
    if (this.#rows.isAmbiguous(row)) throw failure(REPEATED_KEY);
    // An object or a list is written whole, which would undo what another writer has since done to the rest of it.
    const wholes = Object.keys(changes).filter((name) => hasParts(changes[name]));
    const stored = wholes.length > 0 ? await this.#rows.readAgain(row, signal) : undefined;
    const merged =
      stored === undefined ? changes : this.#merge(row, base, changes, stored as FormValues, wholes);
    signal.throwIfAborted();
    const saved = await this.#write(row, merged, signal);
    if (typeof row === 'object' && row !== null && saved !== undefined) {
      this.#successors.delete(saved as object);
      this.#successors.set(row, saved);
    }
    return saved;
  }

  async delete(row: Row): Promise<void> {
    this.expect('delete');
    if (this.#rows.isAmbiguous(row)) throw failure(REPEATED_KEY);
    await this.#options.source.delete!(row);
  }

  /** After a conflict, what the user wants to keep is written over the row as it is stored by then. */
  async #write(row: Row, changes: FormValues, signal: AbortSignal): Promise<Row> {
    try {
      return await this.#options.source.update!(row, changes as Partial<Values>, signal);
    } catch (error) {
      if (!(error instanceof ConflictError) || signal.aborted) throw error;
      const { stored, columns } = error as ConflictError<Row>;
      const [mine, theirs] = [changes as Row, stored].map((each) => this.#rows.redact(each) as FormValues);
      const conflict = { fields: this.#rows.fields(), columns, mine: mine!, theirs: theirs! };
      const rest = await settleConflict(this.#screen, conflict, changes);
      if (!rest) throw error;
      return Object.keys(rest).length === 0 ? stored : this.#write(stored, rest, signal);
    }
  }

  #merge(row: Row, base: FormValues, changes: FormValues, stored: FormValues, names: string[]): FormValues {
    const merged = { ...changes };
    const warned = this.#warned?.row === row ? this.#warned.stored : {};
    for (const name of names) {
      const value = mergeEdit(base[name], changes[name], stored[name]);
      if (value !== CONFLICT) merged[name] = value;
      else if (!sameValue(warned[name], stored[name])) {
        this.#warned = { row, stored: { ...warned, [name]: stored[name] } };
        throw new FieldError(
          name,
          say(this.#screen, 'Someone else has changed this. Save again to replace their change.'),
        );
      }
    }
    return merged;
  }
}
