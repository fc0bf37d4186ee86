export type { Backend, BackendListener, ImageSupport } from './backend.js';
export type { Environment } from './capabilities.js';
export type { TerminalInput, TerminalOutput } from './process-terminal.js';
export { StreamBackend } from './stream-backend.js';
export type { StreamBackendOptions } from './stream-options.js';
