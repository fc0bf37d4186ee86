import type { ComputedStyle } from '../css/cascade/computed-style.js';
import type { Dimension } from '../css/values/style-values.js';
import { floorEdge } from '../geometry/numbers.js';
import { type Slot, type Track, solveTracks } from '../geometry/tracks.js';
import { type Axis, total } from './axis.js';
import type { LayoutNode, Placement, Space } from './box.js';
import { type Frame, borderBox, boundsOf, cellsOf, gapOf, needsOpenAxis, within } from './dimensions.js';
import { type GridCell, type GridTable, fillColumns, fillGrid } from './grid-cells.js';
import type { Sizer } from './sizer.js';
import { sizeBox } from './stacking-size.js';

const FRACTION: Dimension = { unit: 'fr', value: 1 };
const AUTO: Dimension = { unit: 'auto', value: 0 };

/** `layout: grid` and `layout: columns`. Rows are as tall as their content by default when `fitsContent`. */
export function arrangeGrid(
  style: ComputedStyle,
  children: readonly LayoutNode[],
  space: Space,
  sizer: Sizer,
  fitsContent: boolean,
): Placement[] {
  const { values } = style;
  const inset = values.keyline ? 1 : 0;
  const frame: Frame = {
    width: Math.max(0, space.width - 2 * inset),
    height: Math.max(0, space.height - 2 * inset),
    viewport: sizer.viewport,
    open: space.open ? 'height' : undefined,
  };
  const table = tableOf(style, children, frame, sizer);
  const columns = solveTracks(columnTracks(style, table, frame, sizer), frame.width, gapOf(style, 'width'));
  const fallback = fitsContent || space.open || values.layout === 'columns' ? AUTO : FRACTION;
  const rowTracks = tracksOf(style, table, 'height', fallback, frame, ({ node, column, columns: span }) =>
    // Textual measures a spanning child in its first column, so one that asks for its rules is measured so too.
    sizer.naturalHeight(
      node,
      spanned(columns, column, node.style.values.layout === 'vertical' ? 1 : span).size,
    ),
  );
  const rows = solveTracks(rowTracks, frame.height, gapOf(style, 'height'));

  return table.cells.map((cell) => {
    const { node } = cell;
    const { margin } = node.style;
    const across = spanned(columns, cell.column, cell.columns);
    const down = spanned(rows, cell.row, cell.rows);
    const room = { width: across.size, height: down.size };
    const size = sizeBox(node, { ...room, open: false }, sizer, { unit: room, wraps: true });
    const cropped = (axis: Axis): number =>
      Math.max(0, Math.min(floorEdge(size[axis]), room[axis] - total(margin, axis)));
    return {
      node,
      x: inset + across.start + margin.left,
      y: inset + down.start + margin.top,
      width: cropped('width'),
      height: cropped('height'),
      fitsContent: size.fitsContent,
      offsetBase: room,
    };
  });
}

/** The width of a grid in which nothing wraps. */
export function naturalGridWidth(
  style: ComputedStyle,
  children: readonly LayoutNode[],
  sizer: Sizer,
): number {
  const frame: Frame = { width: 0, height: 0, viewport: sizer.viewport, open: 'width' };
  const table = tableOf(style, children, frame, sizer);
  const sizes = columnTracks(style, table, frame, sizer).map((track) => track.size ?? 0);
  // Columns that share the room equally must each be as wide as the widest.
  const equal = style.values.gridColumns.length === 0;
  const sum = equal ? sizes.length * Math.max(0, ...sizes) : sizes.reduce((a, b) => a + b, 0);
  return sum + gapOf(style, 'width') * (sizes.length - 1) + (style.values.keyline ? 2 : 0);
}

function tableOf(
  style: ComputedStyle,
  children: readonly LayoutNode[],
  frame: Frame,
  sizer: Sizer,
): GridTable {
  const { values } = style;
  if (values.layout === 'grid') return fillGrid(values, children);
  let count = values.columnCount;
  if (count === 0) {
    const gap = gapOf(style, 'width');
    const widest = children.reduce(
      (most, node) =>
        Math.max(
          most,
          outerSize(node, 'width', frame, () => sizer.naturalWidth(node)),
        ),
      1,
    );
    const fit = frame.open === 'width' ? Infinity : Math.floor((frame.width + gap) / (widest + gap));
    count = Math.max(1, Math.min(fit, children.length));
  }
  return fillColumns(values, children, count);
}

function columnTracks(style: ComputedStyle, table: GridTable, frame: Frame, sizer: Sizer): Track[] {
  return tracksOf(style, table, 'width', FRACTION, frame, ({ node }) => sizer.naturalWidth(node));
}

function tracksOf(
  style: ComputedStyle,
  table: GridTable,
  axis: Axis,
  fallback: Dimension,
  frame: Frame,
  natural: (cell: GridCell) => number,
): Track[] {
  const across = axis === 'width';
  const stated = across ? style.values.gridColumns : style.values.gridRows;
  const fitted = new Map<number, number>();
  const tracks = Array.from({ length: across ? table.columns : table.rows }, (_, index): Track => {
    const size = stated[index % stated.length] ?? fallback;
    const { min, max } = size;
    if (size.unit === 'auto' || needsOpenAxis(size, axis, frame)) fitted.set(index, 0);
    return size.unit === 'fr'
      ? { weight: size.value, min, max }
      : { size: cellsOf(size, axis, frame), min, max };
  });
  for (const cell of table.cells) {
    const index = across ? cell.column : cell.row;
    const known = fitted.get(index);
    if (known === undefined || (across ? cell.columns : cell.rows) > 1) continue;
    const size =
      style.values.layout === 'grid'
        ? within(natural(cell), boundsOf(cell.node.style, axis, frame))
        : outerSize(cell.node, axis, frame, () => natural(cell));
    fitted.set(index, Math.max(known, size));
  }
  for (const [index, size] of fitted) tracks[index] = { ...tracks[index], size, weight: 0 };
  return tracks;
}

/** A child's stated or natural size, with its margin. */
function outerSize({ style }: LayoutNode, axis: Axis, frame: Frame, natural: () => number): number {
  const stated = style.values[axis];
  const size = stated?.unit === 'cells' ? borderBox(style, stated, axis, frame) : natural();
  return within(size, boundsOf(style, axis, frame)) + total(style.margin, axis);
}

function spanned(slots: readonly Slot[], first: number, count: number): Slot {
  const { start } = slots[first]!;
  const last = slots[first + count - 1]!;
  return { start, size: last.start + last.size - start };
}
