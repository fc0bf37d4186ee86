import type { Color } from '../../color/color.js';
import { didYouMean } from '../../base/suggest.js';
import { Style, type VariableLookup } from '../../text/style/style.js';
import { readTerms, writeTerms } from '../values/terms.js';
import { ValueError, attempt } from '../values/value-error.js';
import { explainStyle } from '../../text/style/style-notation.js';
import type { Variables } from './variables.js';

const known = new WeakMap<Variables, Map<string, Color>>();
const knownStyles = new WeakMap<Variables, Map<string, Style>>();

/** The colour that a variable has in some stylesheets. Text asks for each span that it draws, so answers are kept. */
function variableColor(variables: Variables, name: string): Color {
  let colors = known.get(variables);
  if (!colors) known.set(variables, (colors = new Map()));
  const color = colors.get(name) ?? variables.lastColor(name);
  if (!color)
    throw new RangeError(`No stylesheet defines the colour $${name}.${didYouMean(name, variables.names())}`);
  colors.set(name, color);
  return color;
}

/** The style that a variable spells, as in `$note: italic $info`. */
function variableStyle(variables: Variables, name: string): Style {
  let styles = knownStyles.get(variables);
  if (!styles) knownStyles.set(variables, (styles = new Map()));
  let style = styles.get(name);
  if (style) return style;
  const terms = attempt(() => variables.fillIn(readTerms(`$${name}`)));
  if (terms instanceof ValueError)
    throw new RangeError(`No stylesheet defines the style $${name}.${didYouMean(name, variables.names())}`);
  const words = writeTerms(terms);
  const color = variables.lastColor(name);
  style = color ? Style.of({ foreground: color }) : Style.tryParse(words);
  if (!style) throw new RangeError(`$${name} is not a style: ${explainStyle(words)}`);
  styles.set(name, style);
  return style;
}

/** Looks up the colours and the named styles of text in the variables that are current when it is drawn. */
export function lookupIn(variables: () => Variables): VariableLookup {
  return {
    color: (name) => variableColor(variables(), name),
    style: (name) => variableStyle(variables(), name),
  };
}
