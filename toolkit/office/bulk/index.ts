export { showActions } from './actions.js';
export { deleteChosen } from './delete-rows.js';
export { withProgress } from './progress.js';
export { undoLast } from './undo-last.js';
