// Adds a second form of the main chunk, which Node can run from a code cache: see code-cache/loader.js.
import { execFileSync } from 'node:child_process';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { transform } from 'esbuild';

/** `outputs` are those of the build's metafile. */
export async function buildCodeCache(outputs) {
  const [{ path: chunk }, ...others] = outputs['dist/index.js'].imports.filter(({ external }) => !external);
  if (others.length > 0) throw new Error('The main entry point is in several chunks: see keepMainWhole.');
  const foreign = outputs[chunk].imports.find(
    ({ kind, path }) => kind === 'import-statement' && !/^(node:|@preact\/signals-core$)/.test(path),
  );
  if (foreign) throw new Error(`The loader of the code cache cannot give the main chunk "${foreign.path}".`);

  // The chunk's name has a hash of its text, so a cache is never used for other code.
  const name = basename(chunk, '.js');
  const options = {
    format: 'cjs',
    minifyWhitespace: true,
    lineLimit: 200,
    supported: { 'dynamic-import': true },
  };
  const { code } = await transform(readFileSync(chunk, 'utf8'), options);
  // A script from a cache cannot import, so the loader does that for it.
  const body = code
    .replace(/(?<![\w#.$])import\(\s*"/g, 'importModule("')
    // esbuild leaves these in regular expressions, and for one of them V8 would keep all the text at two bytes a letter.
    .replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  writeFileSync(
    `dist/chunks/${name}.script`,
    `(function(module,require,importModule){"use strict";${body}})`,
  );
  const exported = `export const {${outputs[chunk].exports.join()}} = load('${name}');\n`;
  writeFileSync(
    'dist/chunks/main-cached.js',
    readFileSync('scripts/code-cache/loader.js', 'utf8') + exported,
  );

  renameSync(chunk, 'dist/chunks/main.js');
  for (const [file, { imports }] of Object.entries(outputs)) {
    if (!imports.some(({ path }) => path === chunk)) continue;
    writeFileSync(
      file,
      readFileSync(file, 'utf8').replace(new RegExp(`"[./\\w]*/${name}\\.js"`, 'g'), '"#main"'),
    );
  }
  execFileSync(process.execPath, ['scripts/code-cache/warm-up.mjs'], { stdio: 'inherit' });
}
