import { Color } from '../../color/color.js';
import { contrastingPacked } from '../../color/composite.js';
import { colorNames } from '../../color/notation.js';
import { DEFAULT_COLOR } from '../../color/packed.js';
import { keyword, orKeyword } from './keywords.js';
import { atPercentage, fraction, readPercentage } from './numbers.js';
import type { Reader } from './reader.js';
import { type Term, writeTerms } from './terms.js';
import type { ValueType } from './value-type.js';

/** The WCAG contrast ratio that text needs. */
const READABLE_CONTRAST = 4.5;

const NOTATIONS = ['rgb', 'rgba', 'hsl', 'hsla', 'color', 'indexed'];
const colorSpace = keyword(['srgb', 'srgb-linear', 'lab', 'oklab', 'lch', 'oklch', 'hsl', 'hwb', 'xyz']);

function readLightDark(args: Reader): Color {
  const light = readColor(args);
  args.expect(',');
  const dark = readColor(args);
  return args.dark ? dark : light;
}

/** A colour and its share of a mix. A percentage that came with the colour, in one variable, is its alpha. */
function readIngredient(args: Reader): [Color, number | undefined] {
  const before = atPercentage(args) ? readPercentage(args) : undefined;
  let ingredient = readBase(args);
  while (args.peek()?.continues && atPercentage(args)) {
    ingredient = ingredient.withAlpha(ingredient.alpha * readPercentage(args));
  }
  return [ingredient, before ?? (atPercentage(args) ? readPercentage(args) : undefined)];
}

function readMix(args: Reader): Color {
  if (args.accept('in')) {
    colorSpace.read(args);
    args.expect(',');
  }
  const start = args.peek();
  const [first, firstShare] = readIngredient(args);
  args.expect(',');
  const [second, secondShare = 1 - (firstShare ?? 0.5)] = readIngredient(args);
  const total = (firstShare ?? 1 - secondShare) + secondShare;
  if (total === 0) args.fail('shares that add up to more than 0%', [], start);
  const mixed = first.blend(second, secondShare / total);
  return total < 1 - 1e-9 ? mixed.withAlpha(mixed.alpha * total) : mixed;
}

function readShade(args: Reader, direction: 1 | -1): Color {
  const base = readColor(args);
  args.expect(',');
  return base.lighten(direction * fraction.read(args));
}

function readContrastColor(args: Reader): Color {
  const [background, ...candidates] = args.commaList(readColor) as [Color, ...Color[]];
  const reads = (text: Color): boolean =>
    text.packed !== DEFAULT_COLOR && text.contrast(background) >= READABLE_CONTRAST;
  const known = background.packed !== DEFAULT_COLOR;
  return (known && candidates.find(reads)) || Color.fromPacked(contrastingPacked(background.packed));
}

/** Text is nudged for each background in turn. A translucent one is tried over each opaque one before it. */
function readReadable(args: Reader): Color {
  const [text, ...backgrounds] = args.commaList(readColor) as [Color, ...Color[]];
  if (backgrounds.length === 0) args.expect(',');
  const opaque: Color[] = [];
  let result = text;
  for (const background of backgrounds) {
    const shown = background.alpha === 1 ? [background] : opaque.map((under) => background.over(under));
    for (const under of shown) result = result.readableOn(under, READABLE_CONTRAST);
    if (background.alpha === 1) opaque.push(background);
  }
  return result;
}

const FUNCTIONS = new Map<string, (args: Reader) => Color>([
  ['light-dark', readLightDark],
  ['color-mix', readMix],
  ['lighten', (args) => readShade(args, 1)],
  ['darken', (args) => readShade(args, -1)],
  ['contrast-color', readContrastColor],
  ['readable', readReadable],
]);

/** Whether a term can be nothing but a colour, or a mistake in one. */
export function spellsColor({ kind, name }: Term): boolean {
  return kind === 'hash' || (kind === 'function' && (FUNCTIONS.has(name) || NOTATIONS.includes(name)));
}

function readBase(reader: Reader, expected = 'a colour', others: readonly string[] = []): Color {
  const term = reader.peek();
  if (!term) return reader.fail(expected);
  const compute = term.args && FUNCTIONS.get(term.name);
  if (compute) return reader.call(term.name, compute)!;
  // Among other terms a number may be a width, so `expand()` takes it for a colour only when it stands alone.
  const parsed = term.color ?? (term.kind === 'number' ? undefined : Color.tryParse(writeTerms([term])));
  if (parsed) {
    reader.take();
    return parsed;
  }
  if (term.kind === 'hash') reader.fail('a colour of 3, 4, 6 or 8 hexadecimal digits');
  if (spellsColor(term)) reader.fail('a colour such as rgb(0, 128, 255), hsl(210, 100%, 50%) or color(33)');
  const functions = [...NOTATIONS, ...FUNCTIONS.keys(), 'var'].map((name) => `${name}()`);
  return reader.fail(expected, [...others, ...colorNames(), ...functions]);
}

/** Multiplies a colour's alpha by each percentage that comes next. */
export function readAlpha(reader: Reader, base: Color): Color {
  let alpha = base.alpha;
  while (atPercentage(reader)) alpha *= readPercentage(reader);
  return base.withAlpha(alpha);
}

/** Reads a colour. Where `others` would do as well, the error says what was `expected`. */
export function readColor(reader: Reader, expected?: string, others?: readonly string[]): Color {
  return readAlpha(reader, readBase(reader, expected, others));
}

export const color: ValueType<Color> = {
  syntax: '<color>',
  read: (reader) => readColor(reader),
  format: String,
  interpolate: (from, to, t) => from.blend(to, t),
};

/** A colour that, while it is not set, is left to whatever draws with it. */
export const optionalColor: ValueType<Color | undefined> = {
  ...orKeyword(color, undefined, 'currentcolor'),
  syntax: color.syntax,
};
