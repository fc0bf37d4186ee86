import { clamp } from '../../geometry/numbers.js';
import { Rect } from '../../geometry/rect.js';
import { AXES, alignedAt, total } from '../../layout/axis.js';
import type { Placement } from '../../layout/box.js';
import { layOut, place, unplace } from '../../layout/layout-pass.js';
import { applyOffset, sized } from '../../layout/overlay.js';
import type { Sizer } from '../../layout/sizer.js';
import type { Node } from '../model/node.js';
import type { ScreenPosition } from '../model/place.js';
import { locate } from './location.js';

/** Places a floating widget against the screen, and lays it out. */
export function layOutFloat(node: Node, sizer: Sizer): void {
  const options = node.float!;
  const parent = node.parent && locate(node.parent);
  if (!parent || !node.displayed) return unplace(node, sizer);
  const anchor = typeof options.anchor === 'function' ? node.guard(options.anchor) : options.anchor;
  if (options.anchor && !anchor && !options.position) return unplace(node, sizer);
  const placement = options.position
    ? atPosition(node, options.position, sizer)
    : beside(node, anchor ? { width: 1, height: 1, ...anchor } : parent.region, sizer);
  applyOffset(placement, sizer);
  place(placement, sizer);
  layOut(node, sizer);
}

function atPosition(node: Node, position: ScreenPosition, sizer: Sizer): Placement {
  const { viewport } = sizer;
  const { margin } = node.style;
  const placement = sized(node, { ...viewport, open: false }, sizer);
  const across = /left|right/.exec(position)?.[0] ?? 'center';
  const down = /top|bottom/.exec(position)?.[0] ?? 'center';
  placement.x = margin.left + alignedAt(across, viewport.width - total(margin, 'width') - placement.width);
  placement.y = margin.top + alignedAt(down, viewport.height - total(margin, 'height') - placement.height);
  const obstacles = (node.float!.avoid && node.guard(node.float!.avoid)) ?? [];
  placement.y = clearRow(placement, obstacles, viewport.height);
  return placement;
}

/** A float's own row if it covers nothing there, or else the nearest one that is clear. */
function clearRow({ x, y, width, height }: Placement, obstacles: readonly Rect[], rows: number): number {
  const isClear = (top: number): boolean =>
    top >= 0 &&
    top + height <= rows &&
    obstacles.every((each) => Rect.isEmpty(Rect.intersection(each, Rect.of(x, top, width, height))));
  const beside = obstacles.flatMap((each) => [each.y - height, each.y + each.height]);
  return [y, ...beside.sort((a, b) => Math.abs(a - y) - Math.abs(b - y))].find(isClear) ?? y;
}

function beside(node: Node, anchor: Rect, sizer: Sizer): Placement {
  const { side = 'bottom', align = 'start', matchWidth } = node.float!;
  const { viewport } = sizer;
  const { margin } = node.style;
  const axis = side === 'top' || side === 'bottom' ? 'height' : 'width';
  const { at, cross, start, end } = AXES[axis];
  let placement = sized(node, { ...viewport, open: false }, sizer);

  const before = anchor[at] - margin[end];
  const after = viewport[axis] - anchor[at] - anchor[axis] - margin[start];
  const [preferred, other] = side === end ? [after, before] : [before, after];
  const flips = placement[axis] > preferred && other > preferred;
  const room = flips ? other : preferred;
  // What can scroll gets shorter. Anything else slides over its anchor, so that all of it shows.
  if (axis === 'height' && placement.height > room && sizer.leastHeight(node, placement.width) <= room)
    placement = sized(
      node,
      { width: viewport.width, height: room + total(margin, axis), open: false },
      sizer,
    );
  if (matchWidth) placement.width = Math.min(viewport.width, Math.max(placement.width, anchor.width));

  const follows = (side === end) !== flips;
  const along = follows ? anchor[at] + anchor[axis] + margin[start] : before - placement[axis];
  const slack = anchor[cross] - placement[cross];
  const across =
    anchor[AXES[cross].at] + (align === 'end' ? slack : align === 'center' ? Math.floor(slack / 2) : 0);
  placement[at] = clamp(along, 0, viewport[axis] - placement[axis]);
  placement[AXES[cross].at] = clamp(across, 0, viewport[cross] - placement[cross]);
  return placement;
}

/** The floats that a press at a node is outside of, from the front to the back. */
export function floatsOutside(floats: Iterable<Node>, target: Node | undefined): Node[] {
  return [...floats].reverse().filter((node) => {
    const { anchor, position } = node.float!;
    const home = anchor || position ? node : node.parent!;
    return node.box.placed && !home.contains(target);
  });
}

export const regionOfRoot = ({ box }: Node): Rect => Rect.of(box.x, box.y, box.width, box.height);
