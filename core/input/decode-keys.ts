import { KeyEvent, releases } from './events.js';
import {
  FIRST_FUNCTIONAL,
  FIRST_KEYPAD,
  KEYPAD_KEYS,
  LAST_FUNCTIONAL,
  LETTER_KEYS,
  NUMBERED_KEYS,
  TILDE_KEYS,
} from './key-codes.js';
import { ALT, CTRL, META, SHIFT, isPrintable, keyStroke, shortcutStroke, spell } from './key-stroke.js';

/** A sequence's key; `null` for a key that makes no event, such as Shift alone; `undefined` when it is no key. */
type DecodedKey = KeyEvent | null | undefined;

/** For each control byte that is not Ctrl and a letter: its key, then the Ctrl keys that send the same byte. */
const CONTROLS: Readonly<Record<number, readonly [name: string, modifiers: number, ...twins: string[]]>> = {
  0x00: ['space', CTRL, '@', '2'],
  0x08: ['backspace', 0, 'h'],
  0x09: ['tab', 0, 'i'],
  0x0a: ['enter', 0, 'j'],
  0x0d: ['enter', 0, 'm'],
  0x1b: ['escape', 0, '['],
  0x1c: ['\\', CTRL, '4'],
  0x1d: [']', CTRL, '5'],
  0x1e: ['^', CTRL, '6'],
  0x1f: ['_', CTRL, '/', '-', '7'],
  0x7f: ['backspace', 0],
};

/** Keys that the kitty protocol tells apart, though fingers expect them to act as they do elsewhere. */
const HABITS: Readonly<Record<string, string>> = {
  'shift+backspace': 'backspace',
  'shift+space': 'space',
  'ctrl+[': 'escape',
};

const RXVT_SUFFIXES: Readonly<Record<string, number>> = { '~': 0, $: SHIFT, '^': CTRL, '@': CTRL | SHIFT };
const KITTY_HYPER_OR_META = 16 | 32;
const REPEAT = '2';
const RELEASE = '3';

/** The key of a lone code point. `ambiguous` is false once Ctrl keys are known to come as sequences. */
export function decodeCharacter(code: number, modifiers: number, ambiguous: boolean): KeyEvent | null {
  if (isPrintable(code)) return new KeyEvent(keyStroke(String.fromCodePoint(code), modifiers));
  if (code > 0x7f) return null;
  const [name, own, ...twins] = CONTROLS[code] ?? [String.fromCharCode(code + 0x60), CTRL];
  const aliases = ambiguous ? twins.map((twin) => spell({ name: twin, modifiers: modifiers | CTRL })) : [];
  return new KeyEvent({ name, modifiers: modifiers | own }, { aliases });
}

/** Caps Lock and Num Lock are dropped, and the rare Hyper and Meta count as Super does. */
function readModifiers(field: string | undefined): number {
  const bits = Math.max(0, Number(field || 1) - 1);
  return (bits & (SHIFT | ALT | CTRL | META)) | (bits & KITTY_HYPER_OR_META ? META : 0);
}

function namedKey(name: string | undefined, field: string, extra: number): KeyEvent | null {
  const [modifiers, phase] = field.split(':');
  if (name === undefined) return null;
  return new KeyEvent(keyStroke(name, readModifiers(modifiers) | extra), { repeat: phase === REPEAT });
}

function nameOf(code: number): string | undefined {
  const name = code === 8 ? 'backspace' : (NUMBERED_KEYS[code] ?? KEYPAD_KEYS[code - FIRST_KEYPAD]);
  if (name !== undefined || (code >= FIRST_FUNCTIONAL && code <= LAST_FUNCTIONAL)) return name;
  return isPrintable(code) ? String.fromCodePoint(code) : undefined;
}

