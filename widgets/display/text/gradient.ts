import { Color, type ColorLike } from '../../../core/color/color.js';
import { defineProperty } from '../../../core/css/properties/registry.js';
import { readColor } from '../../../core/css/values/colors.js';
import type { Rect } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Style } from '../../../core/text/style/style.js';

export const textGradient = defineProperty<readonly Color[]>('text-gradient', {
  type: {
    syntax: '<color>+ | none',
    format: (colors) => colors.join(', ') || 'none',
    read: (reader) =>
      reader.accept('none')
        ? []
        : reader.list(() => {
            const color = readColor(reader);
            reader.accept(',');
            return color;
          }),
  },
  initial: [],
  description: 'The colours that gradient text, big text or the logo runs through, from left to right.',
});

/** The value of `text-gradient` for these colours. */
export const gradientOf = (colors: readonly ColorLike[]): string => colors.join(', ') || 'none';

/** Colours what is drawn in a rectangle.  */
export function paintGradient(buffer: CellBuffer, rect: Rect, stops: readonly Color[]): void {
  if (stops.length === 0) return;
  for (let column = 0; column < rect.width; column++) {
    const color = Color.along(stops, column / Math.max(1, rect.width - 1));
    buffer.restyle({ ...rect, x: rect.x + column, width: 1 }, Style.EMPTY.fg(color));
  }
}
