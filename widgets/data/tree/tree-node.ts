import { batch, untracked } from '@preact/signals-core';
import type { TextLike } from '../../../core/text/text.js';
import { keyId } from '../../records/key.js';
import { plainText } from '../rows/label.js';
import { ChildLoader, type LoadStatus } from './child-loader.js';
import { above, below, identity, place, revision, rowCount, successor, tops } from './members.js';
import { Siblings } from './siblings.js';

/** Gives a node's children when it is first expanded. The signal aborts when they are no longer wanted. */
export type ChildrenLoader<T> = {
  // As a method's type it lets nodes with different data be put in one tree.
  load(node: TreeNode<T>, signal: AbortSignal): Iterable<TreeNode<T>> | PromiseLike<Iterable<TreeNode<T>>>;
}['load'];

/** @internal What holds the roots of a tree, and hears of every change below them. */
interface TreeTop<T> {
  track(): void;
  changed(toggled: TreeNode<T> | undefined): void;
}

/** @internal */
export type Roots<T> = Siblings<TreeNode<T>, TreeTop<T>>;

/** @internal The children of a node, or the roots of a tree. */
export type Holder<T> = Siblings<TreeNode<T>, TreeNode<T> | TreeTop<T>>;

const NONE: readonly never[] = [];

/**
 * One node of a tree: a label, optional data, and children that may be loaded on demand.
 *
 *     TreeNode.of('src', TreeNode.of('main.ts').icon('◆')).expanded()
 *     TreeNode.of('Remote', folder).childrenLoader((node, signal) => fetchChildren(node.data(), signal))
 */
export class TreeNode<T = unknown> {
  /** @internal The rows that it and its expanded descendants take. */
  [rowCount] = 1;
  /** @internal Its index among its siblings, as they last noted it. */
  [place] = 0;
  /** @internal Its parent. */
  [above]: TreeNode<T> | undefined;
  /** @internal The roots of each tree that starts with it. */
  [tops]: readonly Roots<T>[] = NONE;
  /** @internal Its children. */
  [below]: Siblings<TreeNode<T>, TreeNode<T>> | undefined;
  /** @internal Counts the changes to what it shows. */
  [revision] = 0;
  #label: TextLike;
  #data: T;
  #icon: TextLike = '';
  #key: unknown;
  /** `undefined` until it is set, so that a node that replaces another can take over that one's. */
  #expanded: boolean | undefined;
  #leaf: boolean | undefined;
  #loader: Omit<ChildLoader<unknown>, 'take'> | undefined;
  /** The first of the nodes that have replaced one another, and on that first one, the latest. */
  #origin: TreeNode<T> = this;
  #latest: TreeNode<T> = this;

  constructor(label: TextLike, data?: T) {
    this.#label = label;
    this.#data = data as T;
  }

  /** A node with children, or with data and then children. */
  static of<T = unknown>(label: TextLike, ...children: TreeNode<T>[]): TreeNode<T>;
  static of<T>(label: TextLike, data: T, ...children: TreeNode<T>[]): TreeNode<T>;
  static of(label: TextLike, ...rest: unknown[]): TreeNode {
    const node = new TreeNode(label, rest[0] instanceof TreeNode ? undefined : rest.shift());
    return rest.length > 0 ? node.add(...(rest as TreeNode[])) : node;
  }

  /** Its text. */
  label(): TextLike;
  label(label: TextLike): this;
  label(label?: TextLike): TextLike | this {
    return label === undefined ? this.#tracked().#label : this.#update(() => (this.#label = label));
  }

  /** What it stands for. */
  data(): T;
  data(data: T): this;
  data(...given: [T?]): T | this {
    return given.length === 0 ? this.#tracked().#data : this.#update(() => (this.#data = given[0] as T));
  }

  /** What shows before its label. */
  icon(): TextLike;
  icon(icon: TextLike): this;
  icon(icon?: TextLike): TextLike | this {
    return icon === undefined ? this.#tracked().#icon : this.#update(() => (this.#icon = icon));
  }

  /** What tells it from its siblings when they are replaced. Default: the text of its label. */
  key(key: unknown): this {
    this.#key = key;
    return this;
  }

  /** The node that it is a child of. */
  parent(): TreeNode<T> | undefined {
    return this.#tracked()[above];
  }

  /** The children that it has now. */
  children(): readonly TreeNode<T>[] {
    return this.#tracked()[below]?.nodes ?? NONE;
  }

