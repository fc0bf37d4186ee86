// What a grid of lines and a join table's multi-select share.
import type { Widget } from '../../../core/authoring.js';
import type { RecordPart } from '../../admin/open-record.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { Batch } from '../model/office.js';
import type { Link } from '../model/resource.js';
import { countWith, rowsWith } from '../writes/stored-rows.js';

/** One write of a save. It resolves with what takes note of it, which is called once the write is committed. */
export interface LineWrite {
  /** Whether it needs the parent as that is after the save. */
  readonly isNew: boolean;
  run(batch: Batch, parent: NamedRow): Promise<() => void>;
  /** Deals with its failure, once the transaction is over. It resolves if the save is to be tried again. */
  recover(error: unknown): Promise<void>;
}

/** The rows of one child resource, in their parent's form. */
export interface Lines extends RecordPart {
  readonly link: Link;
  readonly view: Widget;
  /** The writes for what has changed, which have passed the child's schema. */
  plan(parent: NamedRow | undefined): Promise<LineWrite[]>;
}

/** All of a parent's lines or, if there are too many, none: a part of them would pass for the whole. */
export interface StoredLines {
  readonly rows: readonly NamedRow[];
  readonly leftOut: number;
}

export const valuesIn = (row: NamedRow, columns: readonly string[]): unknown[] =>
  columns.map((name) => row[name]);

/** What a line holds in its foreign key to a parent. */
export const keyTo = ({ columns, references }: Link, parent: NamedRow): NamedRow =>
  Object.fromEntries(columns.map((name, at) => [name, parent[references[at]!]]));

export async function readLines(
  link: Link,
  parent: NamedRow | undefined,
  most: number,
  signal: AbortSignal,
): Promise<StoredLines> {
  const rows: NamedRow[] = [];
  if (!parent) return { rows, leftOut: 0 };
  const search: Parameters<typeof rowsWith> = [
    link.from.source,
    link.columns,
    [valuesIn(parent, link.references)],
    signal,
  ];
  for await (const row of rowsWith(...search))
    if (rows.push(row) > most) return { rows: [], leftOut: await countWith(...search) };
  return { rows, leftOut: 0 };
}

/** Fails a submit whose reason already shows on a line, so that the form has no message of its own for it. */
export class ShownError extends Error {
  readonly fields: Record<string, string> = { '': '' };
}
