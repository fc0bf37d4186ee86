import type { ComputedStyle } from '../css/cascade/computed-style.js';
import type { Dimension } from '../css/values/style-values.js';
import type { Size } from '../geometry/rect.js';
import { AXES, type Axis, total } from './axis.js';

/** What the units of a size stand for. */
export interface Frame extends Size {
  readonly viewport: Size;
  /** The axis whose size is not known yet. Limits relative to it do not apply. */
  readonly open?: Axis | undefined;
}

/** The least and the greatest size of a border box. */
export interface Bounds {
  readonly min: number;
  readonly max: number;
}

const UNBOUNDED: Bounds = { min: 0, max: Infinity };

/** A size in cells, not yet rounded. `fr` is worth `unit`, by default the whole frame. */
export function cellsOf(
  { unit: kind, value }: Dimension,
  axis: Axis,
  frame: Frame,
  unit = frame[axis],
): number {
  switch (kind) {
    case 'cells':
      return value;
    case 'fr':
      return value * unit;
    case '%':
      return (value * frame[axis]) / 100;
    case 'w':
      return (value * frame.width) / 100;
    case 'h':
      return (value * frame.height) / 100;
    case 'vw':
      return (value * frame.viewport.width) / 100;
    case 'vh':
      return (value * frame.viewport.height) / 100;
    case 'auto':
      return 0;
  }
}

/** Whether a size needs the open axis of its frame. */
export function needsOpenAxis({ unit }: Dimension, axis: Axis, { open }: Frame): boolean {
  if (unit === '%' || unit === 'fr') return open === axis;
  return (unit === 'w' && open === 'width') || (unit === 'h' && open === 'height');
}

/** A stated size as the size of the border box. */
export function borderBox(
  style: ComputedStyle,
  size: Dimension,
  axis: Axis,
  frame: Frame,
  unit?: number,
): number {
  const extra = style.values.boxSizing === 'content-box' ? total(style.gutter, axis) : 0;
  return cellsOf(size, axis, frame, unit) + extra;
}

/** The limits on one axis. The greatest wins a conflict, but a box is never smaller than its border and padding. */
export function boundsOf(style: ComputedStyle, axis: Axis, frame: Frame, size = style.values[axis]): Bounds {
  const floor = total(style.gutter, axis);
  const { values } = style;
  const least = axis === 'width' ? values.minWidth : values.minHeight;
  const most = axis === 'width' ? values.maxWidth : values.maxHeight;
  if (floor === 0 && !least && !most && size?.min === undefined && size?.max === undefined) return UNBOUNDED;
  let min = size?.min ?? 0;
  let max = size?.max ?? Infinity;
  if (least && least.unit !== 'auto') min = Math.max(min, borderBox(style, least, axis, frame));
  if (most && most.unit !== 'auto' && !needsOpenAxis(most, axis, frame))
    max = Math.min(max, borderBox(style, most, axis, frame));
  max = Math.max(max, floor);
  return { min: Math.min(Math.max(min, floor), max), max };
}

export function within(size: number, { min, max }: Bounds): number {
  return Math.max(min, Math.min(max, size));
}

/** The axis along which a container lines up its children, if it has one. */
export function flowAxis({ values }: ComputedStyle): Axis | undefined {
  if (values.layout === 'flex') return values.flexDirection.startsWith('row') ? 'width' : 'height';
  return values.layout === 'horizontal' ? 'width' : values.layout === 'vertical' ? 'height' : undefined;
}

/** A child's size on one axis. Along its parent's flow, `flex-basis` comes first. */
export function statedSize(
  { values }: ComputedStyle,
  axis: Axis,
  flow: Axis | undefined,
): Dimension | undefined {
  return (axis === flow && values.flexBasis) || values[axis];
}

/** The gap between neighbours on one axis. */
export function gapOf(style: ComputedStyle, axis: Axis): number {
  const flow = flowAxis(style);
  return style.values[AXES[axis].gap] + (flow === undefined || flow === axis ? style.values.spacing : 0);
}

export function scrolls({ values }: ComputedStyle, axis: Axis): boolean {
  const overflow = values[AXES[axis].overflow];
  return overflow === 'auto' || overflow === 'scroll';
}

/** Whether what is in a box can show outside it. */
export function letsOut({ values }: ComputedStyle): boolean {
  return values.overflowX === 'visible' || values.overflowY === 'visible';
}

/** The thickness of the scrollbar that scrolls along `axis`. */
export function barSize({ values }: ComputedStyle, axis: Axis): number {
  if (values.scrollbarVisibility === 'hidden') return 0;
  if (axis === 'width') return values.scrollbarSizeHorizontal;
  return values.scrollbarSizeVertical && values.scrollbarSizeVertical + values.scrollbarGap;
}

/** The room kept for that scrollbar whether or not the content overflows. */
export function reservedBar(style: ComputedStyle, axis: Axis): number {
  const { values } = style;
  const overflow = values[AXES[axis].overflow];
  const stable = axis === 'height' && overflow === 'auto' && values.scrollbarGutter === 'stable';
  return overflow === 'scroll' || stable ? barSize(style, axis) : 0;
}

/** Whether a container sizes its children by the stacking rules, where an unset size is the whole parent. */
export function stacks({ values: { layout } }: ComputedStyle): boolean {
  return layout === 'vertical' || layout === 'horizontal' || layout === 'grid';
}
