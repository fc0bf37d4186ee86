import type { TableColumn } from '../../data/table/model/column.js';
import { TableState } from '../../data/table/state/table-state.js';
import { Table } from '../../data/table/table.js';
import { type Csv, type CsvOptions, type CsvSource, parseCsv } from './csv.js';

type CsvRow = readonly string[];

interface Notation {
  readonly pattern: RegExp;
  read(cell: string): number;
}

const POINT: Notation = {
  pattern: /^[-+]?[$€£]?(?=\.?\d)(\d*|\d{1,3}([,'\s]\d{3})+)(\.\d+)?(e[-+]?\d+)?\s?[%$€£]?$/i,
  read: (cell) => Number(cell.replace(/[^\d.e+-]/gi, '')),
};
const COMMA: Notation = {
  pattern: /^[-+]?[$€£]?(\d+|\d{1,3}([.'\s]\d{3})+)(,\d+)?(e[-+]?\d+)?\s?[%$€£]?$/i,
  read: (cell) => POINT.read(cell.replaceAll('.', '').replace(',', '.')),
};

/** A column of numbers sorts by their values, and still shows and exports them as they were written. */
function columnOf({ columns, rows, delimiter }: Csv, index: number): TableColumn<CsvRow> {
  const column = { key: String(index), title: columns[index] };
  if (!rows.some((row) => row[index])) return column;
  // Where both fit, as with 1.234, semicolons tell that the comma is the decimal mark.
  const notation = (delimiter === ';' ? [COMMA, POINT] : [POINT, COMMA]).find(({ pattern }) =>
    rows.every((row) => !row[index] || pattern.test(row[index])),
  );
  if (!notation) return column;
  const known = new Map<string, number>([['', Number.MAX_VALUE]]);
  const valueOf = ({ [index]: cell = '' }: CsvRow): number =>
    known.get(cell) ?? known.set(cell, notation.read(cell)).get(cell)!;
  return { ...column, align: 'right', compare: (a, b) => valueOf(a) - valueOf(b) };
}

/**
 * A `Table` of CSV, with the text of each cell as it was written. A title above the header goes in its border.
 *
 *     csvTable(readText('sales.csv')).zebra()
 */
export class CsvTable extends Table<CsvRow> {
  static override cssType: string = 'CsvTable';
  static override defaultCss: string = 'CsvTable[titled] { border: rounded $border; }';

  /** What was read. */
  readonly csv: Csv;

  constructor(source: CsvSource, options?: CsvOptions) {
    const csv = parseCsv(source, options);
    super(new TableState({ rows: csv.rows, columns: csv.columns.map((_, index) => columnOf(csv, index)) }));
    this.csv = csv;
    if (csv.title) this.attr('titled', '').borderTitle(csv.title);
  }
}
