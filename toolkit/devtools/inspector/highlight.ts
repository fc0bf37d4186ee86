import type { Color } from '../../../core/color/color.js';
import { Rect } from '../../../core/geometry/rect.js';
import { type CellBuffer, surfaceOf } from '../../../core/screen/cells/cell-buffer.js';
import { Style } from '../../../core/text/style/style.js';
import { locate } from '../../../core/tree/placement/location.js';
import type { Node } from '../../../core/tree/model/node.js';
import type { Runner } from '../../../core/tree/widget/runner.js';

/** The inspector's own theme. */
export type ThemeColors = Pick<Runner, 'color'>;

/** The role whose colour marks each layer of a box. They are the hues that browsers use. */
export const BOX_COLORS = { margin: 'accent', border: 'warning', padding: 'success', content: 'primary' };

function mark(buffer: CellBuffer, rect: Rect, color: Color): void {
  const { x, y, width, height } = Rect.intersection(rect, buffer.clip);
  if (width === 0 || height === 0) return;
  // Nothing can be blended with the terminal's own background.
  if (buffer.cell(x, y).bg === undefined) buffer.restyle(rect, Style.EMPTY.bg(color).fg('black'));
  else surfaceOf(buffer).tint(rect, color.withAlpha(0.35));
}

function markRing(buffer: CellBuffer, outer: Rect, inner: Rect, color: Color): void {
  const [right, bottom] = [inner.x + inner.width, inner.y + inner.height];
  mark(buffer, Rect.of(outer.x, outer.y, outer.width, inner.y - outer.y), color);
  mark(buffer, Rect.of(outer.x, bottom, outer.width, outer.y + outer.height - bottom), color);
  mark(buffer, Rect.of(outer.x, inner.y, inner.x - outer.x, inner.height), color);
  mark(buffer, Rect.of(right, inner.y, outer.x + outer.width - right, inner.height), color);
}

/** Marks a widget's margin, border, padding and content. */
export function highlightBox(buffer: CellBuffer, node: Node, theme: ThemeColors, colorless: boolean): void {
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
    markRing(buffer, outer, region, theme.color(BOX_COLORS.margin)!);
    markRing(buffer, region, padded, theme.color(BOX_COLORS.border)!);
    markRing(buffer, padded, content, theme.color(BOX_COLORS.padding)!);
    mark(buffer, content, theme.color(BOX_COLORS.content)!);
  });
}

/** Marks the cells that the last frame painted. */
export function highlightRepaints(buffer: CellBuffer, rects: readonly Rect[], theme: ThemeColors): void {
  for (const rect of rects) mark(buffer, rect, theme.color('error')!);
}
