// Makes the generated pages, the editor data and the pictures of the manual.
import { rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const outfile = 'scripts/docs/main.built.mjs';
await build({
  entryPoints: ['scripts/docs/main.ts'],
  outfile,
  bundle: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  loader: { '.tcss': 'text' },
  banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
});
try {
  await import(`../${outfile}`);
} finally {
  rmSync(outfile);
}
