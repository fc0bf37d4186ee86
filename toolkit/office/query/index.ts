export { FilterBar } from './filter-bar.js';
export { ListQuery } from './list-query.js';
export { bindQueryKeys } from './query-keys.js';
