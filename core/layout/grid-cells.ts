import type { GridArea, StyleValues } from '../css/style-values.js';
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
  const taken = new Set<number>();
  const cells: GridCell[] = [];
  const put = (node: LayoutNode, area: GridArea): void => {
    cells.push({ node, ...area });
    for (let row = area.row; row < area.row + area.rows; row++)
      for (let column = area.column; column < area.column + area.columns; column++)
        taken.add(row * columns + column);
  };

  const rest = children.filter((node) => {
    const area = values.gridTemplateAreas?.get(node.style.values.gridArea ?? '');
    if (area) put(node, area);
    return !area;
  });
  let next = 0;
  for (const node of rest) {
    const { columnSpan, rowSpan } = node.style.values;
    const areaAt = (index: number): GridArea => {
      const [row, column] = [Math.floor(index / columns), index % columns];
      return {
        row,
        column,
        rows: Math.min(rowSpan, limit - row),
        columns: Math.min(columnSpan, columns - column),
      };
    };
    while (overlaps(areaAt(next), taken, columns)) next++;
    if (next >= limit * columns) break;
    put(node, areaAt(next));
  }
  const used = cells.reduce((most, cell) => Math.max(most, cell.row + cell.rows), named);
  return { cells, columns, rows: limit === Infinity ? used : limit };
}

function overlaps(area: GridArea, taken: ReadonlySet<number>, columns: number): boolean {
  for (let row = area.row; row < area.row + area.rows; row++)
    for (let column = area.column; column < area.column + area.columns; column++)
      if (taken.has(row * columns + column)) return true;
  return false;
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
