export { Admin, admin } from './admin.js';
export type { AdminForm, AdminOptions, RecordForm } from './options.js';
