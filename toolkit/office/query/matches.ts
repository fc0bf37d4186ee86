import { type Words, phrase } from '../../../core/authoring.js';
import { CalendarDate, startOfMonth } from '../../../widgets/inputs/choices/dates/calendar-date.js';
import type { Condition } from '../../sources/resource-source.js';
import { type DayRange, conditionsForDays, daysIn } from './days.js';
import type { FilterColumn } from './filter-column.js';

/** What the fields of a filter's form hold. Numbers are their digits. */
export interface Entry {
  readonly value?: unknown;
  readonly values?: readonly unknown[];
  readonly from?: string | undefined;
  readonly to?: string | undefined;
}

/** One way to filter a column, such as "contains" or "today". */
export interface Match {
  readonly id: string;
  readonly label: Words;
  /** The fields that it asks for. */
  readonly fields: readonly (keyof Entry)[];
  /** What the source must be able to do. */
  readonly needs: readonly Condition['operator'][];
  /** There are none if its fields are blank. */
  conditions(entry: Entry): Condition[];
}

const PERIODS: readonly (readonly [string, Words, (today: CalendarDate) => DayRange])[] = [
  ['today', phrase('Today'), (today) => ({ from: today, to: today })],
  ['week', phrase('Last 7 days'), (today) => ({ from: CalendarDate.addDays(today, -6), to: today })],
  ['month', phrase('This month'), (today) => monthOf(today)],
  ['last-month', phrase('Last month'), (today) => monthOf(CalendarDate.addMonths(today, -1))],
  [
    'year',
    phrase('This year'),
    (today) => ({ from: `${today.slice(0, 4)}-01-01`, to: `${today.slice(0, 4)}-12-31` }),
  ],
];

function monthOf(day: CalendarDate): DayRange {
  const from = startOfMonth(day);
  return { from, to: CalendarDate.addDays(CalendarDate.addMonths(from, 1), -1) };
}

const isBlank = (value: unknown): boolean => value === undefined || value === null || value === '';

/** The ways that a column can be filtered, the usual one first. */
export function matchesFor(column: FilterColumn): Match[] {
  return [...valueMatches(column), ...emptyMatches(column)].filter(({ needs }) =>
    needs.every((operator) => column.operators.includes(operator)),
  );
}

function valueMatches(column: FilterColumn): Match[] {
  const { key } = column;
  const stored = (value: unknown): unknown =>
    column.kind === 'number' ? column.fromDigits(value as string) : value;
  const is: Match = {
    id: 'is',
    label: phrase('Is'),
    fields: ['value'],
    needs: ['in'],
    conditions: ({ value }) =>
      isBlank(value) ? [] : [{ column: key, operator: 'in', values: [stored(value)] }],
  };
  const contains: Match = {
    id: 'contains',
    label: phrase('Contains'),
    fields: ['value'],
    needs: ['contains'],
    conditions: ({ value }) =>
      isBlank(value) ? [] : [{ column: key, operator: 'contains', value: String(value) }],
  };
  const between: Match = {
    id: 'between',
    label: phrase('Between'),
    fields: ['from', 'to'],
    needs: ['>=', '<='],
    conditions: ({ from, to }) =>
      (
        [
          ['>=', from],
          ['<=', to],
        ] as const
      ).flatMap(([operator, limit]) =>
        isBlank(limit) ? [] : { column: key, operator, value: stored(limit) },
      ),
  };
  switch (column.kind) {
    case 'text':
      return [contains, is];
    case 'other':
      return [contains];
    case 'reference':
      return [is];
    case 'number':
    case 'time':
      return [between, is];
    case 'choice': {
      const conditions = ({ values = [] }: Entry): Condition[] =>
        values.length > 0 ? [{ column: key, operator: 'in', values }] : [];
      return [{ ...is, label: phrase('Is one of'), fields: ['values'], conditions }];
    }
    case 'days': {
      const { days } = column;
      const needs = ['>=', '<'] as const;
      return [
        { ...between, needs, conditions: (range) => conditionsForDays(key, days, range) },
        ...PERIODS.map(([id, label, period]): Match => {
          const conditions = (): Condition[] => conditionsForDays(key, days, period(days.today()));
          return { id, label, fields: [], needs, conditions };
        }),
      ];
    }
  }
}

/** Empty text and a missing value look the same in a cell, so they are filtered alike. */
function emptyMatches({ key: column, kind, mayBeNull, operators }: FilterColumn): Match[] {
  const match = (id: string, label: Words, condition: Condition): Match => ({
    id,
    label,
    fields: [],
    needs: [condition.operator],
    conditions: () => [condition],
  });
  const isText =
    kind === 'text' && (['contains', 'in', '>'] as const).every((each) => operators.includes(each));
  if (!isText && !mayBeNull) return [];
  const blanks = operators.includes('null') ? ['', null] : [''];
  return [
    match(
      'empty',
      phrase('Is empty'),
      isText ? { column, operator: 'in', values: blanks } : { column, operator: 'null' },
    ),
    match(
      'not-empty',
      phrase('Is not empty'),
      isText ? { column, operator: '>', value: '' } : { column, operator: 'not-null' },
    ),
  ];
}

/** The match and the entry that give some conditions, if a form can. */
export function entryOf(
  column: FilterColumn,
  conditions: readonly Condition[],
): (Entry & { match: string }) | undefined {
  const [first] = conditions;
  if (!first) return undefined;
  const entered = (value: unknown): unknown => (column.kind === 'number' ? digitsOf(value) : value);
  if (conditions.length === 1) {
    const { operator } = first;
    if (operator === 'null') return { match: 'empty' };
    if (operator === 'not-null' || (operator === '>' && first.value === '')) return { match: 'not-empty' };
    if (operator === 'contains') return { match: 'contains', value: first.value };
    if (operator === 'in') {
      const { values } = first;
      if (column.kind === 'choice' && !values.includes(null)) return { match: 'is', values };
      if (values.length > 0 && values.every(isBlank)) return { match: 'empty' };
      return values.length === 1 && column.kind !== 'days'
        ? { match: 'is', value: entered(values[0]) }
        : undefined;
    }
  }
  if (column.kind === 'days') {
    const range = daysIn(conditions, column.days);
    return range && { match: 'between', ...range };
  }
  if (column.kind !== 'number' && column.kind !== 'time') return undefined;
  const range: Record<string, unknown> = {};
  for (const condition of conditions) {
    if (condition.operator !== '>=' && condition.operator !== '<=') return undefined;
    range[condition.operator === '>=' ? 'from' : 'to'] = entered(condition.value);
  }
  return { match: 'between', ...range };
}

/** A decimal field reads no exponent. */
const digitsOf = (value: unknown): string =>
  typeof value === 'number'
    ? value.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: 21 })
    : String(value);

/** The filter for the rows that have a cell's value, or its day. There is none if the source cannot do that. */
export function conditionsLike(column: FilterColumn, value: unknown): Condition[] {
  const match = (id: string): Match | undefined => matchesFor(column).find((each) => each.id === id);
  if (value === null || value === undefined || (value === '' && column.kind === 'text'))
    return match('empty')?.conditions({}) ?? [];
  if (column.kind !== 'days')
    return match('is') ? [{ column: column.key, operator: 'in', values: [value] }] : [];
  const day = column.days.dayOf(value);
  return match('between')?.conditions({ from: day, to: day }) ?? [];
}
