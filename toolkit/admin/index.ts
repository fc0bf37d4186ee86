export type {
  BackOfficeOptions,
  BulkAction,
  Change,
  Permissions,
  ResourceOptions,
  ViewContext,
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
export { BackOffice, backOffice } from '../office/back-office.js';
export { ResourceList } from '../office/list/resource-list.js';
