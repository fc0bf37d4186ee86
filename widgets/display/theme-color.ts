import type { Widget } from '../../core/authoring.js';
import { didYouMean } from '../../core/base/suggest.js';
import { Color, type ColorLike, resolveColor } from '../../core/color/color.js';
import { THEME_TOKENS } from '../../core/css/variables/theme-tokens.js';

/** A colour that came with data, which may be a variable such as `'$success'` or `'$success 50%'`. */
export function themeColor(widget: Widget, color: ColorLike): Color {
  return resolveColor(Color.orVariable(color), (name) => {
    const found = widget.runner?.color(`$${name}`);
    if (found) return found;
    throw new RangeError(
      `No stylesheet defines the colour $${name}.${didYouMean(name, THEME_TOKENS.keys())}`,
    );
  });
}
