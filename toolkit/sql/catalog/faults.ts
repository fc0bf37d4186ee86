// What each dialect's errors say: the kind of fault, and the columns that are to blame.
import type { StatementError } from '../connection/connection.js';
import type { Engine } from '../statement.js';
import { REPEATED_HOUR } from '../types/mysql-timestamp.js';
import type { TableDefinition } from './definition.js';

/** A write that failed. */
export interface Attempt {
  readonly engine: Engine;
  readonly table: TableDefinition;
  readonly write: 'create' | 'update' | 'delete';
  /** The columns that it gave values for, if they are known. */
  readonly written?: readonly string[] | undefined;
}

export interface Fault {
  /** A `link` is a foreign key that broke in an unknown direction, and `own` is a trigger's message. */
  readonly kind:
    | 'unique'
    | 'overlap'
    | 'not-null'
    | 'check'
    | 'no-parent'
    | 'has-children'
    | 'link'
    | 'too-long'
    | 'range'
    | 'repeated-hour'
    | 'syntax'
    | 'permission'
    | 'own';
  readonly columns?: readonly string[] | undefined;
  /** The table at the other end of a foreign key. */
  readonly table?: string | undefined;
  readonly text?: string;
}

export const faultOf = (error: StatementError, attempt: Attempt): Fault | undefined =>
  ({ sqlite: sqliteFault, postgres: postgresFault, mysql: mysqlFault })[attempt.engine](error, attempt);

function indexed(
  { indexes }: TableDefinition,
  isIt: (name: string) => boolean,
): readonly string[] | undefined {
  const index = indexes.find(({ name }) => isIt(name));
  return index?.mentions ?? index?.columns;
}

