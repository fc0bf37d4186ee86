import { failure, phrase } from '../../../core/authoring.js';
import type { Condition, ResourceQuery } from '../../sources/resource-source.js';
import type { Column } from '../catalog/table.js';
import { type Comparison, type Sql, among, compared, sql } from '../statement.js';
import type { Dialect } from './dialect.js';
import { type Rows, allOf, anyOf, isNull } from './rows.js';

/** The tests that a row must pass to match a query's conditions and its search. */
export function testsOf(rows: Rows, dialect: Dialect, query: ResourceQuery): Sql[] {
  const { where = [], filter = '', columns = [] } = query;
  const contains = (column: Column, word: string): Sql[] =>
    // PostgreSQL refuses a NUL, and SQLite would take it for the end of the pattern.
    column.type.text && !word.includes('\0')
      ? [dialect.contains(column.type.text(rows.reference(column)), word)]
      : [];
  // A secret column has no text to search.
  const searched =
    columns.length > 0
      ? columns.flatMap(({ key, searchable }) => (searchable !== false && rows.find(key)) || [])
      : rows.visible;

  function test(condition: Condition): Sql {
    const column = rows.column(condition.column);
    const value = rows.reference(column);
    const { operator } = condition;
    if (operator === 'null') return sql`${value} IS NULL`;
    if (operator === 'not-null') return sql`${value} IS NOT NULL`;
    if (!column.type.operators.includes(operator))
      throw failure(phrase('{name} cannot be filtered with “{operator}”.', { name: column.name, operator }));
    switch (condition.operator) {
      case 'contains':
        return anyOf(contains(column, condition.value));
      case 'in': {
        const bound = condition.values.flatMap((each) => (isNull(each) ? [] : storable(column, each)));
        return anyOf([
          ...(bound.length > 0 ? [among(value, bound)] : []),
          ...(condition.values.some(isNull) ? [sql`${value} IS NULL`] : []),
        ]);
      }
      default: {
        const limit = (condition as { value: unknown }).value;
        return isNull(limit)
          ? anyOf([])
          : compared(value, condition.operator as Comparison, column.type.bind(limit));
      }
    }
  }

  const words = filter.split(/\s+/).filter(Boolean);
  const search = words.map((word) => anyOf(searched.flatMap((column) => contains(column, word))));
  return [...where.map(test), ...(search.length > 0 ? [allOf(search)] : [])];
}

/** No row has a value that its column cannot hold. */
function storable({ type }: Column, value: unknown): Sql[] {
  try {
    return [type.bind(value)];
  } catch {
    return [];
  }
}
