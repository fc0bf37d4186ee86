/** Keys sent as `CSI 1 ; modifiers letter` or `SS3 letter`. */
export const LETTER_KEYS: Readonly<Record<string, string>> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  E: 'begin',
  F: 'end',
  H: 'home',
  P: 'f1',
  Q: 'f2',
  R: 'f3',
  S: 'f4',
};

// prettier-ignore
/** Keys sent as `CSI number ; modifiers ~`. */
export const TILDE_KEYS: Readonly<Record<number, string>> = {
  1: 'home', 2: 'insert', 3: 'delete', 4: 'end', 5: 'pageup', 6: 'pagedown', 7: 'home', 8: 'end',
  11: 'f1', 12: 'f2', 13: 'f3', 14: 'f4', 15: 'f5', 17: 'f6', 18: 'f7', 19: 'f8', 20: 'f9', 21: 'f10',
  23: 'f11', 24: 'f12', 25: 'f13', 26: 'f14', 28: 'f15', 29: 'menu', 31: 'f17', 32: 'f18', 33: 'f19', 34: 'f20',
  57427: 'begin',
};

/** Named keys sent as `CSI number ; modifiers u`, the keypad aside. */
export const NUMBERED_KEYS: Readonly<Record<number, string>> = {
  9: 'tab',
  13: 'enter',
  27: 'escape',
  32: 'space',
  127: 'backspace',
  57361: 'printscreen',
  57362: 'pause',
  57363: 'menu',
  ...Object.fromEntries(Array.from({ length: 23 }, (_, index) => [57376 + index, `f${13 + index}`])),
};

/** The kitty protocol keeps these numbers, Unicode's private use area, for keys that type nothing. */
export const FIRST_FUNCTIONAL = 57344;
export const LAST_FUNCTIONAL = 63743;

/** The kitty protocol's keypad, from this number on. Each key reads as its twin on the main keyboard. */
export const FIRST_KEYPAD = 57399;
// prettier-ignore
export const KEYPAD_KEYS: readonly string[] = [
  ...'0123456789./*-+', 'enter', '=', ',',
  'left', 'right', 'up', 'down', 'pageup', 'pagedown', 'home', 'end', 'insert', 'delete', 'begin',
];

/** Mouse buttons by their number in a report. */
export const MOUSE_BUTTONS = ['left', 'middle', 'right', 'none'] as const;

/** The other bits of a mouse report's first number. */
export const MouseBit = { SHIFT: 4, ALT: 8, CTRL: 16, MOTION: 32, WHEEL: 64, EXTRA_BUTTON: 128 } as const;
