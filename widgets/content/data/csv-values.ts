type Cells = readonly string[];
type Kind = 'year' | 'date' | 'number' | 'amount' | 'boolean' | 'address' | 'text';

const KINDS: readonly (readonly [Kind, RegExp])[] = [
  ['year', /^(?:19|20)\d\d$/],
  ['date', /^(?:\d{4}-\d\d|\d{1,4}([-/.])\d\d?\1\d{1,4})(?:[ T][\d:.+Z-]+)?$|^\d\d?:\d\d(?::\d\d)?$/],
  ['number', /^[-+]?[$€£]?\s?\.?\d[\d.,'\s]*(?:e[-+]?\d+)?[%$€£]?$/i],
  ['amount', /^[-+]?\d[\d.,]*\s\p{L}{1,3}$/u],
  ['boolean', /^(?:true|false)$/i],
  ['address', /^[^\s@]+@[^\s@.]+\.\S+$|^https?:\/\//],
];

const kindOf = (cell: string): Kind => KINDS.find(([, pattern]) => pattern.test(cell))?.[0] ?? 'text';

/** @internal Whether a cell is a number, an amount, a date, a truth value or an address. */
export const isValue = (cell: string): boolean => kindOf(cell) !== 'text';

/**
 * @internal Whether a row has values like those under it, and so does not name the columns. One word above numbers
 * shows a header, and so do years or dates above anything else.
 */
export function looksLikeData(row: Cells, below: readonly Cells[]): boolean {
  // The corner of a matrix is empty, and pandas numbers its columns from 0.
  if (
    row.length > 1 &&
    ((!row[0] && below.every(([first]) => first)) || row.every((cell, at) => cell === String(at)))
  )
    return false;
  let hasValue = false;
  for (const [column, cell] of row.entries()) {
    if (!cell) continue;
    const kind = kindOf(cell);
    const kinds = below.flatMap((cells) => (cells[column] ? kindOf(cells[column]) : []));
    const share = (...wanted: Kind[]): number =>
      kinds.filter((each) => wanted.includes(each)).length / kinds.length;
    if (kind === 'text') {
      if (share('text') === 0 && !/^(?:n\/?a|null|nan|none|[-?])$/i.test(cell)) return false;
    } else if (kind !== 'number' && kind !== 'address') hasValue ||= share(kind) > 0.5;
    else hasValue ||= kinds.length === 0 || share(kind, 'year') > 0.5;
  }
  // A run of years names columns, even above amounts that could be years.
  const years = row.filter((cell) => kindOf(cell) === 'year').map(Number);
  return hasValue && !(years.length > 2 && years.every((year, at) => year === years[0]! + at));
}

/** @internal Whether a cell of a row comes again in its column, which the name of a column seldom does. */
export const recurs = (row: Cells, below: readonly Cells[]): boolean =>
  below.some(
    (cells) =>
      cells.join() !== row.join() &&
      row.some((cell, column) => cell && !isValue(cell) && cell === cells[column]),
  );
