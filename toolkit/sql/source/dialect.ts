import type { JsonSchema } from '../../../widgets/forms/schema/json-schema.js';
import type { Column, Table } from '../catalog/table.js';
import type { Session } from '../connection/connection.js';
import { type Sql, joined, sql, trusted } from '../statement.js';

/** All that a table source does differently on one kind of database. */
export interface Dialect {
  /** Whether text has a word in it, in any case. No character of the word is a wildcard. */
  contains(text: Sql, word: string): Sql;
  /** The collation in which a user's sort compares text, if it is not the column's own. */
  readonly sortCollation?: Sql;
  /** A term of ORDER BY that puts NULL first or last. */
  orderWithNulls(value: Sql, direction: Sql, isLast: boolean): Sql;
  /** Whether `<` and `>` agree with ORDER BY on a column, which paging by key relies on. */
  comparesAsSorted(table: Table, column: Column): boolean;
  /** Locks the rows that a SELECT reads. */
  readonly forUpdate: Sql;
  /** The statements that take RETURNING. */
  readonly returning: readonly ('insert' | 'update')[];
  /** What follows the table's name in an INSERT that gives no value. */
  readonly onlyDefaults: Sql;
  /** A column's default among VALUES, if there is a word for it. */
  readonly defaultValue?: Sql;
  /** Lets an INSERT give a key that the database insists on making. */
  readonly overridingKey: Sql;
  /** Moves a column's counter past keys that are given, where the database does not do so itself. */
  skipKeys?(table: Table, column: Column, keys: readonly Sql[]): Sql;
}

export const NOTHING: Sql = trusted('');

export const propertyOf = ({ schema: { properties = {} } }: Table, { name }: Column): JsonSchema =>
  (Object.hasOwn(properties, name) ? properties[name] : {}) as JsonSchema;

const isAscii = (word: string): boolean => /^[ -~]*$/.test(word);
const likePattern = (word: string): string => `%${word.replace(/[!%_]/g, '!$&')}%`;

/** Writes each letter as a class of its cases, such as `[éÉ]`, for where LIKE ignores case only in ASCII. */
function inEveryCase(word: string, literal: (character: string) => string): string {
  const letters = [...word].map((letter) => {
    const cases = [letter, letter.toLowerCase(), letter.toUpperCase()];
    const single = new Set(cases.filter((each) => [...each].length === 1));
    return single.size > 1 ? `[${[...single].join('')}]` : literal(letter);
  });
  return letters.join('');
}

const STANDARD = {
  orderWithNulls: (value, direction, isLast) =>
    sql`${value} ${direction} NULLS ${trusted(isLast ? 'LAST' : 'FIRST')}`,
  comparesAsSorted: () => true,
  forUpdate: sql`FOR UPDATE`,
  returning: ['insert', 'update'],
  onlyDefaults: sql`DEFAULT VALUES`,
  overridingKey: NOTHING,
} satisfies Partial<Dialect>;

const SQLITE: Dialect = {
  ...STANDARD,
  contains: (text, word) =>
    isAscii(word)
      ? sql`${text} LIKE ${likePattern(word)} ESCAPE '!'`
      : sql`${text} GLOB ${`*${inEveryCase(word, (each) => each.replace(/[*?[]/, '[$&]'))}*`}`,
  sortCollation: sql`COLLATE NOCASE`,
  // A transaction has the whole file to itself.
  forUpdate: NOTHING,
};

const POSTGRES: Dialect = {
  ...STANDARD,
  // With the C collation the result is the same in every locale, and for a column whose own collation has no LIKE.
  contains: (text, word) =>
    isAscii(word)
      ? sql`(${text}) COLLATE "C" ILIKE ${likePattern(word)} ESCAPE '!'`
      : sql`(${text}) COLLATE "C" ~ ${inEveryCase(word, (each) => each.replace(/[$(-+.?[-^{-}]/, '\\$&'))}`,
  defaultValue: sql`DEFAULT`,
  overridingKey: sql`OVERRIDING SYSTEM VALUE`,
  // A column need not own the sequence of its default. Only nextval() tells where a restarted sequence stands.
  skipKeys(table, { name }, keys) {
    const tableName = table.sql.compile('postgres').text;
    return sql`SELECT CASE WHEN top >= nextval(seqrelid) THEN setval(seqrelid, top) END
      FROM pg_sequence, CAST(GREATEST(${joined(keys)}) AS bigint) AS top
      WHERE seqincrement > 0 AND top BETWEEN seqmin AND seqmax AND seqrelid IN (
        SELECT CAST(CAST(pg_get_serial_sequence(${tableName}, ${name}) AS regclass) AS oid)
        UNION SELECT refobjid FROM pg_attrdef
          JOIN pg_attribute ON attrelid = adrelid AND attnum = adnum
          JOIN pg_depend ON classid = CAST('pg_attrdef' AS regclass) AND objid = pg_attrdef.oid
          WHERE adrelid = CAST(CAST(${tableName} AS text) AS regclass) AND attname = ${name})`;
  },
};

const lowered = (text: Sql | string): Sql =>
  sql`LOWER(CONVERT(${text} USING utf8mb4) COLLATE utf8mb4_unicode_520_ci) COLLATE utf8mb4_bin`;

const MYSQL: Dialect = {
  ...STANDARD,
  contains: (text, word) => sql`${lowered(text)} LIKE ${lowered(likePattern(word))} ESCAPE '!'`,
  orderWithNulls: (value, direction, isLast) =>
    sql`${value} IS NULL ${trusted(isLast ? 'ASC' : 'DESC')}, ${value} ${direction}`,
  // Long text is sorted only by its start.
  comparesAsSorted(table, column) {
    const { format, maxLength = Infinity } = propertyOf(table, column);
    const isText = column.type.operators.includes('contains') && !format?.startsWith('date');
    return !isText || maxLength <= 255 || table.identity.includes(column);
  },
  returning: [],
  onlyDefaults: sql`() VALUES ()`,
  defaultValue: sql`DEFAULT`,
};

export async function dialectOf(session: Session): Promise<Dialect> {
  if (session.engine !== 'mysql') return session.engine === 'sqlite' ? SQLITE : POSTGRES;
  const { rows } = await session.query(sql`SELECT VERSION()`);
  const [, major, minor] = /(\d+)\.(\d+)\.\d+-MariaDB/.exec(String(rows[0]![0])) ?? [];
  // INSERT has had RETURNING since MariaDB 10.5.
  return Number(major) * 100 + Number(minor) >= 1005 ? { ...MYSQL, returning: ['insert'] } : MYSQL;
}
