import { Decimal, isDecimal } from '../../inputs/numbers/decimal.js';
import { DecimalInputState, currencyOf } from '../../inputs/numbers/decimal-input-state.js';
import { NumberInputState } from '../../inputs/numbers/number-input-state.js';
import { withSeparator } from '../../inputs/numbers/number-text.js';
import type { ComputedOptions } from '../controls/computed.js';
import type { RowsNode } from '../state/branch-nodes.js';
import type { FieldNode } from '../state/field-node.js';
import { type GridColumn, fieldAt } from './columns.js';

/** What a field adds to a total, as text. A blank one adds nothing. */
function termOf(field: FieldNode): string {
  const { value } = field;
  if (field.type !== 'computed') return field.isEmpty ? '0' : String(value);
  if (typeof value !== 'number') return String(value ?? 0);
  // The last digits of a computed float are the noise of its arithmetic, which its cell does not show either.
  return Number.isNaN(value) ? '0' : String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
}

/** Whether a column holds numbers. What a computed one holds is known only from its values. Tracked. */
export function isNumeric(list: RowsNode, column: GridColumn): boolean {
  if (column.hasTotal || column.isNumber) return true;
  if (column.type !== 'computed') return false;
  const field = list.children[0] && fieldAt(list.children[0], column);
  return isDecimal(String(field?.value));
}

/** The exact sum of a column, written as its cells are. While a cell holds no number there is none. Tracked. */
export function totalOf(list: RowsNode, column: GridColumn): string {
  const fields = list.children.flatMap((row) => fieldAt(row, column) ?? []);
  const terms = fields.map(termOf);
  if (!terms.every(isDecimal)) return '—';
  const sum = Decimal.sum(terms);
  const sample = fields.find(({ summary }) => summary !== '') ?? fields[0];
  const control = sample?.control;
  const state = control?.state;
  const { format } = (sample?.options ?? {}) as ComputedOptions<unknown>;
  // A format takes what its field gives, and is known to work only if that field shows something.
  if (sample?.type === 'computed' && format && sample.summary !== '') {
    const { value } = sample;
    return format(typeof value === 'number' ? Number(sum) : typeof value === 'bigint' ? BigInt(sum) : sum);
  }
  if (state instanceof NumberInputState) {
    const { decimals, locale = list.language.locale } = state.options();
    return withSeparator(Decimal.sum([sum, Decimal.round(0, decimals ?? 0)]), locale);
  }
  const own = sample?.type === 'computed' ? undefined : control?.textOf?.(sum);
  const text = own ?? withSeparator(sum, list.language.locale);
  const currency = state instanceof DecimalInputState ? currencyOf(state) : undefined;
  if (!currency) return text;
  return currency.isBefore ? `${currency.sign} ${text}` : `${text} ${currency.sign}`;
}
