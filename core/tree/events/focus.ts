import { batch, signal, untracked } from '@preact/signals-core';
import { movePathState, pathOf } from '../model/handlers.js';
import type { Node } from '../model/node.js';
import type { Tree, TreeFocus } from '../model/tree.js';
import { firstOrdinary, stopsBeyond, stopsIn } from './tab-order.js';

/** Which widget of one screen gets the keys. */
export class Focus implements TreeFocus {
  stale = true;
  holder: Node | undefined = undefined;
  readonly #current = signal<Node | undefined>(undefined);
  /** The nodes that show the focus, innermost first. None while another screen is in front. */
  #shown: Node[] = [];
  #active = false;
  /** Whether the first usable widget should get the focus while none has it. */
  #wanted = true;
  /** Where the focused widget was when it was removed. */
  #vacated: { parent: Node; index: number } | undefined;

  constructor(readonly tree: Tree) {}

  get current(): Node | undefined {
    return this.#current.value;
  }

  /** Whether its screen is the one in front. */
  setActive(active: boolean): void {
    this.#active = active;
    this.#show();
  }

  set(node: Node | undefined, reveals = true): void {
    this.#wanted = false;
    this.#vacated = undefined;
    this.stale = true;
    if (node && reveals) this.tree.stage.layout.reveal(node, undefined, true);
    batch(() => {
      this.#current.value = this.holder = node;
      this.#show();
    });
  }

  /** Goes to the next or the previous tab stop, in a circle. */
  move(step: 1 | -1, within: Node = this.tree.root): boolean {
    const current = this.holder;
    const [beyond] = current && within.contains(current) ? stopsBeyond(within, current, step) : [];
    const [next] = beyond ? [beyond] : stopsIn(within, step);
    if (next) this.set(next);
    return next !== undefined;
  }

  /** Called before a subtree leaves. Its successor is chosen later, so that it can be what takes its place. */
  leaving(node: Node): void {
    const holds = node.contains(this.holder);
    if (holds) this.set(undefined);
    if (!holds && !node.contains(this.#vacated?.parent)) return;
    this.#vacated = node.parent && { parent: node.parent, index: node.index };
    this.#wanted = true;
  }

  /** Moves the focus off a widget that can no longer have it. Styles must be up to date. */
  validate(): void {
    if (!this.stale) return;
    const current = this.holder;
    if (current ? !isUsable(current) : this.#wanted) {
      const vacated = this.#vacated;
      const mark = current ?? (vacated && (vacated.parent.children[vacated.index] ?? vacated.parent));
      const { root } = this.tree;
      const next = mark?.tree
        ? firstOrdinary(
            mark.shown ? stopsIn(mark) : [],
            stopsBeyond(root, mark, 1),
            stopsBeyond(root, mark, -1),
          )
        : firstOrdinary(stopsIn(root));
      if (next || current) this.set(next);
      this.#wanted = !next;
    }
    this.stale = false;
  }

  #show(): void {
    const old = this.#shown;
    const path = (this.#shown = this.#active ? pathOf(this.holder) : []);
    const [from] = old;
    const [to] = path;
    if (from === to) return;
    from?.setState('focus', false);
    to?.setState('focus', true);
    movePathState('focus-within', old, path);
    this.tree.stage.host.requestFrame();
    untracked(() => {
      for (const node of old) if (!path.includes(node)) announce(node, 'blur');
      for (const node of path) if (!old.includes(node) && this.#shown === path) announce(node, 'focus');
    });
  }
}

function announce(node: Node, kind: 'focus' | 'blur'): void {
  for (const listener of node.handlers?.[kind].listeners ?? []) node.guard(listener);
}

/** Whether a widget can have the focus now. */
export function isUsable(node: Node): boolean {
  if (node.focusable === false || node.hasState('disabled') || node.style.values.visibility !== 'visible')
    return false;
  return node.shown;
}
