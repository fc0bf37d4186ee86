import { Color } from '../../color/color.js';
import type { StyleValues } from '../values/style-values.js';
import { color } from '../values/colors.js';
import { keyword, orKeyword } from '../values/keywords.js';
import { fraction } from '../values/numbers.js';
import { character } from '../values/strings.js';
import type { ValueType } from '../values/value-type.js';
import { type Definitions, inherited, paint } from './definition.js';

const HATCHES = { left: '╲', right: '╱', cross: '╳', horizontal: '─', vertical: '│' };
const HATCH_NAMES = Object.keys(HATCHES) as (keyof typeof HATCHES)[];

const hatch: ValueType<NonNullable<StyleValues['hatch']>> = {
  syntax: `[ ${HATCH_NAMES.join(' | ')} | <character> ] <color>`,
  read(reader) {
    const char =
      reader.peek()?.kind === 'string'
        ? character.read(reader)
        : HATCHES[
            reader.word(HATCH_NAMES) ??
              reader.fail(`${HATCH_NAMES.join(', ')} or a character in quotes`, HATCH_NAMES)
          ];
    return { char, color: reader.done ? Color.DEFAULT : color.read(reader) };
  },
  format: (value) => `${character.format(value.char)} ${color.format(value.color)}`,
};

const wash: ValueType<Color> = {
  ...color,
  read: (reader) => (reader.accept('none') ? Color.TRANSPARENT : color.read(reader)),
};

/** The colours of a box and the effects laid over them. */
export const SURFACE = {
  color: inherited(
    paint(color, Color.DEFAULT, 'The colour of text. `auto` is black or white, whichever reads better.'),
  ),
  background: paint(wash, Color.TRANSPARENT, 'The colour behind the content, padding and border.'),
  backgroundClip: paint(
    keyword(['border-box', 'padding-box']),
    'border-box',
    'Whether the background also lies under the border, or only inside it.',
  ),
  accentColor: inherited(
    paint(
      // Each colour has its own compiled rules, which is too expensive for the steps of a transition.
      orKeyword({ ...color, interpolate: undefined }, undefined, 'auto'),
      undefined,
      'Stands for `$primary` in the default styles of this widget and those inside it.',
    ),
  ),
  backgroundTint: paint(wash, Color.TRANSPARENT, 'A translucent colour blended into the background.'),
  tint: paint(wash, Color.TRANSPARENT, 'A translucent colour laid over the whole widget.'),
  opacity: paint(fraction, 1, 'Fades the widget and its children into what is behind.'),
  textOpacity: paint(fraction, 1, 'Fades the text into its background.'),
  hatch: paint(orKeyword(hatch, undefined, 'none'), undefined, 'Fills the empty cells with a pattern.'),
} satisfies Partial<Definitions>;
