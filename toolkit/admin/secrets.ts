import { signal } from '@preact/signals-core';
import { failure, phrase, wordsOf } from '../../core/authoring.js';
import type { TableColumn } from '../../widgets/data/table/model/column.js';
import type { FormState } from '../../widgets/forms/state/form-state.js';
import { secretPaths } from '../../widgets/forms/state/record.js';
import { isPlainObject } from '../../widgets/records/same-value.js';
import { formIn } from './open-record.js';
import type { AdminOptions } from './options.js';
import { schemaState } from './record-gate.js';

const MASK = '********';
/** How many more rows are tried when no form could be made, since `form()` may refuse only some of them. */
const MORE_TRIES = 10;

/** The keys that lead to a secret. `'*'` stands for every item of a list. */
type Path = readonly string[];

/** Knows which parts of a record are masked in its form, and keeps them out of whatever else shows the record. */
export class Secrets<Row, Values> {
  readonly #options: AdminOptions<Row, Values>;
  readonly #paths = signal<readonly Path[]>([]);
  /** The properties of the rows whose form has been looked at. */
  readonly #covered = new Set<string>();
  #hasSeenNewForm = false;
  #hasSeenForm = false;
  #failure: unknown;
  #guarded = new WeakMap<readonly TableColumn<Row>[], readonly TableColumn<Row>[]>();

  constructor(options: AdminOptions<Row, Values>) {
    this.#options = options;
    if (options.schema) this.learnFrom(schemaState(options));
  }

  /** Whether there are any, or a custom form could turn out to have some. */
  get mayExist(): boolean {
    return this.#options.form !== undefined || this.#paths.peek().length > 0;
  }

  /** Takes note of the masked fields of a form. */
  learnFrom(state: FormState): void {
    const known = this.#paths.peek();
    const ids = new Set(known.map((path) => JSON.stringify(path)));
    const found = secretPaths(state).filter((path) => !ids.has(JSON.stringify(path)));
    if (found.length === 0) return;
    this.#guarded = new WeakMap();
    this.#paths.value = [...known, ...found];
  }

  /**
   * Only a custom form can tell what it masks, so rows wait for this before they show. Rejects if no form can be made
   * and nothing else says what may show.
   */
  async learnAbout(rows: readonly Row[]): Promise<void> {
    const { form, schema, columns } = this.#options;
    if (!form || rows.length === 0) return;
    await this.#lookAtForms(rows);
    if (this.#hasSeenForm) return;
    const step = Math.ceil(rows.length / MORE_TRIES);
    const others = rows.filter((_, index) => index > 0 && (rows.length - 1 - index) % step === 0);
    await Promise.all(others.map((row) => this.#lookAt(row)));
    if (this.#hasSeenForm || schema || columns) return;
    const cause = this.#failure;
    throw failure(
      phrase('The rows are hidden because their form failed: {reason}', { reason: wordsOf(cause) }),
      { cause },
    );
  }

  /** A row with a mask in place of each secret that it has. */
  redact(row: Row): Row {
    return this.#paths.value.reduce<unknown>(redacted, row) as Row;
  }

  /** Columns that cannot show a secret. The same columns give the same array, by which a source knows its last query. */
  guard(columns: readonly TableColumn<Row>[]): readonly TableColumn<Row>[] {
    if (this.#paths.value.length === 0) return columns;
    const guarded = this.#guarded.get(columns) ?? columns.flatMap((column) => this.#guardColumn(column));
    this.#guarded.set(columns, guarded).set(guarded, guarded);
    return guarded;
  }

  #guardColumn(column: TableColumn<Row>): TableColumn<Row>[] {
    const { key, value, format, compare } = column;
    const paths = this.#paths.value;
    const isSecret = paths.some((path) => path.join('.') === key);
    const holdsSecret = isSecret || paths.some((path) => path.join('.').startsWith(`${key}.`));
    if (!value && !format && isSecret) return [];
    if (!value && !format && !compare && !holdsSecret) return [column];
    const read = value ?? ((row: Row): unknown => (row as Record<string, unknown>)[key]);
    const guarded: TableColumn<Row> = {
      ...column,
      value: (row) => read.call(column, this.redact(row)),
      ...(format && { format: (row) => format.call(column, this.redact(row)) }),
      ...(compare && { compare: (a, b) => compare.call(column, this.redact(a), this.redact(b)) }),
      // An edit would store the mask, and a server would search and sort by the key alone.
      ...(holdsSecret && { editable: false }),
      ...(isSecret && { searchable: false, sortable: false }),
    };
    return [guarded];
  }

  /** A form may depend on its row, so each row that brings a new property has its form looked at. */
  async #lookAtForms(rows: readonly Row[]): Promise<void> {
    const { source } = this.#options;
    const looks: Promise<unknown>[] = [];
    if (!this.#hasSeenNewForm && source.create)
      looks.push(this.#lookAt(undefined).then((isMade) => (this.#hasSeenNewForm = isMade)));
    const asked = new Set<string>();
    for (const row of rows) {
      const names = Object.entries(Object(row) as object).flatMap(([name, part]) =>
        part == null ? [] : name,
      );
      const fresh = ['', ...names].filter((name) => !this.#covered.has(name) && !asked.has(name));
      if (fresh.length === 0) continue;
      for (const name of fresh) asked.add(name);
      looks.push(this.#lookAt(row).then((isMade) => isMade && fresh.map((name) => this.#covered.add(name))));
    }
    await Promise.all(looks);
  }

  /** A form that cannot be made is tried again at the next read. Its error shows when the user asks for it. */
  async #lookAt(row: Row | undefined): Promise<boolean> {
    try {
      this.learnFrom(formIn(await this.#options.form!(row)).state());
      this.#hasSeenForm = true;
      return true;
    } catch (error) {
      this.#failure = error;
      return false;
    }
  }
}

/** A copy with a mask at the end of a path. An empty secret stays, so that a column can tell whether one is set. */
function redacted(whole: unknown, path: Path): unknown {
  if (whole === undefined || whole === null || whole === '') return whole;
  const [name, ...rest] = path;
  // Where the stored value has another shape than the form's, nothing tells which part of it is the secret.
  if (name === undefined || typeof whole !== 'object') return MASK;
  if (Array.isArray(whole)) return whole.map((item) => redacted(item, name === '*' ? rest : path));
  const part = (whole as Record<string, unknown>)[name];
  if (part === undefined) return name === '*' ? redacted(whole, rest) : whole;
  const copy: Record<PropertyKey, unknown> = { ...whole, [name]: redacted(part, rest) };
  if (isPlainObject(whole)) return copy;
  // The getters of a class may need its private fields, which no copy has.
  return new Proxy(copy, {
    get: (_, key) => (Object.hasOwn(copy, key) ? copy[key] : Reflect.get(whole, key)),
  });
}
