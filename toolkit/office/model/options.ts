import type { Widget } from '../../../core/authoring.js';
import type { TableSort } from '../../../widgets/data/table/model/data-source.js';
import type { AdminOptions } from '../../admin/options.js';
import type {
  Condition,
  ForeignKey,
  NamedRow,
  ResourceSource,
  SourceCatalog,
  Transaction,
} from '../../sources/resource-source.js';

/** What a user may do with a resource. A function is asked about each row, as it is stored. All default to true. */
export interface Permissions<Row = NamedRow> {
  /** Without it, the resource is not listed, and references to it show as keys. */
  readonly view?: boolean;
  readonly create?: boolean | ((values: Partial<Row>) => boolean);
  readonly update?: boolean | ((row: Row, changes?: Partial<Row>) => boolean);
  readonly delete?: boolean | ((row: Row) => boolean);
  readonly import?: boolean;
  readonly export?: boolean;
  /** A hidden field is never shown, searched, exported or written. A function gets no row for a new record. */
  readonly fields?: Readonly<
    Record<string, 'hidden' | 'read-only' | ((row: Row | undefined) => 'read-only' | undefined)>
  >;
}

/** One row that was written. */
export interface Change<Row = NamedRow> {
  readonly resource: string;
  readonly kind: 'create' | 'update' | 'delete';
  readonly key: unknown;
  readonly before: Row | undefined;
  readonly after: Row | undefined;
  /** What the user did: `'edit'`, `'delete'`, `'set'`, `'import'`, `'undo'`, or the name of one of your actions. */
  readonly action: string;
}

/** Writes that pass the schema and the permissions, are audited, and commit together. */
export interface Writer {
  create(resource: string, values: NamedRow): Promise<NamedRow>;
  update(resource: string, row: NamedRow, changes: NamedRow): Promise<NamedRow>;
  delete(resource: string, row: NamedRow): Promise<void>;
  /** Aborted when the user cancels. */
  readonly signal: AbortSignal;
}

/** Something of your own to do with each chosen row. */
export interface BulkAction<Row = NamedRow> {
  readonly label: string;
  /** Whether it is offered, or which rows it may touch. Default: all. */
  readonly allowed?: boolean | ((row: Row) => boolean);
  run(row: Row, writer: Writer): unknown;
}

/** What a resource's view is made from. Pass it on to `new ResourceList()`. */
export interface ViewContext {
  readonly name: string;
  readonly title: string;
  /** The resource's rows. Its writes keep the permissions and are audited, but do not pass the schema. */
  readonly source: ResourceSource;
  /** The conditions that a followed reference asks for. */
  readonly where: readonly Condition[];
}

/** How a back office shows one table or source. */
export interface ResourceOptions<Row = NamedRow> extends Pick<
  AdminOptions<Row>,
  'schema' | 'fields' | 'title' | 'noun' | 'columns' | 'readOnly' | 'fastEntry' | 'describe' | 'form'
> {
  /** Default: the database's table with the resource's name. */
  readonly source?: ResourceSource<Row>;
  /** Besides those that the source knows. */
  readonly foreignKeys?: readonly ForeignKey[];
  readonly sort?: TableSort | readonly TableSort[];
  /** The columns to offer as filters. Default: all that the source can filter by. */
  readonly filters?: readonly string[];
  /** Resources whose rows are edited in this one's form. A join table becomes a multi-select. */
  readonly lines?: readonly string[];
  readonly actions?: Readonly<Record<string, BulkAction<Row>>>;
  readonly permissions?: Permissions<Row>;
  /** Makes what shows when the resource is chosen. Default: `new ResourceList(context)`. */
  view?(context: ViewContext): Widget;
}

/** A resource with no `source` of its own has rows by column name. */
export type RowOr<Row> = unknown extends Row ? NamedRow : Row;

/** What a back office shows. */
export interface BackOfficeOptions {
  readonly database?: SourceCatalog;
  /** In the order of the navigation. Default: every table of the database. */
  readonly resources?: Readonly<Record<string, ResourceOptions>>;
  /** Default: the database's name. */
  readonly title?: string;
  /** Allows no writes. Text is shown as the reason to whoever tries one. */
  readonly readOnly?: boolean | string;
  /** The folder that exports go to and imports come from, by default the working one. `false` turns both off. */
  readonly folder?: string | false;
  /** Hears of each change before the commit, which it prevents by throwing. What it writes `within` commits with the change. */
  audit?(change: Change, within: Transaction): unknown;
}
