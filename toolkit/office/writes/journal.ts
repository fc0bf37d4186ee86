import { type Words, phrase } from '../../../core/authoring.js';
import type { NamedRow, ResourceSource } from '../../sources/resource-source.js';
import type { Change } from '../model/options.js';
import type { Resource } from '../model/resource.js';
import { canFind, idOf, storedRow } from './stored-rows.js';

/** The most rows that undo remembers, those that a delete takes along included. */
export const MOST_UNDO_ROWS = 10_000;
/** The most text and bytes that those rows may hold. */
const MOST_UNDO_BYTES = 32 * 2 ** 20;

/** One row that was written. */
export interface Entry {
  readonly resource: Resource;
  readonly kind: Change['kind'];
  /** The source's own object for the row as the write left it, or as it was if it is deleted. */
  readonly row: NamedRow;
  /** For an update, what the columns that it wrote held before. */
  readonly replaced?: NamedRow | undefined;
}

/** How a write left a row. `values` is a copy, since a source may change its rows in place. */
export interface Outcome {
  readonly resource: Resource;
  readonly row: NamedRow;
  values: NamedRow | undefined;
}

/** Remembers the writes of a batch for undo, until they are too many. */
export class Journal {
  readonly entries: Entry[] = [];
  /** Why it cannot be undone. Nothing is remembered from then on. */
  obstacle: Words | undefined;
  readonly #outcomes = new Map<Resource, Map<unknown, Outcome>>();
  #bytes = 0;

  get isOpen(): boolean {
    return this.obstacle === undefined;
  }

  get outcomes(): Outcome[] {
    return [...this.#outcomes.values()].flatMap((byId) => [...byId.values()]);
  }

  /** `before` is for an update, which may have changed the row's key. */
  add(entry: Entry, before?: NamedRow): void {
    if (!this.isOpen) return;
    const { resource, kind, row, replaced } = entry;
    if (kind === 'delete' && !resource.source.restore)
      return this.giveUp(phrase('Deleted rows of {title} cannot be put back.', { title: resource.title }));
    if (this.entries.push(entry) > MOST_UNDO_ROWS)
      return this.giveUp(phrase('Undo remembers at most {count} rows.', { count: MOST_UNDO_ROWS }));
    if (before) this.#leave(resource, before, undefined);
    this.#leave(resource, row, kind === 'delete' ? undefined : { ...row });
    this.#weigh([row, replaced]);
  }

  giveUp(obstacle: Words): void {
    this.obstacle ??= obstacle;
    this.entries.length = 0;
    this.#outcomes.clear();
  }

  /** Reads how the rows are just before the commit, since triggers and later writes may have changed them. */
  async seal(
    sourceOf: (resource: Resource) => ResourceSource,
    signal: AbortSignal,
    pace: () => Promise<void>,
  ): Promise<void> {
    for (const outcome of this.outcomes) {
      if (!this.isOpen) return;
      const source = sourceOf(outcome.resource);
      if (!canFind(source)) continue;
      await pace();
      const stored = await storedRow(source, outcome.row, signal);
      this.#bytes -= sizeOf(outcome.values);
      this.#weigh((outcome.values = stored && { ...stored }));
    }
  }

  #leave(resource: Resource, row: NamedRow, values: NamedRow | undefined): void {
    const byId = this.#outcomes.get(resource) ?? new Map<unknown, Outcome>();
    this.#outcomes.set(resource, byId.set(idOf(resource.source, row), { resource, row, values }));
  }

  #weigh(value: unknown): void {
    this.#bytes += sizeOf(value);
    if (this.#bytes > MOST_UNDO_BYTES) this.giveUp(phrase('The rows were too large to remember.'));
  }
}

/** The depth ends the descent into an object that contains itself. */
function sizeOf(value: unknown, depth = 6): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return value.length;
  if (typeof value !== 'object' || value === null || depth === 0) return 8;
  return Object.values(value).reduce<number>((sum, part) => sum + sizeOf(part, depth - 1), 0);
}
