import { THEME_TOKENS, contrastPairs } from '../../../../core/css/variables/theme-tokens.js';
import type { Widget } from '../../../../core/tree/widget/widget.js';
import { column, row } from '../../../dsl/containers.js';
import { text } from '../../../dsl/display.js';
import { READABLE, contrastOf } from '../../contrast.js';
import { type GalleryPage, HALF, type Specimen } from '../page.js';

/** One variable: a swatch, its name, its value, and for text its lowest contrast on the surfaces it is meant for. */
function token(name: string): Widget {
  const pairs = contrastPairs().filter((pair) => pair.text === name);
  const swatch = text(pairs.length > 0 ? 'Aa' : '')
    .centered()
    .width(4)
    .height(1);
  if (pairs.length > 0) swatch.fg(`$${name}`).bg(`$${pairs[0]!.background}`);
  else swatch.bg(`$${name}`);
  const color = (variable: string): ReturnType<NonNullable<Widget['runner']>['color']> =>
    swatch.runner?.color(variable);
  const lowest = (): number =>
    Math.min(
      ...pairs.map(
        ({ background, over = 'background' }) =>
          contrastOf(color(name), color(background), color(over)) ?? Infinity,
      ),
    );
  const rating = (): string =>
    lowest() === Infinity
      ? ''
      : `${lowest() < READABLE ? '✗ ' : ''}${(Math.floor(lowest() * 10) / 10).toFixed(1)}`;
  return row(
    swatch,
    text(`$${name}`).ellipsis().fill(),
    text(() => color(name)?.toString())
      .fg('$text-muted')
      .ellipsis()
      .width(12),
    text(rating)
      .textAlign('right')
      .width(5)
      .fg(() => (lowest() < READABLE ? '$text-error' : '$text-muted')),
  ).spacing(1);
}

function group(name: string, pattern: RegExp): Specimen {
  const names = [...THEME_TOKENS.values()].filter(
    (each) => pattern.test(each.name) && !each.description.startsWith('Another'),
  );
  return { name, width: HALF, build: () => column(names.map((each) => token(each.name))) };
}

const ROLE = '(primary|secondary|accent|success|warning|error|info)';

/** The theme's variables, with the contrast of each that is used for text. */
export const themePage: GalleryPage = {
  title: 'Theme',
  specimens: [
    group('Surfaces', /^(background|surface|surface-hover|panel|boost|backdrop|border|border-focus)$/),
    group(
      'Text, with its lowest contrast',
      /^(foreground|text|text-muted|text-disabled|link|selection-text)$/,
    ),
    group('Roles', new RegExp(`^${ROLE}$`)),
    group('Roles as text', new RegExp(`^text-${ROLE}$`)),
    group('Quiet backgrounds', new RegExp(`^${ROLE}-muted$`)),
    group('Text on roles', /^on-/),
    group('Fields, rows and scrollbars', /^(input|selection|hover|stripe)-background|^scrollbar/),
    group('Charts', /^chart-/),
    group('Code', /^syntax-/),
  ],
};
