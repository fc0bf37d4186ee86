import type { Guard } from '../../color/color.js';
import { GUARDS } from '../../color/guards.js';

/** A variable that every theme has. */
interface ThemeToken {
  /** Without the `$`. */
  readonly name: string;
  readonly kind: 'color' | 'cells' | 'text-style';
  /** Its value in TCSS, unless a sheet defines it. */
  readonly derivation: string;
  readonly description: string;
}

/** A text colour and a background on which it has a contrast of 4.5:1 or more. */
interface ContrastPair {
  readonly text: string;
  readonly background: string;
  /** What lies under the background, where that can be translucent. */
  readonly over?: string;
}

type Row = readonly [name: string, derivation: string, description: string];

const ROLES = ['primary', 'secondary', 'accent', 'success', 'warning', 'error', 'info'];
const SURFACES = ['background', 'surface', 'panel'];
const FIELD_WASHES = ['input-background', 'input-background-focus', 'hover-background'];
const LIGHT_WASHES = ['boost', 'stripe-background'];
const TEXT_WASHES = [...FIELD_WASHES, 'selection-background-blurred'];
const MUTED = ROLES.map((role) => `${role}-muted`);

const readable = (text: string, ...backgrounds: string[]): string =>
  `readable(${text}, ${[...SURFACES, ...backgrounds].map((name) => `$${name}`).join(', ')})`;
const tinted = (name: string, percent: number): string => `color-mix($${name} ${percent}%, $background)`;
const textOn = (name: string): string => `contrast-color($${name}, $background, $foreground)`;

const SYNTAX: readonly Row[] = [
  ['syntax-keyword', '$text-secondary', 'Keywords in code.'],
  ['syntax-string', '$text-success', 'Strings in code.'],
  ['syntax-number', '$text-accent', 'Numbers and constants in code.'],
  ['syntax-comment', '$text-muted', 'Comments in code.'],
  ['syntax-function', '$text-primary', 'Function names in code.'],
  ['syntax-type', '$text-warning', 'Type names in code.'],
  ['syntax-variable', '$text', 'Variables and properties in code.'],
  ['syntax-operator', '$text-info', 'Operators in code.'],
];

const CHART = [
  '$primary',
  '$warning',
  '$success',
  '$secondary',
  '$error',
  'light-dark(#0e8a8a, #56c8c0)',
  'light-dark(#c2418c, #ee9fd0)',
  '$text-muted',
];

const HEADINGS = [1, 2, 3, 4, 5, 6].map((level) => `markdown-h${level}`);
const OTHER_NAME = 'Another toolkit’s name for it.';

const OTHER_NAMES = {
  bg: 'background',
  'block-cursor-background': 'selection-background',
  'block-cursor-blurred-background': 'selection-background-blurred',
  'block-cursor-foreground': 'selection-text',
  'block-hover-background': 'hover-background',
  'border-blurred': 'border',
  'focus-ring': 'border-focus',
  'foreground-disabled': 'text-disabled',
  'foreground-muted': 'text-muted',
  'link-color': 'link',
  'primary-background': 'primary-muted',
  'secondary-background': 'secondary-muted',
  'selected-bg': 'selection-background',
  'selected-fg': 'selection-text',
  'surface-active': 'surface-hover',
  'surface-text': 'text',
  'text-dim': 'text-muted',
  'block-cursor-blurred-foreground': 'text',
  'button-color-foreground': 'text',
  'button-foreground': 'text',
  'footer-background': 'panel',
  'footer-description-foreground': 'text',
  'footer-foreground': 'text',
  'footer-key-foreground': 'text-accent',
  'input-cursor-background': 'foreground',
  'input-cursor-foreground': 'background',
  'input-selection-background': 'selection-background',
  'input-selection-foreground': 'selection-text',
  'link-background-hover': 'primary',
  'link-color-hover': 'text',
  'screen-selection-background': 'selection-background',
  'screen-selection-foreground': 'selection-text',
  'scrollbar-background-active': 'scrollbar-background',
  'scrollbar-background-hover': 'scrollbar-background',
  'scrollbar-corner-color': 'scrollbar-background',
  ...Object.fromEntries(HEADINGS.map((heading) => [`${heading}-color`, 'text-primary'])),
};

const OTHER_CLEAR_BACKGROUNDS = ['footer-description', 'footer-item', 'footer-key', 'link', ...HEADINGS];

const OTHER_TEXT_STYLES = {
  'block-cursor-blurred-text-style': 'none',
  'block-cursor-text-style': 'bold',
  'button-focus-text-style': 'bold reverse',
  'input-cursor-text-style': 'none',
  'link-style': 'underline',
  'link-style-hover': 'bold not underline',
  ...Object.fromEntries(HEADINGS.map((heading) => [`${heading}-text-style`, 'bold'])),
};

