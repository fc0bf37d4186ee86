import { failure, phrase } from '../../../core/authoring.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { Column } from '../catalog/table.js';
import { type Raw, type Sql, sql } from '../statement.js';
import { LongBytes } from '../types/bytes.js';
import { propertyOf } from './dialect.js';
import { type Rows, isNull, sameCell, valueIn } from './rows.js';

/** The columns that a write gives a value, each with the expression for it. */
export type Assignments = ReadonlyMap<Column, Sql>;

/** For a new row. A column that is left out or `undefined` gets its default, and so does a generated key that is `null`. */
export function created(rows: Rows, values: NamedRow): Assignments {
  const assignments = new Map<Column, Sql>();
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined) continue;
    const column = rows.column(name);
    if (value !== null || column.generated !== 'identity')
      assignments.set(column, bound(rows, column, value));
  }
  return assignments;
}

/** For the values that differ from the row's. A row has every column, so `undefined` can only mean NULL. */
export function changed(rows: Rows, row: NamedRow, changes: NamedRow): Assignments {
  const assignments = new Map<Column, Sql>();
  for (const [name, value] of Object.entries(changes)) {
    const [column, old] = [rows.column(name), valueIn(row, name)];
    if (!sameCell(value ?? null, old))
      assignments.set(column, bound(rows, column, value, old, rows.asRead(row, column)));
  }
  return assignments;
}

/** For a deleted row. What was read goes back as it was, even a value that could not be typed in. */
export function restored(rows: Rows, row: NamedRow): Assignments {
  const assignments = new Map<Column, Sql>();
  for (const [name, value] of Object.entries(row)) {
    const column = rows.column(name);
    if (value === undefined || column.generated === 'computed') continue;
    const raw = rows.asRead(row, column);
    // Only the start of long bytes may have been read, which `bind()` refuses.
    const isExact = !isNull(raw) && !(value instanceof LongBytes);
    assignments.set(column, isExact ? column.type.bindAsRead(raw) : encoded(column, value));
  }
  return assignments;
}

function bound(rows: Rows, column: Column, value: unknown, replaced?: unknown, raw?: Raw): Sql {
  const { name, generated } = column;
  if (generated === 'computed' || (!generated && propertyOf(rows.table, column).readOnly))
    throw failure(phrase('The column {name} is read-only.', { name }));
  // In SQLite a REAL stays one, although 2.0 is the same number as 2 in a row.
  if (typeof raw === 'number' && Number.isSafeInteger(value)) return column.type.bindAsRead(value as number);
  return encoded(column, value, replaced);
}

const encoded = ({ type }: Column, value: unknown, replaced?: unknown): Sql =>
  isNull(value) ? sql`NULL` : type.bind(value, replaced ?? undefined);
