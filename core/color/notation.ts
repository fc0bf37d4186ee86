// Reads the written forms of a colour.
import webColors from 'color-name';
import { clamp } from '../geometry/numbers.js';
import { DEFAULT_COLOR, PALETTE, PALETTE_NAMES, RGB, joinChannels } from './packed.js';
import { hslToRgb } from './spaces.js';
import { XTERM_NAMES } from './xterm-names.js';

/** What a colour is made of. */
export interface ColorParts {
  readonly packed: number;
  readonly alpha: number;
  readonly isAuto?: boolean;
}

const KEYWORDS = new Map<string, ColorParts>([
  ['default', { packed: DEFAULT_COLOR, alpha: 1 }],
  ['ansi-default', { packed: DEFAULT_COLOR, alpha: 1 }],
  ['transparent', { packed: RGB, alpha: 0 }],
  ['auto', { packed: DEFAULT_COLOR, alpha: 1, isAuto: true }],
]);
const ANSI_NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const DEGREES: Readonly<Record<string, number>> = { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };
const QUANTITY = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(%|deg|grad|rad|turn)?$/;

/** Every colour name, for suggestions. */
export function colorNames(): string[] {
  const hues = ANSI_NAMES.slice(1, -1).map((name) => `light-${name}`);
  const ansi = ANSI_NAMES.flatMap((name) => [`ansi_${name}`, `ansi_bright_${name}`]);
  const common = [...PALETTE_NAMES, ...Object.keys(webColors), ...hues, ...ansi];
  return [...common, 'default', 'transparent', 'auto', ...Object.keys(XTERM_NAMES)];
}

function paletteIndex(name: string): number {
  const canonical = PALETTE_NAMES.indexOf(name.replace('grey', 'gray').replace(/^light-gray$/, 'gray'));
  if (canonical >= 0) return canonical;
  // With a prefix the names are ANSI's, where white is 7. "lightblue", with no hyphen, is a web colour.
  const [, bright, base = ''] = /^(?:ansi-)?(bright-?|light-)?([a-z]+)$/.exec(name) ?? [];
  const index = ANSI_NAMES.indexOf(base);
  return index >= 0 && bright ? index + 8 : index;
}

function readName(name: string): ColorParts | undefined {
  const index = paletteIndex(name);
  if (index >= 0) return { packed: PALETTE | index, alpha: 1 };
  const xterm = name.replaceAll('-', '_').replace('grey', 'gray');
  if (Object.hasOwn(XTERM_NAMES, xterm)) return { packed: PALETTE | XTERM_NAMES[xterm]!, alpha: 1 };
  if (!Object.hasOwn(webColors, name)) return KEYWORDS.get(name);
  return { packed: RGB | joinChannels(...webColors[name as keyof typeof webColors]), alpha: 1 };
}

function readHex(digits: string): ColorParts | undefined {
  if (!/^(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(digits)) return undefined;
  const full = digits.length <= 4 ? digits.replace(/./g, '$&$&') : digits;
  return { packed: RGB | parseInt(full.slice(0, 6), 16), alpha: parseInt(full.slice(6) || 'ff', 16) / 255 };
}

/** A number, where 100% stands for `whole`. NaN for anything else. */
function readAmount(text: string, whole: number): number {
  const [, digits, unit] = QUANTITY.exec(text) ?? [];
  return unit === '%' ? (Number(digits) * whole) / 100 : unit ? NaN : Number(digits);
}

function readHue(text: string): number {
  const [, digits, unit = 'deg'] = QUANTITY.exec(text) ?? [];
  return Number(digits) * (DEGREES[unit] ?? NaN);
}

function readFunction(name: string, body: string): ColorParts | undefined {
  if (name === 'color' || name === 'indexed') {
    return /^\d+$/.test(body) && Number(body) < 256
      ? { packed: PALETTE | Number(body), alpha: 1 }
      : undefined;
  }
  const isHsl = name === 'hsl' || name === 'hsla';
  if (!isHsl && name !== 'rgb' && name !== 'rgba') return undefined;
  const terms = body.split(body.includes(',') ? / ?, ?/ : / ?\/ ?| /);
  if (terms.length < 3 || terms.length > 4) return undefined;
  const values = terms.map((term, index) => {
    if (index === 3) return readAmount(term, 1);
    return isHsl && index === 0 ? readHue(term) : readAmount(term, isHsl ? 100 : 255);
  });
  if (!values.every(Number.isFinite)) return undefined;
  const [a = 0, b = 0, c = 0, alpha = 1] = values;
  const rgb = isHsl ? hslToRgb(a, clamp(b / 100, 0, 1), clamp(c / 100, 0, 1)) : joinChannels(a, b, c);
  return { packed: RGB | rgb, alpha: clamp(alpha, 0, 1) };
}

/** Whether text is a number from 0 to 255. With a leading zero it is more likely hexadecimal that lacks its `#`. */
export const isPaletteNumber = (text: string): boolean => /^(?:0|[1-9]\d*)$/.test(text) && Number(text) < 256;

function readBase(text: string): ColorParts | undefined {
  if (isPaletteNumber(text)) return readFunction('color', text);
  if (text.startsWith('#')) return readHex(text.slice(1));
  const call = /^([a-z]+)\(([^()]*)\)$/.exec(text);
  return call ? readFunction(call[1]!, call[2]!.trim()) : readName(text.replaceAll('_', '-'));
}

/** Reads a colour and the percentage that may follow it, which multiplies its alpha. */
export function readColor(source: string): ColorParts | undefined {
  const text = source.trim().toLowerCase().replace(/\s+/g, ' ');
  const gap = text.lastIndexOf(' ');
  if (gap < 0 || !text.endsWith('%')) return readBase(text);
  const base = readBase(text.slice(0, gap));
  const alpha = readAmount(text.slice(gap + 1), 1);
  return base && Number.isFinite(alpha) ? { ...base, alpha: base.alpha * clamp(alpha, 0, 1) } : undefined;
}
