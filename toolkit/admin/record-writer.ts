import { type Widget, type Words, failure, phrase, say } from '../../core/authoring.js';
import type { DataSource } from '../../widgets/data/table/model/data-source.js';
import { REPEATED_KEY } from '../../widgets/data/table/stores/row-finder.js';
import { FieldError } from '../../widgets/forms/state/field-error.js';
import type { FormValues } from '../../widgets/forms/validation/validator.js';
import { sameValue } from '../../widgets/records/same-value.js';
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
    const saved = await this.#options.source.update!(row, merged as Partial<Values>, signal);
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
