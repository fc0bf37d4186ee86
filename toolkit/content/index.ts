export * from '../../widgets/content/index.js';
export * from '../dsl/content.js';
