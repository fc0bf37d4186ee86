import { SIDES } from '../../geometry/edges.js';
import { KEYWORD_ALIASES } from '../values/aliases.js';
import { ZERO, distance, size } from '../values/dimensions.js';
import { keyword, orKeyword } from '../values/keywords.js';
import { cells, integer, signedCells } from '../values/numbers.js';
import { identifier, identifiers } from '../values/strings.js';
import {
  type Definitions,
  type Shorthand,
  inherited,
  layout,
  perSide,
  sideKeys,
  spread,
} from './definition.js';

const margin = orKeyword(signedCells, 'auto', 'auto');
const extent = orKeyword(size, undefined, 'none');
const bound = orKeyword(size, undefined, 'none', 'auto');
const inset = orKeyword(distance, undefined, 'auto');
const overflow = keyword(['hidden', 'visible', 'auto', 'scroll'], KEYWORD_ALIASES.overflow);
const edge = keyword(['none', ...SIDES]);

/** The size and place of a widget's own box. */
export const BOX = {
  display: {
    ...layout(
      keyword(['block', 'none']),
      'block',
      'Whether the widget takes part in layout. `flex` and `grid` also set `layout`.',
    ),
    forms: {
      syntax: 'flex | grid',
      read(reader) {
        const kind = reader.word(['flex', 'grid']);
        if (!kind) return undefined;
        return {
          set: { display: 'block' },
          implied: kind === 'flex' ? { layout: kind, flexDirection: 'row' } : { layout: kind },
        };
      },
    },
  },
  visibility: inherited(
    layout(
      keyword(['visible', 'hidden'], KEYWORD_ALIASES.visibility),
      'visible',
      'A hidden widget keeps its room but is not drawn.',
    ),
  ),
  boxSizing: layout(
    keyword(['border-box', 'content-box']),
    'border-box',
    'Whether sizes include padding and border.',
  ),
  width: layout(
    extent,
    undefined,
    'The width. `auto` fits the content, and `none` leaves it to the parent’s layout.',
  ),
  height: layout(
    extent,
    undefined,
    'The height. `auto` fits the content, and `none` leaves it to the parent’s layout.',
  ),
  minWidth: layout(bound, undefined, 'The least width.'),
  minHeight: layout(bound, undefined, 'The least height.'),
  maxWidth: layout(bound, undefined, 'The greatest width.'),
  maxHeight: layout(bound, undefined, 'The greatest height.'),
  ...perSide('margin', '', (side) => layout(margin, 0, `Room outside the ${side} border.`)),
  ...perSide('padding', '', (side) => layout(cells, 0, `Room inside the ${side} border.`)),
  overflowX: layout(overflow, 'hidden', 'What happens to content that is too wide.'),
  overflowY: layout(overflow, 'hidden', 'What happens to content that is too tall.'),

  position: layout(
    keyword(['relative', 'absolute'], KEYWORD_ALIASES.position),
    'relative',
    'An absolute box leaves the flow.',
  ),
  top: layout(inset, undefined, 'How far an absolute box is from the top of its parent’s content.'),
  right: layout(inset, undefined, 'How far an absolute box is from the right of its parent’s content.'),
  bottom: layout(inset, undefined, 'How far an absolute box is from the bottom of its parent’s content.'),
  left: layout(inset, undefined, 'How far an absolute box is from the left of its parent’s content.'),
  offsetX: layout(distance, ZERO, 'Moves the box right after layout. A percentage is of its own width.'),
  offsetY: layout(distance, ZERO, 'Moves the box down after layout. A percentage is of its own height.'),
  dock: layout(edge, 'none', 'Pins the box to an edge of its parent, where it does not scroll.'),
  split: layout(edge, 'none', 'Cuts a strip for the box off an edge of its parent.'),
  layer: layout(identifier, 'default', 'The layer that the box is laid out and drawn in.'),
  layers: inherited(layout(identifiers, ['default'], 'The names of layers, from the back to the front.')),
  zIndex: layout(integer(), 0, 'The order among siblings in one layer. Higher is in front.'),
} satisfies Partial<Definitions>;

const INLINE = ['left', 'right'] as const;
const BLOCK = ['top', 'bottom'] as const;

export const BOX_SHORTHANDS: Record<string, Shorthand> = {
  margin: spread(sideKeys('margin', ''), margin, 'Margins, clockwise from the top.'),
  'margin-inline': spread(sideKeys('margin', '', INLINE), margin, 'The left and right margins.'),
  'margin-block': spread(sideKeys('margin', '', BLOCK), margin, 'The top and bottom margins.'),
  padding: spread(sideKeys('padding', ''), cells, 'Padding, clockwise from the top.'),
  'padding-inline': spread(sideKeys('padding', '', INLINE), cells, 'The left and right padding.'),
  'padding-block': spread(sideKeys('padding', '', BLOCK), cells, 'The top and bottom padding.'),
  overflow: spread(['overflowX', 'overflowY'], overflow, 'Horizontal, then vertical overflow.'),
  inset: spread(SIDES, inset, 'The insets of an absolute box, clockwise from the top.'),
  offset: {
    keys: ['offsetX', 'offsetY'],
    syntax: '<distance>{1,2}',
    description: 'The horizontal, then the vertical offset, which is 0 if left out.',
    read(reader) {
      const [offsetX, offsetY = ZERO] = reader.list(distance.read, 2);
      return { offsetX, offsetY };
    },
  },
};
