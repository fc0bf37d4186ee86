import { Attribute, UNDERLINE_MASK, UNDERLINE_SHIFT, UNDERLINE_KINDS } from '../../text/style/attributes.js';
import { Style } from '../../text/style/style.js';
import { KEYWORD_ALIASES } from './aliases.js';
import type { StyleValues } from './style-values.js';
import { keyword } from './keywords.js';
import type { Reader } from './reader.js';
import type { ValueType } from './value-type.js';

const FLAG_BITS = {
  bold: Attribute.BOLD,
  dim: Attribute.DIM,
  italic: Attribute.ITALIC,
  blink: Attribute.BLINK,
  reverse: Attribute.REVERSE,
  strike: Attribute.STRIKE,
  overline: Attribute.OVERLINE,
} as const;

type Flag = keyof typeof FLAG_BITS;
const FLAGS = Object.keys(FLAG_BITS) as Flag[];

/** The longhands of `text-style`. */
export const ATTRIBUTE_KEYS = [...FLAGS, 'underline'] as const;

type Attributes = { -readonly [Key in Flag | 'underline']?: StyleValues[Key] };

const UNDERLINES = {
  underline: 'single',
  'double-underline': 'double',
  'curly-underline': 'curly',
  'dotted-underline': 'dotted',
  'dashed-underline': 'dashed',
} as const;

type Underline = keyof typeof UNDERLINES;
const UNDERLINE_WORDS = Object.keys(UNDERLINES) as Underline[];

/** One word of a `<text-style>`. */
export const attributeWord = keyword([...FLAGS, ...UNDERLINE_WORDS, 'none'], KEYWORD_ALIASES.textStyle);

/** Reads `bold not italic` or `none`. What it does not mention is left out. */
export function readAttributes(reader: Reader): Attributes {
  const attributes: Attributes = {};
  do {
    const on = !reader.accept('not');
    if (!on && reader.peek()?.name === 'none') reader.fail('an attribute such as bold');
    const word = attributeWord.read(reader);
    if (word === 'none') {
      for (const flag of FLAGS) attributes[flag] = false;
      attributes.underline = 'none';
    } else if (word in UNDERLINES) attributes.underline = on ? UNDERLINES[word as Underline] : 'none';
    else attributes[word as Flag] = on;
    reader.accept(',');
  } while (!reader.done);
  return attributes;
}

function toStyle(attributes: Attributes): Style {
  let set = 0;
  let unset = 0;
  for (const flag of FLAGS) {
    if (attributes[flag]) set |= FLAG_BITS[flag];
    else if (attributes[flag] === false) unset |= FLAG_BITS[flag];
  }
  if (attributes.underline) {
    unset |= UNDERLINE_MASK;
    set |= UNDERLINE_KINDS.indexOf(attributes.underline) << UNDERLINE_SHIFT;
  }
  return Style.of({ set, unset });
}

function format({ set, unset }: Style): string {
  const words = FLAGS.flatMap((flag): string[] =>
    set & FLAG_BITS[flag] ? [flag] : unset & FLAG_BITS[flag] ? [`not ${flag}`] : [],
  );
  if (unset & UNDERLINE_MASK) {
    const kind = UNDERLINE_KINDS[(set & UNDERLINE_MASK) >> UNDERLINE_SHIFT];
    words.push(UNDERLINE_WORDS.find((word) => UNDERLINES[word] === kind) ?? 'not underline');
  }
  if (words.length === 0) return 'initial';
  return set === 0 && words.length === ATTRIBUTE_KEYS.length ? 'none' : words.join(' ');
}

export const textStyle: ValueType<Style> = {
  syntax: '<text-style>',
  read: (reader) => toStyle(readAttributes(reader)),
  format,
};
