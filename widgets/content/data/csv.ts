import { phrase } from '../../../core/authoring.js';
import { loadPapa } from '../../records/libraries.cjs';
import { checkLimit, contentError } from '../content-error.js';
import { type DecodeOptions, cleanText, decodeText, readText } from '../files/read-text.js';
import { checkSize } from './csv-size.js';
import { isValue, looksLikeData, recurs } from './csv-values.js';

/** CSV text, its bytes, or the URL of a file. For a path, use `readText()`. */
export type CsvSource = string | Uint8Array | URL;

/** What to say about a file where it would be read wrongly. */
export interface CsvOptions extends DecodeOptions {
  /** By default, whichever of comma, semicolon, tab and bar gives the most regular rows. */
  readonly delimiter?: string;
  /** The line that names the columns, from 1, or `false` if none does. By default, the first that is no title, unless it is data. */
  readonly header?: number | false;
}

/** The cells of a CSV file, as text. */
export interface Csv {
  /** The lines above the header, if there are any. */
  readonly title: string | undefined;
  readonly columns: readonly string[];
  /** Each has one cell for each column. */
  readonly rows: readonly (readonly string[])[];
  readonly delimiter: string;
}

interface CsvRecord {
  readonly line: number;
  /** Trimmed, and without the empty ones at the end. */
  readonly cells: readonly string[];
  /** How many fields it was written with. */
  readonly fields: number;
  /** Whether a space follows each delimiter, as in a sentence. */
  readonly isSpaced: boolean;
}

const MAX_LENGTH = 64_000_000;
/** How much of a text its delimiter and its header are looked for in. */
const HEAD = 200_000;
/** @internal */
export const DELIMITERS: readonly string[] = ['\t', ';', ',', '|'];
const SAMPLE = 50;
/** @internal Excel's way to state the delimiter. */
export const STATED_DELIMITER = /^"?sep=(.)"?[\t;,|]*(?=[\r\n]|$)/i;

const filled = ({ cells }: CsvRecord): number => cells.filter(Boolean).length;

/** People type `a, "b, c"`, where the standard would take the quotes for text. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes(`${delimiter} `)) return text;
  const mark = delimiter.replace(/\W/g, '\\$&');
  return text.replace(new RegExp(`(^|${mark}) *("[^"]*(?:""[^"]*)*")(?= *(?:${mark}|$))`, 'gm'), '$1$2');
}

/** The records that are not empty, up to the first with a misplaced quote. */
function readRecords(
  text: string,
  delimiter: string,
  most = Infinity,
): { records: CsvRecord[]; brokenAt?: number } {
  const records: CsvRecord[] = [];
  let line = 1;
  let brokenAt: number | undefined;
  loadPapa().parse<string[]>(withoutSpaceBeforeQuotes(text, delimiter), {
    delimiter,
    newline: '\n',
    fastMode: false,
    step({ data, errors }, parser) {
      if (errors.length > 0) brokenAt = line;
      const cells = data.map((cell) => cell.trim());
      while (cells.at(-1) === '') cells.pop();
      const isSpaced = data.every((cell, at) => at === 0 || cell.startsWith(' '));
      if (cells.length > 0 && !brokenAt) records.push({ line, cells, fields: data.length, isSpaced });
      if (brokenAt || records.length >= most) return parser.abort();
      for (const cell of data) if (cell.includes('\n')) line += cell.split('\n').length - 1;
      line++;
    },
  });
  return { records, brokenAt };
}

/** The value that comes most often, and how often. Of two that tie, the greater. */
function commonest(values: readonly number[]): { value: number; count: number } {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const [value = 0, count = 0] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [];
  return { value, count };
}

/** One column of numbers under its name, from a spreadsheet that parts cells with semicolons and so has no quotes. */
function hasOnlyDecimalCommas(head: string): boolean {
  const lines = head
    .split('\n', SAMPLE)
    .map((line) => line.trim())
    .filter(Boolean);
  const first = lines.findIndex((line) => line.includes(','));
  const isAmount = (line: string): boolean =>
    /^[-+]?[$€£]?\s?\d[\d.\s]*(,\d+)?\s?(%|\p{Sc}|\p{L}{1,3})?$/u.test(line);
  return (
    first > 0 && !DELIMITERS.some((each) => lines[0]!.includes(each)) && lines.slice(first).every(isAmount)
  );
}

/** @internal The delimiter that gives the most regular rows. */
export function detectDelimiter(text: string): string {
  const head = text.slice(0, HEAD);
  if (hasOnlyDecimalCommas(head)) return ';';
  let best = { delimiter: ',', count: 0, fields: 0 };
  for (const delimiter of DELIMITERS.filter((each) => head.includes(each))) {
    const { records } = readRecords(head, delimiter, SAMPLE);
    const { value: fields, count } = commonest(
      records.map(({ fields }) => fields).filter((each) => each > 1),
    );
    // A mark that only a few rows have is part of their text.
    if (2 * count < records.length - records.findIndex((record) => record.fields > 1)) continue;
    if (count === 1 && records.findIndex((record) => record.fields > 1) > 0) continue;
    if (count > best.count || (count === best.count && fields > best.fields && best.delimiter === ','))
      best = { delimiter, count, fields };
  }
  return best.delimiter;
}

