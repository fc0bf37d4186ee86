import type { Language } from '../../../core/authoring.js';
import { dateFormat } from '../../../widgets/inputs/choices/dates/date-format.js';
import { labelOf } from '../../../widgets/inputs/choices/option.js';
import { sameValue } from '../../../widgets/records/same-value.js';
import type { Condition } from '../../sources/resource-source.js';
import type { FilterColumn } from './filter-column.js';
import { entryOf } from './matches.js';

/** A column's filter in words, such as "Status: paid, sent". `nameOf` gives the name of a reference once that is known. */
export function filterText(
  column: FilterColumn,
  conditions: readonly Condition[],
  language: Language,
  nameOf: (key: unknown) => string | undefined,
): string {
  const spell = (value: unknown): string => {
    if (value === null || value === '') return language.say('empty');
    const option = column.kind === 'choice' && column.options.find((each) => sameValue(each.value, value));
    return option ? labelOf(option) : (nameOf(value) ?? column.textOf(value));
  };
  const inWords = (condition: Condition): string => {
    switch (condition.operator) {
      case 'null':
        return language.say('empty');
      case 'not-null':
        return language.say('not empty');
      case 'contains':
        return language.say('contains “{text}”', { text: condition.value });
      case 'in':
        return condition.values.map(spell).join(', ');
      default:
        return `${SIGNS[condition.operator]} ${spell(condition.value)}`;
    }
  };
  const summary = (): string => {
    const { match, from, to } = entryOf(column, conditions) ?? {};
    if (match === 'empty') return language.say('empty');
    if (match === 'not-empty') return language.say('not empty');
    if (match !== 'between') return conditions.map(inWords).join(', ');
    const limit = (text: string, operator: '>=' | '<='): string =>
      column.kind === 'days'
        ? (dateFormat({}, language.locale)?.numeric(text) ?? text)
        : column.textOf(
            (conditions.findLast((each) => each.operator === operator) as { value: unknown }).value,
          );
    if (from === undefined) return `≤ ${limit(to!, '<=')}`;
    if (to === undefined) return `≥ ${limit(from, '>=')}`;
    return from === to ? limit(from, '>=') : `${limit(from, '>=')} – ${limit(to, '<=')}`;
  };
  return language.say('{label}: {message}', { label: column.label, message: summary() });
}

const SIGNS = { '<': '<', '<=': '≤', '>': '>', '>=': '≥' } as const;
