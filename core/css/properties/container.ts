import { KEYWORD_ALIASES } from '../values/aliases.js';
import { AUTO, ZERO, size, tracks } from '../values/dimensions.js';
import { gridAreas } from '../values/grid-areas.js';
import { keyword, orKeyword } from '../values/keywords.js';
import { MAX_COUNT, cells, integer, number } from '../values/numbers.js';
import type { Reader } from '../values/reader.js';
import { identifier } from '../values/strings.js';
import type { ValueType } from '../values/value-type.js';
import type { Dimension } from '../values/style-values.js';
import { type Assignments, type Definitions, type Shorthand, layout, spread } from './definition.js';

const DISTRIBUTIONS = ['start', 'center', 'end', 'space-between', 'space-around', 'space-evenly'] as const;
const CROSS = ['start', 'center', 'end', 'stretch'] as const;
const DIRECTIONS = ['column', 'row', 'column-reverse', 'row-reverse'] as const;
const WRAPS = ['nowrap', 'wrap', 'wrap-reverse'] as const;

const weight = number(0);
const span = integer(1, MAX_COUNT);
const count = orKeyword(integer(0, MAX_COUNT), 0, 'auto');
const contentSized: ValueType<Dimension> = {
  ...size,
  read: (reader) => (reader.accept('content') ? AUTO : size.read(reader)),
  format: (value) => (value === AUTO ? 'content' : size.format(value)),
};
const basis = orKeyword(contentSized, undefined, 'auto');

/** How a box arranges its children, and how a child asks for room. */
export const CONTAINER = {
  layout: layout(
    keyword(['flex', 'vertical', 'horizontal', 'grid', 'columns', 'stack'], KEYWORD_ALIASES.layout),
    'flex',
    'How the children are arranged.',
  ),
  rowGap: layout(cells, 0, 'Room between rows of children.'),
  columnGap: layout(cells, 0, 'Room between columns of children.'),
  spacing: layout(cells, 0, 'Room between children along the flow, added to the gap.'),
  flexDirection: layout(
    keyword(DIRECTIONS, KEYWORD_ALIASES.direction),
    'column',
    'The way that children flow.',
  ),
  flexWrap: layout(keyword(WRAPS), 'nowrap', 'Whether children that do not fit start a new line.'),
  justifyContent: layout(
    keyword(DISTRIBUTIONS, KEYWORD_ALIASES.distribution),
    'start',
    'Shares out spare room along the flow.',
  ),
  alignItems: layout(
    keyword(CROSS, KEYWORD_ALIASES.crossAlignment),
    'stretch',
    'Places each child across the flow.',
  ),
  alignContent: layout(
    keyword([...DISTRIBUTIONS, 'stretch'], KEYWORD_ALIASES.distribution),
    'start',
    'Shares out spare room between wrapped lines.',
  ),
  alignSelf: layout(
    keyword(['auto', ...CROSS], KEYWORD_ALIASES.crossAlignment),
    'auto',
    'Overrides the parent’s `align-items` for this child.',
  ),
  flexGrow: layout(weight, 0, 'This child’s share of the spare room.'),
  flexShrink: layout(
    orKeyword(weight, undefined, 'auto'),
    undefined,
    'This child’s share of a shortfall. With `auto`, only a box sized by its content shrinks.',
  ),
  flexBasis: layout(
    basis,
    undefined,
    'The size along the flow, before growing or shrinking. Also takes `content`.',
  ),
  gridSizeColumns: layout(count, 0, 'The number of grid columns.'),
  gridSizeRows: layout(count, 0, 'The number of grid rows.'),
  gridColumns: layout(tracks, [], 'The widths of grid columns. The list repeats.'),
  gridRows: layout(tracks, [], 'The heights of grid rows. The list repeats.'),
  gridTemplateAreas: layout(
    orKeyword(gridAreas, undefined, 'none'),
    undefined,
    'Names the cells of a grid, a string for each row. A `.` is an empty cell.',
  ),
  gridArea: layout(
    orKeyword(identifier, undefined, 'auto'),
    undefined,
    'The named area that this child fills.',
  ),
  columnSpan: layout(
    orKeyword(span, Infinity, 'all'),
    1,
    'How many grid columns this child covers. With `all` it has a row to itself.',
  ),
  rowSpan: layout(span, 1, 'How many grid rows this child covers.'),
  columnCount: layout(count, 0, 'The number of columns in `layout: columns`. `auto` is as many as fit.'),
  columnOrder: layout(
    keyword(['row-first', 'column-first']),
    'row-first',
    'Whether `layout: columns` fills across or down first.',
  ),
} satisfies Partial<Definitions>;

