import type { Live } from '../../../../core/authoring.js';
import type { Constraint } from '../../../../core/geometry/constraint.js';
import type { StyleLike } from '../../../../core/text/style/style.js';
import type { TextLike } from '../../../../core/text/text.js';
import { nameInWords } from '../../../../core/text/words.js';
import type { Validator } from '../../../forms/validation/validator.js';
import { plainText } from '../../../records/value-text.js';
import { isStyledText } from '../../rows/label.js';

/** How the cells of a column are edited in place. */
export interface CellEditing<Row> {
  /** Checks of the typed text, such as `Validators.required()`. Each gives a message if it fails. */
  readonly validators?: readonly Validator<string>[];
  /** Whether the editor has several lines. Default: if the table wraps and the text has several. */
  readonly multiline?: boolean;
  /** The value to store. It may throw a message. Default: a value of the type that the column holds. */
  parse?(text: string, row: Row): unknown;
  /** The properties that the new value changes. Default: the one that is the column's key. */
  changes?(value: unknown, row: Row): Partial<Row>;
}

/** One column of a table. */
export interface TableColumn<Row> {
  /** Its name in code and, unless it has a `value`, the property that it shows. */
  readonly key: (keyof Row & string) | (string & {});
  /** Default: the key, as words. */
  readonly title?: TextLike;
  /** The value that is sorted, edited and exported. */
  value?(row: Row): unknown;
  /** What a cell shows. It is called only for rows on the screen, and by the filter. */
  format?(row: Row): TextLike;
  /** A style for all its cells, or for each. */
  readonly style?: StyleLike | { of(row: Row): StyleLike | undefined }['of'];
  /** Default: `'auto'`, as wide as its content. */
  readonly width?: Constraint | 'auto';
  readonly minWidth?: number;
  readonly maxWidth?: number;
  /** Default: right if it holds numbers, else left. */
  readonly align?: 'left' | 'center' | 'right';
  /** Default: true. */
  readonly sortable?: boolean;
  /** An order of its own, in place of that of its values. */
  compare?(a: Row, b: Row): number;
  /** Whether the filter looks in it. Default: true. */
  readonly searchable?: boolean;
  /** Its cell in a row that stays at the bottom. */
  readonly footer?: Live<TextLike>;
  /** Lets the user edit its cells in place. */
  readonly editable?: boolean | CellEditing<Row>;
}

/** A column, or only its key. */
export type ColumnLike<Row> = TableColumn<Row> | (keyof Row & string);

/** Whole columns. Throws for a key that is missing or is used twice. */
export function toColumns<Row>(columns: readonly ColumnLike<Row>[]): TableColumn<Row>[] {
  const keys = new Set<string>();
  return columns.map((like) => {
    const column: TableColumn<Row> = typeof like === 'string' ? { key: like } : like;
    if (typeof column?.key !== 'string') throw new TypeError('Each column needs a key, which is a string.');
    if (keys.has(column.key)) throw new Error(`Two columns have the key "${column.key}".`);
    keys.add(column.key);
    return column;
  });
}

/** A column for each property that some objects have, or for each item of some arrays. */
export function columnsOf<Row>(rows: readonly Row[], valueTitle?: string): TableColumn<Row>[] {
  if (rows.some((row) => typeof row !== 'object' || row === null))
    return [{ key: 'value', ...(valueTitle && { title: valueTitle }), value: (row) => row }];
  const keys = new Set(rows.flatMap((row) => Object.keys(row as object)));
  return [...keys].map((key) => (Array.isArray(rows[0]) ? { key, title: '' } : { key }));
}

export const titleOf = <Row>({ key, title }: TableColumn<Row>): TextLike => title ?? nameInWords(key);

export function valueOf<Row>(column: TableColumn<Row>, row: Row): unknown {
  return column.value ? column.value(row) : (row as Record<string, unknown> | undefined)?.[column.key];
}

/** What a cell shows. */
export function textOf<Row>(column: TableColumn<Row>, row: Row): TextLike {
  const value = column.format ? column.format(row) : valueOf(column, row);
  return typeof value === 'string' || isStyledText(value) ? value : plainText(value);
}
