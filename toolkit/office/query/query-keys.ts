import { batch, signal } from '@preact/signals-core';
import { holdInput, translated } from '../../../core/authoring.js';
import { once } from '../../../widgets/data/rows/until.js';
import { type TableColumn, titleOf } from '../../../widgets/data/table/model/column.js';
import { sameSort } from '../../../widgets/data/table/model/row-order.js';
import { rowStore } from '../../../widgets/data/table/state/table-state.js';
import { SourceRows } from '../../../widgets/data/table/stores/source-rows.js';
import type { Table } from '../../../widgets/data/table/table.js';
import { markOrder } from '../../../widgets/data/table/view/sort-marks.js';
import { sameValue } from '../../../widgets/records/same-value.js';
import { plainText } from '../../../widgets/records/value-text.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { Office } from '../model/office.js';
import { ColumnsDialog } from './columns-dialog.js';
import { ListFilters } from './list-filters.js';
import type { ListQuery } from './list-query.js';

type Columns = readonly TableColumn<NamedRow>[];

/**
 * Gives a table the keys that filter, sort and hide columns, and keeps it in step with the query. The table's source
 * must read through `query.applyTo()`. The result is what a `FilterBar` shows.
 */
export function bindQueryKeys(table: Table<NamedRow>, query: ListQuery, office: Office): ListFilters {
  const columns = followHidden(table, query);
  const filters = new ListFilters(table, query, office, columns);
  followWhere(table, query);
  followOrder(table, query);

  const state = table.state();
  const cursorKey = (): string | undefined => state.columns()[state.selectedColumn()]?.key;
  const when = (test: () => boolean) => (): boolean => !table.isEditing && test();
  const canFilter = when(() => filters.areOffered);
  const isFiltered = when(() => query.where.value.length > 0);
  const canAddSort = when(
    () => table.canRun('toggleSort') && !!query.resource.source.sorts?.includes(cursorKey()!),
  );
  const chooseColumns = (): void => {
    const options = columns().map((column) => ({
      value: column.key,
      label: plainText(titleOf(column)) || column.key,
    }));
    void new ColumnsDialog(options, query.hidden.value)
      .onClose((hidden) => hidden && (query.hidden.value = hidden))
      .show(table);
  };
  table
    .bind(
      'c',
      chooseColumns,
      translated({
        action: 'chooseColumns',
        label: 'Hide or show columns',
        footer: false,
        enabled: when(() => columns().length > 1),
      }),
    )
    .bind(
      'o',
      () => query.cycleSort(cursorKey()!),
      translated({ action: 'addSort', label: 'Sort by this column too', footer: false, enabled: canAddSort }),
    )
    .bind(
      'F',
      () => void (query.where.value = []),
      translated({ action: 'clearFilters', label: 'Remove all filters', footer: false, enabled: isFiltered }),
    )
    .bind(
      'backspace',
      () => query.setFilter(query.filtered().at(-1)!, []),
      translated({
        action: 'removeLastFilter',
        label: 'Remove the last filter',
        footer: false,
        enabled: isFiltered,
      }),
    )
    .bind(
      '*',
      () => filters.addFromCell(),
      translated({
        action: 'filterByCell',
        label: 'Filter by this cell’s value',
        footer: false,
        enabled: canFilter,
      }),
    )
    .bind(
      'f',
      () => filters.add(),
      translated({ action: 'addFilter', label: 'verb|Filter', enabled: canFilter }),
    );
  return filters;
}

/** Calls back after each change of a value. The keys that follow wait for the rows that it leads to. */
function onChange<T>(table: Table<NamedRow>, read: () => T, change: (value: T) => void): void {
  let last = read();
  table.watch(read, (value) => {
    if (sameValue(value, last)) return;
    last = value;
    batch(() => change(value));
    void holdInput(table, table.state().settled());
  });
}

/** Other filters are other rows. None of the old ones stays in view, under the cursor or checked. */
function followWhere(table: Table<NamedRow>, query: ListQuery): void {
  const state = table.state();
  onChange(
    table,
    () => query.where.value,
    () => {
      const store = state[rowStore];
      state.clearChecked();
      if (store instanceof SourceRows) state.setSource(store.source);
      once(
        () => !state[rowStore].isBusy(),
        () => state.selectFirst(),
      );
    },
  );
}

/** The table's own sort is the first of the order, so that its keys and its header go on working. */
function followOrder(table: Table<NamedRow>, query: ListQuery): void {
  const state = table.state();
  const show = (): void => {
    const [first] = query.order.peek();
    if (sameSort(first, state.sort())) return;
    if (first && state.columns().some(({ key }) => key === first.column))
      state.sortBy(first.column, first.direction);
    else state.clearSort();
  };
  markOrder(state, () => query.order.value);
  show();
  table.onSort((sort) => {
    if (!sort || query.canSort(sort.column)) query.order.value = sort ? [sort] : [];
    show();
  });
  onChange(
    table,
    () => query.order.value,
    () => {
      show();
      state[rowStore].rearrange();
    },
  );
}

/** Gives what reads all the columns, the hidden ones too. */
function followHidden(table: Table<NamedRow>, query: ListQuery): () => Columns {
  const state = table.state();
  const all = signal<Columns | undefined>(undefined);
  onChange(
    table,
    () => [...query.hidden.value],
    (hidden) => {
      const cursor = state.columns()[state.selectedColumn()]?.key;
      const shown = (all.value ??= state.columns()).filter(({ key }) => !hidden.includes(key));
      // A migration can take away all the columns that were left.
      if (shown.length === 0) return void (query.hidden.value = new Set());
      // A search looks only in the columns that show, so it may now leave out checked rows.
      if (state.filter()) state.clearChecked();
      state.setColumns(shown);
      if (shown.some(({ key }) => key === cursor)) state.selectColumn(cursor!);
      query.order.value = query.order.value.filter(({ column }) => !hidden.includes(column));
    },
  );
  return () => all.value ?? state.columns();
}
