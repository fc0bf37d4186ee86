export { ConflictError, UnknownOutcomeError } from '../sources/write-errors.js';
