import { failure, phrase } from '../../../core/authoring.js';
import { ROWS_PER_READ } from '../../../widgets/data/table/model/data-source.js';
import type { NamedRow, ResourceSource } from '../../sources/resource-source.js';
import { ConflictError } from '../../sources/write-errors.js';
import type { Link, Resource } from '../model/resource.js';
import { expectAllowed, expectWritable, ruleAgainst } from './permissions.js';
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
      for await (const child of rowsWith(sourceOf(from), link.columns, [targetOf(link, parentRow)], signal)) {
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

/** Deletes a row as the user saw it. That an earlier delete has reset one of its `links` is no conflict. */
export async function deleteSeen(
  source: ResourceSource,
  row: NamedRow,
  links: readonly Link[],
  signal: AbortSignal,
): Promise<void> {
  try {
    await source.delete!(row, signal);
  } catch (error) {
    const reset = links.flatMap(({ onDelete, columns }) => (onDelete === 'cascade' ? [] : columns));
    if (!(error instanceof ConflictError) || !error.columns.every((name) => reset.includes(name)))
      throw error;
    await source.delete!(error.stored as NamedRow, signal);
  }
}

/** Deletes or resets the rows that still point to a deleted one, since a source need not enforce its foreign keys. */
export async function finishCascade(...args: Parameters<typeof dependentsOf>): Promise<void> {
  const [, , sourceOf, signal] = args;
  for (let previous: Dependent | undefined; ;) {
    // They are gathered first, because each write shifts the windows that they are read in.
    const left: Dependent[] = [];
    for await (const each of dependentsOf(...args))
      if (each.link.onDelete !== 'set-default' && left.push(each) === ROWS_PER_READ) break;
    for (const { link, row } of left) {
      const source = sourceOf(link.from);
      const isStuck = link === previous?.link && idOf(source, row) === idOf(source, previous.row);
      if (isStuck || !(link.onDelete === 'cascade' ? source.delete : source.update))
        throw failure(phrase('Rows of {title} still point to it.', { title: link.from.title }));
      await (link.onDelete === 'cascade'
        ? source.delete!(row, signal)
        : source.update!(row, resetOf(link), signal));
    }
    if (left.length < ROWS_PER_READ) return;
    previous = left[0];
  }
}

/** Whether a permission may forbid what a link does to its rows. */
export function isGuarded({ from, onDelete }: Link): boolean {
  const { readOnly, permissions = {} } = from.options;
  const rules = onDelete === 'cascade' ? [permissions.delete] : [permissions.update, permissions.fields];
  return Boolean(readOnly) || rules.some((rule) => rule !== undefined && rule !== true);
}

/** What a link's columns hold once their row has gone. A default that the schema does not give is unknown. */
export function resetOf({ from, columns, onDelete }: Link): NamedRow {
  const { properties } = (from.schema ?? {}) as { properties?: Record<string, { default?: unknown }> };
  return Object.fromEntries(
    columns.map((name) => [name, onDelete === 'set-null' ? null : properties?.[name]?.default]),
  );
}

/** The message names no row, since the user may not be allowed to see it. */
export function expectMayGo(link: Link, row: NamedRow): void {
  const { from } = link;
  const { title } = from;
  if (link.onDelete === 'cascade') {
    if (from.options.readOnly || ruleAgainst(from, 'delete', row))
      throw failure(phrase('This would delete rows of {title} that you may not delete.', { title }));
    return;
  }
  try {
    expectAllowed(from.options.readOnly ? title : ruleAgainst(from, 'update', row, resetOf(link)));
    expectWritable(from, resetOf(link), row);
  } catch (cause) {
    throw failure(phrase('This would change rows of {title} that you may not change.', { title }), { cause });
  }
}
