import type { Color } from '../../color/color.js';
import { Rect } from '../../geometry/rect.js';
import { lineStyle } from './border.js';
import { type Weight, junction } from './box-drawing.js';
import { type CellBuffer, surfaceOf } from '../cells/cell-buffer.js';

const WEIGHTS = { thin: 1, heavy: 2, double: 3 } as const;
const UP = 1;
const RIGHT = 2;
const DOWN = 4;
const LEFT = 8;

/** Draws a line one cell outside each rectangle, joined wherever two meet. */
export function drawKeylines(
  buffer: CellBuffer,
  rects: readonly Rect[],
  kind: keyof typeof WEIGHTS,
  color: Color,
): void {
  const area = surfaceOf(buffer).writable;
  const joints = new Map<number, number>();
  const join = (x: number, y: number, arms: number): void => {
    if (!Rect.contains(area, x, y)) return;
    const key = y * buffer.width + x;
    joints.set(key, (joints.get(key) ?? 0) | arms);
  };
  for (const rect of rects) {
    if (Rect.isEmpty(rect)) continue;
    const left = Math.floor(rect.x) - 1;
    const top = Math.floor(rect.y) - 1;
    const right = Math.floor(rect.x + rect.width);
    const bottom = Math.floor(rect.y + rect.height);
    for (let x = Math.max(left, area.x); x <= Math.min(right, area.x + area.width); x++) {
      const arms = (x > left ? LEFT : 0) | (x < right ? RIGHT : 0);
      join(x, top, arms);
      join(x, bottom, arms);
    }
    for (let y = Math.max(top, area.y); y <= Math.min(bottom, area.y + area.height); y++) {
      const arms = (y > top ? UP : 0) | (y < bottom ? DOWN : 0);
      join(left, y, arms);
      join(right, y, arms);
    }
  }
  const style = lineStyle(color);
  const chars: string[] = [];
  for (const [key, arms] of joints) {
    const arm = (direction: number): Weight => (arms & direction ? WEIGHTS[kind] : 0);
    chars[arms] ??= junction([arm(UP), arm(RIGHT), arm(DOWN), arm(LEFT)]) ?? ' ';
    buffer.write(key % buffer.width, Math.floor(key / buffer.width), chars[arms], style);
  }
}
