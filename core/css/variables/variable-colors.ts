import type { Color } from '../../color/color.js';
import { didYouMean } from '../../base/suggest.js';
import type { Variables } from './variables.js';

const known = new WeakMap<Variables, Map<string, Color>>();

/** The colour that a variable has in some stylesheets. Text asks for each span that it draws, so answers are kept. */
export function variableColor(variables: Variables, name: string): Color {
  let colors = known.get(variables);
  if (!colors) known.set(variables, (colors = new Map()));
  const color = colors.get(name) ?? variables.lastColor(name);
  if (!color)
    throw new RangeError(`No stylesheet defines the colour $${name}.${didYouMean(name, variables.names())}`);
  colors.set(name, color);
  return color;
}
