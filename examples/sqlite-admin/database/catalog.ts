import type { Connection, Encoding, Transaction } from '../connection.js';

/** How SQLite converts what is stored in a column. */
type Affinity = 'integer' | 'real' | 'numeric' | 'text' | 'blob' | 'any';

export interface Column {
  /** Its name in code, such as `c0`. The real one may be any text. */
  readonly key: string;
  readonly name: string;
  /** As it was declared. */
  readonly type: string;
  readonly affinity: Affinity;
  readonly notNull: boolean;
  /** The SQL of its default. */
  readonly default: string | undefined;
  readonly isKey: boolean;
  /** An INTEGER PRIMARY KEY, which SQLite numbers by itself. */
  readonly isRowid: boolean;
  readonly isGenerated: boolean;
  /** The values that a `CHECK (column IN (…))` allows. */
  readonly choices: readonly string[] | undefined;
}

export interface ForeignKey {
  readonly parent: string;
  /** Pairs of a column here and one there. The second is missing where it is the parent's primary key. */
  readonly columns: readonly (readonly [own: string, theirs: string | undefined])[];
  readonly onDelete: string;
}

/** A table or a view. */
export interface Relation {
  readonly name: string;
  readonly kind: 'table' | 'view' | 'virtual';
  readonly columns: readonly Column[];
  /** The names of its primary key, in order. */
  readonly primaryKey: readonly string[];
  /** The names that single out one row. None if nothing does. */
  readonly identity: readonly string[];
  readonly foreignKeys: readonly ForeignKey[];
  /** Whether a constraint has an ON CONFLICT clause, by which a save could silently replace another row. */
  readonly resolvesConflicts: boolean;
  readonly encoding: Encoding;
  /** Why its columns are unknown, as for a view of a table that is gone. */
  readonly error?: string;
}

/** A name as SQL. Put its table before a column's: alone, one that a migration has dropped would be read as text. */
export const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** SQLite folds the case of names in ASCII only. */
const fold = (name: string): string => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
export const sameName = (a: string, b: string): boolean => fold(a) === fold(b);

/** What a database holds. */
export interface Catalog {
  /** SQLite's count of the changes to the schema. */
  readonly version: bigint;
  /** The tables by name, and then the views. */
  readonly relations: readonly Relation[];
}

/** Reads the catalog. It gives back the known one if the schema is still the same. */
export function readCatalog(connection: Connection, known?: Catalog, signal?: AbortSignal): Promise<Catalog> {
  return connection.snapshot(async (transaction) => {
    const version = (await transaction.query('PRAGMA schema_version'))[0]![0] as bigint;
    if (version === known?.version) return known;
    return { version, relations: await listRelations(transaction, connection.encoding) };
  }, signal);
}

async function listRelations(transaction: Transaction, encoding: Encoding): Promise<Relation[]> {
  const rows = await transaction.query(
    `SELECT list.name, list.type, list.wr, list.strict, stored.sql
     FROM pragma_table_list AS list JOIN sqlite_schema AS stored
       ON stored.name = list.name AND stored.type IN ('table', 'view')
     WHERE list.schema = 'main' AND list.type != 'shadow' AND list.name NOT LIKE 'sqlite\\_%' ESCAPE '\\'
     ORDER BY list.type = 'view', list.name COLLATE NOCASE`,
  );
  return Promise.all(rows.map((row) => describe(transaction, row as Listed, encoding)));
}

type Listed = [name: string, kind: Relation['kind'], withoutRowid: bigint, strict: bigint, sql: string];
type Declared = [
  name: string,
  type: string,
  notNull: bigint,
  sql: string | null,
  key: bigint,
  hidden: bigint,
];

async function describe(transaction: Transaction, listed: Listed, encoding: Encoding): Promise<Relation> {
  const [name, kind, withoutRowid, strict, sql] = listed;
  const known = { name, kind, encoding, resolvesConflicts: /\bON\s+CONFLICT\b/i.test(sql) };
  try {
    const declared = (await transaction.query(
      'SELECT name, type, "notnull", dflt_value, pk, hidden FROM pragma_table_xinfo(?) WHERE hidden != 1',
      [name],
    )) as Declared[];
    const keyed = declared.filter((column) => column[4] > 0).sort((a, b) => Number(a[4] - b[4]));
    const primaryKey = keyed.map(([column]) => column);
    // A primary key is the rowid exactly when it has no index of its own.
    const indexes = await transaction.query("SELECT 1 FROM pragma_index_list(?) WHERE origin = 'pk'", [name]);
    const columns = declared.map(([column, type, notNull, initial, key, hidden], index): Column => ({
      key: `c${index}`,
      name: column,
      type,
      affinity: affinityOf(type, strict === 1n),
      notNull: notNull === 1n,
      default: initial === null || /^null$/i.test(initial) ? undefined : initial,
      isKey: key > 0,
      isRowid: key > 0 && indexes.length === 0,
      isGenerated: hidden > 1,
      choices: kind === 'table' ? choicesOf(column, sql) : undefined,
    }));
    // A column can take any of the rowid's names for itself.
    const rowid = ['rowid', '_rowid_', 'oid'].find((alias) => !columns.some((c) => sameName(c.name, alias)));
    const identity = kind !== 'table' ? [] : withoutRowid || !rowid ? primaryKey : [rowid];
    return { ...known, columns, primaryKey, identity, foreignKeys: await foreignKeysOf(transaction, name) };
  } catch (error) {
    return {
      ...known,
      columns: [],
      primaryKey: [],
      identity: [],
      foreignKeys: [],
      error: (error as Error).message,
    };
  }
}

/** The rules of https://www.sqlite.org/datatype3.html, in their order. */
function affinityOf(type: string, strict: boolean): Affinity {
  if (/INT/i.test(type)) return 'integer';
  if (/CHAR|CLOB|TEXT/i.test(type)) return 'text';
  if (/BLOB/i.test(type)) return 'blob';
  if (type === '' || (strict && /^ANY$/i.test(type))) return 'any';
  return /REAL|FLOA|DOUB/i.test(type) ? 'real' : 'numeric';
}

const CHOICES = /\bCHECK\s*\(\s*["`[]?(\w+)["`\]]?\s+IN\s*\(((?:\s*'(?:[^']|'')*'\s*,?)+)\)\s*\)/gi;
const COMMENT = /('[^']*'|"[^"]*")|--.*|\/\*[^]*?\*\//g;

function choicesOf(column: string, sql: string): string[] | undefined {
  const checks = sql.replace(COMMENT, '$1').matchAll(CHOICES);
  const list = [...checks].find(([, name]) => sameName(name!, column))?.[2];
  return list?.match(/'(?:[^']|'')*'/g)!.map((literal) => literal.slice(1, -1).replaceAll("''", "'"));
}

async function foreignKeysOf(transaction: Transaction, table: string): Promise<ForeignKey[]> {
  const rows = (await transaction.query(
    'SELECT id, "table", "from", "to", on_delete FROM pragma_foreign_key_list(?) ORDER BY id, seq',
    [table],
  )) as [bigint, string, string, string | null, string][];
  const keys = new Map<bigint, ForeignKey>();
  for (const [id, parent, own, theirs, onDelete] of rows)
    keys.set(id, {
      parent,
      onDelete,
      columns: [...(keys.get(id)?.columns ?? []), [own, theirs ?? undefined]],
    });
  return [...keys.values()];
}
