export { exportCsv } from './export.js';
export { importCsv } from './import.js';
