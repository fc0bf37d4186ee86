import { Color, type ColorLike } from '../../../core/color/color.js';
import type { Rect } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../../core/text/characters/truncate.js';
import { gradientAngle, gradientOf, paintGradient, textGradient } from './gradient.js';
import { Paragraph } from './paragraph.js';

/**
 * A paragraph whose colour changes from left to right.
 *
 *     gradientText('Welcome back').gradient('$primary', '#ff79c6')
 */
export class GradientText extends Paragraph {
  static override cssType: string = 'GradientText';
  static override defaultCss: string = `
    GradientText { text-gradient: $primary, $secondary; }
    GradientText:disabled { text-gradient: none; color: $text-disabled; }
  `;

  /** The colours that it runs through. */
  gradient(...colors: ColorLike[]): this {
    return this.style(textGradient.name, gradientOf(colors));
  }

  /** Runs from red to violet. */
  rainbow(): this {
    const stop = (hue: number): string =>
      `light-dark(${Color.hsl(hue, 0.8, 0.36)}, ${Color.hsl(hue, 0.75, 0.65)})`;
    return this.gradient(...[0, 40, 80, 140, 190, 230, 280].map(stop));
  }

  override render(area: Rect, buffer: CellBuffer): void {
    super.render(area, buffer);
    const size = this.measure(area.width);
    const [width, height] = [Math.min(area.width, size.width), Math.min(area.height, size.height)];
    const x = area.x + alignOffset(width, area.width, this.computedStyle.textAlign);
    paintGradient(
      buffer,
      { ...area, x, width, height },
      this.styleValue(textGradient),
      this.styleValue(gradientAngle),
    );
  }
}
