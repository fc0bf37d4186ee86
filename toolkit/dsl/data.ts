import { type Live, isLive } from '../../core/authoring.js';
import {
  DirectoryTree,
  List,
  ListState,
  Log,
  type LogState,
  Scrollbar,
  type ScrollbarState,
  Tree,
  TreeNode,
  TreeState,
} from '../../widgets/data/index.js';

/** Items in a column, with a cursor. It takes a state, an array that may be live, or the items themselves. */
export function list<T>(source: ListState<T> | Live<readonly T[]>): List<T>;
export function list<Items extends [unknown, ...unknown[]]>(...items: Items): List<Items[number]>;
export function list<T = unknown>(...items: T[]): List<T>;
export function list(...items: unknown[]): List {
  const [only] = items;
  if (items.length !== 1) return new List(new ListState(items));
  if (only instanceof ListState) return new List(only);
  return new List(new ListState(Array.isArray(only) || isLive(only) ? (only as Live<unknown[]>) : items));
}

/** Nodes that expand and collapse. It takes a state, an array of roots that may be live, or the roots themselves. */
export function tree<T = unknown>(source: TreeState<T> | Live<readonly TreeNode<T>[]>): Tree<T>;
export function tree<T = unknown>(...roots: TreeNode<T>[]): Tree<T>;
export function tree(...roots: unknown[]): Tree {
  const [only] = roots;
  if (only instanceof TreeState) return new Tree(only);
  if (roots.length !== 1 || only instanceof TreeNode) return new Tree(new TreeState(roots as TreeNode[]));
  return new Tree().roots(only as Live<TreeNode[]>);
}

/** A folder and all below it. */
export function directoryTree(root?: Live<string | URL>): DirectoryTree {
  return new DirectoryTree(root);
}

/** Output that keeps coming, with its colours. */
export function log(state?: LogState): Log {
  return new Log(state);
}

/** A scrollbar for content that you scroll yourself. */
export function scrollbar(state?: ScrollbarState): Scrollbar {
  return new Scrollbar(state);
}
