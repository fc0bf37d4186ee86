/** Node's `path`. Importing it as a module would cost every app time at its start. */
export const paths = (): typeof import('node:path') => process.getBuiltinModule('node:path');
