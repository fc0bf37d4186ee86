import type { NamedRow, ResourceSource } from '../../sources/resource-source.js';
import type { Link, Resource } from '../model/resource.js';
import { idOf, rowsWith } from './stored-rows.js';

/** A row that the source deletes or changes when another is deleted. */
export interface Dependent {
  readonly link: Link;
  readonly row: NamedRow;
}

/** The links that carry a delete on, cascades first. */
export const activeLinks = ({ referrers }: Resource): Link[] => [
  ...referrers.filter(({ onDelete }) => onDelete === 'cascade'),
  ...referrers.filter(({ onDelete }) => onDelete.startsWith('set-')),
];

/** Every link that a delete from a resource can act through, however far away. */
export function reachOf(resource: Resource): Link[] {
  const links = new Set(activeLinks(resource));
  for (const link of links)
    if (link.onDelete === 'cascade') for (const next of activeLinks(link.from)) links.add(next);
  return [...links];
}

/** What the rows that point to a row through a link hold. */
export const targetOf = (link: Link, row: NamedRow): unknown[] => link.references.map((name) => row[name]);

/** The rows that go or change with a row. Each comes before the row that it points to, so the reverse restores them. */
export async function* dependentsOf(
  resource: Resource,
  row: NamedRow,
  sourceOf: (resource: Resource) => ResourceSource,
  signal: AbortSignal,
): AsyncGenerator<Dependent> {
  // Links may form a ring, or lead to one row by two ways.
  const deleted = new Map([[resource.name, new Set([idOf(resource.source, row)])]]);
  async function* below(parent: Resource, parentRow: NamedRow): AsyncGenerator<Dependent> {
    for (const link of activeLinks(parent)) {
      const { from } = link;
      const seen = deleted.get(from.name) ?? new Set();
      deleted.set(from.name, seen);
      for await (const child of rowsWith(sourceOf(from), link.columns, targetOf(link, parentRow), signal)) {
        const id = idOf(from.source, child);
        if (seen.has(id)) continue;
        if (link.onDelete === 'cascade') {
          seen.add(id);
          yield* below(from, child);
        }
        yield { link, row: child };
      }
    }
  }
  yield* below(resource, row);
}
