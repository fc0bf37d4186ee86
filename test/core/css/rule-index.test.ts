import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { matches } from '../../../core/css/selectors/match.js';
import { RuleIndex } from '../../../core/css/selectors/rule-index.js';
import { parseSelectors, type Selector } from '../../../core/css/selectors/selector.js';
import { node } from './fake-node.js';
import { descriptions, grow, selectors, trees } from './selector-arbitraries.js';

function indexOf(text) {
  const index = new RuleIndex<{ selector: Selector }>();
  for (const selector of parseSelectors(text)) index.add({ selector });
  return index;
}

describe('matching', () => {
  it('finds each matching entry once', () => {
    const index = indexOf('*, Button, Widget.a.b, #x.a, .c, Label, :focus');
    const found = index.matching(node('Button/Widget#x.a.b')).map(({ selector }) => selector.text);
    expect(found.sort()).toEqual(['#x.a', '*', 'Button', 'Widget.a.b']);
  });

  it('does not try the rules of other classes', () => {
    const target = node('A.c7');
    const hasState = vi.spyOn(target, 'hasState');
    indexOf(Array.from({ length: 100 }, (_, n) => `:focus.c${n}`).join()).matching(target);
    expect(hasState).toHaveBeenCalledTimes(1);
  });
});

describe('invalidation', () => {
  const root = node(
    'Screen#s',
    node('Panel#p', node('Label#a'), node('Box#b', node('Label#c')), node('List#l')),
    node('Panel#q', node('Label#d')),
    node('Panel#r'),
  );
  const byId = (id) => root.all().find((each) => each.id === id)!;
  function marked(run) {
    const ids = new Set();
    run((each) => ids.add(each.id));
    return [...ids].sort().join('');
  }

  it.each([
    ['Label:hover', 'a', ':focus', ''],
    ['Label:hover', 'a', ':hover', 'a'],
    ['Label:blur', 'a', ':focus', 'a'],
    ['Button:hover Label', 'p', ':hover', ''],
    ['Panel.big:hover Label', 'p', ':hover', ''],
    ['#q:hover Label', 'p', ':hover', ''],
    ['Button:not(:hover) Label', 'p', ':hover', ''],
    ['Panel.big Label', 'p', '.big', 'ac'],
    ['Panel[k] > Label', 'p', '[k', 'a'],
    ['#new Box', 'p', '#new', 'b'],
    [':hover + Panel', 'p', ':hover', 'q'],
    [':hover ~ Panel', 'p', ':hover', 'qr'],
    [':hover + Panel Label', 'p', ':hover', 'd'],
    ['List-item:focus', 'l', ':focus', 'l'],
    ['List:focus List-item', 'l', ':focus', 'l'],
    ['Panel:hover List-scrollbar-thumb', 'p', ':hover', 'l'],
  ])('under %s, a change of %s%s marks "%s"', (text, id, feature, ids) => {
    expect(marked((mark) => indexOf(text).invalidate(byId(id), feature, mark))).toBe(ids);
  });

  it('restyles the labels of both panels when focus moves from one to the other', () => {
    const index = indexOf('Panel:focus-within Label');
    const move = (mark) => ['p', 'q'].forEach((id) => index.invalidate(byId(id), ':focus-within', mark));
    expect(marked(move)).toBe('acd');
  });

  it.each([
    ['Panel > Label:hover', ''],
    ['List-item:even', ''],
    ['Form > * + *', ''],
    ['Form :first-child', ''],
    ['Button:last-child', ''],
    ['Screen Label:last-child', 'a'],
    ['Label + Box Label', 'c'],
    ['Panel > * + *', 'abl'],
    ['Panel:empty', 'p'],
  ])('under %s, a change of children marks "%s"', (text, ids) => {
    expect(marked((mark) => indexOf(text).invalidateChildren(byId('p'), mark))).toBe(ids);
  });

  it('marks every node whose matches changed', () => {
    const flip = (set, name) => set.delete(name) || set.add(name);
    const flips = {
      '.x': (target) => flip(target.classes, 'x'),
      '.y': (target) => flip(target.classes, 'y'),
      ':focus': (target) => flip(target.states, 'focus'),
      '#i': (target) => (target.id = target.id ? undefined : 'i'),
      '[k': (target) => target.attributes.delete('k') || target.attributes.set('k', ''),
    };
    const kinds = fc.constantFrom(...Object.keys(flips), 'add', 'remove', 'move');
    const changes = fc.array(fc.tuple(kinds, fc.nat(50), fc.nat(50), descriptions), {
      minLength: 10,
      maxLength: 20,
    });
    let changed = 0;
    fc.assert(
      fc.property(selectors, trees, changes, (text, tree, steps) => {
        const index = indexOf(text);
        const [selector] = parseSelectors(text);
        const [top] = grow(tree);
        const viewsOf = (each) => [each, each.part('p', 0), each.part('p', 1)];
        const styleOf = (each) =>
          viewsOf(each)
            .map((view) => matches(selector, view))
            .join();
        for (const [kind, pick, place, description] of steps) {
          const before = new Map(top.all().map((each) => [each, styleOf(each)]));
          const target = top.all()[pick % before.size];
          const marks = new Set();
          if (kind in flips) {
            flips[kind](target);
            index.invalidate(target, kind, (each) => marks.add(each));
          } else {
            const [child] = kind === 'add' ? [node(description)] : target.children.splice(pick % 2, 1);
            if (child && kind !== 'remove') target.insert(child, place % (target.children.length + 1));
            index.invalidateChildren(target, (each) => marks.add(each));
          }
          for (const each of top.all()) {
            if (!before.has(each) || before.get(each) === styleOf(each)) continue;
            changed++;
            expect(marks.has(each)).toBe(true);
            expect(
              viewsOf(each)
                .map((view) => index.matching(view).length === 1)
                .join(),
            ).toBe(styleOf(each));
          }
        }
      }),
      { seed: 2, numRuns: 3000 },
    );
    expect(changed).toBeGreaterThan(1000);
  });
});
