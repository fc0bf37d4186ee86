// Checks of the packed package. They need the registry, so `.ci/run` runs them and `npm test` does not.
import { defineConfig } from 'vitest/config';

if (!process.env.SCRATCH) throw new Error('Set SCRATCH to a folder that .ci/install has prepared.');

export default defineConfig({
  test: {
    include: ['test/release/*.check.ts'],
    reporters: ['default', './scripts/fail-on-skip.mjs'],
    testTimeout: 240_000,
    maxWorkers: '100%',
  },
});