function atWeight(reader: Reader): boolean {
  const term = reader.peek();
  return term?.kind === 'number' && term.name === '' && reader.peek(1)?.text !== '/';
}

function readFlex(reader: Reader): Assignments {
  const justifyContent = reader.word(DISTRIBUTIONS, KEYWORD_ALIASES.distribution);
  if (justifyContent) return { justifyContent };
  if (reader.accept('none')) return { flexGrow: 0, flexShrink: 0, flexBasis: undefined };
  const first = reader.peek();
  if (first?.kind === 'word' && !/^(auto|content|fi[tl])/.test(first.name)) {
    reader.fail('a share such as 1, or a way to spread children such as center', [
      ...DISTRIBUTIONS,
      'none',
      'auto',
    ]);
  }
  if (!atWeight(reader)) return { flexGrow: 1, flexShrink: 1, flexBasis: basis.read(reader) };
  const flexGrow = weight.read(reader);
  const flexShrink = atWeight(reader) ? weight.read(reader) : 1;
  return { flexGrow, flexShrink, flexBasis: reader.done ? ZERO : basis.read(reader) };
}

function readFlow(reader: Reader): Assignments {
  const wrapFirst = reader.word(WRAPS);
  const direction = reader.word(DIRECTIONS, KEYWORD_ALIASES.direction);
  const wrap = wrapFirst ?? reader.word(WRAPS);
  if (!reader.done || !(direction || wrap))
    reader.fail('a direction, a wrap or both', [...DIRECTIONS, ...WRAPS]);
  return { ...(direction && { flexDirection: direction }), flexWrap: wrap ?? 'nowrap' };
}

function spanning(key: 'columnSpan' | 'rowSpan'): Shorthand {
  return {
    keys: [key],
    syntax: 'span <integer> | auto',
    description: 'The web’s way to write a span.',
    read(reader) {
      if (reader.accept('auto')) return { [key]: 1 };
      if (!reader.accept('span'))
        reader.fail('"span" and a count (to place a child, use grid-area)', ['span']);
      return { [key]: span.read(reader) };
    },
  };
}

export const CONTAINER_SHORTHANDS: Record<string, Shorthand> = {
  gap: spread(['rowGap', 'columnGap'], cells, 'Room between rows, then between columns.'),
  flex: {
    keys: ['flexGrow', 'flexShrink', 'flexBasis', 'justifyContent'],
    syntax: `<number> <number>? <size>? | <size> | none | ${DISTRIBUTIONS.join(' | ')}`,
    description: 'Grow, shrink and basis as on the web, or `justify-content` as in TamboUI.',
    read: readFlex,
  },
  'flex-flow': {
    keys: ['flexDirection', 'flexWrap'],
    syntax: '<flex-direction>? <flex-wrap>?',
    description: 'The direction and wrapping of the flow.',
    read: readFlow,
  },
  'grid-size': {
    keys: ['gridSizeColumns', 'gridSizeRows'],
    syntax: '<integer>{1,2}',
    description: 'The number of columns, then of rows, which is `auto` if left out.',
    read(reader) {
      const [gridSizeColumns, gridSizeRows = 0] = reader.list(count.read, 2);
      return { gridSizeColumns, gridSizeRows };
    },
  },
  'grid-template-columns': {
    keys: ['gridColumns', 'gridSizeColumns'],
    syntax: tracks.syntax,
    description: 'The widths of the columns, and with that their number.',
    read(reader) {
      const gridColumns = tracks.read(reader);
      return { gridColumns, gridSizeColumns: gridColumns.length };
    },
  },
  'grid-column': spanning('columnSpan'),
  'grid-row': spanning('rowSpan'),
};
