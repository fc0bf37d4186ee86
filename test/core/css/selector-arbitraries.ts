import fc from 'fast-check';
import { FakeNode } from './fake-node.js';

const simple = [
  '.x',
  '.y',
  '#i',
  ':focus',
  ':blur',
  ':empty',
  '[k]',
  ':first-child',
  ':last-child',
  ':even',
  ':last-of-type',
];

/** Selectors over few names, so that they often match the trees below. */
export const { selector: selectors } = fc.letrec<{ selector: string; compound: string; test: string }>(
  (tie) => ({
    test: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'brackets' },
      { weight: 4, arbitrary: fc.constantFrom(...simple) },
      fc
        .tuple(fc.constantFrom('is', 'not'), fc.array(tie('selector'), { minLength: 1, maxLength: 2 }))
        .map(([name, list]) => `:${name}(${list.join(',')})`),
    ),
    compound: fc
      .tuple(fc.constantFrom('*', '*', '*', 'A', 'B', 'A-p'), fc.array(tie('test'), { maxLength: 2 }))
      .map(([type, tests]) => type + tests.join('')),
    selector: fc
      .tuple(
        tie('compound'),
        fc.array(fc.tuple(fc.constantFrom(' ', '>', '+', '~'), tie('compound')), { maxLength: 3 }),
      )
      .map(([first, rest]) => first + rest.flat().join('')),
  }),
);

export const descriptions = fc
  .tuple(fc.constantFrom('A', 'B', 'B/A', 'C/A-p'), fc.subarray(['#i', '.x', '.y', ':focus']))
  .map(([types, features]) => types + features.join(''));

/** Each node with a number that picks its parent. */
export const trees = fc.array(fc.tuple(descriptions, fc.nat(50)), { minLength: 6, maxLength: 16 });

export function grow(tree: [string, number][]): FakeNode[] {
  const nodes: FakeNode[] = [];
  for (const [description, parent] of tree) {
    const child = new FakeNode(description);
    nodes[parent % nodes.length]?.insert(child);
    nodes.push(child);
  }
  return nodes;
}
