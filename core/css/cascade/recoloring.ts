// Keeps text readable and the focus visible where an author has changed one half of a pair of colours.
import { Color } from '../../color/color.js';
import { GUARDS, LEAST_CONTRAST } from '../../color/guards.js';
import { RGB } from '../../color/packed.js';
import type { Selector } from '../selectors/selector.js';
import type { ComputedStyle } from './computed-style.js';
import { type Block, beats } from './resolve.js';

interface Winner {
  readonly color: Color | undefined;
  readonly important: boolean;
  readonly block: Block;
}

const MARKS = new Set(['focus', 'focus-within', 'selected', 'cursor']);
/** Below this contrast, two backgrounds look like one. */
const SAME_LOOK = 1.2;
const STANDS_OUT = 1.8;
const SHADE_CONTRAST = 3.5;
const SHADE_STEPS = 20;

/** The styles whose surface an author has coloured, on them or on an ancestor. */
const recolored = new WeakSet<ComputedStyle>();

/** Whether a selector asks for the focus or the selection. */
const marks = (selector: Selector | undefined): boolean =>
  selector?.compounds.some(({ tests }) =>
    tests.some((test) =>
      test.kind === 'state'
        ? test.holds && MARKS.has(test.name)
        : test.kind === 'is' && test.selectors.some(marks),
    ),
  ) ?? false;

function winner(blocks: readonly Block[], key: 'color' | 'background'): Winner | undefined {
  let won: Winner | undefined;
  for (const block of blocks) {
    for (const declaration of block.declarations) {
      const { value, important } = declaration;
      if (declaration.key === key && beats(declaration, won))
        won = { color: value instanceof Color ? value : undefined, important, block };
    }
  }
  return won;
}

const isAuthors = (won: Winner | undefined): boolean => won !== undefined && won.block.origin > 0;

/** Whether an author's colour was meant for the resting state, and so says nothing about the focus. */
const isResting = (won: Winner): boolean => isAuthors(won) && !won.important && !marks(won.block.selector);

/** The nearest shade of a mark on which a colour can be read, and that still stands out from its surroundings. */
function shadeUnder(text: Color, mark: Color, around: Color): Color | undefined {
  for (let step = 1; step <= SHADE_STEPS; step++) {
    const found = ['#ffffff', '#000000']
      .map((end) => mark.blend(end, step / SHADE_STEPS))
      .find((shade) => text.contrast(shade) >= SHADE_CONTRAST && shade.contrast(around) >= STANDS_OUT);
    if (found) return found;
  }
  return undefined;
}

/** The colours with which a widget's own rules show its focus or selection, where a lone colour would hide them. */
function markColors(
  text: Winner | undefined,
  fill: Winner,
  blocks: readonly Block[],
  parent: ComputedStyle,
): { color?: Color; background?: Color } {
  if (isAuthors(fill) && (isAuthors(text) || !isResting(fill))) return {};
  const own = blocks.filter(({ origin }) => origin === 0);
  const [markText, markFill] = [winner(own, 'color'), winner(own, 'background')];
  if (!markFill?.color || !marks(markFill.block.selector)) return {};
  const mark = markFill.color;
  const authored = isAuthors(fill) ? fill.color : undefined;
  if (!markText?.color || !marks(markText.block.selector)) {
    // A field has its caret, but nothing else shows the selected row of a list that has no focus.
    const isRow = markFill.block.selector!.parts.length > 0;
    return authored && isRow ? { background: mark.over(authored) } : {};
  }
  const around = authored?.over(parent.surface) ?? parent.surface;
  const background = authored ? mark.over(authored) : mark;
  const shown = background.over(parent.surface);
  if (isAuthors(text)) {
    const isLost = isResting(text!) && text!.color?.toRgb() && text!.color.contrast(shown) < LEAST_CONTRAST;
    if (!isLost || !(shown.packed & RGB) || text!.color!.guard?.source === 'text') return {};
    const shade = shadeUnder(text!.color!, shown, parent.surface);
    return shade ? { background: shade } : { color: markText.color };
  }
  if (!authored && !recolored.has(parent)) return {};
  const isHidden = mark.alpha === 1 && mark.packed & RGB && shown.contrast(around) < SAME_LOOK;
  return isHidden ? { color: mark, background: markText.color } : { background };
}

/** Says how a text colour gives way. One that is faint where it was put was meant so, and stays. */
function guard(color: Color, byAuthor: boolean, home: Color, onRecolored: boolean): Color {
  if (color.guard === GUARDS.disabled && onRecolored) return color.guarded(GUARDS.disabledOnRecolored);
  if (color.guard?.source === 'text') return color;
  const reads = color.withAlpha(1).contrast(home) >= LEAST_CONTRAST;
  if (byAuthor) return color.guarded(reads ? GUARDS.author : GUARDS.exact);
  return reads ? color.guarded(GUARDS.widget) : color.guard ? color : color.guarded(GUARDS.faint);
}

/** The style that the blocks resolve to, with its colours made safe. `screen` is the theme's background. */
export function safelyColored(
  style: ComputedStyle,
  blocks: readonly Block[],
  parent: ComputedStyle,
  screen: Color,
): ComputedStyle {
  const [text, fill] = [winner(blocks, 'color'), winner(blocks, 'background')];
  const changes = fill ? markColors(text, fill, blocks, parent) : {};
  const isFilled = isAuthors(fill) && style.background.alpha > 0;
  const isOpaque = style.background.alpha === 1;
  const onRecolored = isFilled || (recolored.has(parent) && !isOpaque);
  const given = changes.color ?? style.values.color;
  if (text || isFilled) {
    const byAuthor = text ? isAuthors(text) && !changes.color : given.guard?.source === 'author';
    const knowsSurface = byAuthor ? onRecolored : isOpaque && !isFilled;
    const color = guard(given, byAuthor, knowsSurface ? style.surface : screen, onRecolored);
    if (color !== style.values.color && (text || color.guard === GUARDS.exact)) changes.color = color;
  }
  const result = changes.color || changes.background ? style.with(changes) : style;
  if (onRecolored) recolored.add(result);
  return result;
}
