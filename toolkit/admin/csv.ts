import { titleOf, valueOf } from '../../widgets/data/table/model/column.js';
import type { DataQuery, DataSource } from '../../widgets/data/table/model/data-source.js';
import { readAll } from '../../widgets/data/table/stores/read-all.js';
import { guardedText } from '../../widgets/data/table/model/spreadsheet.js';

const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$|^$/;
const CHUNK = 65_536;

/** Text in quotes, if it needs them. */
export const quoted = (text: string): string =>
  NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;

/** One field of RFC 4180. An apostrophe goes before text that would not stay as it is in a spreadsheet. */
export function csvField(value: unknown): string {
  return value === null || value === undefined ? '' : quoted(guardedText(value));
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
