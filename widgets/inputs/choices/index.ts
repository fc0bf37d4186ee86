export { MultiSelectState } from './multi-select-state.js';
export type { OptionLike, SelectOption } from './option.js';
export { SelectFieldState } from './select-field-state.js';
