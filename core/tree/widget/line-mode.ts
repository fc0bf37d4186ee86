import type { TerminalInput, TerminalOutput } from '../../terminal/process-terminal.js';
import type { Runner } from './runner.js';

/** What an app talks through when it asks questions line by line, and draws nothing. */
export interface LineSession {
  readonly runner: Runner;
  readonly input: TerminalInput;
  readonly output: TerminalOutput;
  /** Aborts when the app ends. */
  readonly signal: AbortSignal;
}

export const CONVERSE: unique symbol = Symbol('converse');

/** A widget that can lead a whole app through such a session, as a form's field can. */
export interface Conversant {
  [CONVERSE](session: LineSession): Promise<void>;
}
