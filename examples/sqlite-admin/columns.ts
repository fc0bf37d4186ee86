import { type Color, Style, type TableColumn, truncate } from 'casement';
import type { Column, Relation } from './database/catalog.js';
import type { Row } from './database/table-source.js';
import { Bytes, type Value } from './database/values.js';

/** The variables of admin.tcss that colour the choices of a column, in turn. */
const CHOICE_COLORS = 5;

const NAMING = /name|title|label|subject|email/i;

export const isBoolean = ({ type }: Column): boolean => /^BOOL/i.test(type);

/** A blob in words: "blob, 1.2 kB". */
export function blobSummary({ size }: Bytes): string {
  if (size < 1000) return `blob, ${size} B`;
  return size < 1e6 ? `blob, ${(size / 1e3).toFixed(1)} kB` : `blob, ${(size / 1e6).toFixed(1)} MB`;
}

/** A value in full. A DECIMAL(10,2) gets its two places, unless that would hide a digit. */
export function textOf(value: Exclude<Value, null>, { type }: Column): string {
  const places = /^(?:DECIMAL|NUMERIC)\s*\(\d+\s*,\s*(\d\d?)\)/i.exec(type)?.[1];
  const fixed = typeof value === 'number' && places ? value.toFixed(Number(places)) : undefined;
  return fixed !== undefined && Number(fixed) === value ? fixed : String(value);
}

function cellOf(value: Value, column: Column): string {
  if (value === null) return 'NULL';
  if (value instanceof Bytes) return value.size > 8 ? blobSummary(value) : String(value);
  if (isBoolean(column) && (value === 0 || value === 1)) return value ? 'yes' : 'no';
  return textOf(value, column);
}

/** A column of the table for each of the database's. */
export function tableColumns(
  relation: Relation,
  color: (variable: string) => Color | undefined,
): TableColumn<Row>[] {
  const colored = (variable: string): Style => Style.of({ foreground: color(variable) });
  return relation.columns.map((column) => ({
    key: column.key,
    title: column.name,
    align: isBoolean(column) || column.affinity === 'text' ? 'left' : undefined,
    value: ({ values }) => values[column.key],
    format: ({ values }) => cellOf(values[column.key]!, column),
    style({ values }) {
      const value = values[column.key];
      // In italics, so that NULL is told from the text "NULL" without colours too.
      if (value === null || value instanceof Bytes) return colored('$cell-special').italic();
      const choice = column.choices?.indexOf(value as string) ?? -1;
      if (choice >= 0) return colored(`$cell-choice-${(choice % CHOICE_COLORS) + 1}`);
      return column.isKey ? colored('$cell-key') : undefined;
    },
  }));
}

/** A row by its key and its name: `“Sample User 7” (7)`. */
export function describeRow({ name, columns }: Relation, { values }: Row): string {
  const short = (column: Column): string =>
    truncate(cellOf(values[column.key]!, column).replace(/\s+/g, ' '), 30);
  const key = columns
    .filter(({ isKey }) => isKey)
    .map(short)
    .join(', ');
  const named = columns.find((each) => !each.isKey && NAMING.test(each.name) && values[each.key]);
  if (named) return key ? `“${short(named)}” (${key})` : `“${short(named)}”`;
  return key ? `row ${key} of ${name}` : `the row of ${name} that starts with ${short(columns[0]!)}`;
}
