import type { DataQuery, DataSource } from '../../../widgets/data/table/model/data-source.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { Office } from '../model/office.js';
import type { ListQuery } from '../query/list-query.js';
import { guardedSource } from '../writes/guarded-source.js';

/** With no column to look in, a source would search all that it has, the hidden fields too. */
const findsNothing = ({ filter, columns }: DataQuery<NamedRow>): boolean =>
  filter !== '' && columns.every(({ searchable }) => searchable === false);

/** A resource's source as its list uses it: read with the list's filters, and with only the writes that are allowed. */
export function listSource(office: Office, query: ListQuery): DataSource<NamedRow> {
  const { resource } = query;
  const source = guardedSource(office, resource);
  const allows = (write: 'create' | 'update' | 'delete'): boolean =>
    office.writes.refusal(resource, write) === undefined;
  return {
    key: (row) => source.key(row),
    read: (window) => (findsNothing(window) ? { rows: [], total: 0 } : source.read(query.applyTo(window))),
    indexOf:
      source.indexOf &&
      ((row, asked) => (findsNothing(asked) ? -1 : source.indexOf!(row, query.applyTo(asked)))),
    create: allows('create') ? source.create : undefined,
    update: allows('update') ? source.update : undefined,
    delete: allows('delete') ? source.delete : undefined,
  };
}
