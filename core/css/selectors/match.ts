import type { Compound, Selector, Test } from './compound.js';
import type { StyleNode } from './style-node.js';

// A failure says how far back it is worth retrying. That keeps matching polynomial in the tree's depth.
const MATCHED = 0;
const TRY_SIBLING = 1;
const TRY_ANCESTOR = 2;
const NEVER = 3;

/** The results of selectors inside `:is()` and `:not()`, which would otherwise be redone for each ancestor. */
type Memo = Map<Selector, Map<StyleNode, boolean>>;

/** Whether a selector selects a node. */
export function matches(selector: Selector, node: StyleNode): boolean {
  if (node.isPart && !selector.parts.some((part) => node.types.has(part))) return false;
  return matchFrom(selector.compounds, selector.compounds.length - 1, node, undefined) === MATCHED;
}

function matchFrom(compounds: readonly Compound[], last: number, node: StyleNode, memo?: Memo): number {
  const { type, tests, combinator } = compounds[last]!;
  if (type && !node.types.has(type.name)) return TRY_SIBLING;
  for (const test of tests) if (!passes(test, node, memo)) return TRY_SIBLING;
  if (last === 0) return MATCHED;

  if (combinator === ' ' || combinator === '>') {
    for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) {
      const result = matchFrom(compounds, last - 1, ancestor, memo);
      if (result === MATCHED || result === NEVER) return result;
      if (combinator === '>') return TRY_ANCESTOR;
    }
    return NEVER;
  }
  if (node.isPart || !node.parent) return TRY_ANCESTOR;
  const siblings = node.parent.children;
  for (let index = node.index - 1; index >= 0; index--) {
    const result = matchFrom(compounds, last - 1, siblings[index]!, memo);
    if (result !== TRY_SIBLING || combinator === '+') return result;
  }
  return TRY_ANCESTOR;
}

function passes(test: Test, node: StyleNode, memo: Memo | undefined): boolean {
  switch (test.kind) {
    case 'id':
      return node.id === test.name;
    case 'class':
      return node.classes.has(test.name);
    case 'state':
      return node.hasState(test.name) === test.holds;
    case 'attribute':
      return hasAttribute(test, node);
    case 'nth':
      return isAtPlace(test, node);
    default:
      return test.selectors.some((selector) => matchesInner(selector, node, memo)) === (test.kind === 'is');
  }
}

function matchesInner(selector: Selector, node: StyleNode, memo: Memo | undefined): boolean {
  const { compounds } = selector;
  if (compounds.length === 1) return matchFrom(compounds, 0, node, memo) === MATCHED;
  memo ??= new Map();
  let results = memo.get(selector);
  if (!results) memo.set(selector, (results = new Map()));
  let result = results.get(node);
  if (result === undefined) {
    result = matchFrom(compounds, compounds.length - 1, node, memo) === MATCHED;
    results.set(node, result);
  }
  return result;
}

function hasAttribute(
  { name, operator, value, ignoreCase }: Test & { kind: 'attribute' },
  node: StyleNode,
): boolean {
  const written = node.attribute(name);
  if (written === undefined) return false;
  const actual = ignoreCase ? written.toLowerCase() : written;
  switch (operator) {
    case '':
      return true;
    case '=':
      return actual === value;
    case '|=':
      return actual === value || actual.startsWith(`${value}-`);
    case '~=':
      return value !== '' && actual.split(/\s+/).includes(value);
    case '^=':
      return value !== '' && actual.startsWith(value);
    case '$=':
      return value !== '' && actual.endsWith(value);
    case '*=':
      return value !== '' && actual.includes(value);
  }
}

function isAtPlace({ step, offset, fromEnd, ofType }: Test & { kind: 'nth' }, node: StyleNode): boolean {
  let place = fromEnd ? node.siblingCount - node.index : node.index + 1;
  if (ofType && !node.isPart && node.parent) {
    // As in Textual, a sibling is of the node's type when it is of its class or of a subclass.
    const [type] = node.types;
    const siblings = node.parent.children;
    const direction = fromEnd ? 1 : -1;
    const enough = step > 0 ? Infinity : offset;
    place = 1;
    for (let index = node.index + direction; siblings[index] && place <= enough; index += direction) {
      if (type === undefined || siblings[index]!.types.has(type)) place++;
    }
  }
  if (step === 0) return place === offset;
  const n = (place - offset) / step;
  return n >= 0 && Number.isInteger(n);
}
