// What each dialect reads from its catalog. The rest is worked out from this, in one way for all.
import type { ForeignKey } from '../../sources/resource-source.js';
import type { DescribedType } from '../types/codec.js';
import type { Check } from './checks.js';
import type { Column, Table } from './table.js';

export interface ColumnDefinition extends Column {
  readonly type: DescribedType;
  /** Its type as the database spells it. */
  readonly declared: string;
  /** The SQL of its default, and the text of that if it is a literal. */
  readonly default?: { readonly sql: string; readonly literal: string | undefined } | undefined;
  readonly comment?: string | undefined;
  /** Whether the user may not write it. */
  readonly isLocked?: boolean;
}

export interface Index {
  readonly name: string;
  /** The columns that it starts with, up to its first expression. */
  readonly columns: readonly string[];
  readonly isUnique: boolean;
  /** Whether it covers every row, and has no expression. */
  readonly isPlain: boolean;
  /** The columns in its expressions. */
  readonly mentions?: readonly string[];
}

export interface NamedForeignKey extends ForeignKey {
  readonly name?: string;
}

export interface TableDefinition extends Pick<
  Table,
  'name' | 'kind' | 'comment' | 'primaryKey' | 'estimatedRows' | 'error' | 'resolvesConflicts'
> {
  /** Its schema, if it has one, and its own name. */
  readonly path: readonly string[];
  readonly columns: readonly ColumnDefinition[];
  readonly foreignKeys: readonly NamedForeignKey[];
  readonly indexes: readonly Index[];
  readonly checks: readonly Check[];
  /** A hidden column that finds a row where no key does. */
  readonly rowid?: ColumnDefinition | undefined;
  /** A hidden column that must go with the key, because the key is unique only within each child table. */
  readonly origin?: ColumnDefinition | undefined;
  readonly isVirtual?: boolean;
}

export const onDeleteOf = (rule: string): NonNullable<ForeignKey['onDelete']> =>
  (['cascade', 'set-null', 'set-default'] as const).find(
    (each) => each === rule.toLowerCase().replace(' ', '-'),
  ) ?? 'restrict';

/** Gives the items that have a key, in their order. */
export function groupedBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
