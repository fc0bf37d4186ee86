import { basename, dirname } from 'node:path';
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
import type { Relation } from './database/catalog.js';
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
    quit: { keys: ['q'], label: 'Quit' },
  };

  override stylesheets = [new URL('./admin.tcss', import.meta.url)];

  readonly #sources: ListState<TableSource>;
  /** Each keeps its search, its sort and its cursor while another shows. */
  readonly #admins = new Map<TableSource, Admin<Row, Values>>();
  readonly #counts = signal<ReadonlyMap<TableSource, number>>(new Map());

  constructor(
    readonly connection: Connection,
    readonly catalog: readonly Relation[],
    readonly exportTo: string,
  ) {
    super();
    this.#sources = new ListState(catalog.map((relation) => new TableSource(connection, relation)));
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

  #stepTable(step: number): void {
    this.#sources.moveBy(step, true);
    this.#focusRows();
  }

  #focusRows(): void {
    this.#admins.get(this.#sources.selectedItem()!)?.table.focus();
  }

  #note(source: TableSource): string {
    if (source.relation.kind !== 'table') return source.relation.kind;
    const count = this.#counts.value.get(source);
    return count === undefined
      ? ''
      : count.toLocaleString('en', count < 100_000 ? {} : { notation: 'compact' });
  }

  /** All of them, since a cascade or a trigger can change any table. One at a time, so that other queries get a turn. */
  async #countRows(signal: AbortSignal): Promise<void> {
    for (const source of this.#sources.items().filter(({ relation }) => relation.kind === 'table')) {
      const count = await source.count('', signal).catch(() => undefined);
      if (count !== undefined) this.#counts.value = new Map(this.#counts.peek()).set(source, count);
    }
  }

  #adminOf(source: TableSource): Admin<Row, Values> {
    const known = this.#admins.get(source);
    known?.refresh();
    if (known) return known;
    const { connection, catalog, exportTo } = this;
    const { relation } = source;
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
        recordForm(relation, record, await foreignKeyChoices(connection, catalog, relation)),
      deleteWarning: async ([record]) =>
        (await deletionEffects(connection, catalog, relation, record!)).join('\n'),
    });
    screen.table.frozenColumns(relation.columns[0]?.isKey ? 1 : 0);
    let counting = new AbortController();
    const state = screen.table.state();
    screen.watch(
      () => state.isBusy(),
      (isBusy) => {
        counting.abort();
        if (!isBusy && !state.error()) void this.#countRows((counting = new AbortController()).signal);
      },
    );
    this.#admins.set(source, screen);
    return screen;
  }
}