/** The first record that is not a title, or -1 if the first of all is data. A title has one cell, or far fewer than the rows under it. */
function findHeader(records: readonly CsvRecord[]): number {
  const sample = records.slice(0, SAMPLE);
  const usual = commonest(sample.map(filled).filter((count) => count > 1));
  const usualFields = commonest(sample.map(({ fields }) => fields).filter((count) => count > 1)).value;
  // Merged cells that name groups of columns: half of the row is empty, and the row under it has only words.
  const namesGroups = (record: CsvRecord, next: CsvRecord | undefined): boolean =>
    2 * filled(record) <= record.fields &&
    next !== undefined &&
    filled(next) === record.fields &&
    next.cells.every((cell) => /^\p{L}/u.test(cell));
  const standsApart = (record: CsvRecord, next: CsvRecord | undefined): boolean =>
    next !== undefined && next.line > record.line + 1 && record.fields < next.cells.length;
  const isTitle = (record: CsvRecord): boolean =>
    filled(record) === 1
      ? record.cells.length === 1 && usual.value > 1
      : 2 * record.cells.length < usual.value || 2 * record.fields <= usualFields;
  const at = Math.max(
    0,
    sample.findIndex(
      (record, index) => ![isTitle, standsApart, namesGroups].some((test) => test(record, sample[index + 1])),
    ),
  );
  const [row = [], ...below] = sample.slice(at).map(({ cells }) => cells);
  if (at === 0) return looksLikeData(row, below) ? -1 : 0;
  // What seemed a title names the columns if the line under it is data already.
  const hasValues = below.some((cells) => cells.some(isValue));
  const [above, candidate] = [sample[at - 1]!, sample[at]!];
  // Names such as `Smith, Ann` directly under one heading are one column.
  const isProse =
    above.fields === 1 &&
    candidate.line === above.line + 1 &&
    sample.slice(at).every(({ isSpaced }) => isSpaced);
  return looksLikeData(row, below) || (!hasValues && (isProse || recurs(row, below))) ? at - 1 : at;
}

/** @internal The line that looks like the header. */
export function detectHeader(text: string, delimiter: string): number | undefined {
  const { records } = readRecords(text, delimiter, SAMPLE);
  return records[findHeader(records)]?.line;
}

function textOf(source: CsvSource, options: DecodeOptions): string {
  if (typeof source === 'string') return cleanText(source);
  return source instanceof URL ? readText(source, options) : decodeText(source, options);
}

/**
 * Reads CSV as spreadsheets and people save it. It drops empty rows and the spaces around cells, and
 * changes nothing else. Throws a `ContentError` that names the line.
 */
export function parseCsv(source: CsvSource, options: CsvOptions = {}): Csv {
  // Text copied from a chat may still be in its code fence. The first line stays, empty, so that lines keep their numbers.
  const whole = textOf(source, options).replace(/^```\w*(\n.*\n)```\s*$/s, '$1');
  checkLimit(whole.length, MAX_LENGTH, (values) =>
    phrase('This CSV has {count} characters. The limit is {limit}.', values),
  );
  const stated = STATED_DELIMITER.exec(whole);
  const body = whole.slice(stated?.[0].length);
  const delimiter = options.delimiter ?? stated?.[1] ?? detectDelimiter(body);
  if (!/^[^"\r\n]+$/.test(delimiter))
    throw new RangeError(`${JSON.stringify(delimiter)} cannot be a delimiter.`);
  const { header: line } = options;
  checkSize(body, delimiter, (line ?? detectHeader(body.slice(0, HEAD), delimiter)) || 0);
  const { records, brokenAt } = readRecords(body, delimiter);
  if (brokenAt)
    throw contentError(
      phrase('Line {line} has a quoted cell that does not end properly. Write a quote inside one as "".', {
        line: String(brokenAt),
      }),
    );

  const at =
    line === false
      ? -1
      : line === undefined
        ? findHeader(records)
        : records.findIndex((each) => each.line === line);
  if (typeof line === 'number' && at < 0)
    throw contentError(
      phrase('Line {line} cannot be the header: no row starts there.', { line: String(line) }),
    );
  const [header, data] = [records[at], records.slice(at + 1)];
  const long = header && data.find(({ cells }) => cells.length > header.fields);
  if (long) {
    throw contentError(
      phrase(
        'Line {line} has {cells} cells, but the header on line {headerLine} has {fields}. Put quotes around a cell with {delimiter} in it, or give the `header` line or the `delimiter`.',
        {
          line: String(long.line),
          cells: long.cells.length,
          headerLine: String(header.line),
          fields: header.fields,
          delimiter: JSON.stringify(delimiter),
        },
      ),
    );
  }

  const table = header ? [header, ...data] : data;
  const end = table.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  // A sheet may start some columns in.
  const start = table.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), end);
  const cellsOf = (cells: readonly string[]): readonly string[] =>
    start === 0 && cells.length === end
      ? cells
      : Array.from({ length: end - start }, (_, column) => cells[start + column] ?? '');
  const title = records
    .slice(0, Math.max(0, at))
    .map(({ cells }) => cells.filter(Boolean).join(`${delimiter} `));
  return {
    title: title.join('\n') || undefined,
    columns: cellsOf(header?.cells ?? []).map((name, column) => name || `Column ${column + 1}`),
    rows: data.map(({ cells }) => cellsOf(cells)),
    delimiter,
  };
}