/** `CSI key:shifted:base ; modifiers:phase ; text u` */
function numberedKey(keyField: string, modifierField = '', textField = ''): KeyEvent | null {
  const [modifierText, phase] = modifierField.split(':');
  const repeat = phase === REPEAT;
  const modifiers = readModifiers(modifierText);
  const held = modifiers & ~SHIFT;

  // Windows reports AltGr as Ctrl and Alt, and macOS may type with Option: the text shows that it was typing.
  const [name, shifted, base] = keyField.split(':').map((code) => nameOf(Number(code)));
  const typed = textField.split(':').map(Number).filter(isPrintable);
  const text = String.fromCodePoint(...typed);
  const composed = (held === (CTRL | ALT) || held === ALT) && text !== name && text !== shifted;
  if (text && (held === 0 || composed)) {
    return new KeyEvent(keyStroke(String.fromCodePoint(typed[0]!)), { text, repeat });
  }
  if (name === undefined) return null;

  const strokes = [shortcutStroke(name, modifiers)];
  if (shifted && modifiers & SHIFT) strokes.unshift(keyStroke(shifted, held));
  // Shortcuts are written in Latin letters, so under another script the key's position decides.
  if (base && held && name > '\x7f') strokes.unshift(shortcutStroke(base, modifiers));
  const [key, ...aliases] = new Set(strokes.map(spell));
  if (HABITS[key!]) aliases.push(HABITS[key!]!);
  return new KeyEvent(strokes[0]!, { repeat, aliases });
}

/** The key of `CSI parameters final`. `extra` holds the Alt of an Esc prefix. */
export function decodeCsiKey(parameters: string, final: string, extra: number): DecodedKey {
  const key = csiKey(parameters, final, extra);
  const [first = '', second] = parameters.split(';');
  const phase = (second ?? (final === 'u' ? '' : first)).split(':')[1];
  if (key && phase === RELEASE) releases.add(key);
  return key;
}

function csiKey(parameters: string, final: string, extra: number): DecodedKey {
  if (parameters.startsWith('[')) {
    // The Linux console's F1 to F5.
    return parameters === '[' && final >= 'A' && final <= 'E'
      ? namedKey(`f${final.charCodeAt(0) - 64}`, '', extra)
      : csiKey(parameters.slice(1), final, extra);
  }
  if (!/^[\d;:]*$/.test(parameters)) return undefined;
  const [first = '', second = '', third] = parameters.split(';');
  if (final === 'u') return numberedKey(first, second, third);
  if (final === '~' && first === '27') return numberedKey(third ?? '', second);
  const suffix = RXVT_SUFFIXES[final];
  if (suffix !== undefined) return namedKey(TILDE_KEYS[Number(first)], second, extra | suffix);
  // A cursor position report looks like F3 with modifiers only at the start of the first row.
  if (final === 'R' && parameters !== '' && !/^1;([2-9]|1[0-6])(:\d)?$/.test(parameters)) return undefined;
  if (final === 'Z') return namedKey('tab', second, extra | SHIFT);
  if (LETTER_KEYS[final]) return namedKey(LETTER_KEYS[final], second || first, extra);
  if (parameters !== '') return undefined;
  if (final === 'G') return namedKey('begin', '', extra);
  if (final >= 'a' && final <= 'd') return namedKey(LETTER_KEYS[final.toUpperCase()], '', extra | SHIFT);
  return undefined;
}

/** The key of `SS3 parameters final`. */
export function decodeSs3Key(parameters: string, final: string, extra: number): DecodedKey {
  const field = parameters.slice(parameters.lastIndexOf(';') + 1);
  if (LETTER_KEYS[final]) return namedKey(LETTER_KEYS[final], field, extra);
  if (final >= 'a' && final <= 'd') return namedKey(LETTER_KEYS[final.toUpperCase()], field, extra | CTRL);
  // The keypad in application mode sends its character plus 64.
  if (final === 'X') return namedKey('=', field, extra);
  if (final === 'M' || final === 'I' || (final >= 'j' && final <= 'y')) {
    return namedKey(nameOf(final.charCodeAt(0) - 64), field, extra);
  }
  return undefined;
}
