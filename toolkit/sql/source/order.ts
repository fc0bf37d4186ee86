import { failure, phrase } from '../../../core/authoring.js';
import type { ResourceQuery } from '../../sources/resource-source.js';
import type { Column } from '../catalog/table.js';
import { type Raw, type Sql, compared, joined, sql, trusted } from '../statement.js';
import { type Dialect, NOTHING, propertyOf } from './dialect.js';
import { type Rows, anyOf } from './rows.js';

/** A row's values in the columns of an order, which fix its place there. */
export type Anchor = readonly Raw[];

interface Term {
  readonly column: Column;
  readonly value: Sql;
  readonly isDescending: boolean;
}

/** The order of a query. NULL comes last in both directions, and rows that tie are in the order of their keys. */
export class Order {
  /** Whether no two rows tie, so that the rows can be read from the end. */
  readonly isTotal: boolean;
  /** Whether the rows after an anchor can be found by comparing. */
  readonly isSeekable: boolean;
  /** The select list for an anchor. */
  readonly anchor: readonly Sql[];
  readonly #terms: Term[] = [];
  readonly #dialect: Dialect;

  constructor(rows: Rows, dialect: Dialect, query: ResourceQuery) {
    const { table } = rows;
    const { order = query.sort ? [query.sort] : [] } = query;
    const decided = new Set<Column>();
    const add = (column: Column, isDescending: boolean, collation?: Sql): void => {
      if (decided.has(column)) return;
      if (!collation) decided.add(column);
      this.#terms.push({
        column,
        isDescending,
        value: sql`${rows.reference(column)} ${collation ?? NOTHING}`,
      });
    };
    for (const { column: name, direction } of order) {
      const column = rows.column(name);
      if (!column.type.isSortable) throw failure(phrase('The rows cannot be sorted by {name}.', { name }));
      // Another collation keeps an index from being used, so numbers and dates do without.
      const isText =
        column.type.operators.includes('contains') && !propertyOf(table, column).format?.startsWith('date');
      add(column, direction === 'descending', isText ? dialect.sortCollation : undefined);
    }
    this.isTotal = table.identity.length > 0;
    // With no key, only rows that look the same may tie. With no sort either, a view keeps its own order.
    const sortable = order.length > 0 ? table.columns.filter(({ type }) => type.isSortable) : [];
    for (const column of this.isTotal ? table.identity : sortable) add(column, false);
    this.isSeekable =
      this.isTotal && this.#terms.every(({ column }) => dialect.comparesAsSorted(table, column));
    this.anchor = this.isSeekable
      ? this.#terms.map(({ column }) => column.type.select(rows.reference(column), true))
      : [];
    this.#dialect = dialect;
  }

  clause(backwards = false): Sql {
    const terms = this.#terms.map(({ column, value, isDescending }) => {
      const direction = trusted(isDescending === backwards ? 'ASC' : 'DESC');
      return column.isNullable
        ? this.#dialect.orderWithNulls(value, direction, !backwards)
        : sql`${value} ${direction}`;
    });
    return terms.length > 0 ? sql`ORDER BY ${joined(terms)}` : NOTHING;
  }

  /** The test for the rows that come after an anchor, or before it. Each term starts with a range that an index can serve. */
  beyond(anchor: Anchor, backwards: boolean): Sql {
    const test = this.#terms.reduceRight((rest: Sql | undefined, { column, value, isDescending }, index) => {
      const raw = anchor[index]!;
      if (raw === null) {
        const tied = rest ? [sql`(${value} IS NULL AND ${rest})`] : [];
        return anyOf(backwards ? [sql`${value} IS NOT NULL`, ...tied] : tied);
      }
      const sign = isDescending === backwards ? '>' : '<';
      const bound = column.type.bindAsRead(raw);
      const past = compared(value, sign, bound);
      const further = rest ? sql`(${compared(value, `${sign}=`, bound)} AND (${past} OR ${rest}))` : past;
      return column.isNullable && !backwards ? anyOf([further, sql`${value} IS NULL`]) : further;
    }, undefined);
    return test!;
  }
}
