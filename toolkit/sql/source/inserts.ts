import { failure, phrase } from '../../../core/authoring.js';
import { keyId } from '../../../widgets/records/key.js';
import type { Column } from '../catalog/table.js';
import { type Sql, compared, joined, named, sql } from '../statement.js';
import type { Assignments } from './assignments.js';
import { type Dialect, NOTHING } from './dialect.js';
import { type RawRow, allOf } from './rows.js';
import { IGNORED, type Write } from './write.js';

// SQLite takes 32,766 parameters and expressions 1,000 deep, and MySQL may take no more than 4 MB at a time.
const MOST_ROWS = 500;
const MOST_PARAMETERS = 30_000;
const MOST_BYTES = 1_000_000;

/** Adds rows in few statements, and gives them back as they are stored, in their order. */
export async function insert(
  write: Write,
  all: readonly Assignments[],
  overridesKey = false,
): Promise<RawRow[]> {
  const { rows, dialect } = write;
  const { table } = rows;
  const start = sql`INSERT ${write.neverReplacing} INTO ${table.sql}`;
  const idOf = (raws: RawRow): unknown => keyId(table.identity.map((column) => rows.cell(raws, column)));
  const stored: RawRow[] = [];
  for (const batch of batches(all, dialect)) {
    const statement = sql`${start} ${valuesOf(batch, dialect, overridesKey)}`;
    if (!dialect.returning.includes('insert')) {
      stored.push(await insertAndFind(write, statement, batch[0]!));
      continue;
    }
    const { rows: added } = await write.run(sql`${statement} RETURNING ${rows.results(true)}`);
    if (added.length !== batch.length) throw failure(IGNORED);
    // RETURNING does not show what triggers did afterwards.
    const now = table.identity.length > 0 ? await write.select(rows.identifying(added)) : [];
    const byId = new Map(now.map((raws) => [idOf(raws), raws]));
    for (const raws of added) stored.push(byId.get(idOf(raws)) ?? raws);
  }
  return stored;
}

/** Adds new rows. Those that bring a key which the database would make keep it, and no later row is given it. */
export async function insertNew(write: Write, all: readonly Assignments[]): Promise<RawRow[]> {
  const { rows, dialect } = write;
  let bringsKeys = false;
  for (const column of rows.table.columns.filter(({ generated }) => generated === 'identity')) {
    const keys = all.flatMap((each) => each.get(column) ?? []);
    bringsKeys ||= keys.length > 0;
    for (let at = 0; dialect.skipKeys && at < keys.length; at += MOST_ROWS)
      await write.run(dialect.skipKeys(rows.table, column, keys.slice(at, at + MOST_ROWS)));
  }
  return insert(write, all, bringsKeys);
}

function valuesOf(batch: readonly Assignments[], dialect: Dialect, overridesKey: boolean): Sql {
  const given = new Set<Column>();
  for (const assignments of batch) for (const column of assignments.keys()) given.add(column);
  if (given.size === 0) return dialect.onlyDefaults;
  const columns = [...given];
  const tuples = batch.map(
    (each) => sql`(${joined(columns.map((column) => each.get(column) ?? dialect.defaultValue!))})`,
  );
  const names = joined(columns.map(({ name }) => named(name)));
  return sql`(${names}) ${overridesKey ? dialect.overridingKey : NOTHING} VALUES ${joined(tuples)}`;
}

/** With no RETURNING, a new row is found by the key that it was given, or by the number that it got. */
async function insertAndFind(write: Write, statement: Sql, given: Assignments): Promise<RawRow> {
  const { rows } = write;
  const { insertId } = await write.run(statement);
  if (rows.table.identity.length === 0) {
    const comparable = [...given].filter(([{ type }]) => type.operators.includes('in'));
    const found = await write.select(
      allOf(comparable.map(([column, value]) => compared(rows.reference(column), '<=>', value))),
    );
    // With no key, the new row is one of those that have its values, and InnoDB keeps them oldest first.
    if (found.length === 0) throw failure(IGNORED);
    return found.at(-1)!;
  }
  const tests = rows.table.identity.map((column) => {
    const value =
      column.generated === 'identity' && insertId ? column.type.bind(insertId) : given.get(column);
    if (value) return compared(rows.reference(column), '=', value);
    throw failure(
      phrase('Give {name} a value: this database does not tell which one it chose.', { name: column.name }),
    );
  });
  return write.selectWritten(allOf(tests));
}

function* batches(all: readonly Assignments[], dialect: Dialect): Generator<Assignments[]> {
  const mostRows = dialect.returning.includes('insert') ? MOST_ROWS : 1;
  let batch: Assignments[] = [];
  let [parameters, bytes] = [0, 0];
  for (const row of all) {
    const size = sizeOf(row);
    const [first] = batch;
    const isFull =
      batch.length === mostRows ||
      parameters + size.parameters > MOST_PARAMETERS ||
      bytes + size.bytes > MOST_BYTES;
    if (first && (isFull || !canShare(first, row, dialect))) {
      yield batch;
      [batch, parameters, bytes] = [[], 0, 0];
    }
    batch.push(row);
    parameters += size.parameters;
    bytes += size.bytes;
  }
  if (batch.length > 0) yield batch;
}

function canShare(first: Assignments, row: Assignments, { defaultValue }: Dialect): boolean {
  if (first.size === 0) return false;
  return (
    defaultValue !== undefined ||
    (first.size === row.size && [...row.keys()].every((each) => first.has(each)))
  );
}

function sizeOf(row: Assignments): { parameters: number; bytes: number } {
  let [parameters, bytes] = [0, 0];
  for (const { pieces } of row.values())
    for (const piece of pieces) {
      if (typeof piece === 'string' || !('value' in piece)) continue;
      parameters++;
      bytes += typeof piece.value === 'string' || piece.value instanceof Uint8Array ? piece.value.length : 8;
    }
  return { parameters, bytes };
}
