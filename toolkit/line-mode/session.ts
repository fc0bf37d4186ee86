import type { Runner, TerminalInput } from '../../core/authoring.js';
import type { TerminalEvent } from '../../core/input/events.js';
import type { TerminalOutput } from '../../core/terminal/process-terminal.js';

/** What an app talks through when it asks questions line by line, and draws nothing. */
export interface LineSession {
  readonly runner: Runner;
  readonly input: TerminalInput;
  readonly output: TerminalOutput;
  /** Aborts when the app ends. */
  readonly signal: AbortSignal;
  /** Gives the app events as if the terminal had sent them. */
  send(...events: TerminalEvent[]): void;
  /** Resolves when no answer is awaited that the next key would have to wait for. */
  settled(): Promise<void>;
}
