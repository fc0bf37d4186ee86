import type { GridArea, StyleValues } from '../css/values/style-values.js';
import type { LayoutNode } from './box.js';

/** The cells that one child of a grid covers. */
export interface GridCell extends GridArea {
  readonly node: LayoutNode;
}

/** A grid's children in their cells. */
export interface GridTable {
  readonly cells: readonly GridCell[];
  readonly columns: number;
  readonly rows: number;
}

/** Puts children in their named areas, and the rest row by row. It never goes back to a hole. */
export function fillGrid(values: StyleValues, children: readonly LayoutNode[]): GridTable {
  const areas = [...(values.gridTemplateAreas?.values() ?? [])];
  const columns = Math.max(
    values.gridSizeColumns || values.gridColumns.length * Number(areas.length > 0),
    ...areas.map((area) => area.column + area.columns),
    1,
  );
  const named = Math.max(0, ...areas.map((area) => area.row + area.rows));
  const limit = values.gridSizeRows ? Math.max(values.gridSizeRows, named) : Infinity;
  const cells: GridCell[] = [];
  const rest = children.filter((node) => {
    const area = values.gridTemplateAreas?.get(node.style.values.gridArea ?? '');
    if (area) cells.push({ node, ...area });
    return !area;
  });
  // Whole areas are compared, and those that end above the row are dropped, so a span costs no more than one cell.
  let inTheWay: GridArea[] = [...cells];
  let [row, column] = [0, 0];
  for (let index = 0; index < rest.length && row < limit;) {
    const node = rest[index]!;
    const { columnSpan, rowSpan } = node.style.values;
    const area = {
      row,
      column,
      rows: Math.min(rowSpan, limit - row),
      columns: Math.min(columnSpan, columns - column),
    };
    const isLate = columnSpan === Infinity && column > 0;
    const obstacle = isLate ? area : inTheWay.find((other) => overlap(area, other));
    if (!obstacle) {
      cells.push({ node, ...area });
      if (area.rows > 1) inTheWay.push(area);
      index++;
    }
    column = (obstacle ?? area).column + (obstacle ?? area).columns;
    if (column < columns) continue;
    [row, column] = [row + 1, 0];
    inTheWay = inTheWay.filter((other) => other.row + other.rows > row);
  }
  const used = cells.reduce((most, cell) => Math.max(most, cell.row + cell.rows), named);
  return { cells, columns, rows: limit === Infinity ? used : limit };
}

function overlap(a: GridArea, b: GridArea): boolean {
  return (
    a.row < b.row + b.rows &&
    b.row < a.row + a.rows &&
    a.column < b.column + b.columns &&
    b.column < a.column + a.columns
  );
}

/** `layout: columns`: one child in each cell, along the rows or down the columns. */
export function fillColumns(
  values: StyleValues,
  children: readonly LayoutNode[],
  columns: number,
): GridTable {
  const rows = Math.ceil(children.length / columns);
  const down = values.columnOrder === 'column-first';
  const cells = children.map((node, index) => ({
    node,
    row: down ? index % rows : Math.floor(index / columns),
    column: down ? Math.floor(index / rows) : index % columns,
    rows: 1,
    columns: 1,
  }));
  return { cells, columns, rows };
}
