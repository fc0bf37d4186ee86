/** Which of the terminal's modes an app uses. */
interface ModeOptions {
  readonly inline: boolean;
  readonly mouse: boolean;
  /** Whether to ask for the kitty keyboard protocol. */
  readonly keyboard: boolean;
  /** Whether to ask that protocol for releases too. */
  readonly keyReleases?: boolean;
  /** Whether it is xterm itself, which has key modes of its own. */
  readonly xterm: boolean;
  /** Whether to ask the terminal to report each change of its size among the keys. */
  readonly sizeReports: boolean;
}

type Mode = readonly [enter: string, leave: string];

const on = (mode: number): Mode => [`\x1b[?${mode}h`, `\x1b[?${mode}l`];
const off = (mode: number): Mode => [`\x1b[?${mode}l`, `\x1b[?${mode}h`];

const ALTERNATE_SCREEN = on(1049);
// With no wrapping, a character drawn wider than we measured cannot push a row down or scroll the screen.
const NO_AUTOWRAP = off(7);
const HIDDEN_CURSOR = off(25);
const BRACKETED_PASTE = on(2004);
const FOCUS_REPORTS = on(1004);
const SIZE_REPORTS = on(2048);
// Clicks, drags and hover, of which a terminal keeps the last it knows; then the SGR encoding.
const MOUSE = [on(1000), on(1002), on(1003), on(1006)];
// Flag 1 tells keys apart, and flag 4 adds the shifted and base-layout keys.
const KITTY_KEYBOARD: Mode = ['\x1b[>5u', '\x1b[<u'];
// Flag 2 adds releases. Keys that type have them only with flag 8, and then bring their text with flag 16.
const KITTY_RELEASES: Mode = ['\x1b[>31u', '\x1b[<u'];
// Left alone, xterm types æ for Alt+F, and sends Ctrl+Enter as Enter. Both go back to what the user had set.
const XTERM_KEYS: readonly Mode[] = [
  ['\x1b[?1036s\x1b[?1036h', '\x1b[?1036r'],
  ['\x1b[>4;1m', '\x1b[>4m'],
];

/**
 * The sequences that set an app's modes and undo them, in reverse order.
 * The order matters: each screen has its own stack of keyboard flags.
 */
export function modeSequences(options: ModeOptions): { enter: string; leave: string } {
  const { inline, mouse, keyboard, xterm, sizeReports } = options;
  const modes = [
    ...(inline ? [] : [ALTERNATE_SCREEN, NO_AUTOWRAP]),
    HIDDEN_CURSOR,
    BRACKETED_PASTE,
    FOCUS_REPORTS,
    ...(sizeReports ? [SIZE_REPORTS] : []),
    ...(mouse ? MOUSE : []),
    ...(xterm ? XTERM_KEYS : []),
    ...(keyboard ? [options.keyReleases ? KITTY_RELEASES : KITTY_KEYBOARD] : []),
  ];
  return {
    enter: modes.map(([enter]) => enter).join(''),
    leave: `\x1b[0m${modes
      .map(([, leave]) => leave)
      .reverse()
      .join('')}`,
  };
}
