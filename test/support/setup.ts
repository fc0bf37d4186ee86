// Test files share a process, so whatever a test has replaced is put back when it ends, even if it fails.
import { afterEach, vi } from 'vitest';

afterEach(() => {
  // Spies go first, since one that is on a fake timer would put the fake back.
  vi.restoreAllMocks();
  vi.useRealTimers();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
});
