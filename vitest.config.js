import { fileURLToPath } from 'node:url';
import { configDefaults, defineConfig } from 'vitest/config';

const toolkit = fileURLToPath(new URL('toolkit', import.meta.url));

// Importing the toolkit costs more than most test files do, so the files in one worker share their modules.
// A file that mocks a module, or that fills or lists a registry of the whole process, needs modules of its own.
const ISOLATED = 'test/**/*.isolated.test.ts';

// A project that extended the root would inherit `maxWorkers`, which the command line could then not change.
const project = (options) => ({
  resolve: {
    alias: [
      { find: /^casement$/, replacement: `${toolkit}/index.ts` },
      { find: /^casement\/(\w+)$/, replacement: `${toolkit}/$1/index.ts` },
    ],
  },
  test: { setupFiles: ['test/support/setup.ts'], testTimeout: 60_000, hookTimeout: 120_000, ...options },
});

export default defineConfig({
  test: {
    globalSetup: 'test/support/database-setup.ts',
    projects: [
      project({
        name: 'shared',
        include: ['test/**/*.test.ts'],
        exclude: [...configDefaults.exclude, ISOLATED],
        isolate: false,
      }),
      project({ name: 'isolated', include: [ISOLATED] }),
    ],
    // The default leaves one core idle, which on two cores doubles the time.
    maxWorkers: '100%',
  },
});
