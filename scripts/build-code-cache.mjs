// Adds a second form of the main chunk, which Node can run from a code cache: see code-cache/loader.js.
import { execFileSync } from 'node:child_process';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

/** `outputs` are those of the build's metafile. */
export function buildCodeCache(outputs) {
  const [{ path: chunk }, ...others] = outputs['dist/index.js'].imports.filter(({ external }) => !external);
  if (others.length > 0) throw new Error('The main entry point is in several chunks: see keepMainWhole.');
  const imports = outputs[chunk].imports.filter(({ kind }) => kind === 'import-statement');
  const foreign = imports.find(({ path }) => !/^(node:|@preact\/signals-core$)/.test(path));
  if (foreign) throw new Error(`The loader of the code cache cannot give the main chunk "${foreign.path}".`);

  // The chunk's name has a hash of its text, so a cache is never used for other code.
  const name = basename(chunk, '.js');
  writeFileSync(`dist/chunks/${name}.script`, asScript(readFileSync(chunk, 'utf8'), imports.length));
  const exported = `export const {${outputs[chunk].exports.join()}} = load('${name}');\n`;
  writeFileSync(
    'dist/chunks/main-cached.js',
    readFileSync('scripts/code-cache/loader.js', 'utf8') + exported,
  );

  renameSync(chunk, 'dist/chunks/main.js');
  for (const [file, output] of Object.entries(outputs)) {
    if (!output.imports.some(({ path }) => path === chunk)) continue;
    writeFileSync(
      file,
      readFileSync(file, 'utf8').replace(new RegExp(`"[./\\w]*/${name}\\.js"`, 'g'), '"#main"'),
    );
  }
  execFileSync(process.execPath, ['scripts/code-cache/warm-up.mjs'], { stdio: 'inherit' });
}

const IMPORT = /\bimport\s*\{([^}]*)\}\s*from\s*("[^"]+");/g;
const EXPORT = /\bexport\s*\{([^}]*)\};\s*$/;
const RENAMED = /([\w$]+)\s+as\s+([\w$]+)/g;

/**
 * A module as a function that returns its exports. esbuild's CommonJS would do, but it makes two getters for
 * each export, which cost milliseconds at every start.
 */
function asScript(module, importCount) {
  // This goes by the text, so a string that looks like an import must stop the build.
  if (module.match(IMPORT).length !== importCount || !EXPORT.test(module))
    throw new Error('The main chunk has an import or an export in a form that asScript() does not know.');
  const body = module
    .replace(IMPORT, (_, names, path) => `var{${names.replace(RENAMED, '$1:$2')}}=require(${path});`)
    .replace(EXPORT, (_, names) => `return{${names.replace(RENAMED, '$2:$1')}}`)
    // A script from a cache cannot import, so the loader does that for it.
    .replace(/(?<![\w#.$])import\(\s*"/g, 'importModule("')
    // esbuild leaves these in regular expressions, and for one of them V8 would keep all the text at two bytes a letter.
    .replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `(function(require,importModule){"use strict";${body}})`;
}
