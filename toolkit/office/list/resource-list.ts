import { batch, untracked } from '@preact/signals-core';
import {
  type Words,
  holdInput,
  languageOf,
  say,
  translated,
  translatedKeys,
} from '../../../core/authoring.js';
import type { Bindings } from '../../../core/input/bindings.js';
import { setCellGate } from '../../../widgets/data/table/editing/cell-gate.js';
import { showAlert } from '../../../widgets/overlays/questions.js';
import { Admin, type AdminInternals, internalsOf } from '../../admin/admin.js';
import { EXTEND_STATE, type StateExtension } from '../../admin/admin-rows.js';
import type { AdminOptions } from '../../admin/options.js';
import { RowChoice } from '../../admin/row-choice.js';
import type { NamedRow } from '../../sources/resource-source.js';
import { deleteChosen, showActions, undoLast } from '../bulk/index.js';
import type { ListHost } from '../model/office.js';
import type { ViewContext } from '../model/options.js';
import { FilterBar, ListQuery, bindQueryKeys } from '../query/index.js';
import { exportCsv, importCsv } from '../transfer/index.js';
import { editRecord, viewRecord } from '../record/index.js';
import { allows } from '../writes/permissions.js';
import { follow, waysFrom } from './follow.js';
import { CHOICE_PARTS, ListColumns } from './list-columns.js';
import { listSource } from './list-source.js';
import { type ChecksAll, listState } from './list-state.js';
import { Place } from './place.js';
import { retryWhileFailing } from './retry.js';

const WRITES = ['create', 'update', 'delete'] as const;
const WRITE_KEYS = { create: ['n'], update: ['e'], delete: ['d', 'delete'] };

function adminOptions(
  { office, resource }: Place,
  query: ListQuery,
  columns: ListColumns,
): AdminOptions<NamedRow> & StateExtension<NamedRow> {
  const { title, schema, fields, options } = resource;
  return {
    source: listSource(office, query),
    title,
    schema: schema as AdminOptions<NamedRow>['schema'],
    fields,
    noun: options.noun,
    form: options.form,
    columns: columns.declared,
    describe: (row) => resource.describe(row),
    readOnly: WRITES.every((write) => office.writes.refusal(resource, write) !== undefined),
    footer: false,
    [EXTEND_STATE]: (base) => listState(base, columns),
  };
}

/**
 * The rows of one resource of a back office: an `Admin` with filters, references, bulk actions and imports. Each key
 * calls a method that a subclass can override.
 *
 *     resources: { orders: { view: (context) => new MyOrders(context) } }
 */
export class ResourceList extends Admin<NamedRow> {
  static override cssType: string = 'ResourceList';
  static override bindings: Bindings = translatedKeys({
    explainReadOnly: null,
    focusSearch: { keys: ['@search'], label: 'Search', footer: false },
    follow: { keys: ['g'], label: 'Follow', description: 'Go to the rows that this one is linked with' },
    showActions: { keys: ['a'], label: 'Actions', description: 'Act on the checked rows' },
    import: { keys: ['i'], label: 'verb|Import', footer: false },
    export: { keys: ['x'], label: 'Export', footer: false },
    view: { keys: ['v'], label: 'Show the whole row', footer: false },
    duplicate: { keys: ['D'], label: 'Duplicate', footer: false },
    undo: { keys: ['u'], label: 'Undo', footer: false },
    refresh: { keys: ['r', 'f5'], label: 'Read the rows again', footer: false },
  });
  static override parts: readonly string[] = ['key', 'reference', 'null', ...CHOICE_PARTS];
  static override defaultCss: string = `
    ResourceList { min-width: 0; }
    ResourceList-key { color: $text-muted; }
    ResourceList-reference { color: $text-primary; }
    /* In italics, so that NULL is told from the text "NULL" without colours too. */
    ResourceList-null { color: $text-muted; text-style: italic; }
  `;

  readonly #place: Place;
  readonly #query: ListQuery;
  readonly #columns: ListColumns;
  readonly #admin: AdminInternals<NamedRow, Partial<NamedRow>> = internalsOf(this);
  readonly #host: ListHost;
  #isCreating = false;

