import { Color } from '../../color/color.js';
import { SIDES, type Side } from '../../geometry/edges.js';
import { BORDER_KINDS, type BorderKind } from '../../screen/borders/border-kinds.js';
import { Style } from '../../text/style/style.js';
import { KEYWORD_ALIASES } from '../values/aliases.js';
import type { StyleValues } from '../values/style-values.js';
import { color, optionalColor, readAlpha, readColor } from '../values/colors.js';
import { keyword, orKeyword } from '../values/keywords.js';
import { type Reader, type Spellings, oneOf } from '../values/reader.js';
import { character, pattern } from '../values/strings.js';
import { textStyle } from '../values/text-styles.js';
import type { ValueType } from '../values/value-type.js';
import { horizontal } from './alignment.js';
import {
  type Definitions,
  type Shorthand,
  assign,
  layout,
  paint,
  perSide,
  sideKeys,
  spread,
} from './definition.js';

const kind = { ...keyword(BORDER_KINDS, KEYWORD_ALIASES.border), syntax: '<border-kind>' };
const glyph = orKeyword(character, undefined, 'auto');
const KEYLINES = ['thin', 'heavy', 'double', 'none'] as const;

/** Reads a kind of line and a colour, in either order. One of them may be missing. */
function readLine<Kind extends string>(
  reader: Reader,
  kinds: readonly Kind[],
  spellings?: Spellings<Kind>,
): [Kind | undefined, Color | undefined] {
  const first = reader.word(kinds, spellings);
  if (first) return [first, reader.done ? undefined : optionalColor.read(reader)];
  const expected = `a colour or a kind of line (${oneOf(kinds)})`;
  const paintedIn = reader.accept('currentcolor') ? undefined : readColor(reader, expected, kinds);
  const second = reader.done ? undefined : keyword(kinds, spellings).read(reader);
  return [second, paintedIn && readAlpha(reader, paintedIn)];
}

function readBorder(reader: Reader): [BorderKind, Color | undefined] {
  // The web states a width first. A line is always one cell thick, so only 0 and 1 mean anything.
  const width = reader.takeKind('number');
  if (width && !/^[01](px)?$/i.test(width.text)) reader.fail('a width of 0 or 1', [], width);
  const [style = 'solid', paintedIn] =
    width && reader.done ? [] : readLine(reader, BORDER_KINDS, KEYWORD_ALIASES.border);
  return [width?.number === 0 ? 'none' : style, paintedIn];
}

const keyline: ValueType<StyleValues['keyline']> = {
  syntax: '[ thin | heavy | double ] <color> | none',
  read(reader) {
    const [style = 'thin', paintedIn = Color.DEFAULT] = readLine(reader, KEYLINES);
    return style === 'none' ? undefined : { kind: style, color: paintedIn };
  },
  format: (value) => (value ? `${value.kind} ${color.format(value.color)}` : 'none'),
};

/** Borders, their titles, outlines and keylines. */
export const BORDER = {
  ...perSide('border', 'Style', (side) =>
    layout(kind, 'none', `The kind of the ${side} border, which takes one cell.`),
  ),
  ...perSide('border', 'Color', (side) =>
    paint(optionalColor, undefined, `The colour of the ${side} border.`),
  ),
  ...perSide('border', 'Char', (side) =>
    paint(
      orKeyword(pattern, undefined, 'auto'),
      undefined,
      `The characters that repeat along the ${side} border.`,
    ),
  ),
  borderTopLeft: paint(glyph, undefined, 'A character for the top left corner.'),
  borderTopRight: paint(glyph, undefined, 'A character for the top right corner.'),
  borderBottomLeft: paint(glyph, undefined, 'A character for the bottom left corner.'),
  borderBottomRight: paint(glyph, undefined, 'A character for the bottom right corner.'),
  borderTitleAlign: paint(horizontal, 'left', 'Where the title sits in the top border.'),
  borderTitleColor: paint(optionalColor, undefined, 'The colour of the title.'),
  borderTitleBackground: paint(optionalColor, undefined, 'The background of the title.'),
  borderTitleStyle: paint(textStyle, Style.EMPTY, 'The text attributes of the title.'),
  borderSubtitleAlign: paint(horizontal, 'right', 'Where the subtitle sits in the bottom border.'),
  borderSubtitleColor: paint(optionalColor, undefined, 'The colour of the subtitle.'),
  borderSubtitleBackground: paint(optionalColor, undefined, 'The background of the subtitle.'),
  borderSubtitleStyle: paint(textStyle, Style.EMPTY, 'The text attributes of the subtitle.'),
  ...perSide('outline', 'Style', (side) =>
    paint(kind, 'none', `The kind of the ${side} outline, which is drawn over the box and takes no room.`),
  ),
  ...perSide('outline', 'Color', (side) =>
    paint(optionalColor, undefined, `The colour of the ${side} outline.`),
  ),
  keyline: layout(
    keyline,
    undefined,
    'Lines around and between the children, drawn in their gaps and margins.',
  ),
} satisfies Partial<Definitions>;

