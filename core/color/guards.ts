import type { Guard } from './color.js';

/** The contrast below which text is hard to make out at all. */
export const LEAST_CONTRAST = 3;

const guard = (source: Guard['source'], aim: number, least = LEAST_CONTRAST): Guard => ({
  source,
  aim,
  least,
});

/** The ways in which text colours keep their contrast. */
export const GUARDS = {
  text: guard('text', 7),
  muted: guard('text', 4.5),
  /** It is faint on purpose, so on the theme's own surfaces it is left alone. */
  disabled: guard('text', LEAST_CONTRAST, 1.5),
  disabledOnRecolored: guard('text', LEAST_CONTRAST),
  widget: guard('widget', 4.5),
  /** A widget's line or dot that is meant to be faint. */
  faint: guard('widget', 0, 0),
  author: guard('author', 4.5),
  /** The author saw the background and chose this. */
  exact: guard('author', 0, 0),
};
