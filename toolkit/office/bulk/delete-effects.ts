import { type Words, phrase } from '../../../core/authoring.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { Writes } from '../model/office.js';
import type { Link, Resource } from '../model/resource.js';
import { reachOf, targetOf } from '../writes/dependents.js';
import { MOST_UNDO_ROWS } from '../writes/journal.js';
import { countWith, idOf, rowsWith } from '../writes/stored-rows.js';

/** What else a delete does. */
export interface DeleteEffects {
  readonly sentences: readonly Words[];
  /** Whether it is known that undo will not bring the rows back. */
  readonly isFinal: boolean;
}

const nameOf = ({ options, name }: Resource): string => options.title ?? name;
const namesOf = (links: readonly Link[]): string =>
  [...new Set(links.map(({ from }) => nameOf(from)))].join(', ');
const cascades = ({ onDelete }: Link): boolean => onDelete === 'cascade';

/** Counts the rows that go with some rows, are reset by their going, or block it. */
export async function deleteEffects(
  writes: Writes,
  resource: Resource,
  rows: readonly NamedRow[],
  signal: AbortSignal,
): Promise<DeleteEffects> {
  const cannotReturn = (each: Resource): boolean =>
    !each.source.restore || writes.refusal(each, 'create') !== undefined;
  const sentences: Words[] = [];
  const seen = new Map([[resource.name, new Set(rows.map((row) => idOf(resource.source, row)))]]);
  const levels = [{ parent: resource, rows }];
  let [total, isFinal] = [rows.length, cannotReturn(resource)];
  for (const level of levels) {
    for (const link of level.parent.referrers) {
      const { from, columns } = link;
      const targets = level.rows.map((row) => targetOf(link, row));
      const ids = seen.get(from.name) ?? new Set();
      let count = await countWith(from.source, columns, targets, signal);
      // Rows that go anyway are left out of the count.
      const isRead = ids.size > 0 || (cascades(link) && from.referrers.length > 0);
      const children: NamedRow[] = [];
      if (isRead && count > 0 && count <= MOST_UNDO_ROWS) {
        for await (const child of rowsWith(from.source, columns, targets, signal))
          if (!ids.has(idOf(from.source, child))) children.push(child);
        count = children.length;
      }
      if (count === 0) continue;
      if (level === levels[0] || !cascades(link)) sentences.push(sentenceFor(link, count, rows.length));
      if (link.onDelete === 'restrict') continue;
      total += count;
      isFinal ||= total > MOST_UNDO_ROWS || (cascades(link) && cannotReturn(from));
      if (!cascades(link) || total > MOST_UNDO_ROWS) continue;
      for (const child of children) seen.set(from.name, ids.add(idOf(from.source, child)));
      levels.push({ parent: from, rows: children });
    }
  }
  return { sentences, isFinal };
}

/** The same with no counts, for rows that are too many to look at first. */
export function likelyEffects(resource: Resource): DeleteEffects {
  const reach = reachOf(resource);
  const deleted = namesOf(reach.filter(cascades));
  const reset = namesOf(reach.filter((link) => !cascades(link)));
  const blocking = namesOf(resource.referrers.filter(({ onDelete }) => onDelete === 'restrict'));
  const sentences = [
    deleted && phrase('This also deletes their rows in {tables}.', { tables: deleted }),
    reset && phrase('This also resets the links to them in {tables}.', { tables: reset }),
    blocking && phrase('If they are used in {tables}, the database may refuse.', { tables: blocking }),
  ];
  return { sentences: sentences.filter(Boolean), isFinal: true };
}

function sentenceFor(link: Link, count: number, chosen: number): Words {
  const rows = phrase(
    { one: '{count} row of {table}', other: '{count} rows of {table}' },
    { count, table: nameOf(link.from) },
  );
  if (link.onDelete === 'restrict')
    return chosen === 1
      ? phrase('It is used by {rows}, so the database may refuse.', { rows })
      : phrase('They are used by {rows}, so the database may refuse.', { rows });
  if (!cascades(link))
    return chosen === 1
      ? phrase('This also resets the link to it in {rows}.', { rows })
      : phrase('This also resets the links to them in {rows}.', { rows });
  const tables = namesOf(reachOf(link.from).filter(cascades));
  return tables
    ? phrase('This also deletes {rows}, and their rows in {tables}.', { rows, tables })
    : phrase('This also deletes {rows}.', { rows });
}
