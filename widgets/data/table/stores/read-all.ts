import { failure, phrase } from '../../../../core/authoring.js';
import { nextTurn } from '../../../../core/base/next-turn.js';
import { sameValue } from '../../../records/same-value.js';
import { idOf } from '../../rows/keys.js';
import { type DataQuery, type DataSource, ROWS_PER_READ, readWindow } from '../model/data-source.js';

const MOST_PASSES = 3;
/** How often in a row a pass may step back without finding its place. */
const MOST_STEPS_BACK = 24;

/**
 * All the rows of a query, although another writer may shift them between two windows. If the source never holds
 * still, the answer has each row that kept its order during the last pass. `isEnough` hears of each window's
 * new rows and how many there are by then, and can end the reading early.
 */
export async function readAll<Row>(
  source: DataSource<Row, never>,
  query: DataQuery<Row>,
  isEnough: (rows: readonly Row[], count: number) => boolean = () => false,
): Promise<Row[]> {
  for (let pass = 1; ; pass++) {
    const { rows, hasShifted } = await readPass(source, query, isEnough);
    if (!hasShifted || pass === MOST_PASSES) return rows;
  }
}

/** Each window starts on the last row of the one before, which shows whether any were skipped. */
async function readPass<Row>(
  source: DataSource<Row, never>,
  query: DataQuery<Row>,
  isEnough: (rows: readonly Row[], count: number) => boolean,
): Promise<{ rows: Row[]; hasShifted: boolean }> {
  const id = (row: Row): unknown => idOf(source.key(row), row);
  const all: Row[] = [];
  const seen = new Set<unknown>();
  let [offset, stepsBack, hasShifted] = [0, 0, false];
  for (let firstTotal: number | undefined; ; await nextTurn()) {
    const { rows, total } = await readWindow(source, { ...query, offset, limit: ROWS_PER_READ });
    const [first, last] = [rows[0], all.at(-1)];
    const joins =
      first !== undefined && last !== undefined && (id(first) === id(last) || sameValue(first, last));
    hasShifted ||= total !== (firstTotal ??= total) || (offset > 0 && !joins);
    if (offset > 0 && !joins && (first === undefined || !seen.has(id(first)))) {
      if (stepsBack === MOST_STEPS_BACK) throw failure(phrase('The rows keep changing while they are read.'));
      offset = Math.max(0, offset - 4 ** ++stepsBack);
      continue;
    }
    const added = rows.slice(Number(joins)).filter((row) => !hasShifted || !seen.has(id(row)));
    if (added.length > 0) stepsBack = 0;
    for (const row of added) {
      all.push(row);
      seen.add(id(row));
    }
    if (isEnough(added, all.length)) return { rows: all, hasShifted: false };
    if (offset + rows.length >= total) return { rows: all, hasShifted };
    if (rows.length <= 1) throw failure(phrase('The source gave fewer rows than it counted.'));
    offset += rows.length - 1;
  }
}
