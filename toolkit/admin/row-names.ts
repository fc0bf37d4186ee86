import { type Words, phrase } from '../../core/authoring.js';
import { truncate } from '../../core/text/characters/truncate.js';
import { textOf, valueOf } from '../../widgets/data/table/model/column.js';
import { plainText } from '../../widgets/records/value-text.js';
import type { AdminRows } from './admin-rows.js';
import type { AdminOptions } from './options.js';

const LONGEST_NAME = 40;

/** What a row is called in titles and messages. */
export function nameOf<Row, Values>(
  row: Row,
  { state, secrets }: AdminRows<Row, Values>,
  { describe, noun }: AdminOptions<Row, Values>,
): Words {
  if (describe) return truncate(describe(secrets.redact(row)), 2 * LONGEST_NAME);
  const filled = state.columns().filter((column) => plainText(valueOf(column, row)) !== '');
  const named = filled.find((column) => typeof valueOf(column, row) === 'string') ?? filled[0];
  if (named) {
    const name = truncate(plainText(textOf(named, row)).replace(/\s+/g, ' '), LONGEST_NAME);
    return phrase('“{name}”', { name });
  }
  return noun === undefined
    ? phrase('row with no name|this record')
    : phrase('row with no name|this {noun}', { noun });
}
