export { type Diagnostic, StyleError } from './syntax/diagnostics.js';
export { Easing, type EasingName } from './values/easing.js';
export { type Property, type PropertyOptions, PropertyType, defineProperty } from './properties/registry.js';
export type { Dimension, StyleValues } from './values/style-values.js';
