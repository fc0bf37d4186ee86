export type { OutputOptions } from './output-options.js';
