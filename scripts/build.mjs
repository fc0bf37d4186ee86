// Bundles the entry points into dist/. With --types it also writes the type declarations.
import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { buildLibraries, keepLibrariesApart } from './build-libraries.mjs';

const ENTRY_POINTS = {
  index: 'toolkit/index.ts',
  content: 'toolkit/content/index.ts',
  cli: 'toolkit/cli/main.ts',
  console: 'toolkit/console/index.ts',
  register: 'toolkit/register/index.ts',
  testing: 'toolkit/testing/index.ts',
};

// Inlined because each is many modules, or is needed before the first frame: loading them one by one is slow.
const INLINED = ['css-tree', 'color-name', 'string-width', 'unicode-segmenter'];

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const withTypes = process.argv.includes('--types');

for (const old of withTypes ? ['dist'] : ['dist/chunks']) rmSync(old, { recursive: true, force: true });

const { metafile } = await build({
  entryPoints: ENTRY_POINTS,
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  loader: { '.tcss': 'text' },
  external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
  plugins: [keepLibrariesApart],
  metafile: true,
  logLevel: 'warning',
});

const inlinedFolders = [...Object.keys(metafile.inputs), ...(await buildLibraries())].flatMap(
  (input) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
);
const notices = [...new Set(inlinedFolders)].sort().map((folder) => {
  const licence = readdirSync(folder).find((name) => /^licen[sc]e/i.test(name));
  return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${licence}`, 'utf8')}`;
});
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join('\n\n'));

if (withTypes) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
}
