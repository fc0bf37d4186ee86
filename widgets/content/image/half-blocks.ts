import { Color } from '../../../core/color/color.js';
import { Rect } from '../../../core/geometry/rect.js';
import { type CellBuffer, surfaceOf } from '../../../core/screen/cells/cell-buffer.js';
import { Style } from '../../../core/text/style/style.js';
import type { Bitmap } from './bitmap.js';

/** Not a space, which a frame may write again or erase in passing, and so wipe the pixels over it. */
const UNDER_PIXELS = '\u00a0';

/** Calls back for each cell of `box` that is being painted, with the offsets of its two pixels. */
function eachCell(
  box: Rect,
  buffer: CellBuffer,
  visit: (x: number, y: number, top: number, bottom: number) => void,
): void {
  const area = Rect.intersection(box, surfaceOf(buffer).writable);
  for (let y = area.y; y < area.y + area.height; y++) {
    for (let x = area.x; x < area.x + area.width; x++) {
      const top = 4 * (2 * (y - box.y) * box.width + x - box.x);
      visit(x, y, top, top + 4 * box.width);
    }
  }
}

/**
 * Draws a bitmap that has two pixels for each cell of `box`. With `covered`, real pixels go over it, so it
 * leaves out whatever could show through them.
 */
export function drawHalfBlocks({ data }: Bitmap, box: Rect, buffer: CellBuffer, covered: boolean): void {
  eachCell(box, buffer, (x, y, top, bottom) => {
    const isSolid = data[top + 3] === 255 && data[bottom + 3] === 255;
    const behind = isSolid ? undefined : buffer.cell(x, y).bg;
    const colorAt = (at: number): Color | undefined => {
      const alpha = data[at + 3]!;
      // Nothing can be blended with the terminal's own background, which is unknown.
      if (alpha < (covered ? 255 : behind ? 1 : 128)) return undefined;
      const color = Color.rgb(data[at]!, data[at + 1]!, data[at + 2]!);
      return behind && alpha < 255 ? color.withAlpha(alpha / 255).over(Color.parse(behind)) : color;
    };
    const [upper, lower] = [colorAt(top), colorAt(bottom)];
    if (upper) buffer.write(x, y, '▀', Style.of({ foreground: upper, background: lower }));
    else if (lower) buffer.write(x, y, '▄', Style.of({ foreground: lower }));
    else if (covered) buffer.write(x, y, UNDER_PIXELS);
  });
}

/** Draws the same bitmap with no colours, as shades of the terminal's foreground. */
export function drawShades({ data }: Bitmap, box: Rect, buffer: CellBuffer, isLightOnDark: boolean): void {
  const coverageAt = (at: number): number => {
    const light = (0.299 * data[at]! + 0.587 * data[at + 1]! + 0.114 * data[at + 2]!) / 255;
    return ((isLightOnDark ? light : 1 - light) * data[at + 3]!) / 255;
  };
  eachCell(box, buffer, (x, y, top, bottom) => {
    const [upper, lower] = [coverageAt(top), coverageAt(bottom)];
    const isEdge = Math.abs(upper - lower) > 0.6;
    buffer.write(x, y, isEdge ? (upper > lower ? '▀' : '▄') : ' ░▒▓█'[Math.round(2 * (upper + lower))]!);
  });
}
