import { Decimal, isDecimal } from '../../inputs/numbers/decimal.js';
import { DecimalInputState, currencyOf } from '../../inputs/numbers/decimal-input-state.js';
import { NumberInputState } from '../../inputs/numbers/number-input-state.js';
import { withSeparator } from '../../inputs/numbers/number-text.js';
import type { RowsNode } from '../state/branch-nodes.js';
import type { FieldNode } from '../state/field-node.js';
import { type GridColumn, fieldAt } from './columns.js';

const filledIn = (list: RowsNode, column: GridColumn): FieldNode[] =>
  list.children.flatMap((row) => fieldAt(row, column) ?? []).filter((field) => !field.isEmpty);

/** Whether a column holds numbers. What a computed one holds is known only from its values. Tracked. */
export function isNumeric(list: RowsNode, column: GridColumn): boolean {
  if (column.hasTotal || ['number', 'decimal'].includes(column.type)) return true;
  if (column.type !== 'computed') return false;
  const field = list.children[0] && fieldAt(list.children[0], column);
  return isDecimal(String(field?.value));
}

/** The exact sum of a column, written as its cells are. While a cell holds no number there is none. Tracked. */
export function totalOf(list: RowsNode, column: GridColumn): string {
  const fields = filledIn(list, column);
  const values = fields.map(({ value }) => String(value));
  if (!values.every(isDecimal)) return '—';
  const sum = Decimal.sum(values);
  const control = (fields[0] ?? (list.children[0] && fieldAt(list.children[0], column)))?.control;
  const state = control?.state;
  if (state instanceof NumberInputState) {
    const { decimals, locale = list.language.locale } = state.options();
    return withSeparator(Decimal.sum([sum, Decimal.round(0, decimals ?? 0)]), locale);
  }
  const text = control?.textOf?.(sum) ?? withSeparator(sum, list.language.locale);
  const currency = state instanceof DecimalInputState ? currencyOf(state) : undefined;
  if (!currency) return text;
  return currency.isBefore ? `${currency.sign} ${text}` : `${text} ${currency.sign}`;
}
