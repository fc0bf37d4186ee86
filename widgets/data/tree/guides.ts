import { type Property, PropertyType, defineProperty } from '../../../core/css/properties/registry.js';

/** Each is a line down, a fork, a last fork and a line across. */
const STROKES: Readonly<Record<GuideStyle, string>> = {
  unicode: '│├└─',
  rounded: '│├╰─',
  heavy: '┃┣┗━',
  double: '║╠╚═',
  ascii: '|+`-',
  none: '    ',
};

/** The lines that join a tree's nodes. */
export type GuideStyle = 'unicode' | 'rounded' | 'heavy' | 'double' | 'ascii' | 'none';

export const GUIDE_STYLE: Property<GuideStyle> = defineProperty('guide-style', {
  type: PropertyType.keyword(...(Object.keys(STROKES) as GuideStyle[])),
  initial: 'unicode',
  description: 'The lines that join a tree’s nodes.',
});

export const GUIDE_WIDTH: Property<number> = defineProperty('guide-width', {
  type: PropertyType.integer(1),
  initial: 2,
  dirties: 'layout',
  description: 'The columns that each level of a tree is indented by.',
});

export const TREE_ARROWS: Property<readonly string[] | undefined> = defineProperty<
  readonly string[] | undefined
>('tree-arrows', {
  type: PropertyType.strings as PropertyType<readonly string[] | undefined>,
  initial: undefined,
  description: 'The one-cell marks of a collapsed and of an expanded node.',
});

/** The columns that a label keeps, however deep its node is. */
const LEAST_LABEL = 10;
/** The arrow and the space after it. */
export const ARROW_WIDTH = 2;

/** How many of a node's levels there is room to draw. */
export function levelsShown(depth: number, width: number, room: number): number {
  return Math.min(depth, Math.max(1, Math.floor((room - ARROW_WIDTH - LEAST_LABEL) / width)));
}

/** The guides before a node, through the arrow's cell if it is a leaf. Levels that are left out show as `…`. */
export function guidesOf(
  continues: readonly boolean[],
  levels: number,
  isLeaf: boolean,
  style: GuideStyle,
  width: number,
): string {
  if (levels === 0) return '';
  const [down, fork, last, across] = STROKES[style] as unknown as [string, string, string, string];
  const above = continues.slice(-levels, -1).map((more) => (more ? down : ' ').padEnd(width));
  const guides = above.join('') + (continues.at(-1) ? fork : last).padEnd(width + Number(isLeaf), across);
  return levels < continues.length ? `…${guides.slice(1)}` : guides;
}

/** The guides on the further lines of a tall node. */
export function guidesBelow(
  continues: readonly boolean[],
  levels: number,
  showsChildren: boolean,
  style: GuideStyle,
  width: number,
): string {
  const down = STROKES[style][0]!;
  const lines = continues.slice(continues.length - levels).map((more) => (more ? down : ' ').padEnd(width));
  return lines.join('') + (showsChildren ? down : '');
}

/** The marks of a collapsed and of an expanded node that go with a style. */
export function arrowsOf(style: GuideStyle): readonly string[] {
  return style === 'ascii' ? ['>', 'v'] : ['▸', '▾'];
}
