import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { quoted, writeNewFiles } from './new-files.js';
import { SOURCES } from './scaffold-sources.js';

const json = (value: unknown): string => `${JSON.stringify(value, undefined, 2)}\n`;

/** How to install this very Casement: from where npm got it, or else from where it lies. */
function ownSource(): string {
  const manifest = createRequire(import.meta.url).resolve('casement/package.json');
  const root = dirname(manifest);
  const lock = join(root, '..', '.package-lock.json');
  const packages = existsSync(lock) ? JSON.parse(readFileSync(lock, 'utf8')).packages : undefined;
  const resolved: string = packages?.['node_modules/casement']?.resolved ?? '';
  if (/^https?:.*\/casement\/-\//.test(resolved))
    return `^${JSON.parse(readFileSync(manifest, 'utf8')).version}`;
  if (!resolved.startsWith('file:')) return resolved || `file:${root}`;
  const packed = resolve(root, '..', '..', resolved.slice('file:'.length));
  return `file:${existsSync(packed) ? packed : root}`;
}

/** Writes a new app into a folder. */
export function scaffold(folder: string): number {
  const name = basename(resolve(folder))
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '');
  const files = {
    'package.json': json({
      name: name && name !== 'casement' ? name : 'casement-app',
      private: true,
      type: 'module',
      scripts: {
        start: 'node --import casement/register src/main.ts',
        dev: 'casement dev src/main.ts',
        test: 'node --import casement/register --test test/app.test.ts',
        check: 'tsc && casement check src/app.tcss',
      },
      dependencies: { casement: ownSource() },
      devDependencies: { '@types/node': '^20.19.0', typescript: '^6.0.0' },
    }),
    'tsconfig.json': json({
      compilerOptions: {
        target: 'ES2023',
        module: 'NodeNext',
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        types: ['node'],
      },
    }),
    '.vscode/settings.json': json({
      'files.associations': { '*.tcss': 'scss' },
      'css.customData': ['./node_modules/casement/themes/tcss.css-data.json'],
      'scss.validate': false,
    }),
    '.gitignore': 'node_modules\n',
    ...SOURCES,
  };
  writeNewFiles(
    Object.fromEntries(Object.entries(files).map(([path, content]) => [join(folder, path), content])),
  );
  console.log(`Made an app in ${folder}. Next:\n  cd ${quoted(folder)}\n  npm install\n  npm run dev`);
  return 0;
}
