import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const toolkit = fileURLToPath(new URL('toolkit', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^casement$/, replacement: `${toolkit}/index.ts` },
      { find: /^casement\/(\w+)$/, replacement: `${toolkit}/$1/index.ts` },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // The default leaves one core idle, which on two cores doubles the time.
    maxWorkers: '100%',
  },
});
