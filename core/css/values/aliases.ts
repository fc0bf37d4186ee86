import { BORDER_ALIASES } from '../../screen/borders/border-kinds.js';

/** What Textual, TamboUI and the web call our properties. */
export const NAME_ALIASES: ReadonlyMap<string, string> = new Map([
  ['background-color', 'background'],
  ['direction', 'flex-direction'],
  ['grid-auto-columns', 'grid-columns'],
  ['grid-auto-rows', 'grid-rows'],
  ['grid-column-gap', 'column-gap'],
  ['grid-gap', 'gap'],
  ['grid-gutter', 'gap'],
  // Textual names a gutter for the way it runs, so the horizontal one lies between rows.
  ['grid-gutter-horizontal', 'row-gap'],
  ['grid-gutter-vertical', 'column-gap'],
  ['grid-row-gap', 'row-gap'],
  ['grid-template-rows', 'grid-rows'],
  ['reversed', 'reverse'],
  ['strikethrough', 'strike'],
  ['text-decoration-color', 'underline-color'],
  ['text-decoration-line', 'text-decoration'],
  ['translate', 'offset'],
  ['underlined', 'underline'],
  ['white-space', 'text-wrap'],
]);

const FLEX_ENDS = { 'flex-start': 'start', 'flex-end': 'end' } as const;

/** What they call our keywords, grouped by the kind of value. */
export const KEYWORD_ALIASES = {
  boolean: { yes: 'true', on: 'true', no: 'false', off: 'false' },
  border: BORDER_ALIASES,
  // TamboUI's thick border is a heavy line. Textual's, which `border` takes, is made of blocks.
  borderType: { ...BORDER_ALIASES, thick: 'heavy' },
  content: { fit: 'auto', 'fit-content': 'auto', 'max-content': 'auto' },
  crossAlignment: { ...FLEX_ENDS, 'self-start': 'start', 'self-end': 'end', normal: 'stretch' },
  direction: { horizontal: 'row', vertical: 'column' },
  distribution: { ...FLEX_ENDS, left: 'start', right: 'end', normal: 'start' },
  horizontal: { start: 'left', end: 'right' },
  layout: { stream: 'vertical' },
  overflow: { clip: 'hidden' },
  position: { static: 'relative' },
  textStyle: {
    b: 'bold',
    i: 'italic',
    u: 'underline',
    uu: 'double-underline',
    o: 'overline',
    underlined: 'underline',
    reversed: 'reverse',
    strikethrough: 'strike',
    'crossed-out': 'strike',
    'slow-blink': 'blink',
    'rapid-blink': 'blink',
    normal: 'none',
  },
  textWrap: {
    wrap: 'word',
    normal: 'word',
    'pre-wrap': 'word',
    'pre-line': 'word',
    nowrap: 'none',
    pre: 'none',
  },
  underline: { true: 'single', false: 'none', solid: 'single', wavy: 'curly' },
  vertical: { center: 'middle', start: 'top', end: 'bottom' },
  visibility: { collapse: 'hidden' },
} as const;

const CONSTRAINED = 'Pop-ups keep themselves on the screen.';
const FONT = 'The terminal chooses the font.';

/** Their properties that do nothing here. Each gives a warning with this advice, and the sheet still loads. */
export const WITHOUT_EFFECT: ReadonlyMap<string, string> = new Map([
  ['border-radius', 'Use border-style: rounded.'],
  ['box-shadow', 'Use a border or an outline.'],
  ['constrain', CONSTRAINED],
  ['constrain-x', CONSTRAINED],
  ['constrain-y', CONSTRAINED],
  ['cursor', 'The terminal chooses the pointer.'],
  ['expand', 'Use width: auto with a max-width.'],
  ['font-family', FONT],
  ['font-size', FONT],
  ['line-height', FONT],
  ['line-pad', 'Use padding.'],
  ['overlay', 'Use position: absolute with a layer or a z-index.'],
  ['pointer', 'The terminal chooses the pointer.'],
]);
