export { type Diagnostic, StyleError } from './diagnostics.js';
export { Easing, type EasingName } from './easing.js';
export { type Property, type PropertyOptions, PropertyType, defineProperty } from './properties.js';
export type { Dimension, StyleValues } from './style-values.js';