  /** Adds children at the end, taking each from its parent. */
  add(...children: TreeNode<T>[]): this {
    TreeNode.#check(children, this);
    return this.#update(() => TreeNode.#fill((this[below] ??= new Siblings(this)), children));
  }

  /** Replaces its children. A new one takes over the cursor, the check and the expansion of the old one with its key. */
  setChildren(children: Iterable<TreeNode<T>>): this {
    return this.#update(() => TreeNode.replace((this[below] ??= new Siblings(this)), children));
  }

  /** Takes it from its parent, and from each tree that has it as a root. */
  remove(): this {
    batch(() => {
      for (const holder of [this[above]?.[below], ...this[tops]]) if (holder) this.#leave(holder);
      this.#abandon();
    });
    return this;
  }

  /** Says that it cannot be expanded, or with `false`, that it can even while it has no children. */
  leaf(flag = true): this {
    return this.#update(() => (this.#leaf = flag));
  }

  /** Whether it cannot be expanded. */
  isLeaf(): boolean {
    return this.#tracked().#isLeaf;
  }

  /** Shows its children or hides them. Expanding it loads them if need be, also after an error. */
  expanded(flag = true): this {
    if (flag === this.#expanded) return this;
    const toggles = flag !== Boolean(this.#expanded);
    return this.#update(() => {
      this.#expanded = flag;
      if (toggles) this.#loadIfDue();
    }, toggles);
  }

  /** Whether its children show. */
  isExpanded(): boolean {
    return this.#tracked().#isOpen;
  }

