import { effect } from '@preact/signals-core';

/** Runs `read` once, and calls `changed` the first time that a signal it read changes. Returns the cancel. */
export function track(read: () => void, changed: () => void): () => void {
  let first = true;
  return effect(() => {
    if (!first) return changed();
    first = false;
    read();
  });
}
