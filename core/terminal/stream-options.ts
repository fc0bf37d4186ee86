import type { ColorDepth } from '../color/depth.js';
import type { Size } from '../geometry/rect.js';
import type { Environment } from './capabilities.js';
import type { TerminalInput, TerminalOutput } from './process-terminal.js';

/** Options of a `StreamBackend`. */
export interface StreamBackendOptions {
  /** Default: `process.stdin`, or the process's terminal when stdin is a pipe or a file. */
  readonly input?: TerminalInput;
  /** Default: `process.stdout`. Any other stream counts as a terminal unless its `isTTY` is false. */
  readonly output?: TerminalOutput;
  /** The terminal's variables. Default: `process.env` for the process's own output, else `TERM=xterm-256color`. */
  readonly env?: Environment;
  /** The size until the first resize. Default: the output's `columns` and `rows`, else what the terminal reports, else 80x24. */
  readonly size?: Size;
  /** Overrides what the environment says. */
  readonly colorDepth?: ColorDepth;
  /** Whether to report the mouse. Default: true. An inline app never does. */
  readonly mouse?: boolean;
  /** Whether to ask the terminal for key releases, which `onKeyRelease()` then hears. Default: false. */
  readonly keyReleases?: boolean;
  /** Whether to stay on the normal screen. Default: false. */
  readonly inline?: boolean;
}
