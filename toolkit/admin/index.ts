export type {
  BackOfficeOptions,
  BulkAction,
  Change,
  Permissions,
  ResourceOptions,
  Writer,
} from '../office/model/options.js';
export type {
  Condition,
  ForeignKey,
  NamedRow,
  ResourceQuery,
  ResourceSource,
  ResourceWindow,
  SourceCatalog,
  TableInfo,
  Transaction,
} from '../sources/resource-source.js';
export { ConflictError, UnknownOutcomeError } from '../sources/write-errors.js';
export { MemorySource, type MemorySourceOptions } from '../sources/memory-source.js';
