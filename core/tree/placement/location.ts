import { Rect } from '../../geometry/rect.js';
import { letsOut } from '../../layout/dimensions.js';
import type { Node } from '../model/node.js';
import type { Location } from '../model/place.js';

/** The content box, less the scrollbars. */
export function viewportOf({ style: { gutter }, box }: Node, region: Rect): Rect {
  if (gutter.top + gutter.right + gutter.bottom + gutter.left + box.barWidth + box.barHeight === 0)
    return region;
  return Rect.of(
    region.x + gutter.left,
    region.y + gutter.top,
    region.width - gutter.left - gutter.right - box.barWidth,
    region.height - gutter.top - gutter.bottom - box.barHeight,
  );
}

/** The part of a rectangle inside a clip. Mostly that is all of it, which needs no new object. */
export function clipped(rect: Rect, clip: Rect): Rect {
  const { x, y } = rect;
  const inside =
    x >= clip.x &&
    y >= clip.y &&
    x + rect.width <= clip.x + clip.width &&
    y + rect.height <= clip.y + clip.height;
  return inside ? rect : Rect.intersection(rect, clip);
}

/** Whether its children can show outside it. */
export function spills({ style, children }: Node): boolean {
  return children.length > 0 && letsOut(style);
}

/** What a node lets its children show. */
export function innerClip({ style: { values } }: Node, viewport: Rect, clip: Rect): Rect {
  const across = values.overflowX === 'visible' ? clip : viewport;
  const down = values.overflowY === 'visible' ? clip : viewport;
  const own = across === down ? across : Rect.of(across.x, down.y, across.width, down.height);
  return clipped(own, clip);
}

/** A child's border box, given its parent's viewport. */
export function childRegion(parent: Node, viewport: Rect, { box }: Node): Rect {
  const scroll = box.fixed ? undefined : parent.scroll;
  return {
    x: viewport.x + box.x - (scroll?.x ?? 0),
    y: viewport.y + box.y - (scroll?.y ?? 0),
    width: box.width,
    height: box.height,
  };
}

/** Where the last layout put a node, if anywhere. The answer is kept until something moves. */
export function locate(node: Node): Location | undefined {
  const epoch = node.tree?.stage.layout.epoch;
  if (epoch === undefined) return undefined;
  if (epoch < 0 || node.locatedIn !== epoch) {
    node.location = findPlace(node);
    node.locatedIn = epoch;
  }
  return node.location;
}

function findPlace(node: Node): Location | undefined {
  const { box, parent } = node;
  if (!box.placed) return undefined;
  const above = parent && !node.float ? locate(parent) : undefined;
  if (parent && !node.float && !above) return undefined;
  const viewport = above && viewportOf(parent!, above.region);
  const region = viewport
    ? childRegion(parent!, viewport, node)
    : Rect.of(box.x, box.y, box.width, box.height);
  const clip = viewport ? innerClip(parent!, viewport, above.clip) : node.tree!.stage.bounds;
  return { region, clip, covered: spills(node) ? clip : clipped(region, clip), backdrop: undefined };
}

/** The area that `render()` is given: the viewport, grown to the content that scrolls and moved with it. */
export function areaOf({ box, scroll }: Node, viewport: Rect): Rect {
  if (!scroll && box.extentWidth <= viewport.width && box.extentHeight <= viewport.height) return viewport;
  return {
    x: viewport.x - (scroll?.x ?? 0),
    y: viewport.y - (scroll?.y ?? 0),
    width: Math.max(viewport.width, box.extentWidth),
    height: Math.max(viewport.height, box.extentHeight),
  };
}
