// Puts a database's refusal of a write into plain words, on the field that is at fault.
import { type Words, failure, phrase, worded } from '../../../core/authoring.js';
import { nameInWords } from '../../../core/text/words.js';
import { FieldError } from '../../../widgets/forms/state/field-error.js';
import { StatementError } from '../connection/connection.js';
import { type Attempt, type Fault, faultOf } from './faults.js';

export function explain(error: unknown, attempt: Attempt): unknown {
  const fault = error instanceof StatementError ? faultOf(error, attempt) : undefined;
  if (!fault) return error;
  const { written = [], table, write } = attempt;
  const columns = (fault.columns ?? []).filter((name) =>
    table.columns.some((column) => column.name === name),
  );
  const words = wordsFor({ ...fault, columns }, write);
  // Of several columns, the user will want to mend one that they have just changed.
  const field =
    write === 'delete' ? undefined : (columns.find((name) => written.includes(name)) ?? columns[0]);
  return field === undefined
    ? failure(words, { cause: error })
    : worded(new FieldError(field, '', { cause: error }), words);
}

function wordsFor({ kind, columns = [], table, text = '' }: Fault, write: Attempt['write']): Words {
  const isPlaced = columns.length > 0 && write !== 'delete';
  switch (kind) {
    case 'unique':
      if (columns.length > 1)
        return phrase('Another row has the same {columns}', { columns: columns.map(nameInWords).join(', ') });
      return isPlaced ? phrase('Another row has this value') : phrase('Another row has the same values.');
    case 'overlap':
      return phrase('This conflicts with another row');
    case 'not-null':
      return isPlaced
        ? phrase('A value is required')
        : phrase('A required value is missing: {reason}', { reason: text });
    case 'check':
      return phrase('Breaks the rule {rule}', { rule: text });
    case 'no-parent':
      return table === undefined
        ? phrase('It refers to a row that does not exist.')
        : phrase('There is no such row in {table}', { table });
    case 'has-children':
      return table === undefined
        ? phrase('Other rows still refer to this row.')
        : phrase('Rows of {table} still refer to this row.', { table });
    case 'link':
      return phrase('It refers to a row that does not exist, or other rows still refer to it.');
    case 'too-long':
      return isPlaced
        ? phrase('That is too long')
        : phrase('A value is too long: {reason}', { reason: text });
    case 'range':
      return isPlaced
        ? phrase('That is out of range')
        : phrase('A value is out of range: {reason}', { reason: text });
    case 'repeated-hour':
      return phrase('The clock of the server shows this time twice, and it would store the other one');
    case 'syntax':
      return isPlaced
        ? phrase('The database cannot read this value')
        : phrase('The database cannot read a value: {reason}', { reason: text });
    case 'permission':
      return phrase('The database does not allow you to make this change.');
    case 'own':
      return text;
  }
}
