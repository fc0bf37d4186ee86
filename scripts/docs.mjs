// Makes the generated pages, the editor data and the pictures of the manual.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/** SQLite's child process is found beside this file, which a bundle would forget. */
const sqliteScripts = {
  name: 'sqlite-scripts',
  setup(bundler) {
    bundler.onResolve({ filter: /\/scripts\.cjs$/ }, ({ path, resolveDir }) => ({
      path: pathToFileURL(join(resolveDir, path)).href,
      external: true,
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
  plugins: [sqliteScripts],
  banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
});
try {
  await import(`../${outfile}`);
} finally {
  rmSync(outfile);
}
