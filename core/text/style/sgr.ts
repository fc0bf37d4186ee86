// Writes the escape sequences that set colours, attributes and links.
import { DEFAULT_COLOR, RGB } from '../../color/packed.js';
import { Attribute, UNDERLINE_MASK, UNDERLINE_SHIFT } from './attributes.js';

/** What a terminal draws with: packed colours, already downsampled, and attribute bits. */
export interface Pen {
  foreground: number;
  background: number;
  underlineColor: number;
  attributes: number;
}

/** The pen after a reset. */
export const PLAIN_PEN: Readonly<Pen> = {
  foreground: DEFAULT_COLOR,
  background: DEFAULT_COLOR,
  underlineColor: DEFAULT_COLOR,
  attributes: 0,
};

/** Each attribute's bit, and the codes that turn it on and off. */
export const ATTRIBUTE_CODES = [
  [Attribute.BOLD, 1, 22],
  [Attribute.DIM, 2, 22],
  [Attribute.ITALIC, 3, 23],
  [Attribute.BLINK, 5, 25],
  [Attribute.REVERSE, 7, 27],
  [Attribute.HIDDEN, 8, 28],
  [Attribute.STRIKE, 9, 29],
  [Attribute.OVERLINE, 53, 55],
] as const;

function colorCode(packed: number, base: 30 | 40 | 50): string {
  if (packed === DEFAULT_COLOR) return `;${base + 9}`;
  const low = packed & 255;
  // Underline colours are written with colons, so that a terminal without them skips the whole parameter.
  if (packed & RGB) {
    const [red, green] = [(packed >> 16) & 255, (packed >> 8) & 255];
    return base === 50 ? `;58:2::${red}:${green}:${low}` : `;${base + 8};2;${red};${green};${low}`;
  }
  if (base === 50) return `;58:5:${low}`;
  return low < 8 ? `;${base + low}` : low < 16 ? `;${base + 52 + low}` : `;${base + 8};5;${low}`;
}

function attributeCodes(from: number, to: number): string {
  const intensity = Attribute.BOLD | Attribute.DIM;
  // One code turns off both bold and dim.
  let codes = from & ~to & intensity ? ';22' : '';
  const kept = codes ? from & ~intensity : from;
  for (const [bit, on, off] of ATTRIBUTE_CODES) if ((kept ^ to) & bit) codes += `;${to & bit ? on : off}`;
  if (!((from ^ to) & UNDERLINE_MASK)) return codes;
  const kind = (to & UNDERLINE_MASK) >> UNDERLINE_SHIFT;
  return codes + (kind === 0 ? ';24' : kind === 1 ? ';4' : `;4:${kind}`);
}

/** The sequence that changes one pen to another; empty when they are the same. */
export function changePen(from: Readonly<Pen>, to: Readonly<Pen>): string {
  let codes = from.attributes === to.attributes ? '' : attributeCodes(from.attributes, to.attributes);
  if (from.foreground !== to.foreground) codes += colorCode(to.foreground, 30);
  if (from.background !== to.background) codes += colorCode(to.background, 40);
  if (from.underlineColor !== to.underlineColor) codes += colorCode(to.underlineColor, 50);
  if (!codes) return '';
  return to.attributes | to.foreground | to.background | to.underlineColor
    ? `\x1b[${codes.slice(1)}m`
    : '\x1b[0m';
}

/** The sequence that starts a link to a Style's URL, or with none ends it. */
export function changeLink(url: string | undefined): string {
  return `\x1b]8;;${isAction(url) ? '' : (url ?? '')}\x1b\\`;
}

export const ACTION_SCHEME = 'casement-action:';

/** Whether a link runs an action. Such a link never leaves the process. */
export const isAction = (url: string | undefined): url is string => url?.startsWith(ACTION_SCHEME) === true;
