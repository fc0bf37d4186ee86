// Makes the generated pages, the editor data and the pictures of the manual.
import { readFileSync, rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/** The admin example finds its stylesheet and its child process beside its source, which a bundle would forget. */
const sourceUrls = {
  name: 'source-urls',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]sqlite-admin[\\/].*\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', () =>
        JSON.stringify(pathToFileURL(path)),
      ),
      loader: 'ts',
    }));
  },
};

const outfile = 'scripts/docs/main.built.mjs';
await build({
  entryPoints: ['scripts/docs/main.ts'],
  outfile,
  bundle: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  loader: { '.tcss': 'text' },
  plugins: [sourceUrls],
  banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
});
try {
  await import(`../${outfile}`);
} finally {
  rmSync(outfile);
}
