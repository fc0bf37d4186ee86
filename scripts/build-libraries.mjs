// Builds the libraries of casement/content, each into a CommonJS file that is read only when a widget needs it.
import { readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { build } from 'esbuild';

const LOADER = 'widgets/content/libraries';

/** Leaves the loader out of the main build. `imports` in package.json leads to its built form. */
export const keepLibrariesApart = {
  name: 'keep-libraries-apart',
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/libraries\.cjs$/ }, () => ({ path: '#libraries', external: true })),
};

/** An app that is bundled as an ES module has no `require`, so Node's own modules are fetched without it. */
const entriesAndBuiltins = (exportsOf) => ({
  name: 'entries-and-builtins',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[\w:-]+$/ }, ({ path, kind }) => {
      if (kind === 'entry-point') return { path, namespace: 'entry' };
      return isBuiltin(path) ? { path, namespace: 'builtin' } : undefined;
    });
    onLoad({ filter: /./, namespace: 'entry' }, ({ path }) => ({
      contents: `export { ${exportsOf.get(path)} } from '${path}';`,
      resolveDir: '.',
    }));
    onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}');`,
    }));
  },
});

/** Writes dist/libraries, and returns the paths of the files that went into it. */
export async function buildLibraries() {
  const declared = readFileSync(`${LOADER}.d.cts`, 'utf8').matchAll(/import\('(.+?)'\), (.+)>/g);
  const exportsOf = new Map(Array.from(declared, ([, name, picked]) => [name, picked.match(/\w+/g).join()]));
  const { metafile } = await build({
    entryPoints: Object.fromEntries([...exportsOf.keys()].map((name) => [name, name])),
    outdir: 'dist/libraries',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    minify: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20.19',
    plugins: [entriesAndBuiltins(exportsOf)],
    metafile: true,
    logLevel: 'warning',
  });
  const loader = readFileSync(`${LOADER}.cjs`, 'utf8').replace(/require\('(.+?)'\)/g, "require('./$1.cjs')");
  writeFileSync('dist/libraries/index.cjs', loader);
  return Object.keys(metafile.inputs);
}
