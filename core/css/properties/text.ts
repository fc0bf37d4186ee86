import { UNDERLINE_KINDS } from '../../text/style/attributes.js';
import { Style } from '../../text/style/style.js';
import { KEYWORD_ALIASES } from '../values/aliases.js';
import { optionalColor, readColor } from '../values/colors.js';
import { boolean, keyword } from '../values/keywords.js';
import { integer, readNumber } from '../values/numbers.js';
import type { Reader } from '../values/reader.js';
import { ATTRIBUTE_KEYS, attributeWord, readAttributes, textStyle } from '../values/text-styles.js';
import {
  type Assignments,
  type Definition,
  type Definitions,
  INHERIT,
  type Shorthand,
  inherited,
  layout,
  paint,
} from './definition.js';

const flag = (description: string): Definition<boolean> => inherited(paint(boolean, false, description));
const UNDERLINED = Style.EMPTY.underline();

/** How text and the links in it look. */
export const TEXT = {
  bold: flag('Bold text.'),
  dim: flag('Faint text.'),
  italic: flag('Italic text.'),
  underline: inherited(
    paint(keyword(UNDERLINE_KINDS, KEYWORD_ALIASES.underline), 'none', 'The kind of line under the text.'),
  ),
  underlineColor: inherited(paint(optionalColor, undefined, 'The colour of the underline.')),
  blink: flag('Blinking text.'),
  reverse: flag('Swaps the text and background colours.'),
  strike: flag('A line through the text.'),
  overline: flag('A line over the text.'),
  textAlign: inherited(
    paint(
      keyword(['left', 'center', 'right', 'justify'], KEYWORD_ALIASES.horizontal),
      'left',
      'Aligns each line of text.',
    ),
  ),
  textWrap: layout(
    keyword(['word', 'character', 'none'], KEYWORD_ALIASES.textWrap),
    'word',
    'Where long lines break.',
  ),
  textOverflow: {
    ...layout(
      keyword(['fold', 'clip', 'ellipsis', 'ellipsis-start', 'ellipsis-middle']),
      'fold',
      'What happens to text that is still too wide after wrapping.',
    ),
    forms: {
      syntax: 'wrap | wrap-character | wrap-word',
      read(reader) {
        const wrap = reader.word(['wrap', 'wrap-character', 'wrap-word']);
        if (wrap)
          return { set: { textOverflow: 'fold', textWrap: wrap === 'wrap-word' ? 'word' : 'character' } };
        // Cutting the start or the middle makes sense only of a whole line.
        const textOverflow = reader.word(['ellipsis-start', 'ellipsis-middle']);
        return textOverflow && { set: { textOverflow }, implied: { textWrap: 'none' } };
      },
    },
  },
  tabSize: inherited(layout(integer(1, 64), 4, 'The distance between tab stops.')),
  linkColor: inherited(paint(optionalColor, undefined, 'The colour of links.')),
  linkBackground: inherited(paint(optionalColor, undefined, 'The background of links.')),
  linkStyle: inherited(paint(textStyle, UNDERLINED, 'The text attributes of links.')),
  linkColorHover: inherited(paint(optionalColor, undefined, 'The colour of the link under the pointer.')),
  linkBackgroundHover: inherited(
    paint(optionalColor, undefined, 'The background of the link under the pointer.'),
  ),
  linkStyleHover: inherited(
    paint(textStyle, Style.EMPTY, 'The text attributes of the link under the pointer.'),
  ),
} satisfies Partial<Definitions>;

const LINES = ['none', 'underline', 'overline', 'line-through', 'blink'] as const;
const LINE_KINDS = ['solid', 'double', 'wavy', 'dotted', 'dashed'] as const;

function readDecoration(reader: Reader): Assignments {
  const lines = new Set<string>();
  let kind: (typeof UNDERLINE_KINDS)[number] = 'single';
  let underlineColor;
  do {
    const line = reader.word(LINES);
    if (line) lines.add(line);
    else if (LINE_KINDS.some((name) => name === reader.peek()?.name)) kind = TEXT.underline.type.read(reader);
    else
      underlineColor = readColor(reader, 'a line such as underline, its kind or its colour', [
        ...LINES,
        ...LINE_KINDS,
      ]);
  } while (!reader.done);
  return {
    underline: lines.has('underline') ? kind : 'none',
    underlineColor,
    overline: lines.has('overline'),
    strike: lines.has('line-through'),
    blink: lines.has('blink'),
  };
}

const fontWeight = keyword(['normal', 'bold', 'bolder', 'lighter']);
const fontStyle = keyword(['normal', 'italic', 'oblique']);

export const TEXT_SHORTHANDS: Record<string, Shorthand> = {
  'text-style': {
    keys: ATTRIBUTE_KEYS,
    syntax: textStyle.syntax,
    description: 'Sets the attributes that it lists, and inherits the others.',
    spellings: attributeWord.spellings,
    read: (reader) => ({
      ...Object.fromEntries(ATTRIBUTE_KEYS.map((key) => [key, INHERIT])),
      ...readAttributes(reader),
    }),
  },
  'font-weight': {
    keys: ['bold'],
    syntax: `${fontWeight.syntax} | <number>`,
    description: 'The web’s `bold`. A weight of 600 or more is bold.',
    read: (reader) => ({
      bold:
        reader.peek()?.kind === 'number'
          ? readNumber(reader, 1, 1000) >= 600
          : fontWeight.read(reader).startsWith('bold'),
    }),
  },
  'font-style': {
    keys: ['italic'],
    syntax: fontStyle.syntax,
    description: 'The web’s `italic`.',
    read: (reader) => ({ italic: fontStyle.read(reader) !== 'normal' }),
  },
  'text-decoration': {
    keys: ['underline', 'underlineColor', 'overline', 'strike', 'blink'],
    syntax: `[ ${LINES.join(' | ')} ]+ [ ${LINE_KINDS.join(' | ')} ]? <color>?`,
    description: 'The web’s lines under, over and through text.',
    read: readDecoration,
  },
};