  constructor(context: ViewContext) {
    if (!(context instanceof Place))
      throw new TypeError('A ResourceList needs the context that view() was given.');
    const { office, resource, start } = context;
    const query = new ListQuery(resource, start.where);
    const columns = new ListColumns(resource, office.writes.refusal(resource, 'update') === undefined);
    super(adminOptions(context, query, columns));
    [this.#place, this.#query, this.#columns] = [context, query, columns];
    const { table, search } = this;
    const state = table.state();
    columns.attach(this, (part) => this.partStyle(part));
    this.#host = {
      widget: this,
      office,
      resource,
      query: () => query.applyTo({ columns: state.columns(), filter: state.filter() }),
      chosen: () => this.#chosen(),
      settle: (row) => this.#settle(row),
    };
    context.list = {
      position: () => ({
        where: query.where.value,
        order: query.order.value,
        hidden: query.hidden.value,
        search: search.state().text(),
        row: state.selectedItem(),
      }),
      focus: () => void table.focus(),
      refresh: () => this.#readAgain(),
      isEditing: () => table.isEditing,
    };
    if (start.order) query.order.value = start.order;
    const filters = bindQueryKeys(table, query, office);
    if (start.hidden) query.hidden.value = start.hidden;
    if (start.search) search.state().setText(start.search);
    if (start.row) state.refresh(start.row);
    this.setChildren([this.toolbar, new FilterBar(filters), table]);
    table
      .multiple()
      // With a cursor on one cell, Enter would edit that cell and not the row.
      .cursor('row')
      .bind(
        's',
        () => table.toggleSort(),
        translated({
          action: 'toggleSort',
          label: 'Sort',
          footer: false,
          enabled: () => table.canRun('toggleSort'),
        }),
      )
      .frozenColumns(() => (resource.source.primaryKey?.join() === state.columns()[0]?.key ? 1 : 0));
    this.#guardCells();
    this.#bindRefusals();
    this.#keepFresh();
  }

  override create(): Promise<void> {
    return this.#admin.act(() => this.#create(undefined));
  }

