import { effect, untracked } from '@preact/signals-core';

/** Runs something once, as soon as a condition on signals holds, which may be now. */
export function once(holds: () => boolean, run: () => unknown): void {
  effect(function (this: { dispose(): void }) {
    if (!holds()) return;
    this.dispose();
    untracked(run);
  });
}

/** Resolves as soon as a condition on signals holds. */
export const until = (holds: () => boolean): Promise<void> => new Promise((resolve) => once(holds, resolve));
