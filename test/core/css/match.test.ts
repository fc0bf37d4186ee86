import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { selectorOf } from '../../../core/css/selectors/compound.js';
import { matches } from '../../../core/css/selectors/match.js';
import { parseSelectors } from '../../../core/css/selectors/selector.js';
import { node } from './fake-node.js';
import { grow, selectors, trees } from './selector-arbitraries.js';

const is = (target, text) => matches(parseSelectors(text)[0], target);

describe('in a tree', () => {
  const root = node(
    'Screen#s:dark',
    node(
      'Panel/Box#p.wide',
      node('Label#a'),
      node('Button#b:focus'),
      node('Label#c:invalid'),
      node('Button#d:disabled'),
    ),
    node('Label#e'),
  );

  it.each([
    ['*', 'spabcde'],
    ['LABEL', 'ace'],
    ['BoxElement.wide', 'p'],
    ['.Wide', ''],
    ['Screen Label', 'ace'],
    ['Screen > Label', 'e'],
    ['Label + Button', 'bd'],
    ['#b ~ *', 'cd'],
    ['Screen > * > #a ~ Label', 'c'],
    [':focused', 'b'],
    ['Button:blur', 'd'],
    ['Button:enabled', 'b'],
    ['Label:valid', 'ae'],
    [':light > *', 'abcd'],
    [':is(#a, Panel Button)', 'abd'],
    ['Label:not(Panel *)', 'e'],
    ['Panel > :odd', 'ac'],
    ['Panel > :even', 'bd'],
    ['Panel > :nth-child(EVEN)', 'bd'],
    ['Panel > :nth-child(-n + 2)', 'ab'],
    ['Panel > :nth-child(3n-2)', 'ad'],
    ['Panel > :nth-child(n+3)', 'cd'],
    ['Panel > :nth-last-child(2)', 'c'],
    ['Panel > :first-of-type', 'ab'],
    ['Panel > :last-of-type', 'cd'],
    ['Panel > :nth-of-type(2n)', 'cd'],
    [':only-of-type', 'spe'],
    [':last-child', 'sde'],
    [':only-child', 's'],
  ])('%s selects "%s"', (text, ids) => {
    expect(
      root
        .all()
        .flatMap((each) => (is(each, text) ? each.id : []))
        .join(''),
    ).toBe(ids);
  });
});

it.each([
  ['[k]', '[j]'],
  ['[k="en-GB big"]', '[k=en]'],
  ['[ k = "EN-gb BIG" i ]', '[k="EN-gb BIG"]'],
  ['[k~=big]', '[k~=bi]'],
  ['[k|=en]', '[k|=e]'],
  ['[k^=en]', '[k^=""]'],
  ["[k$='ig']", '[k$=en]'],
  ['[k*=GB]', '[k*=gb]'],
])('an attribute passes %s and fails %s', (passing, failing) => {
  const target = node('A');
  target.attributes.set('k', 'en-GB big');
  expect([is(target, passing), is(target, failing)]).toEqual([true, false]);
});

describe('a drawn part', () => {
  const list = node('List#l.big:focus', node('Label'), node('Label'));
  node('Panel', list);
  const item = list.part('item', 1, ['selected']);

  it.each([
    'ListElement-item:selected',
    'List-item.big:focus:even',
    'Panel List:focus > List-item',
    ':is(List-item, Tree-node):selected',
  ])('matches %s', (text) => expect(is(item, text)).toBe(true));

  it.each([
    '*',
    '.big',
    '#l',
    ':selected',
    'List *',
    'List-row',
    'Label + List-item',
    'Label ~ List-item',
    ':not(Tree-node)',
  ])('does not match %s', (text) => expect(is(item, text)).toBe(false));
});

it.each([
  'Z ' + ':blur '.repeat(30),
  'Z > ' + ':blur > :blur '.repeat(15),
  ':is('.repeat(10) + 'Z' + ' :blur)'.repeat(10),
])('does not blow up on a deep tree, case %#', (text) => {
  const hasState = vi.fn(() => false);
  const chain = Array.from({ length: 60 }, () => Object.assign(node('A'), { hasState }));
  chain.reduce((parent, child) => (parent.insert(child), child));
  expect(is(chain.at(-1), text)).toBe(false);
  expect(hasState.mock.calls.length).toBeLessThan(1000);
});

it('agrees with trying every path', () => {
  function slowly(compounds, target) {
    const last = compounds.at(-1);
    if (!target || !matches(selectorOf([last], 0), target)) return false;
    if (compounds.length === 1) return true;
    const ancestors = (from) => (from.parent ? [from.parent, ...ancestors(from.parent)] : []);
    const before = target.parent?.children.slice(0, target.index) ?? [];
    const related = { ' ': ancestors(target), '>': [target.parent], '+': before.slice(-1), '~': before };
    return related[last.combinator].some((other) => slowly(compounds.slice(0, -1), other));
  }
  fc.assert(
    fc.property(selectors, trees, (text, tree) => {
      const [selector] = parseSelectors(text);
      return grow(tree).every((each) => matches(selector, each) === slowly(selector.compounds, each));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
