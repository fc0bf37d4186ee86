// The columns of decimals, of computed values, and of instants on one zone's clock.
import { type TableColumn } from '../../widgets/data/table/model/column.js';
import type { ExactTextOptions } from '../../widgets/forms/controls/exact-text.js';
import type { FieldNode } from '../../widgets/forms/state/field-node.js';
import {
  DateTimeFieldState,
  dateTimeView,
} from '../../widgets/inputs/choices/dates/date-time-field-state.js';
import { compareDecimals, isDecimal } from '../../widgets/inputs/numbers/decimal.js';
import { plainText } from '../../widgets/records/value-text.js';

/** Stored ISO text names its own offset, so it shows as it is unless the app has asked for the field's clock. */
const isOnClock = ({ control, options }: FieldNode): boolean =>
  control.type === 'date-time' &&
  (options.type === 'date-time' || (options as ExactTextOptions).timeZone !== undefined);

/** A value as the text that its field reads back. */
export function cellText(node: FieldNode, value: unknown): string {
  const isAsStored =
    value === null || value === undefined || (node.control.type === 'date-time' && !isOnClock(node));
  return (!isAsStored && node.control.textOf?.(value)) || plainText(value);
}

/** What such a field's column has beyond any other. */
export function exactColumn<Row>(node: FieldNode, value: (row: Row) => unknown): Partial<TableColumn<Row>> {
  const { state, type } = node.control;
  const format = (row: Row): string => cellText(node, value(row));
  const titled = (unit: string | undefined): string =>
    unit ? `${node.fullLabel} (${unit})` : node.fullLabel;
  if (type === 'decimal') {
    const compare = (a: Row, b: Row): number => byAmount(plainText(value(a)), plainText(value(b)));
    return { format, compare, align: 'right', title: titled((node.options as ExactTextOptions).currency) };
  }
  if (type === 'computed' || node.control.isSpelled) return { format };
  if (!(state instanceof DateTimeFieldState && isOnClock(node))) return {};
  const compare = (a: Row, b: Row): number => timeOf(value(a)) - timeOf(value(b));
  return { format, compare, title: titled(dateTimeView(state).zoneName) };
}

/** What is no decimal comes first. */
function byAmount(a: string, b: string): number {
  const [isFirst, isSecond] = [isDecimal(a), isDecimal(b)];
  return isFirst && isSecond ? compareDecimals(a, b) : Number(isFirst) - Number(isSecond);
}

function timeOf(value: unknown): number {
  const time = value instanceof Date ? value.getTime() : Date.parse(plainText(value));
  return Number.isNaN(time) ? Number.MIN_SAFE_INTEGER : time;
}
