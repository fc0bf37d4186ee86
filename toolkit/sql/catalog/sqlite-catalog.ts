import { type Connection, StatementError } from '../connection/connection.js';
import { type Raw, type Sql, sql } from '../statement.js';
import { sqliteType } from '../types/sqlite-types.js';
import { type Check, type ColumnFinder, columnsIn, holdsJson, readCheck } from './checks.js';
import {
  type ColumnDefinition,
  type Index,
  type NamedForeignKey,
  type TableDefinition,
  groupedBy,
  onDeleteOf,
} from './definition.js';
import { type Token, closing, is, literalIn, tokensOf } from './tokens.js';

type Listed = [name: string, kind: string, withoutRowid: bigint, strict: bigint, sql: string];
type Declared = [
  table: string,
  name: string,
  type: string,
  notNull: bigint,
  initial: string | null,
  key: bigint,
  hidden: bigint,
];
type Indexed = [
  table: string,
  name: string,
  unique: bigint,
  partial: bigint,
  origin: string,
  column: string | null,
  sql: string | null,
];
type Linked = [
  table: string,
  id: bigint,
  parent: string,
  own: string,
  theirs: string | null,
  onDelete: string,
];

const LISTED = sql`list.schema = 'main' AND list.type != 'shadow' AND list.name NOT LIKE 'sqlite\\_%' ESCAPE '\\'`;
const TABLES = sql`(SELECT name FROM pragma_table_list AS list WHERE ${LISTED} AND list.type = 'table') AS t`;
const COLUMN = sql`c.name, c.type, c."notnull", c.dflt_value, c.pk, c.hidden`;

/** SQLite folds the case of names in ASCII only. */
const fold = (name: string): string => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
const finderOf = (names: readonly string[]): ColumnFinder => {
  const folded = new Map(names.map((name) => [fold(name), name]));
  return (name) => folded.get(fold(name));
};

export async function readSqlite(connection: Connection, signal?: AbortSignal): Promise<TableDefinition[]> {
  const all = async <Row extends Raw[]>(statement: Sql): Promise<Row[]> =>
    (await connection.query(statement, signal)).rows as Row[];
  const byTable = async <Row extends [string, ...Raw[]]>(statement: Sql): Promise<Map<string, Row[]>> =>
    groupedBy(await all<Row>(statement), ([table]) => table);
  const listed = await all<Listed>(sql`SELECT list.name, list.type, list.wr, list.strict, stored.sql
    FROM pragma_table_list AS list JOIN sqlite_schema AS stored ON stored.name = list.name AND stored.type IN ('table', 'view')
    WHERE ${LISTED}`);
  const declared = await byTable<Declared>(
    sql`SELECT t.name, ${COLUMN} FROM ${TABLES}, pragma_table_xinfo(t.name) AS c ORDER BY c.cid`,
  );
  const indexed =
    await byTable<Indexed>(sql`SELECT t.name, i.name, i."unique", i.partial, i.origin, c.name, stored.sql
    FROM ${TABLES}, pragma_index_list(t.name) AS i, pragma_index_info(i.name) AS c
    LEFT JOIN sqlite_schema AS stored ON stored.name = i.name AND stored.type = 'index' ORDER BY i.name, c.seqno`);
  const linked = await byTable<Linked>(sql`SELECT t.name, k.id, k."table", k."from", k."to", k.on_delete
    FROM ${TABLES}, pragma_foreign_key_list(t.name) AS k ORDER BY k.id DESC, k.seq`);

  const tables: TableDefinition[] = [];
  for (const row of listed) {
    const [name, kind] = row;
    let error: string | undefined;
    // Asking for a broken view's columns fails, and so it does for a virtual table whose module is missing.
    if (kind !== 'table')
      await all<Declared>(
        sql`SELECT ${name}, ${COLUMN} FROM pragma_table_xinfo(${name}) AS c WHERE c.hidden != 1`,
      ).then(
        (rows) => declared.set(name, rows),
        (cause: unknown) =>
          cause instanceof StatementError ? (error = cause.message) : Promise.reject(cause),
      );
    tables.push({ ...tableOf(row, declared.get(name) ?? [], indexed.get(name) ?? [], connection), error });
  }
  const byName = new Map(tables.map((table) => [fold(table.name), table]));
  return tables.map((table) => {
    const foreignKeys = foreignKeysOf(linked.get(table.name) ?? [], byName);
    // A rowid that points to another row must be chosen, and not made up.
    const isChosen = ({ name, generated }: ColumnDefinition): boolean =>
      generated === 'identity' && foreignKeys.some(({ columns }) => columns.includes(name));
    const columns = table.columns.map((column) =>
      isChosen(column) ? { ...column, generated: undefined } : column,
    );
    return { ...table, columns, foreignKeys };
  });
}

