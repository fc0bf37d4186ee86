import { failure, phrase } from '../../../core/authoring.js';
import { readOnlyBecause } from '../../sources/read-only.js';
import { type Connection, StatementError } from '../connection/connection.js';
import { type Sql, sql } from '../statement.js';
import { rawText } from '../types/codec.js';
import { mysqlType } from '../types/mysql-types.js';
import { type Check, holdsJson, readCheck } from './checks.js';
import {
  type ColumnDefinition,
  type Index,
  type TableDefinition,
  groupedBy,
  onDeleteOf,
} from './definition.js';
import { is, literalIn, tokensOf } from './tokens.js';

type Cells<Row> = { [Key in keyof Row]: string };
type Listed = Cells<[name: 0, kind: 0, comment: 0, rows: 0]>;
type Declared = Cells<
  [table: 0, name: 0, type: 0, nullable: 0, hasDefault: 0, initial: 0, extra: 0, comment: 0, privileges: 0]
>;
type Indexed = Cells<[table: 0, name: 0, repeats: 0, column: 0, type: 0]>;
type Linked = Cells<[table: 0, name: 0, own: 0, parent: 0, theirs: 0]>;
type Named = Cells<[table: 0, name: 0, text: 0]>;

const TABLES = sql`SELECT TABLE_NAME, TABLE_TYPE, TABLE_COMMENT, TABLE_ROWS FROM information_schema.TABLES
  WHERE TABLE_SCHEMA = DATABASE() AND TABLE_TYPE NOT IN ('SEQUENCE', 'TEMPORARY')`;
const COLUMNS = sql`SELECT TABLE_NAME, COLUMN_NAME, COLUMN_TYPE, IS_NULLABLE, COLUMN_DEFAULT IS NOT NULL, COLUMN_DEFAULT,
  EXTRA, COLUMN_COMMENT, PRIVILEGES FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = DATABASE() ORDER BY ORDINAL_POSITION`;
const INDEXES = sql`SELECT TABLE_NAME, INDEX_NAME, NON_UNIQUE, COLUMN_NAME, INDEX_TYPE FROM information_schema.STATISTICS
  WHERE TABLE_SCHEMA = DATABASE() ORDER BY INDEX_NAME, SEQ_IN_INDEX`;
const KEYS = sql`SELECT TABLE_NAME, CONSTRAINT_NAME, COLUMN_NAME, REFERENCED_TABLE_NAME, REFERENCED_COLUMN_NAME
  FROM information_schema.KEY_COLUMN_USAGE WHERE TABLE_SCHEMA = DATABASE() AND REFERENCED_TABLE_SCHEMA = DATABASE()
  ORDER BY CONSTRAINT_NAME, ORDINAL_POSITION`;
const DELETE_RULES = sql`SELECT TABLE_NAME, CONSTRAINT_NAME, DELETE_RULE FROM information_schema.REFERENTIAL_CONSTRAINTS
  WHERE CONSTRAINT_SCHEMA = DATABASE()`;
const MARIADB_CHECKS = sql`SELECT TABLE_NAME, CONSTRAINT_NAME, CHECK_CLAUSE FROM information_schema.CHECK_CONSTRAINTS
  WHERE CONSTRAINT_SCHEMA = DATABASE() ORDER BY CONSTRAINT_NAME`;
const MYSQL_CHECKS = sql`SELECT TABLE_NAME, CONSTRAINT_NAME, CHECK_CLAUSE FROM information_schema.CHECK_CONSTRAINTS
  JOIN information_schema.TABLE_CONSTRAINTS USING (CONSTRAINT_SCHEMA, CONSTRAINT_NAME)
  WHERE CONSTRAINT_SCHEMA = DATABASE() AND CONSTRAINT_TYPE = 'CHECK' AND ENFORCED = 'YES' ORDER BY CONSTRAINT_NAME`;
/** The error of a server before MySQL 8.0.16, which has no checks. */
const UNKNOWN_TABLE = '1109';

