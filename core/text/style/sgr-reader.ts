// Reads the parameters of an SGR sequence (ESC [ … m).
import { Color } from '../../color/color.js';
import { UNDERLINE_KINDS, UNDERLINE_MASK, UNDERLINE_SHIFT } from './attributes.js';
import { ATTRIBUTE_CODES } from './sgr.js';
import type { StyleParts } from './style-notation.js';
import { Style } from './style.js';

const COLOR_BY_TENS: Partial<Record<number, 'foreground' | 'background' | 'underlineColor'>> = {
  3: 'foreground',
  4: 'background',
  5: 'underlineColor',
  9: 'foreground',
  10: 'background',
};

/** The colour after 38, 48 or 58: `5, index` or `2, red, green, blue`, perhaps with a colour space before red. */
function extendedColor([mode, ...values]: readonly number[]): Color | undefined {
  if (values.some((value) => value > 255)) return undefined;
  if (mode === 5 && values.length > 0) return Color.palette(values[0]!);
  if (mode !== 2 || values.length < 3) return undefined;
  const [red, green, blue] = values.slice(values.length > 3 ? 1 : 0);
  return Color.rgb(red!, green!, blue!);
}

/** The style after an SGR sequence. What it resets is left open, so that it comes from the style under the text. */
export function applySgr(style: Style, parameters: string): Style {
  let parts: StyleParts = { ...style };
  let bits = style.set;
  const list = parameters.split(';');
  for (let index = 0; index < list.length; index++) {
    const [code = 0, ...details] = list[index]!.split(':').map(Number);
    const target = COLOR_BY_TENS[Math.floor(code / 10)];
    if (code === 0) {
      parts = { url: style.url };
      bits = 0;
    } else if (code === 4 || code === 21 || code === 24) {
      const kind = code === 24 ? 0 : code === 21 ? 2 : (details[0] ?? 1);
      bits = (bits & ~UNDERLINE_MASK) | ((kind < UNDERLINE_KINDS.length ? kind : 1) << UNDERLINE_SHIFT);
    } else if (code === 38 || code === 48 || code === 58) {
      if (details.length === 0) {
        const count = Number(list[index + 1]) === 2 ? 4 : 2;
        details.push(...list.slice(index + 1, index + 1 + count).map((value) => parseInt(value) || 0));
        index += count;
      }
      parts[target!] = extendedColor(details) ?? parts[target!];
    } else if (code === 39 || code === 49 || code === 59) {
      parts[target!] = undefined;
    } else if (target && target !== 'underlineColor' && code % 10 < 8) {
      parts[target] = Color.palette((code % 10) + (code >= 90 ? 8 : 0));
    } else {
      // 6 is a faster blink.
      for (const [bit, on, off] of ATTRIBUTE_CODES) {
        if (on === (code === 6 ? 5 : code)) bits |= bit;
        else if (off === code) bits &= ~bit;
      }
    }
  }
  return Style.of({ ...parts, set: bits, unset: 0 });
}
