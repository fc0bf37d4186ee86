import { type Property, PropertyType, defineProperty } from '../../../core/css/properties/registry.js';

/** Shared by all the widgets that have a cursor on a row. */
export const HIGHLIGHT_SYMBOL: Property<string> = defineProperty('highlight-symbol', {
  type: PropertyType.string,
  initial: '',
  dirties: 'layout',
  description: 'What shows at the start of the cursor’s row.',
});
