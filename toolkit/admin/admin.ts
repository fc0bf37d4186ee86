import {
  Screen,
  Widget,
  dropTypedAhead,
  holdInput,
  languageOf,
  preferFocus,
  say,
  translated,
  translatedKeys,
} from '../../core/authoring.js';
import type { Bindings } from '../../core/input/bindings.js';
import { Text } from '../../core/text/text.js';
import { reasonFor } from '../../widgets/data/rows/reason.js';
import { setCellGate } from '../../widgets/data/table/editing/cell-gate.js';
import type { DataSource } from '../../widgets/data/table/model/data-source.js';
import { isCountEstimated } from '../../widgets/data/table/state/estimate.js';
import type { TableState } from '../../widgets/data/table/state/table-state.js';
import { Table } from '../../widgets/data/table/table.js';
import { Badge } from '../../widgets/display/status/badge.js';
import { Paragraph } from '../../widgets/display/text/paragraph.js';
import { Button } from '../../widgets/inputs/button.js';
import { TextInput } from '../../widgets/inputs/text-input.js';
import { Footer } from '../../widgets/navigation/footer.js';
import { showAlert, showConfirm } from '../../widgets/overlays/questions.js';
import { notify } from '../../widgets/overlays/toast-stack.js';
import type { ToastOptions } from '../../widgets/overlays/toast.js';
import { ActionWait } from './action-wait.js';
import { AdminRows } from './admin-rows.js';
import { deleteQuestion, deleteRows } from './delete-flow.js';
import { DetailsDialog } from './details-dialog.js';
import { editHostOf, editRecord } from './edit-flow.js';
import { askForFile, exportWithProgress } from './export-flow.js';
import type { FlowHost } from './flow-host.js';
import type { AdminOptions } from './options.js';
import type { Write } from './record-writer.js';
import { RowChoice } from './row-choice.js';
import { nameOf } from './row-names.js';

/** @internal What the list of a back office, which is an `Admin`, builds its own actions from. */
export interface AdminInternals<Row, Values> {
  readonly rows: AdminRows<Row, Values>;
  readonly wait: ActionWait;
  /** Runs an action unless a dialog is open, and reports its failure. */
  act(action: () => unknown): Promise<void>;
  /** Does the same with the cursor's row, once that is known. */
  actOnRow(action: (row: Row) => unknown): Promise<void>;
  /** Notes that a dialog is open until it answers. */
  ask<T>(answer: Promise<T>): Promise<T>;
}

/** @internal */
export let internalsOf: <Row, Values>(admin: Admin<Row, Values>) => AdminInternals<Row, Values>;

/**
 * A screen that lists, searches, creates, edits, deletes and exports the rows of a source. Each key calls a method
 * that a subclass can override.
 *
 *     admin({ source: new ArraySource(users), schema: User, title: 'Users', noun: 'user' })
 */
export class Admin<Row, Values = Partial<Row>> extends Widget {
  static override cssType: string = 'Admin';
  static override bindings: Bindings = translatedKeys({
    edit: { keys: ['e'], description: 'Edit the row' },
    view: { keys: ['v'], description: 'Show the whole row' },
    create: { keys: ['n'], label: 'New' },
    delete: { keys: ['d', 'delete'], label: 'Delete' },
    explainReadOnly: { keys: ['n', 'e', 'd', 'delete'], description: 'Say why this is read-only' },
    focusSearch: { keys: ['@search'], label: 'Search' },
    clearSearch: { keys: ['@cancel'], label: 'Clear' },
    export: { keys: ['x'], label: 'Export' },
    refresh: { keys: ['r', 'f5'], description: 'Read the rows again' },
  });
  static override parts: readonly string[] = ['toolbar', 'title', 'count', 'badge', 'search', 'new', 'table'];
  static override defaultCss: string = `
    Admin { flex-basis: 1fr; }
    Admin-toolbar { height: auto; flex-direction: row; flex-shrink: 0; column-gap: 2; padding: 1; }
    Admin-title, Admin-count { min-width: 0; flex-shrink: 1; text-wrap: none; text-overflow: ellipsis; }
    Admin-title { color: $text; text-style: bold; }
    Admin-count { color: $text-muted; flex-grow: 1; }
    /* The title's share of the shrinking must round to no cell, until the search field is at its narrowest. */
    Admin-search { width: 28; min-width: 12; flex-shrink: 100000; }
    Admin-table { flex-basis: 1fr; }
    @media (max-height: 15) { Admin-toolbar { padding: 0 1; } }
    @media (max-width: 59) { Admin-new { display: none; } }
  `;

  readonly table: Table<Row>;
  readonly search: TextInput = this.asPart('search', new TextInput());
  /** The row above the table, for widgets of your own. */
  readonly toolbar: Widget = this.asPart('toolbar', new Widget());
  readonly #options: AdminOptions<Row, Values>;
  readonly #state: TableState<Row>;
  readonly #rows: AdminRows<Row, Values>;
  readonly #wait = new ActionWait(this);
  readonly #host: FlowHost<Row, Values>;
  /** Whether one of its dialogs is open, over which code must not open another. */
  #isAsking = false;

