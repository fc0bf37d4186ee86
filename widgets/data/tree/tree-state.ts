import { batch, computed, signal, untracked } from '@preact/signals-core';
import { Emitter, type Live, LiveValue } from '../../../core/authoring.js';
import type { TextLike } from '../../../core/text/text.js';
import { foldedWords } from '../../../core/text/characters/search.js';
import { hasWords } from '../rows/filter-words.js';
import { plainText } from '../rows/label.js';
import { RowState, fallbackIndex } from '../rows/row-state.js';
import { FilteredRows, type TreeRow } from './filtered-rows.js';
import { above, below, identity, isHeldOpen, rowAt, rowCount, successor, toggles, tops } from './members.js';
import { Siblings } from './siblings.js';
import { type Holder, type Roots, TreeNode } from './tree-node.js';

/** Where a node is: its index among the roots, then its index in each generation of children. */
export type TreePath = readonly number[];

/**
 * The roots of a tree, with its cursor and its checked nodes. Its rows are the nodes that show.
 *
 *     const state = new TreeState([TreeNode.of('src', TreeNode.of('main.ts'))]);
 *     state.selectPath([0, 0]);
 */
export class TreeState<T = unknown> extends RowState<TreeNode<T>> {
  /** @internal */
  readonly [toggles] = new Emitter<[node: TreeNode<T>]>();
  readonly #changes = signal(0);
  readonly #roots: Roots<T> = new Siblings({
    track: () => void this.#changes.value,
    changed: (toggled) => {
      this.#changes.value = this.#changes.peek() + 1;
      if (toggled) for (const listener of this[toggles].listeners) listener(toggled);
    },
  });
  readonly #query = new LiveValue('');
  readonly #textOf = signal((node: TreeNode<T>): TextLike => node.label());
  readonly #filtered = computed(() => {
    const words = foldedWords(this.#query.value);
    if (words.length === 0) return undefined;
    const textOf = this.#textOf.value;
    return new FilteredRows(this.roots(), (node) => hasWords(plainText(textOf(node)), words));
  });

  constructor(roots: Iterable<TreeNode<T>> = []) {
    super();
    this.setRoots(roots);
  }

  /** The nodes at the top. */
  roots(): readonly TreeNode<T>[] {
    return this.#top.nodes;
  }

  /** Replaces the roots. A new node takes over the cursor, the check and the expansion of the old one with its key. */
  setRoots(roots: Iterable<TreeNode<T>>): this {
    batch(() => {
      untracked(() => {
        // The cursor learns its key when it is read, which must be before the rows move.
        this.selected();
        TreeNode.replace(this.#roots, roots);
      });
      this.#changes.value = this.#changes.peek() + 1;
    });
    return this;
  }

  /** The words that it is filtered by. */
  filter(): string {
    return this.#query.value;
  }

  /**
   * Shows only the loaded nodes whose text has each of these words, and the way to them. The text is the label,
   * unless `textOf` gives another. What is expanded does not change.
   */
  setFilter(words: Live<string>, textOf?: (node: TreeNode<T>) => TextLike): this {
    batch(() => {
      // The cursor learns its key when it is read, which must be before the rows move.
      untracked(() => this.selected());
      if (textOf) this.#textOf.value = textOf;
      this.#query.set(words);
    });
    return this;
  }

  /** @internal Whether the filter keeps a node open, to show a match below it. */
  [isHeldOpen](node: TreeNode<T>): boolean {
    return this.#filtered.value?.leadsToMatch(node) ?? false;
  }

  /** The node under the cursor. */
  selectedNode(): TreeNode<T> | undefined {
    return this.selectedItem();
  }

  /** The path of the node under the cursor. */
  selectedPath(): TreePath | undefined {
    const node = this.selectedItem();
    return node && this.pathOf(node);
  }

  /** The node at a path, whether it shows or not. */
  nodeAt(path: TreePath): TreeNode<T> | undefined {
    let node = this.roots()[path[0] ?? -1];
    for (const index of path.slice(1)) node = node?.[below]?.nodes[index];
    return node;
  }

  /** The path of a node, if it is in this tree. */
  pathOf(node: TreeNode<T>): TreePath | undefined {
    return this.#lineage(node)?.map((each, depth) => this.#holderOf(each, depth).indexOf(each));
  }

  /** Expands a node's ancestors and puts the cursor on it. Tells whether it is in this tree. */
  selectNode(node: TreeNode<T> | undefined): boolean {
    return batch(() =>
      untracked(() => {
        for (const ancestor of (node && this.#lineage(node))?.slice(0, -1) ?? []) ancestor.expanded();
        return node !== undefined && this.selectKey(node);
      }),
    );
  }

  /** Like `selectNode()`, for the node at a path. */
  selectPath(path: TreePath): boolean {
    return this.selectNode(untracked(() => this.nodeAt(path)));
  }

  /** Expands a node and all below it, or the whole tree. It runs no loader below the node that it is given. */
  expandAll(from?: TreeNode<T>): this {
    return this.#forAll(from, (node) => {
      if (!node.isLeaf() && (node === from || node.status() === 'loaded')) node.expanded();
    });
  }

  /** Collapses a node and all below it, or the whole tree. */
  collapseAll(from?: TreeNode<T>): this {
    return this.#forAll(from, (node) => node.isExpanded() && node.expanded(false));
  }

  /** Resolves when no node is loading its children. */
  async settled(): Promise<void> {
    for (;;) {
      const loading: TreeNode<T>[] = [];
      this.#forAll(undefined, (node) => node.status() === 'loading' && loading.push(node));
      if (loading.length === 0) return;
      await Promise.all(loading.map((node) => node.settled()));
    }
  }

  override count(): number {
    return this.#filtered.value?.count ?? this.#top.rows;
  }

  override itemAt(index: number): TreeNode<T> | undefined {
    return this[rowAt](index)?.node;
  }

  override keyAt(index: number): unknown {
    return this.itemAt(index)?.[identity];
  }

  override indexOfKey(key: unknown): number {
    const lineage = key instanceof TreeNode ? this.#lineage(key[successor] as TreeNode<T>) : undefined;
    if (lineage && this.#filtered.value) return this.#filtered.value.indexOf(lineage.at(-1)!);
    return lineage && shownPart(lineage).length === lineage.length ? this.#rowOf(lineage) : -1;
  }

  /** The checked nodes in the order they were checked, also those inside collapsed nodes. */
  override checkedItems(): TreeNode<T>[] {
    const nodes = super.checkedKeys().map((key) => (key as TreeNode<T>)[successor]);
    return nodes.filter((node) => this.#lineage(node));
  }

  /** A node is its own key. */
  override checkedKeys(): unknown[] {
    return this.checkedItems();
  }

  override checkedCount(): number {
    return this.checkedItems().length;
  }

  override setCheckedKeys(nodes: Iterable<unknown>): this {
    return super.setCheckedKeys(
      [...nodes].map((node) => {
        if (node instanceof TreeNode) return node[identity];
        throw new TypeError(`The keys of a tree are its nodes, not ${String(node)}.`);
      }),
    );
  }

  /** @internal */
  [rowAt](index: number): TreeRow<T> | undefined {
    if (!(index >= 0 && index < this.count())) return undefined;
    if (this.#filtered.value) return this.#filtered.value.rowAt(Math.floor(index));
    const continues: boolean[] = [];
    for (let siblings: Holder<T> = this.#roots, row = Math.floor(index); ; row--) {
      const at = siblings.indexAt(row);
      const node = siblings.nodes[at]!;
      if (siblings !== this.#roots) continues.push(at < siblings.nodes.length - 1);
      row -= siblings.startOf(at);
      if (row === 0) return { node, continues };
      siblings = node[below]!;
    }
  }

  /** @internal From a hidden node the cursor goes to the one that was collapsed, or under a filter to the first match. */
  protected override [fallbackIndex](key: unknown, index: number): number {
    const lineage = this.#lineage((key as TreeNode<T>)[successor]);
    const filtered = this.#filtered.value;
    if (filtered) return lineage ? filtered.firstMatch : index;
    return lineage ? this.#rowOf(shownPart(lineage)) : index;
  }

  get #top(): Roots<T> {
    void this.#changes.value;
    return this.#roots;
  }

  /** The nodes from a root down to this one. */
  #lineage(node: TreeNode<T>): TreeNode<T>[] | undefined {
    const top = this.#top;
    const lineage: TreeNode<T>[] = [];
    for (let each: TreeNode<T> | undefined = node; each; each = each[above]) {
      lineage.push(each);
      if (each[tops].includes(top)) return lineage.reverse();
    }
    return undefined;
  }

  #holderOf(node: TreeNode<T>, depth: number): Holder<T> {
    return depth === 0 ? this.#roots : node[above]![below]!;
  }

  #rowOf(lineage: readonly TreeNode<T>[]): number {
    return lineage.reduce((row, node, depth) => {
      const holder = this.#holderOf(node, depth);
      return row + 1 + holder.startOf(holder.indexOf(node));
    }, -1);
  }

  #forAll(from: TreeNode<T> | undefined, visit: (node: TreeNode<T>) => unknown): this {
    batch(() =>
      untracked(() => {
        // Children go first, so that a change inside a node that is still collapsed is not counted all the way up.
        for (const root of from ? [from] : this.#roots.nodes)
          for (const node of root[below] ? childrenFirst(root) : [root]) visit(node);
      }),
    );
    return this;
  }
}

/** A lineage as far as its first collapsed node. */
function shownPart<T>(lineage: readonly TreeNode<T>[]): readonly TreeNode<T>[] {
  const closed = lineage.findIndex((node) => node[rowCount] === 1);
  return closed < 0 ? lineage : lineage.slice(0, closed + 1);
}

/** A node and all below it, each after its children, and siblings in their order. */
function childrenFirst<T>(root: TreeNode<T>): TreeNode<T>[] {
  const nodes: TreeNode<T>[] = [];
  for (const stack = [root]; stack.length > 0;) {
    const node = stack.pop()!;
    nodes.push(node);
    for (const child of node[below]?.nodes ?? []) stack.push(child);
  }
  return nodes.reverse();
}
