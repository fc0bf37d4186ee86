import { Color } from '../../core/color/color.js';
import { RGB } from '../../core/color/packed.js';

/** The contrast that WCAG asks of text. */
export const READABLE = 4.5;

/** The contrast of text on a background over another, unless the terminal's palette decides it. */
export function contrastOf(text: unknown, background: unknown, under: Color | undefined): number | undefined {
  if (!(text instanceof Color && background instanceof Color) || text.isAuto || background.isAuto)
    return undefined;
  const colors = background.alpha < 1 ? [text, background, under] : [text, background];
  if (!colors.every((color) => color && color.packed & RGB)) return undefined;
  return text.contrast(background.over(under ?? background));
}
