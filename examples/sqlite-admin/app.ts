import { basename, dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  type Admin,
  App,
  type Bindings,
  type Child,
  ListState,
  admin,
  dynamic,
  emptyState,
  footer,
  header,
  list,
  row,
  signal,
  text,
  column,
} from 'casement';
import { describeRow, tableColumns } from './columns.js';
import { type Catalog, readCatalog } from './database/catalog.js';
import type { Connection } from './connection.js';
import { deletionEffects, foreignKeyChoices } from './database/relations.js';
import { type Row, TableSource, type Values } from './database/table-source.js';
import { recordForm } from './record-form.js';

/** The tables of a database beside an admin screen for the chosen one. */
export class SqliteAdmin extends App {
  static override bindings: Bindings = {
    focusTables: { keys: ['t'], label: 'Tables' },
    previousTable: { keys: ['['], description: 'Previous table' },
    nextTable: { keys: [']'], description: 'Next table' },
    refresh: { keys: ['r', 'f5'], description: 'Read the tables again' },
    quit: { keys: ['q'], label: 'Quit' },
  };

  override stylesheets = [new URL('./admin.tcss', import.meta.url)];

  readonly #sources: ListState<TableSource>;
  /** Each keeps its search, its sort and its cursor while another shows. */
  readonly #admins = new Map<TableSource, Admin<Row, Values>>();
  readonly #counts = signal<ReadonlyMap<TableSource, number>>(new Map());
  #catalog: Catalog;
  #survey = new AbortController();

  constructor(
    readonly connection: Connection,
    catalog: Catalog,
    readonly exportTo: string,
  ) {
    super();
    this.#catalog = catalog;
    this.#sources = new ListState(
      catalog.relations.map((relation) => new TableSource(connection, relation)),
      { key: ({ relation }) => relation.name },
    );
  }

  compose(): Child {
    const { path } = this.connection.file;
    const tables = list(this.#sources)
      .id('tables')
      .typeAhead(false)
      .emptyText('None')
      .itemRenderer((source) =>
        row(text(source.relation.name).addClass('name'), text(() => this.#note(source)).addClass('note')),
      )
      .activateOnClick()
      .onActivate(() => this.#focusRows())
      .bind('@right', () => this.#focusRows(), { description: 'Go to the rows' });
    const content = dynamic(
      () => this.#sources.selectedItem(),
      (source) =>
        source ? this.#adminOf(source) : emptyState('No tables', 'This database has no tables yet.'),
    );
    return [
      header(basename(path)).subtitle(dirname(path)),
      row(column(text('Tables').addClass('heading'), tables).id('sidebar'), content.id('content')).id('body'),
      footer(),
    ];
  }

  override mounted(): void {
    this.#focusRows();
  }

  focusTables(): void {
    this.query('#tables')?.focus();
  }

  previousTable(): void {
    this.#stepTable(-1);
  }

  nextTable(): void {
    this.#stepTable(1);
  }

  /** Reads the rows again, and after them the list of tables. */
  refresh(): void {
    const shown = this.#shown;
    if (shown) shown.refresh();
    else void this.#startSurvey();
  }

  get #shown(): Admin<Row, Values> | undefined {
    return this.#admins.get(this.#sources.selectedItem()!);
  }

  #stepTable(step: number): void {
    this.#sources.moveBy(step, true);
    this.#focusRows();
  }

  #focusRows(): void {
    this.#shown?.table.focus();
  }

  #note(source: TableSource): string {
    if (source.relation.kind !== 'table') return source.relation.kind;
    const count = this.#counts.value.get(source);
    return count === undefined
      ? ''
      : count.toLocaleString('en', count < 100_000 ? {} : { notation: 'compact' });
  }

  /** Looks for a migration, and counts the rows of all tables, since a cascade or a trigger can change any. */
  async #startSurvey(): Promise<void> {
    this.#survey.abort();
    const { signal } = (this.#survey = new AbortController());
    // The table reports what is wrong with the database.
    const catalog = await readCatalog(this.connection, this.#catalog, signal).catch(() => undefined);
    if (!catalog || signal.aborted) return;
    if (catalog !== this.#catalog) this.#adopt(catalog);
    for (const source of this.#sources.items().filter(({ relation }) => relation.kind === 'table')) {
      const count = await source.count('', signal).catch(() => undefined);
      if (count !== undefined) this.#counts.value = new Map(this.#counts.peek()).set(source, count);
    }
  }

  /** A table that the migration left alone keeps its screen. */
  #adopt(catalog: Catalog): void {
    this.#catalog = catalog;
    const before = this.#shown;
    const wasSearching = before?.search.isFocused;
    const wasListing = before && this.query('#tables')?.isFocused;
    const name = this.#sources.selectedItem()?.relation.name;
    const known = new Map(this.#sources.items().map((source) => [source.relation.name, source]));
    const sources = catalog.relations.map((relation) => {
      const source = known.get(relation.name);
      return source && isDeepStrictEqual(source.relation, relation)
        ? source
        : new TableSource(this.connection, relation);
    });
    this.#sources.setItems(sources);
    if (!this.#sources.selectedItem()) this.#sources.select(0);
    for (const source of this.#admins.keys()) if (!sources.includes(source)) this.#admins.delete(source);
    const after = this.#shown;
    if (!after || after === before) return;
    if (before && this.#sources.selectedItem()!.relation.name === name)
      after.search.state().setText(before.search.state().text());
    if (wasSearching) after.search.focus();
    else if (!wasListing) after.table.focus();
  }

  #adminOf(source: TableSource): Admin<Row, Values> {
    const known = this.#admins.get(source);
    known?.refresh();
    if (known) return known;
    const { connection, exportTo } = this;
    const { relation } = source;
    // What the user waits for must not queue behind a long count.
    const relations = (): Catalog['relations'] => {
      this.#survey.abort();
      return this.#catalog.relations;
    };
    const screen = admin<Row, Values>({
      source,
      exportTo,
      title: relation.name,
      noun: 'row',
      footer: false,
      readOnly: source.readOnly,
      columns: tableColumns(relation, (variable) => this.runner.color(variable)),
      describe: (record) => describeRow(relation, record),
      form: async (record) =>
        recordForm(relation, record, await foreignKeyChoices(connection, relations(), relation)),
      deleteWarning: async ([record]) =>
        (await deletionEffects(connection, relations(), relation, record!)).join('\n'),
    });
    screen.table.frozenColumns(relation.columns[0]?.isKey ? 1 : 0);
    const state = screen.table.state();
    // Not under a dialog, whose table must stay as it is until that closes.
    screen.watch(
      () => !state.isBusy() && this.runner.screens.length === 1,
      (isIdle) => (isIdle ? void this.#startSurvey() : this.#survey.abort()),
    );
    this.#admins.set(source, screen);
    return screen;
  }
}
