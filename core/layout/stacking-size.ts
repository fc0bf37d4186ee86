import type { Size } from '../geometry/rect.js';
import { type Axis, total } from './axis.js';
import type { LayoutNode, Space } from './box.js';
import { type Frame, borderBox, boundsOf, needsOpenAxis, statedSize, within } from './dimensions.js';
import type { Sizer } from './sizer.js';

/** How a child is sized where it does not depend on its siblings. */
interface SizingRules {
  /** The cells that one `fr` is worth on each axis. By default, the space less the child's margin. */
  readonly unit?: Partial<Size>;
  readonly flow?: Axis | undefined;
  /** The axes on which an unset size means the content's, and not the whole space. */
  readonly fit?: Partial<Record<Axis, boolean>>;
  /** Whether content may not make the box larger than the space. */
  readonly capped?: boolean;
  /** The same for the width alone, so that text wraps in a grid's cell. */
  readonly wraps?: boolean;
}

/** A size before rounding. */
export interface Sized extends Size {
  readonly fitsContent: boolean;
}

/** The space less a child's own margin, which its relative units are shares of. */
export function frameFor(node: LayoutNode, space: Space, sizer: Sizer): Frame {
  const { margin } = node.style;
  return {
    width: Math.max(0, space.width - total(margin, 'width')),
    height: Math.max(0, space.height - total(margin, 'height')),
    viewport: sizer.viewport,
    open: space.open ? 'height' : undefined,
  };
}

/** Sizes one child against a space. */
export function sizeBox(node: LayoutNode, space: Space, sizer: Sizer, rules: SizingRules = {}): Sized {
  const { style } = node;
  const { unit, flow, fit, capped } = rules;
  const frame = frameFor(node, space, sizer);
  const across = statedSize(style, 'width', flow);
  const down = statedSize(style, 'height', flow);
  const fitsWidth = across ? across.unit === 'auto' : fit?.width === true;
  const fitsHeight = down
    ? down.unit === 'auto' || (capped === true && needsOpenAxis(down, 'height', frame))
    : fit?.height === true || (capped === true && space.open);

  let width = frame.width;
  if (fitsWidth) {
    width = sizer.naturalWidth(node);
    if (capped || rules.wraps) width = Math.min(width, frame.width);
    if (!capped && sizer.fills(node, 'width')) width = Math.max(width, frame.width);
  } else if (across) width = borderBox(style, across, 'width', frame, unit?.width);
  const widthBounds = boundsOf(style, 'width', frame, across);
  width = within(width, widthBounds);

  let height = frame.height;
  if (fitsHeight) {
    height = sizer.naturalHeight(node, Math.floor(width));
    if (capped && !space.open) height = Math.min(height, frame.height);
    else if (!capped && sizer.fills(node, 'height')) height = Math.max(height, frame.height);
  } else if (down) height = borderBox(style, down, 'height', frame, unit?.height);
  height = within(height, boundsOf(style, 'height', frame, down));

  if (fitsWidth) {
    width += sizer.overflowBar(node, { width: Math.floor(width), height: Math.floor(height) });
    width = within(capped ? Math.min(width, frame.width) : width, widthBounds);
  }
  return { width, height, fitsContent: fitsHeight };
}
