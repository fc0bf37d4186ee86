import { Invalidation } from './invalidation.js';
import { matches } from './match.js';
import type { Selector } from './selector.js';
import type { StyleNode } from './style-node.js';

/** Finds the rules that match a node without trying them all, and the nodes that a change can restyle. */
export class RuleIndex<T extends { selector: Selector }> {
  readonly #byId = new Map<string, T[]>();
  readonly #byClass = new Map<string, T[]>();
  readonly #byType = new Map<string, T[]>();
  readonly #others: T[] = [];
  readonly #invalidation = new Invalidation();

  add(entry: T): void {
    this.#bucketFor(entry.selector).push(entry);
    this.#invalidation.add(entry.selector);
  }

  /** The entries whose selectors match, in no particular order. */
  matching(node: StyleNode): T[] {
    const found: T[] = [];
    if (node.id !== undefined) collect(this.#byId.get(node.id), node, found);
    for (const name of node.classes) collect(this.#byClass.get(name), node, found);
    for (const name of node.types) collect(this.#byType.get(name), node, found);
    collect(this.#others, node, found);
    return found;
  }

  /**
   * Marks each real node whose own matches, or whose parts' matches, can change when one feature of `node`
   * flips: `.name`, `#name`, `:state` or `[name`. It reads the node's other classes and its id, so call it
   * for each class or id as that changes, not after several have. A node may be marked more than once.
   */
  invalidate(node: StyleNode, feature: string, mark: (node: StyleNode) => void): void {
    this.#invalidation.featureChanged(node, feature, mark);
  }

  /** The same after children were added, removed or moved. New children need styling whether marked or not. */
  invalidateChildren(parent: StyleNode, mark: (node: StyleNode) => void): void {
    this.#invalidation.childrenChanged(parent, mark);
  }

  #bucketFor({ compounds }: Selector): T[] {
    const { type, tests } = compounds.at(-1)!;
    for (const test of tests) if (test.kind === 'id') return bucket(this.#byId, test.name);
    for (const test of tests) if (test.kind === 'class') return bucket(this.#byClass, test.name);
    return type ? bucket(this.#byType, type.name) : this.#others;
  }
}

function bucket<T>(buckets: Map<string, T[]>, key: string): T[] {
  let entries = buckets.get(key);
  if (!entries) buckets.set(key, (entries = []));
  return entries;
}

function collect<T extends { selector: Selector }>(
  entries: T[] | undefined,
  node: StyleNode,
  found: T[],
): void {
  if (entries) for (const entry of entries) if (matches(entry.selector, node)) found.push(entry);
}