const COLORS: readonly Row[] = [
  ['background', 'light-dark(#fcfcfd, #14161b)', 'The screen. Its brightness makes the theme dark or light.'],
  [
    'foreground',
    'light-dark(#22262e, #dde1e8)',
    'The colour that text, surfaces and borders are mixed from.',
  ],
  ['primary', 'light-dark(#2560c8, #72a7f7)', 'Focus, selection and the main action.'],
  ['secondary', 'light-dark(#7048c0, #b39df3)', 'Highlights that matter less.'],
  ['accent', '$primary', 'A rare spot of emphasis.'],
  ['success', 'light-dark(#1b7a43, #74c991)', 'What went well.'],
  ['warning', 'light-dark(#946200, #e6bf6c)', 'What needs care.'],
  ['error', 'light-dark(#c22f3a, #f2828a)', 'What failed or destroys.'],
  ['info', '$primary', 'Neutral notices.'],
  ['surface', tinted('foreground', 4), 'Cards and other areas raised from the screen.'],
  ['panel', tinted('foreground', 9), 'Bars, headers and pop-ups.'],
  ['surface-hover', 'color-mix($foreground 6%, $surface)', 'A surface under the pointer.'],
  ['boost', '$foreground 4%', 'A translucent lift for any background.'],
  ['backdrop', 'light-dark(#000000 30%, #000000 55%)', 'Dims the screen behind a modal.'],
  ['text', readable('$foreground', ...TEXT_WASHES, ...MUTED), 'Body text.'],
  ['text-muted', readable(tinted('foreground', 62), ...FIELD_WASHES), 'Hints, labels and placeholders.'],
  ['text-disabled', tinted('foreground', 42), 'Text that cannot be used. It is faint on purpose.'],
  ['link', '$text-primary', 'Links.'],
  ['border', tinted('foreground', 24), 'Quiet borders and rules.'],
  ['border-focus', '$primary', 'The border of what has the focus.'],
  ...ROLES.flatMap((role): Row[] => [
    [`on-${role}`, textOn(role), `Text on a solid $${role}.`],
    [`text-${role}`, readable(`$${role}`, `${role}-muted`), `$${role} as text.`],
    [`${role}-muted`, tinted(role, 16), `A quiet background with a tint of $${role}.`],
  ]),
  ['input-background', '$foreground 7%', 'A field. It is translucent, so that it shows on every surface.'],
  ['input-background-focus', '$primary 13%', 'A field that has the focus.'],
  ['selection-background', '$primary', 'The cursor row of a widget that has the focus.'],
  ['selection-text', textOn('selection-background'), 'Text in that row.'],
  ['selection-background-blurred', '$foreground 13%', 'The cursor row of any other widget, under $text.'],
  ['hover-background', '$foreground 6%', 'The row under the pointer.'],
  ['stripe-background', '$foreground 3%', 'Every other row.'],
  ['scrollbar', tinted('foreground', 30), 'The thumb of a scrollbar.'],
  ['scrollbar-hover', tinted('foreground', 48), 'The thumb under the pointer.'],
  ['scrollbar-active', '$primary', 'The thumb while it is dragged.'],
  ['scrollbar-background', '$surface', 'The track of a scrollbar.'],
  ...CHART.map((derivation, index): Row => [
    `chart-${index + 1}`,
    derivation,
    `Series ${index + 1} of a chart.`,
  ]),
  ...SYNTAX,
  ...Object.entries(OTHER_NAMES).map(([name, ours]): Row => [name, `$${ours}`, OTHER_NAME]),
  ...OTHER_CLEAR_BACKGROUNDS.map((name): Row => [`${name}-background`, 'transparent', OTHER_NAME]),
];

const SPACES = { none: 0, xs: 1, sm: 2, md: 3, lg: 4, xl: 6, xxl: 8 };

/** Every token, by name. */
export const THEME_TOKENS: ReadonlyMap<string, ThemeToken> = new Map(
  [
    ...COLORS.map(([name, derivation, description]): ThemeToken => ({
      name,
      kind: 'color',
      derivation,
      description,
    })),
    ...Object.entries(OTHER_TEXT_STYLES).map(([name, derivation]): ThemeToken => ({
      name,
      kind: 'text-style',
      derivation,
      description: OTHER_NAME,
    })),
    ...Object.entries(SPACES).map(([step, cells]): ThemeToken => ({
      name: `space-${step}`,
      kind: 'cells',
      derivation: String(cells),
      description: 'A step of the spacing scale.',
    })),
  ].map((token) => [token.name, token]),
);

/** How a token that is meant for text keeps its contrast on other backgrounds than the theme's. */
export function guardOf(name: string): Guard | undefined {
  if (name === 'text') return GUARDS.text;
  if (name === 'text-muted' || ROLES.some((role) => name === `text-${role}`)) return GUARDS.muted;
  if (name === 'text-disabled') return GUARDS.disabled;
  return THEME_TOKENS.has(name) && /^(on-|syntax-|selection-text$)/.test(name) ? GUARDS.widget : undefined;
}

/** The endings that make a shade of any colour variable, each with the shade's derivation. */
export const SHADES: ReadonlyMap<string, (name: string) => string> = new Map([
  ['-muted', (name: string) => tinted(name, 16)],
  ...['lighten', 'darken'].flatMap((way) =>
    [1, 2, 3].map(
      (step) => [`-${way}-${step}`, (name: string) => `${way}($${name}, ${7.5 * step}%)`] as const,
    ),
  ),
]);

/** Every pair of tokens that is promised to be readable. */
export function contrastPairs(): ContrastPair[] {
  const on = (text: string, backgrounds: string[], washes: string[] = []): ContrastPair[] => [
    ...backgrounds.map((background) => ({ text, background })),
    ...washes.flatMap((background) => SURFACES.map((over) => ({ text, background, over }))),
  ];
  return [
    ...on('foreground', SURFACES),
    ...on('text', [...SURFACES, 'surface-hover', ...MUTED], [...TEXT_WASHES, ...LIGHT_WASHES]),
    ...on('text-muted', SURFACES, [...FIELD_WASHES, ...LIGHT_WASHES]),
    ...on('selection-text', ['selection-background']),
    ...['link', ...SYNTAX.map(([name]) => name)].flatMap((text) => on(text, SURFACES)),
    ...ROLES.flatMap((role) => [
      ...on(`on-${role}`, [role]),
      ...on(`text-${role}`, [...SURFACES, `${role}-muted`]),
    ]),
  ];
}
