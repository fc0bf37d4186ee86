import { effect } from '@preact/signals-core';

/**
 * Keeps one part of a state in step with another. A state has no end at which to dispose of an effect, so `run` must
 * read only that state's own signals: it is then collected with them.
 */
export function stateEffect(run: () => void): void {
  effect(run);
}
