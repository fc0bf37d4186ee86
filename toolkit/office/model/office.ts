import type { Widget, Words } from '../../../core/authoring.js';
import type { Condition, NamedRow, ResourceQuery } from '../../sources/resource-source.js';
import type { BackOfficeOptions, Writer } from './options.js';
import type { Resource } from './resource.js';

/** The writes of one thing that the user did. */
export interface Batch extends Writer {
  /** Whether they commit together. If not, each is final. */
  readonly isAtomic: boolean;
  /** A resource's source, for reads that must see these writes. */
  sourceOf(resource: Resource): Resource['source'];
  /** For values that have passed the resource's form already, where a schema's transform must not run again. */
  readonly validated: Omit<Writer, 'signal'> & {
    createMany(resource: string, values: readonly NamedRow[]): Promise<void>;
  };
}

/** What the user last wrote, and the way back. */
export interface LastWrite {
  readonly resource: Resource;
  readonly action: string;
  /** A sentence for each kind of thing that undoing it does. */
  readonly effects: readonly Words[];
  /** Why it cannot be undone, if that is known before trying. */
  readonly obstacle: Words | undefined;
  /** Rejects if one of its rows has changed since. */
  undo(signal?: AbortSignal, onProgress?: (done: number, total: number) => void): Promise<void>;
}

/** The one way to every source's writes: permissions, the schema, the audit hook, the commit and undo. */
export interface Writes {
  /** Why something is not allowed: on a row, or with none, on any row. */
  refusal(
    resource: Resource,
    action: 'view' | 'create' | 'update' | 'delete' | 'import' | 'export',
    row?: NamedRow,
  ): Words | undefined;
  /** What the user may do with a field of a row, or of a new record. */
  access(resource: Resource, field: string, row?: NamedRow): 'hidden' | 'read-only' | 'editable';
  /** Runs `work` in a transaction of the resource's source, if that has them. `action` is for the audit hook. */
  run<T>(
    resource: Resource,
    action: string,
    work: (batch: Batch) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T>;
  /** Grows with each commit, and each write whose outcome is unknown. It is tracked. */
  version(): number;
  /** The last write, unless it has been undone. It is tracked. */
  last(): LastWrite | undefined;
}

/** What all the screens of a back office share. */
export interface Office {
  readonly options: BackOfficeOptions;
  readonly writes: Writes;
  /** All that it knows, those too that only serve as lines or as names for keys. */
  resource(name: string): Resource | undefined;
  /** Shows a resource's rows that pass some conditions, with a way back. */
  show(resource: Resource, where?: readonly Condition[]): void;
}

/** What an action on a list of rows needs from it. */
export interface ListHost {
  readonly widget: Widget;
  readonly office: Office;
  readonly resource: Resource;
  /** The rows that show: search, filters, order and visible columns. */
  query(): Omit<ResourceQuery, 'signal'>;
  /** The checked rows, or else the cursor's, as they were when this was called. It is `'all'` if all of a long list are checked, unread. */
  chosen(): Promise<readonly NamedRow[] | 'all'>;
  /** Unchecks all, reads the rows again, and puts the cursor on a row. */
  settle(row?: NamedRow): void;
}
