import { didYouMean } from '../../../core/base/suggest.js';
import type { OfficeResource } from './office-resource.js';
import type { BackOfficeOptions } from './options.js';

/** The options of a back office are wrong. No retry can help, as it may when a database does not answer. */
export class OptionError extends TypeError {}

const OFFICE = ['database', 'resources', 'title', 'readOnly', 'folder', 'audit'];
const RESOURCE = [
  'source',
  'schema',
  'fields',
  'title',
  'noun',
  'columns',
  'readOnly',
  'fastEntry',
  'describe',
  'form',
  'foreignKeys',
  'sort',
  'filters',
  'lines',
  'actions',
  'permissions',
  'view',
];
const PERMISSIONS = ['view', 'create', 'update', 'delete', 'import', 'export', 'fields'];

/** Throws unless a name is among the known ones. `place` is its path in the options. */
export function expectKnown(place: string, kind: string, name: string, known: readonly string[]): void {
  if (!known.includes(name))
    throw new OptionError(`${place}: there is no ${kind} "${name}".${didYouMean(String(name), known)}`);
}

function expectOptions(place: string, given: unknown, known: readonly string[]): void {
  if (typeof given !== 'object' || given === null || Array.isArray(given))
    throw new OptionError(`${place} needs an object of options.`);
  for (const name of Object.keys(given)) expectKnown(place, 'option', name, known);
}

/** Checks what needs no answer from the database. A misspelt permission would otherwise allow everything. */
export function checkOptions(options: BackOfficeOptions): void {
  expectOptions('backOffice()', options, OFFICE);
  const { database, resources } = options;
  if (database === undefined && resources === undefined)
    throw new OptionError('backOffice() needs a database, or resources that have a source.');
  if (database !== undefined && typeof database?.tables !== 'function')
    throw new OptionError('backOffice() needs an open database: await openDatabase(…) from "casement/sql".');
  if (Array.isArray(resources))
    throw new OptionError('resources is an object by name, such as { orders: {} }.');
  for (const [name, resource] of Object.entries(resources ?? {})) {
    const place = `resources.${name}`;
    expectOptions(place, resource, RESOURCE);
    const { source, permissions = {}, actions = {} } = resource;
    if (!source && !database) throw new OptionError(`${place} needs a source, since there is no database.`);
    if (source && (typeof source.read !== 'function' || typeof source.key !== 'function'))
      throw new OptionError(
        `${place}.source needs the methods read() and key(). For an array, use new MemorySource(rows).`,
      );
    if (source && !(resource.schema ?? source.schema ?? resource.columns ?? resource.view))
      throw new OptionError(`${place} needs a schema, since its source has none.`);
    for (const list of ['columns', 'filters', 'lines', 'foreignKeys'] as const)
      if (resource[list] !== undefined && !Array.isArray(resource[list]))
        throw new OptionError(`${place}.${list} must be an array.`);
    expectOptions(`${place}.permissions`, permissions, PERMISSIONS);
    for (const [field, rule] of Object.entries(permissions.fields ?? {}))
      if (typeof rule !== 'function')
        expectKnown(`${place}.permissions.fields.${field}`, 'rule', rule, ['hidden', 'read-only']);
    for (const [id, action] of Object.entries(actions))
      if (typeof action?.label !== 'string' || typeof action.run !== 'function')
        throw new OptionError(`${place}.actions.${id} needs a label and a run() function.`);
  }
}

/** Checks the columns and the lines that a resource's options name. */
export function checkResource(resource: OfficeResource, all: ReadonlyMap<string, OfficeResource>): void {
  const { options, source, name } = resource;
  const place = `resources.${name}`;
  for (const line of options.lines ?? []) {
    expectKnown(`${place}.lines`, 'table', line, [...all.keys()]);
    if (!resource.referrers.some(({ from }) => from.name === line))
      throw new OptionError(
        `${place}.lines: "${line}" has no foreign key to "${name}". Give it one in its foreignKeys.`,
      );
  }
  const known = columnNames(resource);
  if (!known) return;
  const columns = options.columns ?? [];
  const computed = columns.flatMap((column) =>
    typeof column !== 'string' && (column.value ?? column.format) ? column.key : [],
  );
  const added = Object.entries(options.fields ?? {}).flatMap(([field, given]) =>
    given?.compute ? field : [],
  );
  const expectAll = (option: string, names: readonly string[], also: readonly string[] = []): void => {
    for (const each of names) {
      const isPart =
        typeof each === 'string' &&
        option !== 'permissions.fields' &&
        known.some((whole) => each.startsWith(`${whole}.`));
      if (!isPart) expectKnown(`${place}.${option}`, 'column', each, [...known, ...also]);
    }
  };
  // The rows of a source of one's own may have properties that its schema does not name.
  if (resource.table || source.sorts) {
    expectAll(
      'columns',
      columns.map((column) => (typeof column === 'string' ? column : column.key)),
      [...computed, ...added],
    );
    expectAll(
      'sort',
      [options.sort ?? []].flat().map(({ column }) => column),
      computed,
    );
    expectAll(
      'foreignKeys',
      (options.foreignKeys ?? []).flatMap((key) => key.columns),
    );
  }
  expectAll('filters', options.filters ?? []);
  expectAll(
    'permissions.fields',
    Object.keys(options.permissions?.fields ?? {}),
    columns.map((column) => (typeof column === 'string' ? column : column.key)),
  );
}

function columnNames({ schema, source, names }: OfficeResource): string[] | undefined {
  if (!schema) return undefined;
  const { primaryKey = ['id'], sorts = [], filters = {} } = source;
  const stored = Object.keys((source.schema as { properties?: object } | undefined)?.properties ?? {});
  return [
    ...new Set([
      ...names.fields.map(({ name }) => name),
      ...stored,
      ...primaryKey,
      ...sorts,
      ...Object.keys(filters),
    ]),
  ];
}
