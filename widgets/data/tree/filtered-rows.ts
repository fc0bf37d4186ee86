import { above, below } from './members.js';
import type { TreeNode } from './tree-node.js';

/** A node that shows. */
export interface TreeRow<T> {
  readonly node: TreeNode<T>;
  /** For each level below the roots, down to the node's own, whether more siblings follow there. */
  readonly continues: readonly boolean[];
}

interface Entry<T> {
  readonly node: TreeNode<T>;
  readonly parent: Entry<T> | undefined;
  readonly isLast: boolean;
  /** Whether it matches, or shows as the child of an expanded node that does. */
  readonly isWanted: boolean;
}

/** The rows of a filtered tree: the nodes that match, the way to each, and what is expanded below them. */
export class FilteredRows<T> {
  readonly #entries: Entry<T>[] = [];
  readonly #rows = new Map<TreeNode<T>, number>();
  readonly #leading = new Set<TreeNode<T>>();
  /** The row of the first match, or -1. */
  readonly firstMatch: number;

  constructor(roots: readonly TreeNode<T>[], matches: (node: TreeNode<T>) => boolean) {
    const found = new Set<TreeNode<T>>();
    for (const root of roots) {
      for (const node of root.walk()) {
        if (!matches(node)) continue;
        found.add(node);
        for (let each = node; each !== root && !this.#leading.has(each[above]!); each = each[above]!)
          this.#leading.add(each[above]!);
      }
    }
    // A stack, since a tree can be deeper than calls can.
    const stack: Entry<T>[] = [];
    const push = (nodes: readonly TreeNode<T>[], parent: Entry<T> | undefined): void => {
      const all = parent !== undefined && parent.isWanted && parent.node.isExpanded();
      const shown = all ? nodes : nodes.filter((node) => found.has(node) || this.#leading.has(node));
      shown
        .toReversed()
        .forEach((node, index) =>
          stack.push({ node, parent, isLast: index === 0, isWanted: all || found.has(node) }),
        );
    };
    push(roots, undefined);
    for (let entry; (entry = stack.pop());) {
      this.#rows.set(entry.node, this.#entries.push(entry) - 1);
      if (entry.node[below]) push(entry.node[below].nodes, entry);
    }
    this.firstMatch = this.#entries.findIndex(({ node }) => found.has(node));
  }

  get count(): number {
    return this.#entries.length;
  }

  rowAt(index: number): TreeRow<T> {
    const entry = this.#entries[index]!;
    const continues: boolean[] = [];
    for (let each = entry; each.parent; each = each.parent) continues.push(!each.isLast);
    return { node: entry.node, continues: continues.reverse() };
  }

  indexOf(node: TreeNode<T>): number {
    return this.#rows.get(node) ?? -1;
  }

  /** Whether a match lies below a node, which then shows as expanded. */
  leadsToMatch(node: TreeNode<T>): boolean {
    return this.#leading.has(node);
  }
}
