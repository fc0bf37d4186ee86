export { ConflictError, UnknownOutcomeError } from '../sources/write-errors.js';
export { type Database, openDatabase } from './database.js';
export type { TableSource } from './source/table-source.js';
export type { ConnectOptions as DatabaseOptions, Target as DatabaseTarget } from './connection/connect.js';