function line(prefix: 'border' | 'outline', sides: readonly Side[], description: string): Shorthand {
  const styles = sideKeys(prefix, 'Style', sides);
  const colors = sideKeys(prefix, 'Color', sides);
  return {
    keys: [...styles, ...colors],
    syntax: '<border-kind>? <color>?',
    description,
    read(reader) {
      const [style, paintedIn] = readBorder(reader);
      return { ...assign(styles, () => style), ...assign(colors, () => paintedIn) };
    },
  };
}

function borderSide(side: Side): Shorthand {
  const plain = line('border', [side], `The ${side} border, or the characters to draw it with.`);
  const chars = sideKeys('border', 'Char', [side]);
  return {
    ...plain,
    keys: [...plain.keys, ...chars],
    syntax: `${plain.syntax} | <string>`,
    read: (reader) =>
      reader.peek()?.kind === 'string' ? assign(chars, () => pattern.read(reader)) : plain.read(reader),
  };
}

const CHAR_KEYS = [
  ...sideKeys('border', 'Char', ['top', 'bottom', 'left', 'right']),
  ...(['borderTopLeft', 'borderTopRight', 'borderBottomLeft', 'borderBottomRight'] as const),
];

export const BORDER_SHORTHANDS: Record<string, Shorthand> = {
  border: line('border', SIDES, 'All four borders. A colour alone is a `solid` border.'),
  ...Object.fromEntries(SIDES.map((side) => [`border-${side}`, borderSide(side)])),
  'border-style': spread(
    sideKeys('border', 'Style'),
    kind,
    'The kinds of the borders, clockwise from the top.',
  ),
  'border-type': spread(
    sideKeys('border', 'Style'),
    { ...keyword(BORDER_KINDS, KEYWORD_ALIASES.borderType), syntax: kind.syntax },
    'TamboUI’s `border-style`, in which `thick` means `heavy`.',
  ),
  'border-color': spread(
    sideKeys('border', 'Color'),
    optionalColor,
    'The colours of the borders, clockwise from the top.',
  ),
  'border-chars': {
    keys: CHAR_KEYS,
    syntax: '<string>{4} <character>{4}',
    description:
      'Characters for the top, bottom, left and right, then the top left, top right, bottom left and bottom right.',
    read: (reader) => ({
      ...assign(CHAR_KEYS.slice(0, 4), () => pattern.read(reader)),
      ...assign(CHAR_KEYS.slice(4), () => character.read(reader)),
    }),
  },
  outline: line('outline', SIDES, 'All four outlines.'),
  ...Object.fromEntries(
    SIDES.map((side) => [`outline-${side}`, line('outline', [side], `The ${side} outline.`)]),
  ),
  'outline-style': spread(
    sideKeys('outline', 'Style'),
    kind,
    'The kinds of the outlines, clockwise from the top.',
  ),
  'outline-color': spread(
    sideKeys('outline', 'Color'),
    optionalColor,
    'The colours of the outlines, clockwise from the top.',
  ),
};
