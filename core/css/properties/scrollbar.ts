import type { Color } from '../../color/color.js';
import { optionalColor } from '../values/colors.js';
import { keyword } from '../values/keywords.js';
import { MAX_COUNT, integer } from '../values/numbers.js';
import {
  type Definition,
  type Definitions,
  type Shorthand,
  inherited,
  layout,
  paint,
  spread,
} from './definition.js';

const thickness = integer(0, MAX_COUNT);
const policy = keyword(['as-needed', 'always', 'none']);
const shade = (description: string): Definition<Color | undefined> =>
  inherited(paint(optionalColor, undefined, description));

export const SCROLLBAR = {
  scrollbarSizeVertical: layout(thickness, 1, 'The width of the vertical scrollbar.'),
  scrollbarSizeHorizontal: layout(thickness, 1, 'The height of the horizontal scrollbar.'),
  scrollbarGap: layout(
    thickness,
    0,
    'Empty columns between the content and the vertical scrollbar, while it shows.',
  ),
  scrollbarGutter: layout(
    keyword(['auto', 'stable']),
    'auto',
    '`stable` keeps room for the vertical scrollbar while it is not needed.',
  ),
  scrollbarVisibility: layout(
    keyword(['visible', 'hidden']),
    'visible',
    'With hidden scrollbars the box still scrolls.',
  ),
  scrollbarColor: shade('The colour of the thumb.'),
  scrollbarColorHover: shade('The colour of the thumb under the pointer.'),
  scrollbarColorActive: shade('The colour of the thumb while it is dragged.'),
  scrollbarBackground: shade('The colour of the track.'),
  scrollbarBackgroundHover: shade('The colour of the track under the pointer.'),
  scrollbarBackgroundActive: shade('The colour of the track while the thumb is dragged.'),
  scrollbarCornerColor: shade('The colour of the corner where two scrollbars meet.'),
} satisfies Partial<Definitions>;

export const SCROLLBAR_SHORTHANDS: Record<string, Shorthand> = {
  'scrollbar-size': spread(
    ['scrollbarSizeHorizontal', 'scrollbarSizeVertical'],
    thickness,
    'The thickness of the horizontal, then the vertical scrollbar.',
  ),
  'scrollbar-policy': {
    keys: ['overflowY', 'scrollbarVisibility'],
    syntax: policy.syntax,
    description: 'Scrolls vertically, and says when the scrollbar shows.',
    read(reader) {
      const when = policy.read(reader);
      return {
        overflowY: when === 'always' ? 'scroll' : 'auto',
        scrollbarVisibility: when === 'none' ? 'hidden' : 'visible',
      };
    },
  },
};
