import { type Column, type ForeignKey, type Relation, quote, sameName } from './catalog.js';
import type { Connection } from '../connection.js';
import type { Row } from './table-source.js';
import { type Value, boundAsRead, decode, encoded, isMalformed } from './values.js';

/** A value that a column can take, and its name. */
export interface Choice {
  readonly value: Value;
  readonly label: string;
}

/** With more parents than this, the key is typed in. */
const MOST_CHOICES = 500;

const theirColumns = (key: ForeignKey, parent: Relation): (string | undefined)[] =>
  key.columns.map(([, theirs], index) => theirs ?? parent.primaryKey[index]);

/** The foreign key that is this one column. */
export const foreignKeyOf = (relation: Relation, column: Column): ForeignKey | undefined =>
  relation.foreignKeys.find(({ columns }) => columns.length === 1 && sameName(columns[0]![0], column.name));

/** What each of a table's foreign keys can point to. A key that is missing here is typed in. */
export async function foreignKeyChoices(
  connection: Connection,
  catalog: readonly Relation[],
  relation: Relation,
): Promise<Map<Column, Choice[]>> {
  const found = new Map<Column, Choice[]>();
  for (const column of relation.columns) {
    const key = foreignKeyOf(relation, column);
    const choices = key && (await parentChoices(connection, catalog, key).catch(() => undefined));
    if (choices) found.set(column, choices);
  }
  return found;
}

/** The rows of a parent, each named by its first text column, unless they are too many. */
async function parentChoices(
  connection: Connection,
  catalog: readonly Relation[],
  key: ForeignKey,
): Promise<Choice[] | undefined> {
  const parent = catalog.find(({ name }) => sameName(name, key.parent));
  const [target] = parent ? theirColumns(key, parent) : [];
  if (!parent || target === undefined) return undefined;
  const named = parent.columns.find(({ name, affinity }) => affinity === 'text' && !sameName(name, target));
  const [own, label] = [target, named?.name ?? target].map((name) => `parent.${quote(name)}`) as [
    string,
    string,
  ];
  const sql = `SELECT ${encoded(own, true)}, ${encoded(label, false)} FROM ${quote(parent.name)} AS parent
    WHERE ${own} NOTNULL ORDER BY ${own} LIMIT ${MOST_CHOICES + 1}`;
  const rows = await connection.read(sql);
  if (rows.length === 0 || rows.length > MOST_CHOICES) return undefined;
  // A malformed key would be written as other bytes, which could be the key of another row.
  return rows
    .filter(([raw]) => !isMalformed(raw, parent.encoding))
    .map((raw) => {
      const [value, name] = raw.map((each) => decode(each, parent.encoding));
      return { value: value!, label: named && name !== null ? `${value} · ${name}` : String(value) };
    });
}

/** What deleting a row does to the rows that point to it, as sentences. */
export async function deletionEffects(
  connection: Connection,
  catalog: readonly Relation[],
  relation: Relation,
  row: Row,
): Promise<string[]> {
  const effects: string[] = [];
  const identity = row.raw.slice(relation.columns.length).map(boundAsRead);
  const where = relation.identity.map((name, index) => `parent.${quote(name)} IS ${identity[index]![0]}`);
  for (const child of catalog) {
    for (const key of child.foreignKeys.filter(({ parent }) => sameName(parent, relation.name))) {
      const theirs = theirColumns(key, relation);
      if (
        !theirs.every((each) =>
          relation.columns.some(({ name }) => each !== undefined && sameName(name, each)),
        )
      )
        continue;
      // The parent's column comes first, so that its collation applies, as it does to the foreign key.
      const on = key.columns.map(([own], index) => `parent.${quote(theirs[index]!)} = child.${quote(own)}`);
      const [found] = await connection.read(
        `SELECT count(*) FROM ${quote(relation.name)} AS parent, ${quote(child.name)} AS child
         WHERE ${[...where, ...on].join(' AND ')}`,
        identity.map(([, value]) => value),
      );
      const count = Number(found![0]);
      if (count > 0) effects.push(effectOf(key, count, child, catalog));
    }
  }
  return effects;
}

function effectOf(key: ForeignKey, count: number, child: Relation, catalog: readonly Relation[]): string {
  const rows = `${count.toLocaleString('en')} ${count === 1 ? 'row' : 'rows'} of ${child.name}`;
  if (key.onDelete.startsWith('SET')) return `This also resets the link to it in ${rows}.`;
  if (key.onDelete !== 'CASCADE') return `It is used by ${rows}, so the database may refuse.`;
  const further = catalog.filter(({ foreignKeys }) =>
    foreignKeys.some(({ parent, onDelete }) => onDelete === 'CASCADE' && sameName(parent, child.name)),
  );
  const more = further.length > 0 ? `, and their rows in ${further.map(({ name }) => name).join(', ')}` : '';
  return `This also deletes ${rows}${more}.`;
}
