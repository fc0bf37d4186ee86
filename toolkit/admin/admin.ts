import { batch } from '@preact/signals-core';
import { causeOf } from '../../core/base/error-message.js';
import type { Bindings } from '../../core/input/bindings.js';
import { Text } from '../../core/text/text.js';
import { truncate } from '../../core/text/truncate.js';
import { grouped } from '../../core/text/words.js';
import { Screen } from '../../core/tree/screen.js';
import { Widget } from '../../core/tree/widget.js';
import { textOf, valueOf } from '../../widgets/data/table/column.js';
import { plainText } from '../../widgets/records/value-text.js';
import type { DataSource } from '../../widgets/data/table/data-source.js';
import { TableState } from '../../widgets/data/table/table-state.js';
import { Table } from '../../widgets/data/table/table.js';
import { Badge } from '../../widgets/display/badge.js';
import { Paragraph } from '../../widgets/display/paragraph.js';
import { Form } from '../../widgets/forms/form.js';
import type { JsonSchema } from '../../widgets/forms/schema/json-schema.js';
import { FormState } from '../../widgets/forms/state/form-state.js';
import { Button } from '../../widgets/inputs/button.js';
import { TextInput } from '../../widgets/inputs/text-input.js';
import { Footer } from '../../widgets/navigation/footer.js';
import { showAlert, showConfirm } from '../../widgets/overlays/questions.js';
import { notify } from '../../widgets/overlays/toast-stack.js';
import type { ToastOptions } from '../../widgets/overlays/toast.js';
import { DetailsDialog } from './details-dialog.js';
import { askForFile, exportWithProgress, rowsInWords } from './export-flow.js';
import type { AdminOptions } from './options.js';
import { RecordDialog, recordFormOf } from './record-dialog.js';
import { schemaColumns } from './schema-columns.js';

const LONGEST_NAME = 40;

/**
 * A screen that lists, searches, creates, edits, deletes and exports the rows of a source. Each key calls a method
 * that a subclass can override.
 *
 *     admin({ source: new ArraySource(users), schema: User, title: 'Users', noun: 'user' })
 */
