import { MouseEvent } from './events.js';
import type { MouseEventInit } from './events.js';
import {
  FIRST_FUNCTIONAL,
  LAST_FUNCTIONAL,
  LETTER_KEYS,
  MOUSE_BUTTONS,
  MouseBit,
  NUMBERED_KEYS,
  TILDE_KEYS,
} from './key-codes.js';
import { ALT, CTRL, SHIFT, typedText } from './key-stroke.js';
import type { KeyStroke } from './key-stroke.js';
import { parseKeys } from './keys.js';

const CONTROL_BYTES: Readonly<Record<string, string>> = { tab: '\t', enter: '\r', backspace: '\x7f' };

const codeOf = (table: Readonly<Record<string, string>>, name: string): string | undefined =>
  Object.keys(table).find((code) => table[code] === name);

/** The one character that a legacy terminal sends for a key, where it stands for that key alone. */
function legacyCharacter({ name, modifiers }: KeyStroke): string | undefined {
  if (modifiers === CTRL && name === 'space') return '\0';
  if (modifiers === CTRL && /^[a-gkln-z\\\]^_]$/.test(name))
    return String.fromCharCode(name.charCodeAt(0) & 0x1f);
  if (modifiers === 0 && CONTROL_BYTES[name]) return CONTROL_BYTES[name];
  return name === 'space' && modifiers ? undefined : typedText({ name, modifiers });
}

function encodeStroke({ name, modifiers }: KeyStroke): string {
  const character = legacyCharacter({ name, modifiers: modifiers & ~ALT });
  if (character && !(modifiers & ALT)) return character;
  // After Esc, these five would open a sequence.
  if (character && !'[]OP_'.includes(character)) return `\x1b${character}`;
  if (name === 'tab' && modifiers === SHIFT) return '\x1b[Z';

  const suffix = modifiers ? `;${modifiers + 1}` : '';
  const letter = codeOf(LETTER_KEYS, name);
  if (letter && !modifiers) return letter >= 'P' ? `\x1bO${letter}` : `\x1b[${letter}`;
  if (letter) return `\x1b[1${suffix}${letter}`;
  const tilde = codeOf(TILDE_KEYS, name);
  if (tilde) return `\x1b[${tilde}${suffix}~`;
  const numbered = codeOf(NUMBERED_KEYS, name);
  const code = name.codePointAt(0)!;
  if (!numbered && code >= FIRST_FUNCTIONAL && code <= LAST_FUNCTIONAL) {
    throw new Error(`No terminal can send U+${code.toString(16).toUpperCase()} with these modifiers.`);
  }
  return `\x1b[${numbered ?? code}${suffix}u`;
}

/**
 * The bytes that a terminal sends for a key or a sequence of keys. They are the legacy form where that is
 * unambiguous, and the kitty form elsewhere, as for Escape: so they never need a timeout to be understood.
 */
export function encodeKey(spec: string): string {
  return parseKeys(spec).map(encodeStroke).join('');
}

/** The SGR report of a mouse event; for the wheel, one report for each step. */
export function encodeMouse(init: MouseEventInit): string {
  const { kind, button, x, y, deltaX, deltaY, shift, alt, ctrl } = new MouseEvent(init);
  const held = (shift ? MouseBit.SHIFT : 0) | (alt ? MouseBit.ALT : 0) | (ctrl ? MouseBit.CTRL : 0);
  const report = (code: number): string =>
    `\x1b[<${code | held};${x + 1};${y + 1}${kind === 'up' ? 'm' : 'M'}`;
  if (kind === 'wheel') {
    const steps = (delta: number, axis: number): string =>
      report(MouseBit.WHEEL | axis | (delta > 0 ? 1 : 0)).repeat(Math.abs(delta));
    return steps(deltaY, 0) + steps(deltaX, 2);
  }
  const motion = kind === 'move' || kind === 'drag' ? MouseBit.MOTION : 0;
  return report(motion | MOUSE_BUTTONS.indexOf(kind === 'move' ? 'none' : button));
}
