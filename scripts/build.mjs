// Bundles the entry points into dist/. With --types it also writes the type declarations.
import { readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { onDemand } from './build-on-demand.mjs';

const ENTRY_POINTS = {
  index: 'toolkit/index.ts',
  admin: 'toolkit/admin/index.ts',
  sql: 'toolkit/sql/index.ts',
  authoring: 'toolkit/authoring/index.ts',
  content: 'toolkit/content/index.ts',
  cli: 'toolkit/cli/main.ts',
  console: 'toolkit/console/index.ts',
  testing: 'toolkit/testing/index.ts',
};

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const withTypes = process.argv.includes('--types');

for (const old of withTypes ? ['dist'] : ['dist/chunks', 'dist/on-demand'])
  rmSync(old, { recursive: true, force: true });

// The bundler makes a chunk for each set of entry points that share code, and each file costs start-up time.
// When the others import all of the main entry point, that stays one file.
const keepMainWhole = {
  name: 'keep-main-whole',
  setup({ onLoad }) {
    onLoad(
      {
        filter:
          /(toolkit.(authoring|office|sql|cli|console|content|testing|devtools.inspector|line-mode.conversation)).*\.ts$/,
      },
      ({ path }) => ({
        loader: 'ts',
        contents: `${readFileSync(path, 'utf8')}\nimport ${JSON.stringify(resolve(ENTRY_POINTS.index))};`,
      }),
    );
  },
};

const common = {
  outdir: 'dist',
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  // No library is built in, so that `npm audit` and an app's updates reach them all.
  packages: 'external',
  logLevel: 'warning',
};

await build({
  ...common,
  entryPoints: ENTRY_POINTS,
  splitting: true,
  chunkNames: 'chunks/[name]-[hash]',
  // Less text is parsed sooner. Names stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  loader: { '.tcss': 'text' },
  plugins: [keepMainWhole, onDemand],
});

// The loader hooks run on a thread of their own, which needs none of the toolkit.
await build({
  ...common,
  entryPoints: { register: 'toolkit/register/index.ts', 'dev-errors': 'toolkit/cli/dev-errors.ts' },
});

if (withTypes) {
  const { buildTypes } = await import('./build-types.mjs');
  buildTypes(Object.values(exports).flatMap(({ types }) => types ?? []));
}
