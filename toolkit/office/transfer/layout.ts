import {
  DELIMITERS,
  STATED_DELIMITER,
  detectDelimiter,
  detectHeader,
} from '../../../widgets/content/data/csv.js';
import { cleanText } from '../../../widgets/content/files/read-text.js';
import { quoted } from '../../admin/csv.js';
import { unguarded } from './cells.js';
import { InvalidText, textOf } from './encoding.js';
import { type Field, matchFields } from './fields.js';
import { type CsvRecord, LineError, RecordSplitter } from './records.js';

const HEAD = 60_000;
/** How many records the header is looked for in. */
export const HEADER_CANDIDATES = 20;

/** Where the cells of a file are. */
export interface Layout {
  readonly encoding: string;
  readonly delimiter: string;
  /** The line that names the columns, or 0. */
  readonly header: number;
  /** The rows start after this line. */
  readonly start: number;
  readonly headings: readonly string[];
  /** Whether every cell has quotes, which then do not mark empty text. */
  readonly quotesAll: boolean;
  /** The first records that are not blank, the header among them. */
  readonly sample: readonly CsvRecord[];
}

/** A row of a spreadsheet with nothing in it. One quoted empty cell among unquoted ones is empty text. */
export const isBlank = ({ cells }: CsvRecord, quotesAll: boolean): boolean =>
  cells.every((cell) => cell === null || (quotesAll && cell === ''));

/** What is wrong with the text is reported when the rows are read. */
async function headOf(path: string, encoding: string): Promise<{ text: string; isWhole: boolean }> {
  let text = '';
  try {
    for await (const piece of textOf(path, encoding))
      if ((text += piece).length > HEAD) return { text, isWhole: false };
  } catch (error) {
    if (!(error instanceof InvalidText)) throw error;
    return { text, isWhole: false };
  }
  return { text, isWhole: true };
}

const headingsOf = ({ cells }: CsvRecord): string[] => cells.map((cell) => unguarded(cell ?? ''));

/** Finds what the user has not chosen. The header is the line that names the most fields, if any names one. */
export async function layoutOf(
  path: string,
  chosen: Pick<Layout, 'encoding'> & Partial<Pick<Layout, 'delimiter' | 'header'>>,
  fields: readonly Field[],
): Promise<Layout> {
  const { text, isWhole } = await headOf(path, chosen.encoding);
  const stated = STATED_DELIMITER.exec(text);
  const body = text.slice(stated?.[0].length);
  const given = chosen.delimiter ?? stated?.[1];
  const tries = (given ? [given] : [...new Set([detectDelimiter(cleanText(body)), ',', ...DELIMITERS])]).map(
    (delimiter) => {
      const sample: CsvRecord[] = [];
      try {
        for (const record of new RecordSplitter(delimiter).take(body, isWhole))
          if (!isBlank(record, false)) sample.push(record);
      } catch (error) {
        if (!(error instanceof LineError)) throw error;
      }
      const scores = sample
        .slice(0, HEADER_CANDIDATES)
        .map((record) => matchFields(headingsOf(record), fields).filter(Boolean).length);
      const score = Math.max(0, ...scores);
      return { delimiter, sample, score, named: score > 0 ? sample[scores.indexOf(score)] : undefined };
    },
  );
  let best = tries.reduce((most, each) => (each.score > most.score ? each : most));
  // In a file of one column, a bar is part of the text.
  if (best.delimiter === '|' && best.named?.cells.length === 1)
    best = tries.find((each) => each.delimiter === ',') ?? best;
  const { delimiter, sample, named } = best;
  const wanted = chosen.header ?? named?.line ?? detectHeader(cleanText(body), delimiter);
  const record = sample.find(({ line }) => line === wanted);
  const header = record?.line ?? 0;
  const width = sample.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const headings = record ? headingsOf(record) : Array.from({ length: width }, () => '');
  const quotesAll =
    headings.some((heading) => heading !== '' && quoted(heading) === heading) &&
    sample.every(({ line, isAllQuoted }) => isAllQuoted || line < header);
  const start = Math.max(header, stated ? 1 : 0);
  return { encoding: chosen.encoding, delimiter, header, start, headings, quotesAll, sample };
}
