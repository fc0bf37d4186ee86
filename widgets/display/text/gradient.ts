import { Color, type ColorLike } from '../../../core/color/color.js';
import { defineProperty } from '../../../core/css/properties/registry.js';
import { readColor } from '../../../core/css/values/colors.js';
import { Rect } from '../../../core/geometry/rect.js';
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
  description: 'The colours that gradient text, big text or the logo runs through.',
});

export const gradientAngle = defineProperty<number>('text-gradient-angle', {
  type: {
    syntax: '<angle>',
    format: (degrees) => `${degrees}deg`,
    read(reader) {
      const [, degrees] = /^([+-]?\d*\.?\d+)(?:deg)?$/i.exec(reader.peek()?.text ?? '') ?? [];
      if (degrees === undefined) reader.fail('an angle such as 45deg');
      reader.take();
      return Number(degrees) % 360;
    },
  },
  initial: 90,
  description: 'Where `text-gradient` runs to: 0deg is up, 90deg right and 180deg down.',
});

/** The value of `text-gradient` for these colours. */
export const gradientOf = (colors: readonly ColorLike[]): string => colors.join(', ') || 'none';

/** A cell is about twice as tall as it is wide. */
const CELL_HEIGHT = 2;

/** Colours what is drawn in a rectangle. The first and the last colour fall on opposite corners, as on the web. */
export function paintGradient(
  buffer: CellBuffer,
  rect: Rect,
  stops: readonly Color[],
  degrees: number,
): void {
  if (stops.length === 0) return;
  // Rounded, so that a right angle has no trace of the other direction.
  const [across, down] = [Math.sin, (angle: number): number => -Math.cos(angle) * CELL_HEIGHT].map((part) =>
    Math.round(part((degrees * Math.PI) / 180) * 1024),
  ) as [number, number];
  const [right, bottom] = [across * (rect.width - 1), down * (rect.height - 1)];
  const start = Math.min(0, right) + Math.min(0, bottom);
  const length = Math.abs(right) + Math.abs(bottom) || 1;
  const shown = Rect.intersection(rect, buffer.clip);
  const height = down === 0 ? shown.height : 1;
  for (let y = shown.y; y < shown.y + shown.height; y += height) {
    for (let x = shown.x; x < shown.x + shown.width; x++) {
      const position = (across * (x - rect.x) + down * (y - rect.y) - start) / length;
      buffer.restyle({ x, y, width: 1, height }, Style.EMPTY.fg(Color.along(stops, position)));
    }
  }
}
