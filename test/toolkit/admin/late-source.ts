import { expect, vi } from 'vitest';
import { ArraySource } from 'casement';

/** Answers that come only when the test lets them, the newest first. */
export function lateAnswers() {
  const waiting = [];
  const answers = {
    isLate: false,
    later:
      (answer) =>
      (...args) =>
        answers.isLate
          ? new Promise((resolve) => waiting.push(resolve)).then(() => answer(...args))
          : answer(...args),
    /** Gives one answer. */
    async next(pilot) {
      waiting.pop()();
      await pilot.settle();
    },
    /** Gives answers until none is asked for. */
    async all(pilot) {
      await pilot.settle();
      while (waiting.length > 0) await answers.next(pilot);
    },
  };
  return answers;
}

/** A source that gives new objects at each read, as a server does. `store` is for a second writer. */
export function lateSource(rows, answers = lateAnswers()) {
  const store = new ArraySource(rows);
  const source = { key: store.key };
  for (const method of ['read', 'indexOf', 'create', 'update', 'delete'])
    source[method] = vi.fn(answers.later(async (...args) => structuredClone(await store[method](...args))));
  return { store, source, answers };
}

export const shows = (pilot, text) =>
  vi.waitFor(async () => (await pilot.settle(), expect(pilot.text()).toContain(text)), 20_000);
