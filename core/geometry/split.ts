import { type Constraint, constraintTrack } from './constraint.js';
import { clamp } from './numbers.js';
import { Rect } from './rect.js';
import { solveTracks } from './tracks.js';

/** How `Layout.split()` cuts. */
export interface SplitOptions {
  /** `'vertical'`, the default, stacks the parts from top to bottom. */
  readonly direction?: 'vertical' | 'horizontal';
  /** Empty cells between neighbours. */
  readonly spacing?: number;
}

/** Layout by hand, for widgets that draw their own content. */
export const Layout = {
  /**
   * Cuts a rectangle into one part for each constraint. Parts that do not fit are cropped.
   *
   * @example const [header, body] = Layout.split(area, [1, Constraint.fill()]);
   */
  split<const C extends readonly Constraint[]>(
    rect: Rect,
    constraints: C,
    { direction = 'vertical', spacing = 0 }: SplitOptions = {},
  ): { -readonly [K in keyof C]: Rect } {
    const vertical = direction === 'vertical';
    const space = vertical ? rect.height : rect.width;
    const shared = Math.max(0, space - spacing * (constraints.length - 1));
    const tracks = constraints.map((constraint) => constraintTrack(constraint, shared));
    const parts = solveTracks(tracks, space, spacing).map((slot) => {
      const start = Math.min(slot.start, space);
      const size = clamp(slot.size, 0, space - start);
      return vertical
        ? Rect.of(rect.x, rect.y + start, rect.width, size)
        : Rect.of(rect.x + start, rect.y, size, rect.height);
    });
    return parts as { -readonly [K in keyof C]: Rect };
  },
};
