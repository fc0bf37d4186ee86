export { Drawing } from './drawing.js';
export { Paragraph } from './paragraph.js';
