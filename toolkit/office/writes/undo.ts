import { isDeepStrictEqual } from 'node:util';
import { type Words, failure, phrase, wordsOf } from '../../../core/authoring.js';
import { sameValue } from '../../../widgets/records/same-value.js';
import { plainText } from '../../../widgets/records/value-text.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { Resource } from '../model/resource.js';
import { dependentsOf } from './dependents.js';
import { isAbort } from './errors.js';
import type { Entry, Journal } from './journal.js';
import { idOf, storedRow } from './stored-rows.js';
import type { WriteBatch } from './write-batch.js';

/** A source makes new objects of its own classes at each read. Their text speaks for their private fields. */
const isSame = (a: unknown, b: unknown): boolean =>
  sameValue(a, b) || (isDeepStrictEqual(a, b) && plainText(a) === plainText(b));

const isSameRow = (a: NamedRow | undefined, b: NamedRow | undefined): boolean =>
  a && b ? Object.keys({ ...a, ...b }).every((name) => isSame(a[name], b[name])) : a === b;

/** What undoing some writes does, as a sentence for each resource and kind of write. */
export function effectsOf(entries: readonly Entry[], main: Resource): Words[] {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const id = `${entry.kind} ${entry.resource.name}`;
    if (!groups.get(id)?.push(entry)) groups.set(id, [entry]);
  }
  const isMain = ([first]: Entry[]): number => Number(first!.resource.name === main.name);
  return [...groups.values()]
    .sort((a, b) => isMain(b) - isMain(a))
    .map((group) => {
      const { resource, kind, row } = group[0]!;
      if (group.length === 1 && isMain(group)) {
        const name = resource.describe(row);
        if (kind === 'create') return phrase('This deletes {name} again.', { name });
        return kind === 'delete'
          ? phrase('This puts {name} back.', { name })
          : phrase('This gives {name} its earlier values.', { name });
      }
      const values = { count: group.length, title: resource.title };
      if (kind === 'create')
        return phrase(
          {
            one: 'This deletes {count} new row of {title}.',
            other: 'This deletes {count} new rows of {title}.',
          },
          values,
        );
      if (kind === 'delete')
        return phrase(
          { one: 'This puts back {count} row of {title}.', other: 'This puts back {count} rows of {title}.' },
          values,
        );
      return phrase(
        {
          one: 'This reverses {count} change to {title}.',
          other: 'This reverses {count} changes to {title}.',
        },
        values,
      );
    });
}

/** Reverses a journal's writes, last first, once it has found all their rows as they were left. */
export async function reverse(
  journal: Journal,
  batch: WriteBatch,
  onProgress?: (done: number, total: number) => void,
): Promise<void> {
  batch.journal.giveUp(phrase('There is nothing to undo.'));
  for (const { resource, row, values } of journal.outcomes) {
    await batch.pace();
    const stored = await storedRow(batch.sourceOf(resource), row, batch.signal);
    if (!isSameRow(stored, values))
      throw failure(phrase('{name} has been changed since.', { name: resource.describe(row) }));
  }
  const entries = [...journal.entries].reverse();
  // A table with no key of its own knows a restored row by a new one.
  const restored = new Map<Resource, Map<unknown, NamedRow>>();
  for (const [index, entry] of entries.entries()) {
    const { resource, kind, row } = entry;
    const [id, byId] = [idOf(resource.source, row), restored.get(resource) ?? new Map<unknown, NamedRow>()];
    try {
      if (kind === 'delete') restored.set(resource, byId.set(id, await batch.restore(resource.name, row)));
      else await takeBack({ ...entry, row: byId.get(id) ?? row }, batch);
    } catch (cause) {
      if (isAbort(cause)) throw cause;
      const values = { name: entry.resource.describe(entry.row), reason: wordsOf(cause) };
      throw failure(phrase('{name}: {reason}', values), { cause });
    }
    onProgress?.(index + 1, entries.length);
  }
}

/** Reverses a create or an update. */
async function takeBack({ resource, kind, row, replaced = {} }: Entry, batch: WriteBatch): Promise<void> {
  const read = (which: NamedRow): Promise<NamedRow | undefined> =>
    storedRow(batch.sourceOf(resource), which, batch.signal);
  const stored = await read(row);
  if (kind === 'create') {
    if (!stored) return;
    for await (const { link } of dependentsOf(resource, stored, batch.sourceOf, batch.signal))
      throw failure(phrase('Rows of {title} now point to it.', { title: link.from.title }));
    return batch.delete(resource.name, stored);
  }
  if (!stored) throw failure(phrase('It cannot be put back exactly as it was.'));
  const changes = Object.entries(replaced).filter(([name, value]) => !isSame(stored[name], value));
  if (changes.length === 0) return;
  const now = await read(await batch.validated.update(resource.name, stored, Object.fromEntries(changes)));
  if (!changes.every(([name, value]) => isSame(now?.[name], value)))
    throw failure(phrase('It cannot be put back exactly as it was.'));
}
