import { Color } from '../../../core/color/color.js';
import type { Palette } from './palette.js';

/** Which of the scheme's colours each variable takes, by base16's styling guidelines. */
const SLOTS = {
  background: '00',
  foreground: '05',
  primary: '0D',
  secondary: '0E',
  accent: '09',
  success: '0B',
  warning: '0A',
  error: '08',
  info: '0C',
  'syntax-keyword': '0E',
  'syntax-string': '0B',
  'syntax-number': '09',
  'syntax-comment': '03',
  'syntax-function': '0D',
  'syntax-type': '0A',
};

/** Reads a scheme in YAML or JSON, with its colours at the top or under `palette`. Gives `undefined` if it is none. */
export function readBase16(text: string): Palette | undefined {
  const found = [...text.matchAll(/(?:^|[{,])\s*["']?base(0[\da-f])["']?\s*:\s*["']?#?([^\s"',}]*)/gim)];
  if (found.length === 0) return undefined;
  const scheme = new Map(found.map(([, slot, hex]) => [slot!.toUpperCase(), hex!]));
  return new Map(
    Object.entries(SLOTS).map(([name, slot]) => {
      const hex = scheme.get(slot);
      if (hex === undefined) throw new Error(`it has no base${slot}`);
      if (!/^[\da-f]{6}$/i.test(hex))
        throw new Error(`base${slot} is ${JSON.stringify(hex)}, not six hexadecimal digits`);
      return [name, Color.parse(`#${hex}`)];
    }),
  );
}
