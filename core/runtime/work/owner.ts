import type { Live } from '../../reactive/live.js';
import type { Runner } from '../../tree/widget/runner.js';

/** A widget or an app. What it owns runs while it is mounted, and ends when it is removed. */
export interface Owner {
  readonly runner: Runner | undefined;
  whileMounted(setup: () => (() => void) | void): () => void;
  watch<T>(source: Live<T>, callback: (value: T) => unknown): () => void;
}