export async function readMysql(connection: Connection, signal?: AbortSignal): Promise<TableDefinition[]> {
  const all = async <Row extends string[]>(statement: Sql): Promise<Row[]> =>
    (await connection.query(statement, signal)).rows.map((row) => row.map(rawText) as Row);
  const byTable = async <Row extends string[]>(statement: Sql): Promise<Map<string | undefined, Row[]>> =>
    groupedBy(await all<Row>(statement), ([table]) => table);
  const [version, database] = (await all<[string, string]>(sql`SELECT VERSION(), DATABASE()`))[0]!;
  if (database === '') throw failure(phrase('Name a database at the end of the URL.'));
  const isMariadb = /mariadb/i.test(version);
  const listed = await all<Listed>(TABLES);
  const declared = await byTable<Declared>(COLUMNS);
  const indexed = await byTable<Indexed>(INDEXES);
  const linked = await byTable<Linked>(KEYS);
  const deleteRules = await byTable<Named>(DELETE_RULES);
  const clauses = await byTable<Named>(isMariadb ? MARIADB_CHECKS : MYSQL_CHECKS).catch((error: unknown) => {
    if (error instanceof StatementError && error.refusal.code === UNKNOWN_TABLE) return undefined;
    throw error;
  });

  const readable = (table: string): Declared[] =>
    (declared.get(table) ?? []).filter((row) => row[8].includes('select'));
  const finder = (table: string) => (name: string) =>
    readable(table).find((row) => row[1].toLowerCase() === name.toLowerCase())?.[1];
  return listed.flatMap(([name, kind, comment, rows]): TableDefinition[] => {
    if (declared.has(name) && readable(name).length === 0) return [];
    const isView = kind.includes('VIEW');
    const checks = (clauses?.get(name) ?? []).map((clause) => checkOf(clause, finder(name), isMariadb));
    const indexes = indexesOf(indexed.get(name) ?? []);
    const foreignKeys = [...groupedBy(linked.get(name) ?? [], ([, key]) => key)].flatMap(([key, parts]) => {
      const table = parts[0]![3];
      const columns = parts.flatMap((part) => finder(name)(part[2]) ?? []);
      const references = parts.flatMap((part) => finder(table)(part[4]) ?? []);
      const onDelete = onDeleteOf(deleteRules.get(name)?.find((rule) => rule[1] === key)?.[2] ?? '');
      const isKnown = columns.length === parts.length && references.length === parts.length;
      return isKnown ? [{ name: key, columns, table, references, onDelete }] : [];
    });
    const table: TableDefinition = {
      ...{ name, checks, indexes, foreignKeys },
      path: [name],
      kind: isView ? 'view' : 'table',
      comment: isView || comment === '' ? undefined : comment,
      // The comment of a broken view says what is wrong with it.
      error: declared.has(name) ? undefined : comment || readOnlyBecause('unreadable'),
      estimatedRows: Number(rows) || undefined,
      columns: readable(name).map((row) => columnOf(row, checks, isMariadb)),
      primaryKey: indexes.find((index) => index.name === 'PRIMARY')?.columns ?? [],
    };
    return [table];
  });
}

function checkOf(
  [, name, clause]: Named,
  find: (name: string) => string | undefined,
  isMariadb: boolean,
): Check {
  // MySQL escapes the whole clause once more.
  const expression = isMariadb ? clause : clause.replace(/\\(['\\])/g, '$1');
  const tokens = tokensOf(expression, 'mysql');
  const check = readCheck(name, expression, tokens, find);
  // Its length() counts bytes, and a question mark may stand for a character that the catalog cannot hold.
  // MySQL may garble any character beyond ASCII.
  const isMisread =
    (isMariadb ? /\?/ : /[?\u0080-\uffff]/).test(expression) || tokens.some((token) => is(token, 'length'));
  return isMisread ? { ...check, rules: [] } : check;
}

function indexesOf(rows: readonly Indexed[]): Index[] {
  return [...groupedBy(rows, ([, name]) => name)].map(([name, parts]) => {
    const columns = parts.map((part) => part[3]).filter(Boolean);
    const isPlain = columns.length === parts.length && !/FULLTEXT|SPATIAL/.test(parts[0]![4]);
    return { name, columns, isUnique: parts[0]![2] === '0', isPlain };
  });
}

function columnOf(row: Declared, checks: readonly Check[], isMariadb: boolean): ColumnDefinition {
  const [, name, declared, nullable, hasDefault, initial, extra, comment, privileges] = row;
  const labels = tokensOf(declared, 'mysql').flatMap(({ kind, text }) => (kind === 'string' ? [text] : []));
  // MariaDB gives a default as SQL. MySQL gives a literal bare, and marks an expression.
  const isExpression =
    /DEFAULT_GENERATED/i.test(extra) ||
    (/^(timestamp|datetime)/i.test(declared) && /^current_timestamp/i.test(initial));
  const literal = isMariadb ? literalIn(initial, 'mysql') : isExpression ? undefined : initial;
  // The database fills in a default that the catalog does not give exactly. A TIMESTAMP is on the session's clock, MySQL
  // cuts bytes off at the first zero and spells bits as b'1', and a question mark may stand for another character.
  const isExact = !/^(timestamp|(var)?binary|bit)\b/i.test(declared) && !initial.includes('?');
  const isComputed = /(VIRTUAL|STORED) GENERATED|PERSISTENT|ROW (START|END)/i.test(extra);
  return {
    name,
    declared,
    type: mysqlType(declared, labels, holdsJson(checks, name)),
    isNullable: nullable === 'YES',
    generated: isComputed ? 'computed' : /auto_increment/i.test(extra) ? 'identity' : undefined,
    default:
      hasDefault === '0' || (isMariadb && initial === 'NULL')
        ? undefined
        : { sql: initial, literal: isExact ? literal : undefined },
    comment: comment || undefined,
    isLocked: !/insert|update/.test(privileges),
  };
}