  /** Expands it if it is collapsed, and the other way round. */
  toggle(): this {
    return this.expanded(!this.#expanded);
  }

  /** Loads its children when it is first expanded. */
  childrenLoader(load: ChildrenLoader<T>): this {
    return this.#update(() => {
      this.#loader?.stop();
      this.#loader = new ChildLoader<Iterable<TreeNode<T>>>(
        (signal) => load(this, signal),
        (children) => this.setChildren(children),
        () => this.#update(() => {}),
      );
      this.#loadIfDue();
    });
  }

  /** Runs its loader again: now if it is expanded, and else when it next is. The old children stay until then. */
  reload(): this {
    return this.#update(() => {
      this.#loader?.stop();
      this.#loadIfDue();
    });
  }

  /** How far the loading of its children has come. With no loader, it is `'loaded'`. */
  status(): LoadStatus {
    return this.#tracked().#loader?.status ?? 'loaded';
  }

  /** What its loader threw, while its status is `'error'`. */
  error(): unknown {
    return this.#tracked().#loader?.error;
  }

  /** Resolves when its loader is not running. */
  async settled(): Promise<void> {
    while (this.#loader?.pending) await this.#loader.pending;
  }

  /** It and all the nodes below it that are loaded, parents first. */
  *walk(): Generator<TreeNode<T>> {
    this.#tracked();
    for (const stack: TreeNode<T>[] = [this]; stack.length > 0;) {
      const node = stack.pop()!;
      const children = node[below]?.nodes ?? NONE;
      for (let index = children.length - 1; index >= 0; index--) stack.push(children[index]!);
      yield node;
    }
  }

  /** @internal The same for all the nodes that have replaced one another. */
  get [identity](): TreeNode<T> {
    return this.#origin;
  }

  /** @internal The node that stands for this one now. */
  get [successor](): TreeNode<T> {
    return this.#origin.#latest;
  }

  /** @internal Makes these the nodes of a holder. Each new one takes over from the old one that has its key. */
  static replace<T>(holder: Holder<T>, given: Iterable<TreeNode<T>>): void {
    if (typeof given?.[Symbol.iterator] !== 'function')
      throw new TypeError(`Children must be an array of TreeNodes, not ${String(given)}.`);
    const nodes = [...given];
    TreeNode.#check(nodes, holder.owner);
    const old = TreeNode.#empty(holder);
    TreeNode.#fill(holder, nodes);
    const gone = old.filter((node) => !node.#isIn(holder));
    const queue = gone.length > 0 ? [[gone, nodes] as const] : [];
    for (const [before, after] of queue) {
      const byKey = new Map<unknown, TreeNode<T>[]>();
      for (const node of before.toReversed())
        if (!byKey.get(node.#name)?.push(node)) byKey.set(node.#name, [node]);
      for (const node of after) {
        const match = node.#origin === node ? byKey.get(node.#name)?.pop() : undefined;
        if (!match || match === node) continue;
        node.#takeOver(match);
        if (match[below] && node[below]) queue.push([match[below].nodes, node[below].nodes]);
      }
    }
    for (const node of gone) if (!node[above] && node[tops].length === 0) node.#abandon();
  }

  static #check<T>(nodes: readonly TreeNode<T>[], owner: Holder<T>['owner']): void {
    for (const node of nodes) {
      if (!(node instanceof TreeNode))
        throw new TypeError(`A node must be a TreeNode, not ${String(node)}. Make one with TreeNode.of().`);
      if (!(owner instanceof TreeNode) || (node !== owner && !node[below])) continue;
      for (let each: TreeNode<T> | undefined = owner; each; each = each[above])
        if (each === node) throw new RangeError(`"${plainText(node.#label)}" cannot be put inside itself.`);
    }
  }

  static #empty<T>(holder: Holder<T>): TreeNode<T>[] {
    const { nodes } = holder;
    holder.clear();
    for (const node of nodes) node.#unlink(holder);
    return nodes;
  }

  static #fill<T>(holder: Holder<T>, nodes: readonly TreeNode<T>[]): void {
    for (const node of nodes) {
      if (holder.owner instanceof TreeNode) {
        if (node[above]) node.#leave(node[above][below]!);
        node[above] = holder.owner;
      } else {
        const roots = holder as Roots<T>;
        if (node.#isIn(roots)) node.#leave(roots);
        node[tops] = node[tops].length === 0 ? roots.alone : [...node[tops], roots];
      }
      holder.push(node);
    }
  }

  get #name(): unknown {
    return keyId(this.#key ?? plainText(this.#label));
  }

  get #isLeaf(): boolean {
    return this.#leaf ?? (!this.#loader && !this[below]?.nodes.length);
  }

  get #isOpen(): boolean {
    return this.#expanded === true && !this.#isLeaf;
  }

  #takeOver(old: TreeNode<T>): void {
    this.#origin = old.#origin;
    this.#origin.#latest = this;
    this.#update(() => {
      // What was loaded shows until it is loaded again, and is then matched in its turn.
      if (this.#loader && this.#loader.status !== 'loaded' && old[below] && !this[below])
        TreeNode.#fill((this[below] = new Siblings(this)), TreeNode.#empty(old[below]));
      this.#expanded ??= old.#expanded;
      if (this.#loader?.status === 'unloaded') this.#loadIfDue();
    });
  }

  #loadIfDue(): void {
    const status = this.#loader?.status;
    if (this.#isOpen && (status === 'unloaded' || status === 'error')) this.#loader!.start();
  }

  #abandon(): void {
    untracked(() => {
      for (const node of this.walk()) if (node.#loader?.status === 'loading') node.#loader.stop();
    });
  }

  #isIn(holder: Holder<T>): boolean {
    return holder.owner === this[above] || this[tops].includes(holder as Roots<T>);
  }

  #unlink(holder: Holder<T>): void {
    if (holder.owner === this[above]) this[above] = undefined;
    else this[tops] = this[tops].length > 1 ? this[tops].filter((each) => each !== holder) : NONE;
  }

  #leave(holder: Holder<T>): void {
    holder.delete(this);
    this.#unlink(holder);
    if (holder.owner instanceof TreeNode) holder.owner.#update(() => {});
    else holder.owner.changed(undefined);
  }

  /** Makes whatever is being painted or computed follow the trees that it is in. */
  #tracked(): this {
    climb(this, (node) => node[tops].forEach(({ owner }) => owner.track()));
    return this;
  }

  /** Counts its rows again, and tells whether the number changed. */
  #recount(): boolean {
    const rows = 1 + (this.#isOpen ? (this[below]?.rows ?? 0) : 0);
    if (rows === this[rowCount]) return false;
    this[rowCount] = rows;
    this[above]?.[below]!.resized(this);
    for (const roots of this[tops]) roots.resized(this);
    return true;
  }

  /** Makes a change, then counts the rows again from here up, and tells the trees. */
  #update(change: () => unknown, toggled = false): this {
    batch(() => {
      change();
      this[revision]++;
      let resized = true;
      climb(this, (node) => {
        resized &&= node.#recount();
        if (node[tops] !== NONE)
          for (const { owner } of node[tops]) owner.changed(toggled ? this : undefined);
      });
    });
    return this;
  }
}

/** Visits a node and each of its ancestors. A loop, since a tree can be deeper than the stack. */
function climb<T>(from: TreeNode<T>, visit: (node: TreeNode<T>) => void): void {
  for (let node: TreeNode<T> | undefined = from; node; node = node[above]) visit(node);
}