  /** A row that may not be changed is shown. */
  override edit(): Promise<void> {
    return this.#admin.actOnRow((row) =>
      this.#admin.ask((this.#refusal('update', row) ? viewRecord : editRecord)(this.#host, row)),
    );
  }

  override view(): Promise<void> {
    return this.#admin.actOnRow((row) => this.#admin.ask(viewRecord(this.#host, row)));
  }

  /** Opens the form for a new row, filled from the cursor's. */
  duplicate(): Promise<void> {
    return this.#admin.actOnRow((row) => this.#create(row));
  }

  override delete(): Promise<void> {
    return this.#run(deleteChosen);
  }

  /** Offers what can be done with the checked rows, or else the cursor's. */
  showActions(): Promise<void> {
    return this.#run(showActions);
  }

  /** Asks for a CSV file, and adds all of its rows or none. */
  import(): Promise<void> {
    return this.#run(importCsv);
  }

  override export(): Promise<void> {
    return this.#run(exportCsv);
  }

  /** Takes back the last write. */
  undo(): Promise<void> {
    return this.#run(({ office }) => undoLast(this, office));
  }

  /** Goes to the row that the cursor's column refers to, or asks which link to follow. */
  follow(): Promise<void> {
    const state = this.table.state();
    const column = state.columns()[state.selectedColumn()]?.key;
    return this.#admin.actOnRow((row) => follow(this, this.#place, this.#admin.wait, row, column));
  }

  /** Reads the rows again, and looks for a migration. */
  override refresh(): void {
    this.#readAgain();
    void holdInput(this, this.#place.office.reload());
  }

  override explainReadOnly(): Promise<void> {
    return this.#explain(this.#refusal('update'));
  }

  override canRun(action: string): boolean {
    const { office, resource } = this.#place;
    const isOnRow = (): boolean => super.canRun('view');
    if (this.table.isEditing) return false;
    switch (action) {
      case 'export':
        return super.canRun(action) && !office.writes.refusal(resource, 'export');
      case 'import':
        return resource.schema !== undefined && !office.writes.refusal(resource, 'import');
      case 'duplicate':
        return isOnRow() && super.canRun('create');
      case 'edit':
      case 'delete':
        return super.canRun(action) && !this.#refusalHere(action === 'edit' ? 'update' : action);
      case 'follow':
        return isOnRow() && waysFrom(resource).length > 0;
      case 'showActions': {
        const hasOwn = Object.values(resource.options.actions ?? {}).some(
          ({ allowed }) => typeof allowed === 'function' || allows(allowed),
        );
        return isOnRow() && (hasOwn || !this.#refusal('update') || !this.#refusal('delete'));
      }
      case 'undo':
        return this.table.isFocused && office.writes.last() !== undefined;
      default:
        return super.canRun(action);
    }
  }

  #refusal(write: (typeof WRITES)[number], row?: NamedRow): Words | undefined {
    return this.#place.office.writes.refusal(this.#place.resource, write, row);
  }

  /** The cursor's row has a say only once it is certain that the action would be about it. */
  #refusalHere(write: (typeof WRITES)[number]): Words | undefined {
    const state = this.table.state();
    const isAboutRow = write === 'update' || (write === 'delete' && state.checkedCount() === 0);
    return this.#refusal(write, isAboutRow && !state.isBusy() ? state.selectedItem() : undefined);
  }

  #explain(refusal: Words | undefined): Promise<void> {
    if (refusal === undefined) return Promise.resolve();
    return showAlert(this, languageOf(this).word(refusal), { title: say(this, 'Read-only') });
  }

  /** The key of a write that is not offered says why, so that text which was typed for its form runs no commands. */
  #bindRefusals(): void {
    const { table } = this;
    for (const write of WRITES)
      this.bind(WRITE_KEYS[write], () => this.#explain(this.#refusalHere(write)), {
        action: `${write}Refused`,
        enabled: () => !table.isEditing && table.isFocused && this.#refusalHere(write) !== undefined,
      });
    table.bind(
      '@confirm',
      () => this.view(),
      translated({
        action: 'viewRefused',
        label: 'View',
        enabled: () =>
          table.canRun('activate') && !this.#refusal('update') && this.#refusalHere('update') !== undefined,
      }),
    );
  }

  #guardCells(): void {
    const { office, resource } = this.#place;
    const { gate } = this.#admin.rows;
    const { table } = this;
    // Enter opens the form, and the footer has no room for a second way to edit.
    table.bind(
      'f2',
      () => void table.editCell(),
      translated({
        action: 'editCell',
        label: 'Edit the cell',
        footer: false,
        enabled: () => table.canRun('editCell'),
      }),
    );
    setCellGate<NamedRow>(this.table, {
      canEdit: (row, column) =>
        !this.#refusal('update', row) &&
        [column.key, column.key.split('.')[0]!].every(
          (name) => office.writes.access(resource, name, row) === 'editable',
        ) &&
        gate.canEdit(row, column),
      textOf: (row, column) => gate.textOf(row, column),
      changes: (...edit) => gate.changes(...edit),
    });
  }

  /** A write anywhere can change these rows, through a cascade or a trigger, and so can others while it is away. */
  #keepFresh(): void {
    const { office } = this.#place;
    let hasShown = false;
    this.watch(
      () => office.writes.version(),
      () => {
        if (hasShown) untracked(() => this.#readAgain());
        hasShown = true;
      },
    );
    const state = this.table.state();
    retryWhileFailing(
      this,
      () => (state.isBusy() ? 'busy' : state.error() ? 'failed' : 'done'),
      () => {
        this.#readAgain();
        void office.reload();
      },
    );
  }

  #readAgain(): void {
    batch(() => {
      this.#columns.refreshNames();
      super.refresh();
    });
  }

  /** A new row starts with the values that the list is narrowed to, such as its parent's key. */
  async #create(original: NamedRow | undefined): Promise<void> {
    const { primaryKey = [] } = this.#place.resource.source;
    const fixed = this.#query.where.value.flatMap((each) =>
      each.operator === 'in' && each.values.length === 1 && primaryKey.join() !== each.column
        ? [[each.column, each.values[0]] as const]
        : [],
    );
    const start = original ? { copy: true } : { initial: Object.fromEntries(fixed) };
    this.#isCreating = true;
    await this.#admin.ask(editRecord(this.#host, original, start)).finally(() => (this.#isCreating = false));
  }

  #run(flow: (host: ListHost) => unknown): Promise<void> {
    return this.#admin.act(() => flow(this.#host));
  }

  async #chosen(): Promise<readonly NamedRow[] | 'all'> {
    const { rows, wait } = this.#admin;
    const choice = new RowChoice(rows, (row) => this.#place.resource.describe(row));
    if (!choice.isReady && !(await wait.for(rows.state.settled()))) return [];
    return !rows.state.error() && (rows.state as unknown as ChecksAll).hasAllChecked()
      ? 'all'
      : choice.checkedOrCursor();
  }

  #settle(row: NamedRow | undefined): void {
    const state = this.table.state();
    batch(() => {
      // The search could hide the new row, as if it had not been made.
      if (row && this.#isCreating) this.search.state().clear();
      state.clearChecked().refresh(row);
    });
    void holdInput(this, state.settled());
  }
}
