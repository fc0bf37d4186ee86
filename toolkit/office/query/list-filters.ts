import { untracked } from '@preact/signals-core';
import { dropTypedAhead, holdInput, languageOf, say } from '../../../core/authoring.js';
import { nameInWords } from '../../../core/text/words.js';
import { type TableColumn, titleOf } from '../../../widgets/data/table/model/column.js';
import { rowStore } from '../../../widgets/data/table/state/table-state.js';
import type { Table } from '../../../widgets/data/table/table.js';
import { ReferenceLabels } from '../../../widgets/inputs/choices/references/reference-labels.js';
import { CommandPalette } from '../../../widgets/navigation/commands/command-palette.js';
import { notify } from '../../../widgets/overlays/toast-stack.js';
import { plainText } from '../../../widgets/records/value-text.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { Office } from '../model/office.js';
import { type FilterColumn, FilterColumns } from './filter-column.js';
import { FilterDialog } from './filter-dialog.js';
import { filterText } from './filter-text.js';
import type { ListQuery } from './list-query.js';
import { conditionsLike, matchesFor } from './matches.js';

/** Asks which column to filter by. */
class FilterPalette extends CommandPalette {
  static override cssType: string = 'FilterPalette';
  static override defaultCss: string = `FilterPalette { width: 44; }`;
}

/** Adds, changes and names the filters of one list. */
export class ListFilters {
  readonly #office: Office;
  readonly #columns: FilterColumns;
  /** The table's columns, with those that the user has hidden. */
  readonly #tableColumns: () => readonly TableColumn<NamedRow>[];
  /** A value of each column. It is kept, so that a filter reads the same when no row passes it. */
  readonly #samples = new Map<string, unknown>();
  readonly #names = new Map<string, ReferenceLabels<unknown>>();

  constructor(
    readonly table: Table<NamedRow>,
    readonly query: ListQuery,
    office: Office,
    tableColumns: () => readonly TableColumn<NamedRow>[],
  ) {
    this.#office = office;
    this.#columns = new FilterColumns(query.resource);
    this.#tableColumns = tableColumns;
  }

  /** Whether the source and the options leave anything to filter by. */
  get areOffered(): boolean {
    return this.#keys().length > 0;
  }

  /** A column's filter in words. It is tracked. */
  textOf(key: string): string {
    if (this.#isSecret(key)) return say(this.table, 'Filtered');
    const column = this.#describe(key);
    return filterText(column, this.query.conditionsOn(key), languageOf(this.table), (value) => {
      const ask = column.kind === 'reference' ? column.reference.labelOf : undefined;
      if (!ask) return undefined;
      if (!this.#names.has(key)) this.#names.set(key, new ReferenceLabels(ask));
      const name = this.#names.get(key)!.of(value);
      return name.status === 'found' ? name.text : undefined;
    });
  }

  /** Asks for a column, and then for its filter. */
  add(): unknown {
    return this.#whenRead(() => {
      const columns = this.#offered();
      const isCurrent = ({ key }: FilterColumn): number => Number(key === this.#cursorKey);
      const commands = columns
        .toSorted((a, b) => isCurrent(b) - isCurrent(a))
        .map(({ key, label }) => ({
          label,
          checked: this.query.filtered().includes(key),
          run: () => void this.edit(key),
        }));
      void new FilterPalette(commands).title(say(this.table, 'Filter by')).show(this.table);
    });
  }

  /** Opens a column's filter. One that came from a link, on a column that is not offered, can only be removed. */
  edit(key: string): void {
    const column = this.#offered().find((each) => each.key === key);
    if (!column) return this.#refuse(say(this.table, 'This filter can only be removed.'));
    void new FilterDialog(column, this.query.conditionsOn(key), languageOf(this.table))
      .onClose((conditions) => {
        if (!conditions) return;
        this.table.focus();
        this.query.setFilter(key, conditions);
      })
      .show(this.table);
  }

  /** Keeps the rows that have the value of the cursor's cell. */
  addFromCell(): unknown {
    return this.#whenRead(() => {
      const row = this.table.state().selectedItem();
      if (!row) return;
      const column = this.#offered().find(({ key }) => key === this.#cursorKey);
      const conditions = column ? conditionsLike(column, row[column.key]) : [];
      if (conditions.length > 0) this.query.setFilter(column!.key, conditions);
      else this.#refuse(say(this.table, 'The rows cannot be filtered by this value.'));
    });
  }

  get #cursorKey(): string | undefined {
    const state = this.table.state();
    return state.columns()[state.selectedColumn()]?.key;
  }

  /** Rows tell how a column's values are written, so a filter must not depend on whether they have come. */
  #whenRead(action: () => void): unknown {
    const state = this.table.state();
    const isRead = !state.isBusy() && (state.count() === 0 || state.selectedItem() !== undefined);
    if (isRead) return action();
    return holdInput(
      this.table,
      state.settled().then(() => void (this.table.isMounted && action())),
    );
  }

  /** The keys that were typed ahead were meant for other rows. */
  #refuse(message: string): void {
    dropTypedAhead(this.table);
    notify(this.table, message, { variant: 'warning' });
  }

  #isSecret(key: string): boolean {
    return this.#columns.isMasked(key) || this.#office.writes.access(this.query.resource, key) === 'hidden';
  }

  /** The options may list a column that the table does not show. */
  #keys(): string[] {
    const { source, options } = this.query.resource;
    const keys = options.filters ?? this.#tableColumns().map(({ key }) => key);
    return keys.filter((key) => Object.hasOwn(source.filters ?? {}, key) && !this.#isSecret(key));
  }

  #offered(): FilterColumn[] {
    return this.#keys()
      .map((key) => this.#describe(key))
      .filter((column) => matchesFor(column).length > 0);
  }

  #describe(key: string): FilterColumn {
    const rows = untracked(() => this.table.state()[rowStore].sample());
    const sample = this.#samples.get(key) ?? rows.find((row) => (row[key] ?? '') !== '')?.[key];
    this.#samples.set(key, sample);
    const shown = this.#tableColumns().find((each) => each.key === key);
    const label = (shown ? plainText(titleOf(shown)) : this.#columns.labelOf(key)) || nameInWords(key) || key;
    return this.#columns.describe(key, label, sample, languageOf(this.table));
  }
}
