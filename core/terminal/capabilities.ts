import type { ColorDepth } from '../color/depth.js';
import type { OutputOptions } from '../screen/output/output-options.js';

/** Environment variables, such as `process.env`. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** What the environment says about a terminal. */
interface Capabilities extends OutputOptions {
  /** Whether the cursor can be moved: false for a file, a pipe and `TERM=dumb`. */
  interactive: boolean;
}

const MODERN_TERMS = /kitty|ghostty|wezterm|alacritty|foot|contour|^rio/;
const MODERN_PROGRAMS = /^(iTerm\.app|WezTerm|ghostty|vscode|rio|mintty)$/;
const FORCED_DEPTHS: ReadonlyMap<string | undefined, ColorDepth> = new Map<string, ColorDepth>([
  ['0', 'none'],
  ['false', 'none'],
  ['1', 16],
  ['2', 256],
  ['3', 'truecolor'],
]);

/** Whether tmux or GNU Screen stands between the app and the terminal. */
export function isMultiplexed(env: Environment): boolean {
  return Boolean(env.TMUX) || /^(tmux|screen)/.test(env.TERM ?? '');
}

/** Whether the terminal is one that prints parts of a sequence that it does not know. */
export function isBasic(env: Environment): boolean {
  return /^(linux|vt\d|ansi|cons\d)/.test(env.TERM ?? '');
}

/** Variables set by the outer terminal are inherited through a multiplexer, where they no longer hold. */
function isModern(env: Environment): boolean {
  if (isMultiplexed(env) || isBasic(env)) return false;
  return (
    MODERN_TERMS.test(env.TERM ?? '') ||
    MODERN_PROGRAMS.test(env.TERM_PROGRAM ?? '') ||
    Boolean(env.WT_SESSION) ||
    Number(env.VTE_VERSION) >= 5200
  );
}

/** GNU Screen erases to the default background unless its `bce` is on. tmux, which may go by its name, never does. */
function erasesWithBackground({ TERM = '', TMUX, STY }: Environment): boolean {
  return Boolean(TMUX) || TERM.includes('-bce') || !(STY || TERM.startsWith('screen'));
}

/** Whether mouse reports reach a process from its own terminal. On Windows that takes Node 22.17 or 24.2. */
export function receivesMouse(platform: string, nodeVersion: string): boolean {
  const [major = 0, minor = 0] = nodeVersion.split('.').map(Number);
  return platform !== 'win32' || major > 24 || (major === 24 && minor >= 2) || (major === 22 && minor >= 17);
}

/** Whether the terminal is xterm itself, and not one of the many that take its name. */
export function isXterm(env: Environment): boolean {
  return Boolean(env.XTERM_VERSION) && /^xterm/.test(env.TERM ?? '') && !isMultiplexed(env) && !isModern(env);
}

function terminalDepth(env: Environment, platform: string): ColorDepth {
  const term = env.TERM ?? '';
  if (isBasic(env) || term === 'dumb') return 16;
  // GNU Screen passes COLORTERM on but garbles RGB colours; tmux converts them.
  const claimed = /^(truecolor|24bit)$/i.test(env.COLORTERM ?? '') && !(env.STY && !env.TMUX);
  if (claimed || /-(direct|truecolor)/.test(term) || isModern(env)) return 'truecolor';
  if (term === '' && platform === 'win32') return 'truecolor';
  return term.includes('256') || env.TERM_PROGRAM === 'Apple_Terminal' || env.TMUX ? 256 : 16;
}

function colorDepth(env: Environment, interactive: boolean, platform: string): ColorDepth {
  const forced = FORCED_DEPTHS.get(env.FORCE_COLOR);
  if (forced) return forced;
  if (env.FORCE_COLOR !== undefined) return terminalDepth(env, platform);
  if (env.NO_COLOR || env.NODE_DISABLE_COLORS) return 'none';
  if (env.CLICOLOR_FORCE && env.CLICOLOR_FORCE !== '0') return terminalDepth(env, platform);
  return interactive && env.CLICOLOR !== '0' ? terminalDepth(env, platform) : 'none';
}

/** What an output understands, judged by the environment alone. `isTerminal` is false for a file or a pipe. */
export function detectCapabilities(
  env: Environment,
  isTerminal: boolean,
  platform: string = process.platform,
): Capabilities {
  const interactive = isTerminal && env.TERM !== 'dumb';
  const modern = interactive && isModern(env);
  return {
    interactive,
    depth: colorDepth(env, interactive, platform),
    synchronized: modern,
    hyperlinks: modern,
    styledUnderlines: modern || (interactive && Boolean(env.TMUX)),
    backgroundErase: erasesWithBackground(env),
    scrolling: !isBasic(env),
  };
}
