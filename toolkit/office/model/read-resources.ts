import { messageOf } from '../../../core/base/error-message.js';
import type { ResourceSource, SourceCatalog, TableInfo } from '../../sources/resource-source.js';
import { OptionError, checkResource, expectKnown } from './check-options.js';
import { OfficeResource } from './office-resource.js';
import type { BackOfficeOptions } from './options.js';
import { ResourceLink } from './resource-link.js';

/** By name: those of the options first, in their order, and then the database's other tables. */
export type Resources = ReadonlyMap<string, OfficeResource>;

/** One table that cannot be opened must not keep the others shut. Its list shows why. */
async function sourceOf(database: SourceCatalog, { name }: TableInfo): Promise<ResourceSource> {
  try {
    return await database.source(name);
  } catch (error) {
    return { key: (row) => row, read: () => Promise.reject(error as Error) };
  }
}

/** Reads the tables, and links them with the options' own sources. Those that have gone are left out. */
export async function readResources(
  { database, resources }: BackOfficeOptions,
  signal: AbortSignal,
): Promise<Resources> {
  const tables = (await database?.tables(signal)) ?? [];
  const sources = await Promise.all(tables.map((table) => sourceOf(database!, table)));
  const stored = new Map(tables.map((table, at) => [table.name, { table, source: sources[at]! }]));
  const all = new Map<string, OfficeResource>();
  for (const [name, options] of Object.entries(resources ?? {})) {
    const { table, source = options.source } = (!options.source && stored.get(name)) || {};
    if (source) all.set(name, new OfficeResource(name, source, options, table, true));
  }
  for (const [name, { table, source }] of stored)
    if (!all.has(name)) all.set(name, new OfficeResource(name, source, {}, table, !resources));
  for (const from of all.values()) linkUp(from, all);
  return all;
}

function linkUp(from: OfficeResource, all: Resources): void {
  const seen = new Set<string>();
  for (const key of [
    ...(from.options.foreignKeys ?? []),
    ...(from.source.foreignKeys ?? from.table?.foreignKeys ?? []),
  ]) {
    const [to, id] = [all.get(key.table), JSON.stringify([key.columns, key.table])];
    if (!to || seen.has(id) || key.columns.length !== key.references?.length) continue;
    seen.add(id);
    const link = new ResourceLink(from, to, key);
    from.links.push(link);
    to.referrers.push(link);
  }
}

/** Throws an `OptionError` if the options name what is not there. */
export function checkResources({ resources = {} }: BackOfficeOptions, all: Resources): void {
  for (const [name, { foreignKeys = [] }] of Object.entries(resources)) {
    expectKnown('resources', 'table', name, [...all.keys()]);
    for (const { table, columns, references } of foreignKeys) {
      const place = `resources.${name}.foreignKeys`;
      expectKnown(place, 'table', table, [...all.keys()]);
      if (columns.length !== references?.length)
        throw new OptionError(`${place}: each needs as many references as columns.`);
    }
  }
  for (const name of Object.keys(resources)) {
    try {
      checkResource(all.get(name)!, all);
    } catch (error) {
      throw error instanceof OptionError
        ? error
        : new OptionError(`resources.${name}: ${messageOf(error)}`, { cause: error });
    }
  }
}

/** Whether no migration lies between two readings. */
export function areSame(before: Resources, after: Resources): boolean {
  return (
    before.size === after.size &&
    [...before].every(([name, { source }]) => after.get(name)?.source === source)
  );
}
