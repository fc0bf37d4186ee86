import { expect, it } from 'vitest';
import { matchesMedia } from '../../../core/css/sheets/media.js';
import { parseSheet } from '../../../core/css/sheets/parse.js';

const parse = (query) => parseSheet({ name: 'app.tcss', text: `@media ${query} { A { x: 1 } }` });

it.each([
  ['(min-width: 80)', '(min-width: 81)'],
  ['(MAX-HEIGHT:24)', '(max-height: 23)'],
  ['(width: 80)', '(width = 79)'],
  ['(width >= 80)', '(width > 80)'],
  ['(79 < width)', '(80 < width)'],
  ['(40 <= width <= 80)', '(40 <= width < 80)'],
  ['(prefers-color-scheme: dark)', '(prefers-color-scheme: light)'],
  ['(color-depth: 256)', '(color-depth: truecolor)'],
  ['(min-color-depth: 16)', '(max-color-depth: none)'],
  ['(truecolor > color-depth)', '(color-depth < 256)'],
  ['(width > 1) and (height > 1)', '(width > 1) and(height > 99)'],
  ['(width > 99) or (height > 1)', '(width > 99) or (height > 99)'],
  ['(width > 99), (height > 1)', '(width > 99) , (height > 99)'],
  ['not (width > 99)', 'not(width > 1)'],
  ['((width > 99) or (not (height > 99))) and (width > 1)', '(not ((width > 99) or (height > 1)))'],
  ['only screen and (width > 1)', 'not all'],
  ['not all and (width > 99)', 'not screen and (width > 1) and (height > 1)'],
])('on a dark 80x24 terminal of 256 colours, %s holds and %s does not', (...queries) => {
  const results = queries.map((query) => {
    const { rules, diagnostics } = parse(query);
    expect(diagnostics).toEqual([]);
    return matchesMedia(rules[0].media, { width: 80, height: 24, dark: true, depth: 256 });
  });
  expect(results).toEqual([true, false]);
});

it.each([
  ['(min-widht: 80)', 'Unknown media feature', 'min-width'],
  ['(width: 80px)', 'with no unit', '80'],
  ['(prefers-color-scheme: drak)', 'light, dark', 'dark'],
  ['(prefers-color-scheme > dark)', 'no range', undefined],
  ['(color-depth: 8)', 'one of', undefined],
  ['(width)', 'a comparison', undefined],
  ['print', 'in brackets', undefined],
  ['', 'in brackets', undefined],
  ['(width > 1) (height > 1)', '"and", "or" or ","', undefined],
  ['(width > 1) and (width > 2) or (width > 3)', 'Use brackets', undefined],
])('rejects "%s"', (query, message, suggestion) => {
  const { diagnostics, rules } = parse(query);
  expect(diagnostics.map((each) => [each.message, each.suggestion])).toEqual([
    [expect.stringContaining(message), suggestion],
  ]);
  expect(rules[0].selectors).toEqual([]);
});
