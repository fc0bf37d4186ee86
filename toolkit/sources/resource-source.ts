import type {
  DataPage,
  DataQuery,
  DataSource,
  TableSort,
} from '../../widgets/data/table/model/data-source.js';
import type { JsonSchema, StandardSchema } from '../../widgets/forms/schema/json-schema.js';

/** A row as an object by column name. */
export type NamedRow = Record<string, unknown>;

/**
 * One test of one column. Its values are of the kind that the column has in a row. If the column has the operator
 * `'null'`, a `null` among the values of `'in'` matches the rows that have no value.
 */
export type Condition =
  | { readonly column: string; readonly operator: 'in'; readonly values: readonly unknown[] }
  | { readonly column: string; readonly operator: '<' | '<=' | '>' | '>='; readonly value: unknown }
  | { readonly column: string; readonly operator: 'contains'; readonly value: string }
  | { readonly column: string; readonly operator: 'null' | 'not-null' };

/** A query with conditions, and with an order by several columns. */
export interface ResourceQuery<Row = NamedRow> extends DataQuery<Row> {
  /** A row must pass all of them. */
  readonly where?: readonly Condition[] | undefined;
  /** The first decides most. It takes the place of `sort`. */
  readonly order?: readonly TableSort[] | undefined;
}

/** A window on the rows of a `ResourceQuery`. */
export interface ResourceWindow<Row = NamedRow> extends ResourceQuery<Row> {
  readonly offset: number;
  readonly limit: number;
}

/** Columns that hold the key of a row in another table. */
export interface ForeignKey {
  readonly columns: readonly string[];
  /** The name of the other table or resource. */
  readonly table: string;
  /** Its columns, in the order of `columns`. */
  readonly references: readonly string[];
  /** What deleting the other row does to this one. Default: `'restrict'`. */
  readonly onDelete?: 'restrict' | 'cascade' | 'set-null' | 'set-default';
}

/** Gives the twin of a source whose reads and writes are part of a transaction. It throws for a source that cannot join. */
export type Transaction = <Row>(source: ResourceSource<Row>) => ResourceSource<Row>;

/** A `DataSource` that says what more it can do. A back office offers nothing that it leaves out. */
export interface ResourceSource<Row = NamedRow> extends DataSource<Row> {
  readonly schema?: StandardSchema<unknown, unknown> | JsonSchema;
  /** The columns that identify a row. */
  readonly primaryKey?: readonly string[];
  readonly foreignKeys?: readonly ForeignKey[];
  /** For each column, the operators that `where` may use on it. Default: none. */
  readonly filters?: Readonly<Record<string, readonly Condition['operator'][]>>;
  /** The columns that it sorts by, alone or together in `order`. Default: any one column, in `sort`. */
  readonly sorts?: readonly string[];
  /** Why it has no writes, for whoever tries one. */
  readonly readOnly?: string;
  /**
   * Its `total` is exact unless the page has `exactTotal`, which a wrapper must pass on, as it must the window's
   * `reading`. A table then counts in the background, and `isCountEstimated(state)` is true until it has.
   */
  read(window: ResourceWindow<Row>): DataPage<Row> | Promise<DataPage<Row>>;
  indexOf?(row: Row, query: ResourceQuery<Row>): number | Promise<number>;
  stream?(query: ResourceQuery<Row>): AsyncIterable<Row>;
  /** Exactly how many rows match, where `read()` may only estimate. */
  count?(query: ResourceQuery<Row>): number | Promise<number>;
  /** A row as it is stored now, or `undefined` if it has gone. In a transaction, nobody else can change it from then on. */
  reread?(row: Row, signal?: AbortSignal): Row | undefined | Promise<Row | undefined>;
  /** Adds rows in few round trips, and gives them back as they are stored, in their order. */
  createMany?(values: readonly Partial<Row>[], signal?: AbortSignal): Promise<readonly Row[]>;
  /** Adds a deleted row again as it was, with the key that `create()` would have made anew. */
  restore?(row: Row, signal?: AbortSignal): Row | Promise<Row>;
  /** Commits all that `work` wrote if it resolves, and none of it if it rejects or is aborted. */
  transaction?<T>(work: (within: Transaction) => Promise<T>, signal?: AbortSignal): Promise<T>;
}

/** A table or a view. */
export interface TableInfo {
  /** It starts with its schema and a dot, unless that is the default one. */
  readonly name: string;
  readonly kind: 'table' | 'view';
  readonly comment?: string | undefined;
  readonly primaryKey: readonly string[];
  readonly foreignKeys: readonly ForeignKey[];
}

/** Sources by name, such as the tables of a database. */
export interface SourceCatalog {
  /** For a title. It never holds a password. */
  readonly name: string;
  /** Reads the list anew, so it follows a migration. */
  tables(signal?: AbortSignal): Promise<readonly TableInfo[]>;
  /** It is the same object until `tables()` finds that the table's definition has changed. */
  source(name: string): Promise<ResourceSource>;
}
