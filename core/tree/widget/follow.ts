import { effect, untracked } from '@preact/signals-core';
import { type Live, isLive, readLive } from '../../reactive/live.js';
import type { Node } from '../model/node.js';

/** Applies a value, and if it is live, each later one while the widget is mounted. A later call with the same key ends that. */
export function follow<T>(node: Node, key: string, value: Live<T>, apply: (value: T) => void): void {
  if (!isLive(value)) {
    node.stopFollowing(key);
    return apply(value);
  }
  node.lifetime.keep(key, () =>
    effect(() => {
      try {
        apply(readLive(value));
      } catch (error) {
        untracked(() => node.fail(error));
      }
    }),
  );
}
