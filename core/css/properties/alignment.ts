import { KEYWORD_ALIASES } from '../values/aliases.js';
import type { StyleValues } from '../values/style-values.js';
import { keyword, orKeyword } from '../values/keywords.js';
import type { Reader } from '../values/reader.js';
import { type Assignments, type Definitions, type Shorthand, layout } from './definition.js';

type Place = readonly [StyleValues['alignHorizontal'] | undefined, StyleValues['alignVertical'] | undefined];

export const horizontal = keyword(['left', 'center', 'right'], KEYWORD_ALIASES.horizontal);
const vertical = keyword(['top', 'middle', 'bottom'], KEYWORD_ALIASES.vertical);

const ONE_WORD = {
  center: ['center', 'middle'],
  left: ['left', undefined],
  right: ['right', undefined],
  top: [undefined, 'top'],
  middle: [undefined, 'middle'],
  bottom: [undefined, 'bottom'],
  'top-left': ['left', 'top'],
  'top-center': ['center', 'top'],
  'top-right': ['right', 'top'],
  'center-left': ['left', 'middle'],
  'center-right': ['right', 'middle'],
  'bottom-left': ['left', 'bottom'],
  'bottom-center': ['center', 'bottom'],
  'bottom-right': ['right', 'bottom'],
} satisfies Record<string, Place>;

const oneWord = keyword(Object.keys(ONE_WORD) as (keyof typeof ONE_WORD)[]);

function readPlace(reader: Reader): Place {
  const second = reader.peek(1)?.name;
  if (second === undefined) return ONE_WORD[oneWord.read(reader)];
  const first = reader.peek()!.name;
  const swapped =
    /^(top|middle|bottom)$/.test(first) || (first === 'center' && /^(left|right)$/.test(second));
  if (!swapped) return [horizontal.read(reader), vertical.read(reader)];
  const y = vertical.read(reader);
  return [horizontal.read(reader), y];
}

function place(prefix: 'align' | 'contentAlign', [x, y]: Place): Assignments {
  return { ...(x && { [`${prefix}Horizontal`]: x }), ...(y && { [`${prefix}Vertical`]: y }) };
}

/** Where children and content sit in a box that has room to spare. */
export const ALIGNMENT = {
  alignHorizontal: layout(horizontal, 'left', 'Moves all the children together across the box.'),
  alignVertical: layout(vertical, 'top', 'Moves all the children together down the box.'),
  contentAlignHorizontal: layout(
    orKeyword(horizontal, undefined, 'stretch'),
    undefined,
    'Places the widget’s own content, or the children of a stack, across the box.',
  ),
  contentAlignVertical: layout(
    orKeyword(vertical, undefined, 'stretch'),
    undefined,
    'Places the widget’s own content, or the children of a stack, down the box.',
  ),
} satisfies Partial<Definitions>;

export const ALIGNMENT_SHORTHANDS: Record<string, Shorthand> = {
  align: {
    keys: ['alignHorizontal', 'alignVertical'],
    syntax: '<place>',
    description: 'Moves all the children together.',
    read: (reader) => place('align', readPlace(reader)),
  },
  'content-align': {
    keys: ['contentAlignHorizontal', 'contentAlignVertical'],
    syntax: '<place> | stretch',
    description: 'Places the widget’s own content, or the children of a stack.',
    read: (reader) =>
      reader.accept('stretch')
        ? { contentAlignHorizontal: undefined, contentAlignVertical: undefined }
        : place('contentAlign', readPlace(reader)),
  },
};
