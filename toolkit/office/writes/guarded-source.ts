import type { ResourceSource } from '../../sources/resource-source.js';
import type { Office } from '../model/office.js';
import type { Resource } from '../model/resource.js';

/**
 * A resource's source, whose writes pass the office's permissions and audit hook and can be undone. It is for use
 * behind a `RecordGate`: the values that it is given have passed the schema, and do not pass it again.
 */
export function guardedSource({ writes }: Pick<Office, 'writes'>, resource: Resource): ResourceSource {
  const { source, name } = resource;
  const { schema, primaryKey, foreignKeys, filters, sorts, readOnly } = source;
  return {
    schema,
    primaryKey,
    foreignKeys,
    filters,
    sorts,
    readOnly,
    key: (row) => source.key(row),
    read: (window) => source.read(window),
    indexOf: source.indexOf?.bind(source),
    stream: source.stream?.bind(source),
    count: source.count?.bind(source),
    reread: source.reread?.bind(source),
    create:
      source.create &&
      ((values, signal) =>
        writes.run(resource, 'edit', (batch) => batch.validated.create(name, values), signal)),
    update:
      source.update &&
      ((row, changes, signal) =>
        writes.run(resource, 'edit', (batch) => batch.validated.update(name, row, changes), signal)),
    delete:
      source.delete &&
      ((row, signal) => writes.run(resource, 'delete', (batch) => batch.delete(name, row), signal)),
  };
}
