export { editRecord } from './edit-record.js';
export { viewRecord } from './record-view.js';