/** A rule reads best as its expression, without what the server has added to it. */
function checkFault({ table, written }: Attempt, name: string): Fault {
  // The columns of one domain share its checks.
  const named = table.checks.filter((each) => each.name === name || each.expression === name);
  const suspects = named.length > 1 ? named.filter(({ columns }) => written?.includes(columns[0]!)) : named;
  const text = named[0]?.expression
    .replace(/::[a-z]+( varying| precision)?(\[\])?|`/g, '')
    .replace(/\((\w+)\)(?<!\w\(\w+\))/g, '$1');
  const bare = text?.replace(/^\(([^()]*)\)$/, '$1');
  return { kind: 'check', columns: suspects.length === 1 ? suspects[0]!.columns : [], text: bare ?? name };
}

/** With no name to go by, a foreign key is to blame only if no other can be. */
function unnamedLink({ table, write, written }: Attempt): Fault {
  if (write === 'delete') return { kind: 'has-children' };
  const isWritten = (columns: readonly string[]): boolean =>
    columns.some((name) => written?.includes(name) ?? true);
  const suspects = table.foreignKeys.filter(({ columns }) => isWritten(columns));
  const mayHaveChildren =
    write === 'update' && table.indexes.some(({ isUnique, columns }) => isUnique && isWritten(columns));
  if (mayHaveChildren) return { kind: suspects.length > 0 ? 'link' : 'has-children' };
  return suspects.length === 1
    ? { kind: 'no-parent', columns: suspects[0]!.columns, table: suspects[0]!.table }
    : { kind: 'no-parent' };
}

/** One driver gives no extended codes, and SQLite's messages are never translated, so these go by the message. */
function sqliteFault({ message, refusal }: StatementError, attempt: Attempt): Fault | undefined {
  const { table } = attempt;
  const [, kind, subject = ''] =
    /^(UNIQUE|NOT NULL|CHECK|FOREIGN KEY) constraint failed(?:: (.*))?$/s.exec(message) ?? [];
  const listed = (list: string): string[] => `, ${list}`.split(`, ${table.name}.`).slice(1);
  if (kind === 'UNIQUE')
    return {
      kind: 'unique',
      columns:
        indexed(table, (name) => subject === `index '${name.replaceAll("'", "''")}'`) ?? listed(subject),
    };
  if (kind === 'NOT NULL') return { kind: 'not-null', columns: listed(subject), text: subject };
  if (kind === 'CHECK') {
    // SQLite takes an expression that starts with a quoted name for that name.
    const check = table.checks.filter(({ name }) => /^["`[]/.test(name) && name.slice(1).startsWith(subject));
    const isKnown = table.checks.some(({ name }) => name === subject);
    return checkFault(attempt, !isKnown && check.length === 1 ? check[0]!.name : subject);
  }
  if (kind) return unnamedLink(attempt);
  const strict = /^cannot store \w+ value in \w+ column (.*)$/s.exec(message)?.[1];
  if (strict) return { kind: 'syntax', columns: listed(strict), text: message };
  if (message === 'datatype mismatch') return { kind: 'syntax', columns: table.primaryKey, text: message };
  if (message === 'string or blob too big') return { kind: 'too-long', text: message };
  return refusal.code === '1811' ? { kind: 'own', text: message } : undefined;
}

/** The server names no column for a value that it cannot read, but it often names the type. */
function typedAs(message: string, { table, written }: Attempt): string[] {
  const given = table.columns.filter(({ name }) => written?.includes(name) ?? true);
  const unquoted = message.replace(/".*"/s, '');
  const isNamed = (declared: string): boolean => {
    const kind = declared.endsWith('[]') ? 'array' : declared.endsWith('range') ? 'range' : undefined;
    const isMoment = /^(date|time)/.test(declared) && unquoted.includes('date/time');
    return (
      isMoment ||
      unquoted.includes(declared.replace(/\(.*\)|\[\]| with.*/g, '')) ||
      unquoted.includes(`${kind} l`)
    );
  };
  const suspects = given.length === 1 ? given : given.filter(({ declared }) => isNamed(declared));
  return suspects.length === 1 ? [suspects[0]!.name] : [];
}

function postgresFault({ message, refusal }: StatementError, attempt: Attempt): Fault | undefined {
  const { table, write, written } = attempt;
  const { code, constraint = '', column } = refusal;
  // A trigger may have failed in another table. A partition has a name of its own, which mostly starts with its parent's.
  const isHere = refusal.table?.startsWith(table.path.at(-1)!) ?? true;
  const columns = isHere && column !== undefined ? [column] : [];
  if (code === '23505' || code === '23P01') {
    const detailed = isHere
      ? /\((.*?)\)=\(/s
          .exec(refusal.detail ?? '')?.[1]
          ?.replaceAll('"', '')
          .split(', ')
      : [];
    return {
      kind: code === '23505' ? 'unique' : 'overlap',
      columns: indexed(table, (name) => name === constraint) ?? detailed,
    };
  }
  if (code === '23502')
    return {
      kind: 'not-null',
      columns: column === undefined ? typedAs(message, attempt) : columns,
      text: message,
    };
  if (code === '23514')
    return constraint === '' ? { kind: 'own', text: message } : checkFault(attempt, constraint);
  if (code === '23503' || code === '23001') {
    const key =
      isHere && write !== 'delete' ? table.foreignKeys.find(({ name }) => name === constraint) : undefined;
    // A key that points to its own table can break either way.
    const isOwn =
      key && (key.table !== table.name || key.columns.some((name) => written?.includes(name) ?? true));
    if (isOwn) return { kind: 'no-parent', columns: key.columns, table: key.table };
    return write === 'create' ? { kind: 'no-parent' } : { kind: 'has-children', table: refusal.table };
  }
  if (code === '42501') return { kind: 'permission' };
  if (code.startsWith('P0')) return { kind: 'own', columns, text: message };
  if (!code.startsWith('22')) return undefined;
  const kind =
    code === '22001' ? 'too-long' : ['22003', '22008', '22015'].includes(code) ? 'range' : 'syntax';
  return { kind, columns: typedAs(message, attempt), text: message };
}

const MYSQL_KINDS = new Map<string, Fault['kind']>([
  ...['1048', '1364', '1263'].map((code) => [code, 'not-null'] as const),
  ...['1265', '1292', '1366', '1367', '1411', '1416', '1525', '3140', '3903'].map(
    (code) => [code, 'syntax'] as const,
  ),
  ...['1044', '1142', '1143'].map((code) => [code, 'permission'] as const),
  ...['1406', '3907'].map((code) => [code, 'too-long'] as const),
  ...['1264', '1690', '3752', '3904'].map((code) => [code, 'range'] as const),
  ['1644', 'own'],
]);

function mysqlFault({ message, refusal: { code } }: StatementError, attempt: Attempt): Fault | undefined {
  const { table } = attempt;
  const quoted = (name: string): string => `\`${name.replaceAll('`', '``')}\``;
  if (code === '1062' || code === '1586')
    return {
      kind: 'unique',
      columns: indexed(table, (name) =>
        [name, `${table.name}.${name}`].some((key) => message.endsWith(`'${key}'`)),
      ),
    };
  if (code === '1451' || code === '1217')
    return {
      kind: 'has-children',
      table: /`\.`((?:[^`]|``)+)`, CONSTRAINT/.exec(message)?.[1]?.replaceAll('``', '`'),
    };
  if (code === '1452' || code === '1216') {
    const key = table.foreignKeys.find(({ name = '' }) => message.includes(`CONSTRAINT ${quoted(name)}`));
    return { kind: 'no-parent', columns: key?.columns, table: key?.table };
  }
  if (code === '4025' || code === '3819') {
    // MariaDB puts the table before the name of a column's own check.
    const name = /[`'](.*?)[`'] (?:failed|is violated)/s.exec(message)?.[1] ?? message;
    return checkFault(attempt, name.startsWith(`${table.name}.`) ? name.slice(table.name.length + 1) : name);
  }
  const isRepeated = code === '1292' && message.includes(`datetime value: '${REPEATED_HOUR}'`);
  const kind = isRepeated ? 'repeated-hour' : MYSQL_KINDS.get(code);
  if (kind === 'own') return { kind, text: message };
  const isNamed = (name: string): boolean =>
    [
      `olumn '${name}'`,
      `Field '${name}'`,
      `${quoted(table.name)}.${quoted(name)}`,
      `'${table.name}.${name}'`,
    ].some((part) => message.includes(part));
  return kind && { kind, columns: table.columns.map(({ name }) => name).filter(isNamed), text: message };
}