export class Admin<Row, Values = Partial<Row>> extends Widget {
  static override cssType: string = 'Admin';
  static override bindings: Bindings = {
    edit: { keys: ['e'], description: 'Edit the row' },
    view: { keys: ['v'], description: 'Show the whole row' },
    create: { keys: ['n'], label: 'New' },
    delete: { keys: ['d', 'delete'], label: 'Delete' },
    explainReadOnly: { keys: ['n', 'e', 'd', 'delete'], description: 'Say why this is read-only' },
    focusSearch: { keys: ['@search'], label: 'Search' },
    clearSearch: { keys: ['@cancel'], label: 'Clear' },
    export: { keys: ['x'], label: 'Export' },
    refresh: { keys: ['r', 'f5'], description: 'Read the rows again' },
  };
  static override parts: readonly string[] = ['toolbar', 'title', 'count', 'badge', 'search', 'new', 'table'];
  static override defaultCss: string = `
    Admin { flex-basis: 1fr; }
    Admin-toolbar { height: auto; flex-direction: row; flex-shrink: 0; column-gap: 2; padding: 1; }
    Admin-title, Admin-count { min-width: 0; flex-shrink: 1; text-wrap: none; text-overflow: ellipsis; }
    Admin-title { color: $text; text-style: bold; }
    Admin-count { color: $text-muted; flex-grow: 1; }
    Admin-search { width: 28; min-width: 12; flex-shrink: 100; }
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
  /** Set from a key until its dialog closes, so that keys which come meanwhile start nothing else. */
  #isActing = false;

  constructor(options: AdminOptions<Row, Values>) {
    super();
    this.#options = options;
    const { source, schema, sort, title = 'Records', noun = 'record', footer = true } = options;
    if (!source) throw new TypeError('admin() needs a source. For an array, use new ArraySource(rows).');
    const columns = options.columns ?? (schema && schemaColumns<Row>(this.#newState().root));
    this.#state = new TableState({ source: this.#reader, columns, sort });
    this.table = this.asPart('table', new Table(this.#state))
      .zebra()
      .filter(() => this.search.state().text())
      .emptyText(() => this.#emptyText())
      .onActivate(() => (this.#allows('update') ? this.edit() : this.view()));
    // The table's own keys, named in the footer.
    const name = (action: 'activate' | 'toggleSort', key: string, label: string): unknown =>
      this.table.bind(key, () => this.table[action](), {
        action,
        label,
        enabled: () => this.table.canRun(action),
      });
    name('toggleSort', 's', 'Sort');
    name('activate', '@confirm', this.#allows('update') ? 'Edit' : 'View');
    // The table is the place to start, although the search field comes before it.
    this.whileMounted(() => void (this.ancestor(Screen)?.focused ?? this.table.focus()));
    this.search
      .prefix('/')
      .placeholder('Search')
      .bind(['@confirm', 'down'], () => this.table.focus(), { action: 'leaveSearch', label: 'Rows' });
    this.toolbar.add(
      this.asPart('title', new Paragraph(title)),
      Boolean(options.readOnly) &&
        this.asPart('badge', new Badge('read-only'))
          .variant('warning')
          .subtle()
          .onClick(() => this.explainReadOnly()),
      this.asPart('count', new Paragraph(() => this.#countText())),
      this.search,
      this.#allows('create') &&
        this.asPart('new', new Button(`New ${noun}`))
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
      new DetailsDialog(this.#describe(row), this.#state.columns(), row).show(this),
    );
  }

  /** Deletes the checked rows, or else the cursor's, once the user confirms. */
  delete(): Promise<void> {
    return this.#actOnRow(async (row) => {
      const rows = this.#state.checkedCount() > 0 ? this.#state.checkedItems() : [row];
      if (await this.confirmDelete(rows)) await this.#deleteAll(rows);
    });
  }

  /** Asks for a file, and writes the rows that match the search to it as CSV, in their sorted order. */
  async export(): Promise<void> {
    const { exportTo = '.', title = 'Records' } = this.#options;
    const state = this.#state;
    if (exportTo === false) return;
    let path: string | undefined;
    await this.#act(async () => {
      await state.settled();
      path = await askForFile(this, exportTo, title, state.count());
    });
    if (path === undefined || !this.runner) return;
    const { runner } = this;
    const query = { columns: state.columns(), sort: state.sort(), filter: state.filter() };
    await exportWithProgress(this, path, this.#reader, query).catch((error: unknown) =>
      notify(runner, causeOf(error), { title: 'Not exported', variant: 'error' }),
    );
  }

  /** Reads the rows again. */
  refresh(): void {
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
  }

  /** Says why nothing can be written. */
  explainReadOnly(): Promise<void> {
    const { readOnly } = this.#options;
    return showAlert(this, typeof readOnly === 'string' ? readOnly : 'These rows cannot be changed.', {
      title: 'Read-only',
    });
  }

  override canRun(action: string): boolean {
    const hasRow = this.#state.count() > 0;
    const onRow = hasRow && this.table.isFocused;
    if (this.table.isEditing) return false;
    if (action === 'create') return this.#allows('create');
    if (action === 'edit') return onRow && this.#allows('update');
    if (action === 'view') return onRow;
    if (action === 'delete') return onRow && this.#allows('delete');
    if (action === 'explainReadOnly') return Boolean(this.#options.readOnly);
    if (action === 'export') return hasRow && this.#options.exportTo !== false;
    if (action === 'focusSearch') return !this.search.isFocused;
    return action !== 'clearSearch' || this.search.isFocused || !this.search.state().isEmpty();
  }

  /** Asks whether to delete some rows. */
  protected async confirmDelete(rows: readonly Row[]): Promise<boolean> {
    const warning = await this.#options.deleteWarning?.(rows);
    const question = Text.assemble('Delete ', [this.#describeAll(rows), 'bold'], '? This cannot be undone.');
    const message = warning ? Text.join([question, warning], '\n\n') : question;
    return showConfirm(this, message, {
      title: 'Delete',
      confirmLabel: 'Delete',
      cancelLabel: 'Cancel',
      danger: true,
    });
  }

  /** Tells the user how a write went. */
  protected report(message: string, options: ToastOptions): void {
    if (this.isMounted) notify(this, message, options);
  }

  get #reader(): DataSource<Row, never> {
    return this.#options.source;
  }

  #allows(write: 'create' | 'update' | 'delete'): boolean {
    const { source, schema, form, readOnly } = this.#options;
    return !readOnly && source[write] !== undefined && (write === 'delete' || Boolean(schema ?? form));
  }

  #newState(): FormState {
    const { schema, fields } = this.#options;
    return FormState.fromSchema(schema as JsonSchema, { fields });
  }

  #countText(): string {
    const state = this.#state;
    const [count, total] = [state.count(), state.total()];
    if (count === 0 && (state.isBusy() || state.error())) return '';
    const text =
      total === undefined || total <= count
        ? rowsInWords(count)
        : `${grouped(count)} of ${rowsInWords(total)}`;
    return state.isBusy() ? `${text} …` : text;
  }

  #emptyText(): string {
    const filter = this.#state.filter();
    if (filter) return `Nothing matches “${filter}”`;
    return this.#allows('create')
      ? `Nothing here yet. Press n to add a ${this.#options.noun ?? 'record'}.`
      : 'Nothing here';
  }

