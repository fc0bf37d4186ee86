import { Color } from '../../color/color.js';
import { Rect } from '../../geometry/rect.js';
import { AXES, type Axis } from '../../layout/axis.js';
import { lineStyle } from '../../screen/borders/border.js';
import { type CellBuffer, surfaceOf } from '../../screen/cells/cell-buffer.js';
import type { Node } from '../model/node.js';
import { pageSize, scrollLimit } from '../placement/scroll.js';
import { partsOf } from '../style/parts.js';

/** Where a thumb lies along its track. */
export interface Thumb {
  readonly start: number;
  readonly size: number;
}

/** The thumb for a `page` of content at `offset` of at most `limit`. It touches an end only at that end. */
export function thumbOf(track: number, page: number, offset: number, limit: number): Thumb {
  if (limit <= 0) return { start: 0, size: 0 };
  const size = Math.max(1, Math.min(track - 1, Math.round((track * page) / (page + limit))));
  const travel = Math.max(0, track - size);
  const margin = travel > 1 && offset > 0 && offset < limit ? 1 : 0;
  return { start: Math.max(margin, Math.min(travel - margin, Math.round((travel * offset) / limit))), size };
}

/** The track of the scrollbar that scrolls along `axis`. */
export function trackOf({ box, style }: Node, viewport: Rect, axis: Axis): Rect {
  const gap = Math.max(0, box.barWidth - style.values.scrollbarSizeVertical);
  return axis === 'height'
    ? Rect.of(viewport.x + viewport.width + gap, viewport.y, box.barWidth - gap, viewport.height)
    : Rect.of(viewport.x, viewport.y + viewport.height, viewport.width, box.barHeight);
}

export function nodeThumb(node: Node, axis: Axis): Thumb {
  const page = pageSize(node, axis);
  return thumbOf(page, page, node.scroll?.[AXES[axis].at] ?? 0, scrollLimit(node, axis));
}

export function paintScrollbars(node: Node, viewport: Rect, buffer: CellBuffer): void {
  const { values } = node.style;
  const { barWidth, barHeight } = node.box;
  for (const axis of ['height', 'width'] as const) {
    const track = trackOf(node, viewport, axis);
    if (!Rect.overlaps(track, surfaceOf(buffer).writable)) continue;
    // A stable gutter keeps the room for a bar, and shows none until there is something to scroll.
    if (values[axis === 'height' ? 'overflowY' : 'overflowX'] === 'auto' && scrollLimit(node, axis) === 0)
      continue;
    const active = node.scroll?.dragged === axis;
    const hover = node.scroll?.hovered === axis;
    const state = { active, hover };
    const thumbPart = partsOf(node).get('scrollbar-thumb', state).declaredText;
    const trackPart = partsOf(node).get('scrollbar-track', state).declaredText;
    const suffix = active ? 'Active' : hover ? 'Hover' : '';
    const background =
      trackPart.background ?? values[`scrollbarBackground${suffix}`] ?? values.scrollbarBackground;
    const foreground = thumbPart.foreground ?? values[`scrollbarColor${suffix}`] ?? values.scrollbarColor;
    // A track that has no colour of its own is drawn as a line.
    const lined =
      trackPart.foreground || !background || background.equals(Color.DEFAULT) || node.hasState('nocolor');
    const line = axis === 'height' ? '│' : '─';
    buffer.fill(track, lineStyle(trackPart.foreground ?? foreground, background), lined ? line : ' ');
    const { start, size } = nodeThumb(node, axis);
    if (axis === 'height' && node.scroll) node.scroll.thumbStart = start;
    const thumb = { ...track, [AXES[axis].at]: track[AXES[axis].at] + start, [axis]: size };
    const glyph = axis === 'width' && barHeight === 1 ? '━' : '█';
    buffer.fill(thumb, lineStyle(foreground, thumbPart.background ?? background), glyph);
  }
  if (barWidth === 0 || barHeight === 0) return;
  const corner = Rect.of(viewport.x + viewport.width, viewport.y + viewport.height, barWidth, barHeight);
  buffer.fill(corner, lineStyle(undefined, values.scrollbarCornerColor ?? values.scrollbarBackground));
}
