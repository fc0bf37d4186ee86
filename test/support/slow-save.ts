import { vi } from 'vitest';

/**
 * Starts a save, such as by emptying a file, and moves a fake clock on by the pause once the file watcher has noticed.
 * The clock stays fake until the test ends, and `vi.waitFor()` keeps it moving.
 */
export async function pauseInSave(start, pause) {
  if (!vi.isFakeTimers()) vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const timers = vi.spyOn(globalThis, 'setTimeout');
  start();
  // The watcher has noticed when it starts to wait for the rest of the save.
  await vi.waitUntil(() => timers.mock.calls.some(([, delay]) => delay > Math.max(pause, 100)), {
    timeout: 20_000,
    interval: 1,
  });
  timers.mockRestore();
  await vi.advanceTimersByTimeAsync(pause);
}
