import { truncate } from '../../core/text/characters/truncate.js';
import { counted } from '../../core/text/words.js';
import { textOf, valueOf } from '../../widgets/data/table/model/column.js';
import { plainText } from '../../widgets/records/value-text.js';
import type { AdminRows } from './admin-rows.js';
import type { AdminOptions } from './options.js';

const LONGEST_NAME = 40;

/** A count with its noun: "1 row", "1,200 rows". */
export const rowsInWords = (count: number): string => counted(count, 'row');

/** What a row is called in titles and messages. */
export function nameOf<Row, Values>(
  row: Row,
  { state, secrets }: AdminRows<Row, Values>,
  { describe, noun = 'record' }: AdminOptions<Row, Values>,
): string {
  if (describe) return truncate(describe(secrets.redact(row)), 2 * LONGEST_NAME);
  const filled = state.columns().filter((column) => plainText(valueOf(column, row)) !== '');
  const named = filled.find((column) => typeof valueOf(column, row) === 'string') ?? filled[0];
  return named
    ? `“${truncate(plainText(textOf(named, row)).replace(/\s+/g, ' '), LONGEST_NAME)}”`
    : `this ${noun}`;
}