  static {
    internalsOf = (admin) => ({
      rows: admin.#rows,
      wait: admin.#wait,
      act: (action) => admin.#act(action),
      actOnRow: (action) => admin.#actOnRow(action),
      ask: (answer) => admin.#ask(answer),
    });
  }

  constructor(options: AdminOptions<Row, Values>) {
    super();
    this.#options = options;
    const { footer = true } = options;
    this.#rows = new AdminRows(options, this);
    this.#state = this.#rows.state;
    this.#host = {
      widget: this,
      rows: this.#rows,
      nameOf: (row) => this.#nameOf(row),
      report: (message, how) => this.report(message, how),
      clearSearch: () => this.search.state().clear(),
    };
    this.table = this.asPart('table', new Table(this.#state))
      .zebra()
      .filter(() => this.search.state().text())
      .emptyText(() => this.#emptyText())
      .onActivate(() => (this.#allows('update') ? this.edit() : this.view()));
    setCellGate(this.table, this.#rows.gate);
    // The table's own keys, named in the footer.
    this.table
      .bind(
        's',
        () => this.table.toggleSort(),
        translated({
          action: 'toggleSort',
          label: 'Sort',
          enabled: () => this.table.canRun('toggleSort'),
        }),
      )
      .bind(
        '@confirm',
        () => this.#actOnRow(() => this.table.activate()),
        translated({
          action: 'activate',
          label: this.#allows('update') ? 'Edit' : 'View',
          enabled: () => this.table.canRun('activate'),
        }),
      );
    // The table is the place to start, although the search field comes before it.
    preferFocus(this.table);
    this.whileMounted(() => void (this.ancestor(Screen)?.focused ?? this.table.focus()));
    this.search
      .prefix('/')
      .placeholder(() => say(this, 'Search'))
      .onBlur(() => this.#awaitSearch())
      .bind(
        ['@confirm', 'down'],
        () => this.table.focus(),
        translated({ action: 'leaveSearch', label: 'Rows' }),
      );
    this.toolbar.add(
      this.asPart('title', new Paragraph(() => this.#title())),
      Boolean(options.readOnly) &&
        this.asPart('badge', new Badge(() => say(this, 'read-only')))
          .variant('warning')
          .subtle()
          .onClick(() => this.explainReadOnly()),
      this.asPart('count', new Paragraph(() => this.#countText())),
      this.search,
      this.#allows('create') &&
        this.asPart('new', new Button(() => this.#newLabel()))
          .primary()
          .focusable(false)
          .onPress(() => this.create()),
    );
    this.add(this.toolbar, this.table, footer && new Footer());
  }

  /** Opens the form for a new row. */
  create(): Promise<void> {
    return this.#act(() => this.#openForm(undefined));
  }

  /** Opens the form for the cursor's row. */
  edit(): Promise<void> {
    return this.#actOnRow((row) => this.#openForm(row));
  }

  /** Shows all of the cursor's row. */
  view(): Promise<void> {
    return this.#actOnRow((row) =>
      this.#ask(new DetailsDialog(this.#nameOf(row), this.#state.columns(), row).show(this)),
    );
  }

  /** Deletes the checked rows, or else the cursor's, once the user confirms. */
  delete(): Promise<void> {
    return this.#act(async () => {
      if (!this.#allows('delete')) return this.#ask(this.explainReadOnly());
      const choice = new RowChoice(this.#rows, (row) => this.#nameOf(row));
      if (!choice.isReady && !(await this.#wait.for(this.#state.settled()))) return;
      const rows = choice.checkedOrCursor();
      if (rows.length > 0 && (await this.#ask(this.confirmDelete(rows)))) await deleteRows(this.#host, rows);
    });
  }

  /** Asks for a file, and writes the rows that match the search to it as CSV, in their sorted order. */
  async export(): Promise<void> {
    const { source, exportTo = '.' } = this.#options;
    const state = this.#state;
    if (exportTo === false) return;
    let path: string | undefined;
    await this.#act(async () => {
      if (state.isBusy() && !((await this.#wait.for(state.settled())) && state.count() > 0)) return;
      path = await this.#ask(holdInput(this, askForFile(this, exportTo, this.#title(), state.count())));
    });
    if (path === undefined || !this.runner) return;
    const { runner } = this;
    const query = { columns: state.columns(), sort: state.sort(), filter: state.filter() };
    await exportWithProgress(this, path, source as DataSource<Row, never>, query).catch((error: unknown) =>
      notify(runner, reasonFor(runner, error), { title: say(runner, 'Not exported'), variant: 'error' }),
    );
  }

  /** Reads the rows again. */
  refresh(): void {
    this.#rows.references.refresh();
    this.#state.refresh();
  }

  /** Gives the focus to the search field. */
  focusSearch(): void {
    this.search.focus().state().selectAll();
  }

  /** Empties the search field, and goes back to the table. */
  clearSearch(): void {
    this.search.state().clear();
    this.table.focus();
    this.#awaitSearch();
  }

  /** Says why nothing can be written. */
  explainReadOnly(): Promise<void> {
    return showAlert(this, languageOf(this).word(this.#rows.writer.refusal), {
      title: say(this, 'Read-only'),
    });
  }

  override canRun(action: string): boolean {
    // The count is stale during a read. The action waits for that, and then sees whether there is a row.
    const hasRow = this.#state.count() > 0 || this.#state.isBusy();
    const onRow = hasRow && this.table.isFocused;
    if (this.table.isEditing) return false;
    if (action === 'create') return this.#allows('create');
    if (action === 'edit') return onRow && this.#allows('update');
    if (action === 'view') return onRow;
    if (action === 'delete')
      return (onRow || (this.table.isFocused && this.#state.checkedCount() > 0)) && this.#allows('delete');
    if (action === 'explainReadOnly') return Boolean(this.#options.readOnly);
    if (action === 'export') return hasRow && this.#options.exportTo !== false;
    if (action === 'focusSearch') return !this.search.isFocused;
    return action !== 'clearSearch' || this.search.isFocused || !this.search.state().isEmpty();
  }

  /** Asks whether to delete some rows. */
  protected async confirmDelete(rows: readonly Row[]): Promise<boolean> {
    const answer = await this.#wait.for(Promise.resolve(this.#options.deleteWarning?.(rows)));
    if (!answer) return false;
    const warning = answer.value;
    const question = deleteQuestion(this.#host, rows);
    const message = warning ? Text.join([question, warning], '\n\n') : question;
    return showConfirm(this, message, {
      title: say(this, 'Delete'),
      confirmLabel: say(this, 'Delete'),
      cancelLabel: say(this, 'Cancel'),
      danger: true,
    });
  }

  /** Tells the user how a write went. */
  protected report(message: string, options: ToastOptions): void {
    if (this.isMounted) notify(this, message, options);
  }

  #allows(write: Write): boolean {
    return this.#rows.writer.allows(write) && (write === 'delete' || this.#rows.gate.hasForm);
  }

  #countText(): string {
    const state = this.#state;
    const [count, total] = [state.count(), state.total()];
    if (count === 0 && (state.isBusy() || state.error())) return '';
    if (isCountEstimated(state))
      return say(this, { one: 'about {count} row', other: 'about {count} rows' }, { count });
    const text =
      total === undefined || total <= count
        ? say(this, { one: '{count} row', other: '{count} rows' }, { count })
        : say(
            this,
            { one: '{shown} of {count} row', other: '{shown} of {count} rows' },
            { shown: languageOf(this).count(count), count: total },
          );
    return state.isBusy() ? `${text} …` : text;
  }

  #emptyText(): string {
    const filter = this.#state.filter();
    if (filter) return say(this, 'Nothing matches “{filter}”', { filter });
    if (!this.#allows('create')) return say(this, 'Nothing here');
    const { noun } = this.#options;
    return noun === undefined
      ? say(this, 'Nothing here yet. Press n to add a record.')
      : say(this, 'Nothing here yet. Press n to add a {noun}.', { noun });
  }

  #title(): string {
    return this.#options.title ?? say(this, 'Records');
  }

  #newLabel(): string {
    const { noun } = this.#options;
    return noun === undefined ? say(this, 'New record') : say(this, 'New {noun}', { noun });
  }

  #nameOf(row: Row): string {
    return languageOf(this).word(nameOf(row, this.#rows, this.#options));
  }

  /** The keys that follow a search are meant for its rows. */
  #awaitSearch(): void {
    if (this.#state.isBusy()) void holdInput(this, this.#state.settled());
  }

  async #act(action: () => unknown): Promise<void> {
    if (this.#isAsking) return;
    this.#wait.callOff();
    try {
      await action();
    } catch (error) {
      dropTypedAhead(this);
      this.report(reasonFor(this, error), { variant: 'error' });
    }
  }

  #ask<T>(answer: Promise<T>): Promise<T> {
    this.#isAsking = true;
    return answer.finally(() => (this.#isAsking = false));
  }

  #actOnRow(action: (row: Row) => unknown): Promise<void> {
    return this.#act(async () => {
      const choice = new RowChoice(this.#rows, (row) => this.#nameOf(row));
      if (!choice.isReady && !(await this.#wait.for(this.#state.settled()))) return;
      const row = choice.cursor();
      if (row !== undefined && this.isMounted) await action(row);
    });
  }

  async #openForm(row: Row | undefined): Promise<void> {
    if (!this.#allows(row === undefined ? 'create' : 'update')) return this.#ask(this.explainReadOnly());
    const made = this.#rows.gate.open(row);
    const record = made instanceof Promise ? (await this.#wait.for(made))?.value : made;
    if (!record || !this.isMounted) return;
    this.#rows.secrets.learnFrom(record.state);
    const title =
      row === undefined ? this.#newLabel() : say(this, 'Edit {name}', { name: this.#nameOf(row) });
    if (await this.#ask(editRecord(editHostOf(this.#host), title, record, this.#options.fastEntry)))
      await this.create();
  }
}

/** An `Admin`. */
export function admin<Row, Values = Partial<Row>>(options: AdminOptions<Row, Values>): Admin<Row, Values> {
  return new Admin(options);
}
