// Reads and writes style strings: 'bold red on white'.
import { Color } from '../../color/color.js';
import { colorNames, isPaletteNumber } from '../../color/notation.js';
import { didYouMean } from '../../base/suggest.js';
import { Attribute, UNDERLINE_KINDS, UNDERLINE_MASK, UNDERLINE_SHIFT } from './attributes.js';

/** What a style is made of. */
export interface StyleParts {
  foreground?: Color | undefined;
  background?: Color | undefined;
  underlineColor?: Color | undefined;
  url?: string | undefined;
  set?: number;
  unset?: number;
  /** If it has a `style=name`: each name, and the words around the names, in order. */
  layers?: readonly (StyleParts | string)[];
}

// The first word for each set of bits is the one that is written.
const WORDS = new Map<string, number>([
  ...Object.entries(Attribute).map(([name, bit]) => [name.toLowerCase(), bit] as const),
  ['underline', 1 << UNDERLINE_SHIFT],
  ...UNDERLINE_KINDS.slice(2).map(
    (kind, index) => [`${kind}-underline`, (index + 2) << UNDERLINE_SHIFT] as const,
  ),
]);
// prettier-ignore
const ALIASES = new Map(Object.entries({
  b: 'bold', d: 'dim', i: 'italic', u: 'underline', r: 'reverse', s: 'strike', o: 'overline',
  uu: 'double-underline', underline2: 'double-underline', undercurl: 'curly-underline', underlined: 'underline',
  reversed: 'reverse', conceal: 'hidden', strikethrough: 'strike', 'crossed-out': 'strike', blink2: 'blink',
}));
const COLOR_AFTER = new Map<string, 'background' | 'underlineColor'>([
  ['on', 'background'],
  ['underline-color', 'underlineColor'],
]);
// A link with its URL, a colour function with its spaces, or a word.
const TOKEN = /link(?:=|\s+)\S+|(?:rgba?|hsla?|color|indexed)\([^()]*\)(?!\S)|\S+/gi;

const NAMED = /^style=\$?([a-z_][\w-]*)$/i;

const normalize = (word: string): string => word.toLowerCase().replaceAll('_', '-');

function bitsOf(word: string): number | undefined {
  return WORDS.get(ALIASES.get(word) ?? word);
}

/** The parts of a style string, or a function that says what is wrong with it (suggestions are expensive). */
export function readStyle(text: string): StyleParts | (() => string) {
  const tokens: string[] = text.match(TOKEN) ?? [];
  const whole = readWords(tokens.filter((token) => !NAMED.test(token)));
  if (typeof whole === 'function' || !tokens.some((token) => NAMED.test(token))) return whole;
  const layers: (StyleParts | string)[] = [];
  let start = 0;
  for (let index = 0; index <= tokens.length; index++) {
    const name = NAMED.exec(tokens[index] ?? '')?.[1];
    if (name === undefined && index < tokens.length) continue;
    const words = readWords(tokens.slice(start, index));
    if (typeof words === 'function') return words;
    layers.push(words, ...(name ? [name] : []));
    start = index + 1;
  }
  return { ...whole, layers };
}

function readWords(tokens: readonly string[]): StyleParts | (() => string) {
  const parts: StyleParts & { set: number; unset: number } = { set: 0, unset: 0 };
  for (let index = 0; index < tokens.length; index++) {
    const first = normalize(tokens[index]!);
    const slot = COLOR_AFTER.get(first);
    const isNegated = first === 'not';
    const token = slot || isNegated ? tokens[++index] : tokens[index];
    if (token === undefined || first === 'link') {
      return () => `"${first}" needs ${slot ? 'a colour' : isNegated ? 'an attribute' : 'a URL'} after it.`;
    }
    const bits = slot ? undefined : bitsOf(normalize(token));
    if (bits !== undefined) {
      const mask = bits & UNDERLINE_MASK ? UNDERLINE_MASK : bits;
      parts.set = (parts.set & ~mask) | (isNegated ? 0 : bits);
      parts.unset = isNegated || mask === UNDERLINE_MASK ? parts.unset | mask : parts.unset & ~mask;
    } else if (isNegated) {
      return () => `${JSON.stringify(token)} is not an attribute.${didYouMean(token, WORDS.keys())}`;
    } else if (/^link[=\s]./s.test(first)) {
      parts.url = token
        .slice(5)
        .trim()
        .replace(/^(["'])(.*)\1$/s, '$2');
    } else if (first !== 'none') {
      const source = /^[\d.]+%$/.test(tokens[index + 1] ?? '') ? `${token} ${tokens[++index]}` : token;
      const color = Color.tryParse(source) ?? Color.tryVariable(source);
      // In 'red 50' the number is an alpha that lacks its sign, and not a second colour.
      if (
        !color ||
        (!slot &&
          isPaletteNumber(token) &&
          (parts.foreground ?? parts.background) &&
          Color.tryParse(tokens[index - 1]!))
      )
        return () => unknownWord(source, slot !== undefined);
      parts[slot ?? 'foreground'] = color;
    }
  }
  return parts;
}

function unknownWord(word: string, mustBeColor: boolean): string {
  const hint = didYouMean(word, mustBeColor ? colorNames() : [...WORDS.keys(), ...colorNames()]);
  return `${JSON.stringify(word)} is not a colour${mustBeColor ? '' : ' or an attribute'}.${hint}`;
}

/** A style string that `readStyle` reads back. */
export function writeStyle({
  foreground,
  background,
  underlineColor,
  url,
  set = 0,
  unset = 0,
}: StyleParts): string {
  const words: string[] = [];
  for (const [word, bits] of WORDS) {
    const mask = bits & UNDERLINE_MASK ? UNDERLINE_MASK : bits;
    if ((set & mask) === bits) words.push(word);
    else if (unset & mask && !(set & mask) && !word.includes('-')) words.push(`not ${word}`);
  }
  if (foreground) words.push(String(foreground));
  if (background) words.push(`on ${background}`);
  if (underlineColor) words.push(`underline-color ${underlineColor}`);
  // Quoted, because a reader takes one pair of quotes away.
  if (url) words.push(/^["']/.test(url) ? `link="${url}"` : `link=${url}`);
  return words.join(' ') || 'none';
}

/** What is wrong with a style string; nothing if it is sound. */
export function explainStyle(text: string): string {
  const result = readStyle(text);
  return typeof result === 'function' ? result() : '';
}