function tableOf(
  listed: Listed,
  declared: Declared[],
  indexed: Indexed[],
  { encoding }: Connection,
): TableDefinition {
  const [name, kind, withoutRowid, strict, source] = listed;
  const find = finderOf(declared.map(([, column]) => column));
  const tokens = kind === 'table' ? tokensOf(source, 'sqlite') : [];
  const checks = checksOf(source, tokens, find);
  const keyed = declared.filter((column) => column[5] > 0).sort((a, b) => Number(a[5] - b[5]));
  // A primary key is the rowid exactly when it has no index of its own.
  const isRowidKey = kind === 'table' && keyed.length === 1 && !indexed.some((index) => index[4] === 'pk');
  const columns = declared.map(([, column, type, notNull, initial, key, hidden]): ColumnDefinition => ({
    name: column,
    declared: type,
    type: sqliteType(type, strict > 0, holdsJson(checks, column), encoding),
    isNullable: !(notNull > 0 || (key > 0 && isRowidKey)),
    generated: hidden > 1 ? 'computed' : key > 0 && isRowidKey ? 'identity' : undefined,
    default:
      initial === null || /^null$/i.test(initial)
        ? undefined
        : { sql: initial, literal: literalIn(initial, 'sqlite') },
  }));
  // A column can take any of the rowid's names for itself.
  const alias = ['rowid', '_rowid_', 'oid'].find((each) => find(each) === undefined);
  const rowid = {
    declared: 'INTEGER',
    type: sqliteType('INTEGER', false, false, encoding),
    isNullable: false,
    isHidden: true,
  };
  const primaryKey = keyed.map(([, column]) => column);
  const rowidIndex = { name: '', columns: primaryKey, isUnique: true, isPlain: true };
  return {
    ...{ name, columns, checks, primaryKey },
    path: [name],
    kind: kind === 'view' ? 'view' : 'table',
    isVirtual: kind === 'virtual',
    resolvesConflicts: tokens.some((token, at) => is(token, 'on') && is(tokens[at + 1], 'conflict')),
    foreignKeys: [],
    indexes: [...(isRowidKey ? [rowidIndex] : []), ...indexesOf(indexed, find)],
    rowid: kind === 'table' && !withoutRowid && alias ? { ...rowid, name: alias } : undefined,
  };
}

/** An error calls a check by its name, or else by its text. */
function checksOf(source: string, tokens: readonly Token[], find: ColumnFinder): Check[] {
  return tokens.flatMap((token, at) => {
    if (!is(token, 'check') || !is(tokens[at + 1], '(')) return [];
    const end = closing(tokens, at + 1);
    const expression = source.slice(tokens[at + 1]!.at + 1, tokens[end]!.at).trim();
    const name = is(tokens[at - 2], 'constraint') ? tokens[at - 1]!.text : expression;
    return [readCheck(name, expression, tokens.slice(at + 2, end), find)];
  });
}

function indexesOf(rows: readonly Indexed[], find: ColumnFinder): Index[] {
  return [...groupedBy(rows, ([, name]) => name).values()].map((parts) => {
    const [, name, unique, partial, , , source] = parts[0]!;
    const columns = parts.flatMap((part) => part[5] ?? []);
    const tokens = tokensOf(source ?? '', 'sqlite');
    const start = tokens.findIndex((token) => is(token, '('));
    const mentions = start < 0 ? columns : columnsIn(tokens.slice(start, closing(tokens, start)), find);
    return {
      name,
      columns,
      mentions,
      isUnique: unique > 0,
      isPlain: !partial && columns.length === parts.length,
    };
  });
}

/** SQLite keeps the names as they were written, and does not mind if they lead nowhere. */
function foreignKeysOf(
  rows: readonly Linked[],
  tables: ReadonlyMap<string, TableDefinition>,
): NamedForeignKey[] {
  return [...groupedBy(rows, ([, id]) => id).values()].flatMap((parts) => {
    const parent = tables.get(fold(parts[0]![2]));
    if (!parent) return [];
    const find = finderOf(parent.columns.map(({ name }) => name));
    const references = parts.flatMap(
      (part, at) => (part[4] === null ? parent.primaryKey[at] : find(part[4])) ?? [],
    );
    const key = {
      columns: parts.map((part) => part[3]),
      table: parent.name,
      references,
      onDelete: onDeleteOf(parts[0]![5]),
    };
    return references.length === parts.length ? [key] : [];
  });
}
