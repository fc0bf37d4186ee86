// Runs the main chunk from V8's code cache. Parsing the chunk is a third of an app's start, and Node 20 keeps no
// cache for modules. Only Node gets this file: `imports` in package.json gives bundlers the chunk itself.
import * as signals from '@preact/signals-core';

const fs = process.getBuiltinModule('node:fs');
const { Script } = process.getBuiltinModule('node:vm');
const { fileURLToPath } = process.getBuiltinModule('node:url');

/** Well above the size of a cache that holds every function. */
const MOST_BYTES = 32 << 20;
const STEP = 128 << 10;

// eslint-disable-next-line @typescript-eslint/no-unused-vars
function load(name) {
  const filename = fileURLToPath(new URL(`${name}.script`, import.meta.url));
  // V8 can misread a cache from another build of itself, so each has a file of its own.
  const cacheFile = `${filename}.${process.version}-${process.platform}-${process.arch}.cache`;
  // Fresh pages are dear, so both files pass through the same ones.
  const memory = new ArrayBuffer(0, { maxByteLength: MOST_BYTES });
  const source = read(filename, memory).toString('latin1');
  let script;
  try {
    script = new Script(source, { filename, cachedData: read(cacheFile, memory) });
  } catch {
    // There is none, or it is another user's.
    script = new Script(source, { filename });
    // At the end, the cache also holds the functions that the app has called.
    process.once('exit', () => save(script, cacheFile));
  }
  // This gives the megabytes back at once, and not at the next full collection.
  memory.resize(0);

  const require = (id) => process.getBuiltinModule(id) ?? signals;
  return script.runInThisContext()(require, (specifier) => import(specifier));
}

function read(file, memory) {
  const fd = fs.openSync(file);
  try {
    for (let size = 0; ;) {
      if (size === memory.byteLength) memory.resize(size + STEP);
      const count = fs.readSync(fd, Buffer.from(memory, size, memory.byteLength - size));
      if (count === 0) return Buffer.from(memory, 0, size);
      size += count;
    }
  } finally {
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
