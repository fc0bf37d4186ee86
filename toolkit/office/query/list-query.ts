import { type Signal, signal } from '@preact/signals-core';
import type { DataQuery, TableSort } from '../../../widgets/data/table/model/data-source.js';
import type { Condition, NamedRow, ResourceQuery } from '../../sources/resource-source.js';
import type { Resource } from '../model/resource.js';

/** What the user has asked of a list besides a search: its filters, its order and its columns. */
export class ListQuery {
  readonly where: Signal<readonly Condition[]>;
  /** The first decides most. */
  readonly order: Signal<readonly TableSort[]>;
  /** The keys of the columns that the user has hidden. */
  readonly hidden: Signal<ReadonlySet<string>> = signal(new Set());

  constructor(
    readonly resource: Resource,
    where: readonly Condition[] = [],
  ) {
    this.where = signal(where);
    const order = [resource.options.sort ?? []].flat().filter(({ column }) => this.canSort(column));
    this.order = signal(resource.source.sorts ? order : order.slice(0, 1));
  }

  canSort(column: string): boolean {
    return this.resource.source.sorts?.includes(column) ?? true;
  }

  /** The columns that have a filter, oldest first. */
  filtered(): string[] {
    return [...new Set(this.where.value.map(({ column }) => column))];
  }

  conditionsOn(column: string): Condition[] {
    return this.where.value.filter((each) => each.column === column);
  }

  /** Replaces a column's filter, which keeps its place. No conditions remove it. */
  setFilter(column: string, conditions: readonly Condition[]): void {
    this.where.value = [...new Set([...this.filtered(), column])].flatMap((each) =>
      each === column ? conditions : this.conditionsOn(each),
    );
  }

  /** Adds a column to the order. If it is there, it is turned round, and the next time taken out. */
  cycleSort(column: string): void {
    const order = this.order.value;
    const index = order.findIndex((each) => each.column === column);
    if (index < 0) this.order.value = [...order, { column, direction: 'ascending' }];
    else if (order[index]!.direction === 'descending') this.order.value = order.toSpliced(index, 1);
    else this.order.value = order.with(index, { column, direction: 'descending' });
  }

  /** A table's query with the filters and the order, as the source takes it. */
  applyTo<Query extends Omit<DataQuery<NamedRow>, 'signal'>>(
    query: Query,
  ): Query & Pick<ResourceQuery, 'where' | 'order'> {
    const [where, order] = [this.where.peek(), this.order.peek()];
    return { ...query, sort: order[0], where, ...(this.resource.source.sorts && { order }) };
  }
}
