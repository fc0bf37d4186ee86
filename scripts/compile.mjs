import { build, stop } from 'esbuild';

/**
 * Compiles a TypeScript app that imports the built package, and returns the file to run.
 * The output lies beside the source, so that `import.meta.url` still finds the app's stylesheets.
 */
export async function compile(entry) {
  const outfile = entry.replace(/\.ts$/, '.built.mjs');
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    keepNames: true,
    tsconfigRaw: {},
  });
  await stop();
  return outfile;
}
