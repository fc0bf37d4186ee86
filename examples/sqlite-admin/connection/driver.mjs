// Chooses between the two drivers. They have the same API, and both are SQLite itself, with its own file locks.
import { createRequire } from 'node:module';

function load() {
  const builtIn = process.getBuiltinModule('node:sqlite');
  // Node 22.16 added this method. By then the built-in one also had a busy timeout, full-text search and R*Tree.
  if (builtIn?.StatementSync.prototype.setReturnArrays) return builtIn;
  try {
    return createRequire(import.meta.url)('@photostructure/sqlite');
  } catch (error) {
    if (error.code !== 'MODULE_NOT_FOUND') throw error;
    throw new Error('SQLite needs Node 22.16 or later, or: npm install @photostructure/sqlite@1.2.1', {
      cause: error,
    });
  }
}

export const { DatabaseSync } = load();
