import fuzzysort from 'fuzzysort';
import { expect, test } from 'vitest';
import { Style, Text } from '../../../core/text/index.js';
import { ListState, TreeNode, TreeState } from '../../../widgets/data/index.js';
import { TableState } from '../../../widgets/data/table/index.js';
import { markWords } from '../../../widgets/data/rows/filter-words.js';
import { OptionSearch, matchesIn } from '../../../widgets/inputs/choices/option-search.js';
import { findCommands } from '../../../widgets/navigation/commands/command-matches.js';

const commands = (label, typed) => findCommands(fuzzysort, typed, [{ label, run: () => {} }]);
const counts = (stored, typed) => [
  new TableState({ rows: [{ name: stored }] }).setFilter(typed).count(),
  new ListState([stored]).setFilter(typed).count(),
  new TreeState([new TreeNode(stored)]).setFilter(typed).count(),
  new OptionSearch([{ label: stored, value: 1 }]).find(typed).length,
  commands(stored, typed).length,
];

test.each([
  ['my Re\u0301sume\u0301!', 'RÉSUMÉ', 'Re\u0301sume\u0301'],
  ['my Resume!', 'résumé', 'Resume'],
  ['ﬁ Straße 1', 'STRASSE', 'Straße'],
  ['İSTANBUL ılık', 'ILIK', 'ılık'],
  ['ΟΔΌΣ 1', 'οδοσ', 'ΟΔΌΣ'],
  ['in Łódź', 'lodz', 'Łódź'],
  ['한글 x'.normalize('NFD'), '글', '글'.normalize('NFD')],
  ['ｶﾞｽ x', 'ガス', 'ｶﾞｽ'],
  ['שָׁלוֹם x', 'שלום', 'שָׁלוֹם'],
  ['أَحْمَد x', 'احمد', 'أَحْمَد'],
])('every filter finds %s by %s, and marks it', (stored, typed, marked) => {
  expect(counts(stored, typed)).toEqual([1, 1, 1, 1, 1]);
  const spans = Text.from(markWords(stored, typed, () => Style.parse('bold'))).resolvedSpans();
  expect(spans.filter(({ style }) => !style.isEmpty).map(({ content }) => content)).toEqual([marked]);
  expect(matchesIn(stored, typed).map((range) => stored.slice(...range))).toEqual([marked]);
  expect(
    commands(stored, typed)[0]
      .inLabel.map((at) => stored[at])
      .join(''),
  ).toBe(marked);
});

test.each([
  ['か\u3099', 'か'],
  ['कल', 'कुल'],
])('%s is another word than %s', (stored, typed) => expect(counts(stored, typed)).toEqual([0, 0, 0, 0, 0]));

test('a mark that is typed after its letter finds what the letter alone did not', () => {
  for (const state of [new ListState(['が']), new TableState({ rows: [{ name: 'が' }] })])
    expect(['か', 'か\u3099'].map((typed) => state.setFilter(typed).count())).toEqual([0, 1]);
});

test.each([
  [['1.25 kg', '1.5 kg', '2 kg', 'n/a']],
  [['-2.5%', '0', '2.25%', '2.5%', '10%']],
  [['($1,000)', '-$20', '$-3', '$900', '$1,200']],
  [['1,25 €', '1,5 €', '900 €', '1.200,50 €']],
  [['CHF 9.25', 'CHF 9.5', 'CHF 1’200']],
  [['900 €', '1.200 €', '12.000 €']],
  [['1.25 €', '1.5 €', '900 €']],
  [['900 €', '1,200 €']],
  [['٩٠', '٣٠٠', '١٬٢٠٠']],
  [['90 ש"ח', '1,200 ש"ח']],
  [['512 B', '900 MB', '1.2 GB']],
  [['250ms', '1.5s', '2m', '1h']],
  [['900', '1.2M']],
  [['$500', '$3B']],
  [['3a', '3b', '10a']],
  [['10 Main St', '20 Broadway', '30 High St']],
  [['ABC 12', 'XYZ 3']],
  [['v1.9', 'v1.10']],
])('%j is in order', (sizes) => {
  const state = new TableState({ rows: sizes.map((size) => ({ size })).reverse() }).sortBy('size');
  expect(sizes.map((_, at) => state.itemAt(at).size)).toEqual(sizes);
});
