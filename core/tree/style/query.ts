import { matches } from '../../css/selectors/match.js';
import { parseSelectors } from '../../css/selectors/selector.js';
import type { Node } from '../model/node.js';

/** The nodes below a root that a selector matches, in tree order. Throws `StyleError` for a bad selector. */
export function select(root: Node, selector: string, limit = Infinity): Node[] {
  const selectors = parseSelectors(selector);
  const found: Node[] = [];
  const visit = (node: Node): void => {
    for (const child of node.children) {
      if (found.length >= limit) return;
      if (selectors.some((each) => matches(each, child))) found.push(child);
      visit(child);
    }
  };
  visit(root);
  return found;
}
