import { Color } from '../../../core/color/color.js';
import { Rect } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cell-buffer.js';
import { Style } from '../../../core/text/style.js';
import { locate } from '../../../core/tree/location.js';
import type { Node } from '../../../core/tree/node.js';

// The colours that browsers use, whatever the app's theme.
const [MARGIN, BORDER, PADDING, CONTENT] = ['#f0a574', '#e6bf6c', '#74c991', '#72a7f7'];
const REPAINT = '#ff4fd8';

function mark(buffer: CellBuffer, rect: Rect, color: string): void {
  const { x, y, width, height } = Rect.intersection(rect, buffer.clip);
  if (width === 0 || height === 0) return;
  // Nothing can be blended with the terminal's own background.
  if (buffer.cell(x, y).bg === undefined) buffer.restyle(rect, Style.EMPTY.bg(color).fg('#000000'));
  else buffer.tint(rect, Color.parse(color).withAlpha(0.35));
}

function markRing(buffer: CellBuffer, outer: Rect, inner: Rect, color: string): void {
  const [right, bottom] = [inner.x + inner.width, inner.y + inner.height];
  mark(buffer, Rect.of(outer.x, outer.y, outer.width, inner.y - outer.y), color);
  mark(buffer, Rect.of(outer.x, bottom, outer.width, outer.y + outer.height - bottom), color);
  mark(buffer, Rect.of(outer.x, inner.y, inner.x - outer.x, inner.height), color);
  mark(buffer, Rect.of(right, inner.y, outer.x + outer.width - right, inner.height), color);
}

/** Marks a widget's margin, border, padding and content. */
export function highlightBox(buffer: CellBuffer, node: Node, colorless: boolean): void {
  const location = locate(node);
  if (!location) return;
  const { region, clip } = location;
  const { margin, border, gutter } = node.style;
  const outer = Rect.inset(region, {
    top: -margin.top,
    right: -margin.right,
    bottom: -margin.bottom,
    left: -margin.left,
  });
  const [padded, content] = [Rect.inset(region, border), Rect.inset(region, gutter)];
  buffer.clipped(clip, () => {
    if (colorless) return buffer.restyle(region, Style.EMPTY.reversed());
    markRing(buffer, outer, region, MARGIN);
    markRing(buffer, region, padded, BORDER);
    markRing(buffer, padded, content, PADDING);
    mark(buffer, content, CONTENT);
  });
}

/** Marks the cells that the last frame painted. */
export function highlightRepaints(buffer: CellBuffer, rects: readonly Rect[]): void {
  for (const rect of rects) mark(buffer, rect, REPAINT);
}
