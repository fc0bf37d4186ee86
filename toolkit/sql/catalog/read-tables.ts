import { createHash } from 'node:crypto';
import { worded, wordsOf } from '../../../core/authoring.js';
import { FieldError } from '../../../widgets/forms/state/field-error.js';
import type { Connection } from '../connection/connection.js';
import { type Engine, named } from '../statement.js';
import { OPERATORS } from '../types/codec.js';
import type { TableDefinition } from './definition.js';
import { explain } from './explain.js';
import { readMysql } from './mysql-catalog.js';
import { readPostgres } from './postgres-catalog.js';
import { readSqlite } from './sqlite-catalog.js';
import { isSecret, schemaOf } from './table-schema.js';
import type { Column, Table } from './table.js';
import { readOnlyBecause } from '../../sources/read-only.js';

const READERS = { sqlite: readSqlite, postgres: readPostgres, mysql: readMysql };

/** The tables of a database by name, and then its views. */
export async function readTables(connection: Connection, signal?: AbortSignal): Promise<Table[]> {
  const definitions = await READERS[connection.engine](connection, signal);
  const order = ({ kind, name }: TableDefinition): string => `${kind} ${name.toLowerCase()}\0${name}`;
  return definitions
    .sort((a, b) => (order(a) < order(b) ? -1 : 1))
    .map((definition) => tableOf(definition, connection.engine));
}

function tableOf(definition: TableDefinition, engine: Engine): Table {
  const { name, kind, comment, primaryKey, estimatedRows, error, resolvesConflicts } = definition;
  const key = keyOf(definition);
  const hidden = key ? definition.origin : definition.rowid;
  const columns = [...definition.columns, ...(hidden ? [hidden] : [])].map((column): Column => {
    const { type, isNullable, generated, isHidden } = column;
    const bind: Column['type']['bind'] = (value, replaced) => {
      try {
        return type.bind(value, replaced);
      } catch (cause) {
        throw worded(new FieldError(column.name, '', { cause }), wordsOf(cause));
      }
    };
    // A search or an order would give a secret away, letter by letter.
    const guard = isSecret(column, definition) && {
      text: undefined,
      isSortable: false,
      operators: OPERATORS.nothing,
    };
    return { name: column.name, isNullable, generated, isHidden, type: { ...type, bind, ...guard } };
  });
  const identity = [...(key ?? []), ...(hidden ? [hidden.name] : [])].map((each) =>
    columns.find((column) => column.name === each)!,
  );
  return {
    ...{ name, kind, comment, primaryKey, estimatedRows, error, resolvesConflicts, columns, identity },
    sql: named(...definition.path),
    foreignKeys: definition.foreignKeys.map(({ columns, table, references, onDelete }) => ({
      columns,
      table,
      references,
      onDelete,
    })),
    indexes: definition.indexes.filter(({ isPlain }) => isPlain).map((index) => index.columns),
    schema: schemaOf(definition),
    readOnly: error ?? readOnlyReason(definition),
    fingerprint: createHash('sha256')
      .update(JSON.stringify({ ...definition, estimatedRows: undefined }))
      .digest('base64'),
    explain: (thrown, write, written) => explain(thrown, { engine, table: definition, write, written }),
  };
}

/** The first key whose columns can all be read, and are never NULL. */
function keyOf({
  kind,
  isVirtual,
  primaryKey,
  indexes,
  columns,
}: TableDefinition): readonly string[] | undefined {
  if (kind === 'view' || isVirtual) return undefined;
  const unique = indexes.filter(({ isUnique, isPlain }) => isUnique && isPlain).map((index) => index.columns);
  const isFilled = (name: string): boolean =>
    columns.some((column) => column.name === name && !column.isNullable);
  return [primaryKey, ...unique].find((names) => names.length > 0 && names.every(isFilled));
}

function readOnlyReason({ kind, isVirtual, columns }: TableDefinition): string | undefined {
  if (kind === 'view') return readOnlyBecause('view');
  if (isVirtual) return readOnlyBecause('virtual');
  return columns.every(({ isLocked }) => isLocked) ? readOnlyBecause('privileges') : undefined;
}
