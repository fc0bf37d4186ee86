import { untracked } from '@preact/signals-core';
import { type Widget, shareLanguage } from '../../core/authoring.js';
import { keyTest } from '../../widgets/data/rows/keys.js';
import { locate } from '../../widgets/data/rows/row-state.js';
import { ArraySource } from '../../widgets/data/table/stores/array-source.js';
import { type TableColumn, columnsOf } from '../../widgets/data/table/model/column.js';
import {
  type DataPage,
  type DataQuery,
  type DataSource,
  type DataWindow,
  readWindow,
} from '../../widgets/data/table/model/data-source.js';
import { SourceRows } from '../../widgets/data/table/stores/source-rows.js';
import { type TableOptions, TableState, rowStore } from '../../widgets/data/table/state/table-state.js';
import { rootOf } from '../../widgets/forms/state/form-state.js';
import type { FormValues } from '../../widgets/forms/validation/validator.js';
import { keyId } from '../../widgets/records/key.js';
import { LocalColumns } from './local-columns.js';
import type { AdminOptions } from './options.js';
import { RecordGate, schemaState } from './record-gate.js';
import { RecordWriter } from './record-writer.js';
import { ReferenceColumns } from './reference-columns.js';
import { schemaColumns } from './schema-columns.js';
import { Secrets } from './secrets.js';

/** How far from its last place a row is looked for, in a source that cannot say where it is. */
const NEARBY = 50;

/** The key of an option that only a back office gives: a mixin for the table's state. */
export const EXTEND_STATE: unique symbol = Symbol('extendState');

export type StateClass<Row> = new (options: TableOptions<Row>) => TableState<Row>;

export interface StateExtension<Row> {
  [EXTEND_STATE]?(base: StateClass<Row>): StateClass<Row>;
}

/** The rows of a source as a screen gets them: read with no secret in any column, and written only through the gate. */
export class AdminRows<Row, Values> {
  readonly state: TableState<Row>;
  readonly secrets: Secrets<Row, Values>;
  readonly writer: RecordWriter<Row, Values>;
  readonly gate: RecordGate<Row, Values>;
  readonly references: ReferenceColumns<Row>;
  readonly #source: DataSource<Row, Values>;
  readonly #local: LocalColumns<Row>;
  /** The columns to search until the table has guessed its own. It is set once rows have been seen. */
  #guessed: readonly TableColumn<Row>[] | undefined;

  constructor(options: AdminOptions<Row, Values> & StateExtension<Row>, screen: Widget) {
    const { source, schema, sort } = options;
    if (!source) throw new TypeError('admin() needs a source. For an array, use new ArraySource(rows).');
    if (typeof source.read !== 'function' || typeof source.key !== 'function')
      throw new TypeError('A DataSource needs the methods read() and key().');
    this.#source = source;
    const secrets = (this.secrets = new Secrets(options));
    this.writer = new RecordWriter(
      options,
      {
        readAgain: (row, signal) => this.#readAgain(row, signal),
        isAmbiguous: (row) => !(source instanceof ArraySource) && this.#isRepeated(row),
        redact: (row) => this.secrets.redact(row),
        fields: () => options.schema && rootOf(schemaState(options)),
      },
      screen,
    );
    this.gate = new RecordGate(options, this.writer, (row) => this.latest(row), screen);
    const root = schema && rootOf(schemaState(options));
    if (root) shareLanguage(screen, root);
    const local = (this.#local = new LocalColumns<Row>(root, screen));
    const references = (this.references = new ReferenceColumns<Row>(root));
    // Guarding them here covers columns that are given, guessed, or set later.
    class GuardedState extends TableState<Row> {
      override columns(): readonly TableColumn<Row>[] {
        return local.of(references.of(secrets.guard(super.columns())));
      }
    }
    const columns = options.columns ?? (root && schemaColumns<Row>(root));
    const State = options[EXTEND_STATE]?.(GuardedState) ?? GuardedState;
    this.state = new State({ source: this.#tableSource(), columns, sort });
  }

  /** The table's present copy of a row, if it has one. */
  find(row: Row): Row | undefined {
    const index = this.#indexOf(row);
    return index < 0 ? undefined : this.state.itemAt(index);
  }

  /** A row with the updates that were made from here, which a table lacks while its refresh is late or has failed. */
  latest(row: Row): Row {
    const mayBeStale = untracked(() => this.state.isBusy() || this.state.error() !== undefined);
    return mayBeStale ? this.writer.successorOf(row) : row;
  }

  uncheck(rows: readonly Row[]): void {
    const ids = new Set(rows.map((row) => keyId(this.#source.key(row))));
    const checked = this.state.checkedKeys();
    if (checked.length > 0) this.state.setCheckedKeys(checked.filter((key) => !ids.has(keyId(key))));
  }

  #indexOf(row: Row): number {
    return untracked(() => this.state[locate](this.#source.key(row), this.state.selected() ?? 0, row));
  }

  #isRepeated(row: Row): boolean {
    return untracked(() => {
      const store = this.state[rowStore];
      return store instanceof SourceRows && store.isRepeated(row);
    });
  }

  #tableSource(): DataSource<Row, FormValues> {
    const source = this.#source;
    return {
      key: (row) => source.key(row),
      read: (window) => (this.secrets.mayExist ? this.#read(window) : source.read(this.#guard(window))),
      indexOf: source.indexOf && ((row, query) => source.indexOf!(row, this.#guard(query))),
      update: (row, changes, signal) => this.gate.update(row, changes, signal),
    };
  }

  async #read(window: DataWindow<Row>): Promise<DataPage<Row>> {
    // A search must not look in a column before it is known whether that is secret.
    if (window.filter && !this.#guessed) await this.#read({ ...window, filter: '', offset: 0 });
    const guarded = this.#guard(window);
    // With no columns, a source would search all that it has.
    if (window.filter && guarded.columns.length === 0) return { rows: [], total: 0 };
    const page = await readWindow(this.#source, guarded);
    await this.secrets.learnAbout(page.rows);
    if (page.rows.length > 0) this.#guessed ??= columnsOf(page.rows);
    return page;
  }

  /** A search finds what the cells show, and no secret. */
  #guard<Query extends DataQuery<Row>>(query: Query): Query {
    return untracked(() => {
      if (!this.secrets.mayExist) return { ...query, columns: this.#local.of(query.columns) };
      const columns = [query.columns, this.state.columns()].find(({ length }) => length > 0);
      return { ...query, columns: this.#local.of(this.secrets.guard(columns ?? this.#guessed ?? [])) };
    });
  }

  /** A source has no read by key, so the row is read by its place. */
  async #readAgain(row: Row, signal: AbortSignal): Promise<Row | undefined> {
    const source = this.#source;
    const shown = untracked(() => this.state[rowStore].shown());
    const query = this.#guard({ columns: [], filter: '', ...(source.indexOf ? {} : shown), signal });
    const index = source.indexOf ? await source.indexOf(row, query) : this.#indexOf(row);
    if (index < 0) return undefined;
    const { rows } = await readWindow(source, {
      ...query,
      offset: Math.max(0, index - NEARBY),
      limit: 2 * NEARBY,
    });
    const hasKey = keyTest(source.key(row));
    const found = rows.filter((each) => hasKey(source.key(each), each));
    return found.length === 1 ? found[0] : undefined;
  }
}
