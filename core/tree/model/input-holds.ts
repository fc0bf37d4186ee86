import { Emitter } from '../../reactive/emitter.js';
import type { Node } from './node.js';
import type { Tree } from './tree.js';

interface Hold {
  readonly tree: Tree | undefined;
  readonly release: () => void;
}

/** The work that keys are waiting for, on each screen. */
export class InputHolds {
  /** Tells that a hold has begun or ended, or that another screen has come to the front. */
  readonly changed = new Emitter();
  /** Tells that the keys which wait were typed for something that will not come. */
  readonly failed = new Emitter();
  readonly #holds = new Set<Hold>();

  add(node: Node, work: Promise<unknown>): void {
    const release = node.lifetime.own(() => {
      const hold = { tree: node.tree, release: () => release() };
      this.#holds.add(hold);
      this.announce();
      return () => {
        this.#holds.delete(hold);
        this.announce();
      };
    });
    work.then(release, release);
  }

  /** Whether the keys for a screen must wait. */
  has(tree: Tree | undefined): boolean {
    for (const hold of this.#holds) if (hold.tree === tree) return true;
    return false;
  }

  /** Stops waiting. The work itself goes on. */
  release(tree: Tree | undefined): void {
    for (const hold of this.#holds) if (hold.tree === tree) hold.release();
  }

  announce(): void {
    for (const listener of this.changed.listeners) listener();
  }
}
