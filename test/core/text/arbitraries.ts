import fc from 'fast-check';
import { Color } from '../../../core/color/index.js';
import { UNDERLINE_KINDS } from '../../../core/text/style/attributes.js';
import { Span, Style, Text } from '../../../core/text/index.js';

export const SEEDED = { seed: 20, numRuns: 600 };

export const joined = (pieces, maxLength = 16) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((parts) => parts.join(''));

export const PIECES = [
  'a',
  'word',
  ' ',
  ' ',
  '  ',
  '\n',
  '\t',
  '漢',
  '。',
  '👍🏽',
  '🇸🇪',
  'e\u0301',
  '[',
  ']',
  '[/]',
  '[b]',
  '\\',
  ':',
  'x',
  ':x:',
  '\ufffc',
  '\u3000',
];

const color = fc.oneof(
  fc.nat(255).map(Color.palette),
  fc.tuple(fc.nat(255), fc.nat(255), fc.nat(255)).map((channels) => Color.rgb(...channels)),
);
const attribute = fc.constantFrom(
  'bold',
  'dim',
  'italic',
  'blink',
  'reversed',
  'hidden',
  'strike',
  'overline',
);
const url = joined(['https://example.com/', ']', '[', '\\', ' ', '"', '\x1b', ';', 'é'], 4);

/** Any style; with `terminal`, only those that escape sequences can express. */
export function anyStyle({ terminal = false } = {}) {
  const paint = terminal
    ? color
    : fc.oneof(
        color,
        color.map((opaque) => opaque.withAlpha(0.3)),
      );
  const step = fc.oneof(
    fc.tuple(attribute, terminal ? fc.constant(true) : fc.boolean()),
    fc.tuple(fc.constantFrom('fg', 'bg'), paint),
    fc.tuple(
      fc.constant('underline'),
      fc.constantFrom(...UNDERLINE_KINDS.slice(Number(terminal))),
      fc.option(paint, { nil: undefined }),
    ),
    fc.tuple(fc.constant('link'), url),
  );
  return fc
    .array(step, { maxLength: 4 })
    .map((steps) => steps.reduce((style, [method, ...values]) => style[method](...values), Style.EMPTY));
}

export const anyText = (options?) =>
  fc
    .array(fc.tuple(joined(PIECES, 8), anyStyle(options)), { maxLength: 5 })
    .map((parts) => Text.fromSpans(parts.map((part) => new Span(...part))));

/** Each character with its style, whatever the division into spans. */
export const characters = (text) =>
  text
    .resolvedSpans()
    .flatMap(({ content, style }) => [...content].map((character) => `${character} ${style}`));