  #describe(row: Row): string {
    const { describe, noun = 'record' } = this.#options;
    if (describe) return truncate(describe(row), 2 * LONGEST_NAME);
    const filled = this.#state.columns().filter((column) => plainText(valueOf(column, row)) !== '');
    const named = filled.find((column) => typeof valueOf(column, row) === 'string') ?? filled[0];
    return named
      ? `“${truncate(plainText(textOf(named, row)).replace(/\s+/g, ' '), LONGEST_NAME)}”`
      : `this ${noun}`;
  }

  #describeAll(rows: readonly Row[]): string {
    return rows.length === 1 ? this.#describe(rows[0]!) : rowsInWords(rows.length);
  }

  async #act(action: () => unknown): Promise<void> {
    if (this.#isActing) return;
    this.#isActing = true;
    try {
      await action();
    } catch (error) {
      this.report(causeOf(error), { variant: 'error' });
    } finally {
      this.#isActing = false;
    }
  }

  #actOnRow(action: (row: Row) => unknown): Promise<void> {
    return this.#act(async () => {
      // Just after a write, the table still shows the row as it was.
      if (this.#state.isBusy()) await this.#state.settled();
      const row = this.#state.selectedItem();
      if (row !== undefined && this.isMounted) await action(row);
    });
  }

  async #openForm(row: Row | undefined): Promise<void> {
    const { form, noun = 'record' } = this.#options;
    if (!this.#allows(row === undefined ? 'create' : 'update')) return this.explainReadOnly();
    const made = form ? form(row) : new Form(this.#newState());
    // A form that is there at once opens at once, and gets the keys that follow.
    const record = recordFormOf(made instanceof Promise ? await made : made, row);
    const title = row === undefined ? `New ${noun}` : `Edit ${this.#describe(row)}`;
    if (this.isMounted)
      await new RecordDialog(title, record, (values, signal) => this.#write(row, values, signal)).show(this);
  }

  async #write(row: Row | undefined, values: Partial<Values>, signal: AbortSignal): Promise<void> {
    const { source } = this.#options;
    if (row !== undefined && Object.keys(values).length === 0) return;
    const saved = await (row === undefined
      ? source.create!(values as Values, signal)
      : source.update!(row, values, signal));
    batch(() => {
      // The search could hide the new row, as if it had not been made.
      if (row === undefined) this.search.state().clear();
      this.#state.refresh(saved);
    });
    const name = saved === undefined ? '' : ` ${this.#describe(saved)}`;
    this.report(`${row === undefined ? 'Created' : 'Saved'}${name}`, { variant: 'success' });
  }

  async #deleteAll(rows: readonly Row[]): Promise<void> {
    const { source } = this.#options;
    if (!this.#allows('delete')) return this.explainReadOnly();
    let done = 0;
    try {
      for (; done < rows.length; done++) await source.delete!(rows[done]!);
      this.report(`Deleted ${this.#describeAll(rows)}`, { variant: 'success' });
    } catch (error) {
      const title = done > 0 ? `Deleted only ${done} of ${rowsInWords(rows.length)}` : 'Not deleted';
      this.report(`${this.#describe(rows[done]!)}: ${causeOf(error)}`, { title, variant: 'error' });
    }
    // What is left stays checked, for another try.
    if (this.#state.checkedCount() > 0)
      this.#state.setCheckedKeys(rows.slice(done).map((row) => source.key(row)));
    this.#state.refresh();
  }
}

/** An `Admin`. */
export function admin<Row, Values = Partial<Row>>(options: AdminOptions<Row, Values>): Admin<Row, Values> {
  return new Admin(options);
}
