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
  const source = withBytes(filename, (bytes) => bytes.toString('latin1'));
  const compile = (cachedData) => new Script(source, { filename, cachedData });
  let script;
  try {
    script = withBytes(cacheFile, compile);
  } catch {
    // There is none, or it is another user's.
    script = compile();
    // At the end, the cache also holds the functions that the app has called.
    process.once('exit', () => save(script, cacheFile));
  }

  const module = { exports: {} };
  const require = (id) => process.getBuiltinModule(id) ?? signals;
  script.runInThisContext()(module, require, (specifier) => import(specifier));
  return module.exports;
}

/** Lends a file's bytes. They are megabytes, which are given back at once and not at the next full collection. */
function withBytes(file, use) {
  const fd = fs.openSync(file);
  const { size } = fs.fstatSync(fd);
  const memory = new ArrayBuffer(size, { maxByteLength: size });
  try {
    const bytes = Buffer.from(memory, 0, size);
    for (let at = 0, read = 1; at < size && read > 0; at += read)
      read = fs.readSync(fd, bytes, at, size - at);
    return use(bytes);
  } finally {
    memory.resize(0);
    fs.closeSync(fd);
  }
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
