import type { ThemeName } from '../../themes/index.js';
import type { KeyMap, KeyMapName, KeyOverrides } from '../input/key-map.js';
import type { LanguageOptions } from '../language/messages.js';
import type { Backend } from '../terminal/backend.js';
import { isProcessStream } from '../terminal/process-terminal.js';
import type { StreamBackendOptions } from '../terminal/stream-options.js';
import type { Clock } from '../tree/model/clock.js';

/** A built-in theme, `'auto'` for dark or light to suit the terminal, or a `.tcss` file. */
export type Theme = ThemeName | 'auto' | (string & {}) | URL;

/** How an app runs. Everything is optional. */
export interface RunnerConfig extends StreamBackendOptions, LanguageOptions {
  /** Default: `'dark'`, or `'terminal'` for an inline app. */
  readonly theme?: Theme;
  /** Files, weakest first. */
  readonly stylesheets?: readonly (string | URL)[];
  /** TCSS text, which comes after the files. */
  readonly css?: string;
  /** Whether saving a stylesheet restyles the app. Default: whether `CASEMENT_WATCH` is 1. */
  readonly watch?: boolean;
  /**
   * Reads the app out and asks plain questions, line by line, for screen readers and pipes.
   * Default: whether `CASEMENT_ACCESSIBLE` is 1.
   */
  readonly accessible?: boolean;
  /** Whether F12 opens the inspector in a full-screen app. Default: whether `CASEMENT_DEVTOOLS` is 1. */
  readonly devtools?: boolean;
  /** Default: `'standard'`. */
  readonly keyMap?: KeyMapName | KeyMap;
  /** Changes to the key map, such as a user's own. */
  readonly keys?: KeyOverrides;
  /** Milliseconds between the calls of `onTick()` listeners. Default: 100. There is no tick without a listener. */
  readonly tickRate?: number;
  /** Whether dragging over text selects it and copies it, as Ctrl+C then does too. Default: true. */
  readonly textSelection?: boolean;
  /**
   * Whether Hebrew and Arabic are put in visual order. Default: true, unless `CASEMENT_BIDI` is 0 or the terminal is
   * known to reorder by itself.
   */
  readonly bidi?: boolean;
  /** Rows scrolled by one step of the wheel. Default: 3. */
  readonly wheelRows?: number;
  /**
   * What an error that no boundary takes does. `'exit'`, the default, restores the terminal and rejects `run()`.
   * `'show'` puts it on a screen that the user can close. A function is called with it, and the app goes on.
   */
  readonly onError?: 'exit' | 'show' | ((error: unknown) => void);
  /** A terminal of your own, in place of `input` and `output`. */
  readonly backend?: Backend;
  /** A clock of your own for timers and animations. */
  readonly clock?: Clock;
}

/** The user's environment. The process's variables say nothing of the user at the far end of a socket, or of a test. */
export function environmentOf({ env, backend, output }: RunnerConfig): NonNullable<RunnerConfig['env']> {
  const isLocal = !backend && (!output || isProcessStream(output));
  return env ?? (isLocal ? process.env : {});
}
