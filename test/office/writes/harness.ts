import { expect, vi } from 'vitest';
import { text } from 'casement';
import type { ResourceSource } from 'casement/admin';
import { deleteChosen, showActions, undoLast } from '../../../toolkit/office/bulk/index.js';
import { OfficeWrites } from '../../../toolkit/office/writes/office-writes.js';
import { MemorySource } from '../../../toolkit/sources/memory-source.js';
import { show } from '../../support/screen.js';

/** The gate over some sources, with no screen. */
export function gateOver(sources: Record<string, ResourceSource>, options = {}) {
  const resources = {};
  for (const [name, source] of Object.entries(sources)) {
    const own = options.resources?.[name] ?? {};
    const describe = (row) => `${name} ${String(source.key(row))}`;
    const schema = own.schema ?? source.schema;
    resources[name] = {
      name,
      title: name,
      options: own,
      source,
      schema,
      fields: {},
      links: [],
      referrers: [],
      describe,
    };
  }
  for (const from of Object.values(resources))
    for (const { table, onDelete = 'restrict', ...key } of from.source.foreignKeys ?? []) {
      const link = { ...key, from, to: resources[table], onDelete };
      from.links.push(link);
      link.to.referrers.push(link);
    }
  const writes = new OfficeWrites(options, (name) => resources[name], {});
  const run = (name: string, work: (batch) => Promise<unknown>, action = 'edit') =>
    writes.run(resources[name], action, work);
  return { writes, resources, run };
}

const to = (table: string, column: string, onDelete) => ({
  columns: [column],
  table,
  references: ['id'],
  onDelete,
});

/** Teams with their members, whose tasks lose their owner when the member goes. */
export function teams() {
  return {
    teams: new MemorySource([1, 2, 3].map((id) => ({ id, name: `Team ${id}`, note: null }))),
    members: new MemorySource(
      [1, 2, 3, 4].map((id) => ({ id, team: 1 + (id % 2), name: `Member ${id}`, photo: Uint8Array.of(id) })),
      { foreignKeys: [to('teams', 'team', 'cascade')] },
    ),
    tasks: new MemorySource(
      [1, 2, 3].map((id) => ({ id, owner: id, name: `Task ${id}` })),
      { foreignKeys: [to('members', 'owner', 'set-null')] },
    ),
  };
}

export const contentsOf = (sources: Record<string, MemorySource>) =>
  Object.fromEntries(
    Object.entries(sources).map(([name, source]) => [name, source.rows().toSorted((a, b) => a.id - b.id)]),
  );

/** Only what every `DataSource` has. */
export const plain = (source: MemorySource): ResourceSource => ({
  key: (row) => source.key(row),
  read: (window) => source.read(window),
  create: (values) => source.create(values),
  update: (row, changes) => source.update(row, changes),
  delete: (row) => source.delete(row),
});

/** Waits until the screen shows something. */
export const shows = (pilot, expected: string | RegExp) =>
  vi.waitFor(
    async () => {
      await pilot.settle();
      expect(pilot.text()).toMatch(expected);
    },
    { timeout: 20_000, interval: 25 },
  );

/** A list that is only its keys. The first row is chosen, unless `chosen` says otherwise. */
export async function openList(sources, { options = {}, chosen = undefined, where = undefined } = {}) {
  const { writes, resources } = gateOver(sources, options);
  const resource = Object.values(resources)[0];
  const widget = text('The list').focusable();
  const query = () => ({ filter: '', columns: [], where });
  const host = {
    widget,
    resource,
    office: { options, writes },
    query,
    chosen: async () =>
      chosen ??
      (await resource.source.read({ ...query(), offset: 0, limit: 1, signal: new AbortController().signal }))
        .rows,
    settle() {},
  };
  widget
    .bind('d', () => deleteChosen(host))
    .bind('a', () => showActions(host))
    .bind('u', () => undoLast(widget, host.office));
  const pilot = await show(widget, { width: 80, height: 24 });
  const step = async (keys, expected) => {
    await pilot.send(keys);
    await shows(pilot, expected);
  };
  return { pilot, step };
}
