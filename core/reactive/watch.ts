import { effect, untracked } from '@preact/signals-core';
import { type Live, readLive } from './live.js';

/** Calls back with a live value now, and with each different one. `guard` takes what is thrown. Returns the cancel. */
export function watchLive<T>(
  source: Live<T>,
  callback: (value: T) => unknown,
  guard: (run: () => unknown) => void,
): () => void {
  let last: { value: T } | undefined;
  return effect(() => {
    guard(() => {
      const value = readLive(source);
      if (last && Object.is(last.value, value)) return undefined;
      last = { value };
      return untracked(() => callback(value));
    });
  });
}
