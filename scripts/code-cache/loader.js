// Runs the main chunk from V8's code cache. Parsing the chunk is a third of an app's start, and Node 20 keeps no
// cache for modules. Only Node gets this file: `imports` in package.json gives bundlers the chunk itself.
import * as signals from '@preact/signals-core';

const fs = process.getBuiltinModule('node:fs');
const { Script } = process.getBuiltinModule('node:vm');
const { fileURLToPath } = process.getBuiltinModule('node:url');

// eslint-disable-next-line @typescript-eslint/no-unused-vars
function load(name) {
  const filename = fileURLToPath(new URL(`${name}.script`, import.meta.url));
  // V8 can misread a cache from another build of itself, so each has a file of its own.
  const cacheFile = `${filename}.${process.version}-${process.platform}-${process.arch}.cache`;
  const cachedData = fs.existsSync(cacheFile) ? fs.readFileSync(cacheFile) : undefined;
  const script = new Script(fs.readFileSync(filename, 'utf8'), { filename, cachedData });
  // At the end, the cache also holds the functions that the app has called.
  if (!cachedData) process.once('exit', () => save(script, cacheFile));

  const module = { exports: {} };
  const require = (id) => process.getBuiltinModule(id) ?? signals;
  script.runInThisContext()(module, require, (specifier) => import(specifier));
  return module.exports;
}

function save(script, file) {
  try {
    fs.writeFileSync(`${file}.${process.pid}`, script.createCachedData());
    fs.renameSync(`${file}.${process.pid}`, file);
  } catch {
    // Where the package is read-only, each start parses the chunk.
  }
}

// The build adds the exports here.
