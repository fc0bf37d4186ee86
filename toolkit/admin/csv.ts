import { titleOf, valueOf } from '../../widgets/data/table/model/column.js';
import { plainText } from '../../widgets/records/value-text.js';
import type { DataQuery, DataSource } from '../../widgets/data/table/model/data-source.js';
import { readAll } from '../../widgets/data/table/stores/read-all.js';
import { numberIn } from '../../widgets/data/table/model/sort-keys.js';

/** Whether a spreadsheet would run it as a formula, take it for a day and a month, or strip an apostrophe. */
const isInterpreted = (text: string): boolean =>
  /^[\s\p{Cc}]*[-=+@＝＋－＠]|^['\t\r\n]|^\d\d?[-/]\d\d?$/u.test(text);
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$|^$/;
const EXACT_DIGITS = 15;
const CHUNK = 65_536;

/** Text that a spreadsheet would read as a number and show as something else: `007`, `1e5`, or a card number. */
function changesAsNumber(text: string): boolean {
  const number = numberIn(text);
  return !Number.isNaN(number) && (String(number) !== text || text.replace('.', '').length > EXACT_DIGITS);
}

/** Whether text would not stay as it is in a spreadsheet. */
export const needsGuard = (text: string): boolean => isInterpreted(text) || changesAsNumber(text);

/** Text in quotes, if it needs them. */
export const quoted = (text: string): string =>
  NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;

/** One field of RFC 4180. An apostrophe goes before text that would not stay as it is in a spreadsheet. */
export function csvField(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  const plain = plainText(value);
  return quoted(needsGuard(plain) ? `'${plain}` : plain);
}

/** The lines of a file, without their ends. */
export interface CsvLines<Row> {
  readonly header: string;
  of(row: Row): string;
}

const linesOf = <Row>({ columns }: DataQuery<Row>): CsvLines<Row> => ({
  header: columns.map((column) => csvField(titleOf(column))).join(','),
  of: (row) => columns.map((column) => csvField(valueOf(column, row))).join(','),
});

/** Without `stream()`, another writer may force a second pass, so no row is given until all have been read. */
async function* allRows<Row>(
  source: DataSource<Row, never>,
  query: DataQuery<Row>,
  onProgress: (rows: number) => void,
): AsyncGenerator<Row> {
  if (source.stream) return yield* source.stream(query);
  yield* await readAll(source, query, (_, count) => {
    onProgress(count);
    return false;
  });
}

/** Writes the stored values of a query's rows, and tells how many. The file appears only once it is whole. */
export async function writeCsv<Row>(
  path: string,
  source: DataSource<Row, never>,
  query: DataQuery<Row>,
  onProgress: (rows: number) => void,
  lines: CsvLines<Row> = linesOf(query),
): Promise<number> {
  const { rmSync, promises: fs } = await import('node:fs');
  const { signal } = query;
  const partial = `${path}.${process.pid}.part`;
  // An export may hold private data, so the file that it replaces must not become easier to read.
  const old = await fs.stat(path).catch(() => undefined);
  const file = await fs.open(partial, 'wx', old?.mode);
  const tidy = (): void => rmSync(partial, { force: true });
  process.on('exit', tidy);
  try {
    let count = 0;
    // By the byte order mark, a spreadsheet knows UTF-8.
    let chunk = `\ufeff${lines.header}\r\n`;
    for await (const row of allRows(source, query, onProgress)) {
      signal.throwIfAborted();
      chunk += `${lines.of(row)}\r\n`;
      count++;
      if (chunk.length < CHUNK) continue;
      await file.appendFile(chunk);
      chunk = '';
      if (source.stream) onProgress(count);
    }
    await file.appendFile(chunk);
    await file.close();
    await fs.rename(partial, path);
    return count;
  } finally {
    await file.close();
    process.off('exit', tidy);
    tidy();
  }
}
