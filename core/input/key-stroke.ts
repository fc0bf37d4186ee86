/** Modifier bits, numbered as xterm and kitty number them. */
export const SHIFT = 1;
export const ALT = 2;
export const CTRL = 4;
export const META = 8;

/** One key with its modifier bits. `name` is a key's name, or one code point; a letter is in lower case. */
export interface KeyStroke {
  readonly name: string;
  readonly modifiers: number;
}

// The US layout, for when neither the app nor the terminal says which character Shift makes.
const UNSHIFTED = "`1234567890-=[]\\;',./";
const SHIFTED = '~!@#$%^&*()_+{}|:"<>?';

/** Whether a name is one code point, as opposed to a word such as 'enter'. */
export function isCharacter(name: string): boolean {
  return name.length === 1 || (name.length === 2 && name.codePointAt(0)! > 0xffff);
}

/** Whether a code point is a character that a key can type. */
export function isPrintable(code: number): boolean {
  if (code < 0xa0) return code >= 0x20 && code < 0x7f;
  return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

/** Whether the two cases map onto each other. Those of 'ß' and 'İ' do not, so they count as symbols. */
function isLetter(character: string): boolean {
  const lower = character.toLowerCase();
  const upper = character.toUpperCase();
  if (lower === upper || !isCharacter(lower) || !isCharacter(upper)) return false;
  return character === lower ? upper.toLowerCase() === lower : lower.toUpperCase() === character;
}

/** The canonical stroke: a capital is Shift and its letter, and a symbol has Shift folded into it. */
export function keyStroke(name: string, modifiers = 0): KeyStroke {
  if (name === ' ') return { name: 'space', modifiers };
  if (!isCharacter(name)) return { name, modifiers };
  if (isLetter(name)) {
    const lower = name.toLowerCase();
    return { name: lower, modifiers: lower === name ? modifiers : modifiers | SHIFT };
  }
  if (!(modifiers & SHIFT)) return { name, modifiers };
  return { name: SHIFTED[UNSHIFTED.indexOf(name)] ?? name, modifiers: modifiers & ~SHIFT };
}

/** The stroke of a shortcut as people write it, where the capital in Ctrl+S does not mean Shift. */
export function shortcutStroke(name: string, modifiers: number): KeyStroke {
  return keyStroke(modifiers && isLetter(name) ? name.toLowerCase() : name, modifiers);
}

/** What a stroke types, if anything. */
export function typedText({ name, modifiers }: KeyStroke): string | undefined {
  if (modifiers & ~SHIFT) return undefined;
  if (name === 'space') return ' ';
  if (!isCharacter(name)) return undefined;
  return modifiers ? name.toUpperCase() : name;
}

/** The canonical spelling of a stroke: 'a', 'A', 'ctrl+shift+a', 'shift+tab'. */
export function spell({ name, modifiers }: KeyStroke): string {
  if (modifiers === 0) return name;
  if (modifiers === SHIFT && isCharacter(name)) return name.toUpperCase();
  return (
    (modifiers & CTRL ? 'ctrl+' : '') +
    (modifiers & ALT ? 'alt+' : '') +
    (modifiers & SHIFT ? 'shift+' : '') +
    (modifiers & META ? 'meta+' : '') +
    name
  );
}
