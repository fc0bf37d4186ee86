// A .cjs file in the source loads libraries and JSON files on demand: each `require` stands in a function.
// Such a file goes into the package unchanged, so that Node and an app's bundler both see its `require` calls.
import { cpSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

const copy = (file) => cpSync(file, join('dist/on-demand', file));

/** Copies each imported .cjs file and the files that it requires or resolves. `imports` in package.json leads to them. */
export const onDemand = {
  name: 'on-demand',
  setup(bundler) {
    const loaders = new Set();
    bundler.onResolve({ filter: /^\..*\.cjs$/ }, ({ path, resolveDir }) => {
      const file = relative('.', join(resolveDir, path));
      loaders.add(file);
      return { path: `#on-demand/${file.replaceAll('\\', '/')}`, external: true };
    });
    bundler.onEnd(() => {
      for (const loader of loaders) {
        copy(loader);
        for (const [, path] of readFileSync(loader, 'utf8').matchAll(/require(?:\.resolve)?\('(\..+?)'\)/g))
          copy(join(dirname(loader), path));
      }
    });
  },
};
