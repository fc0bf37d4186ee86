import { didYouMean } from '../base/suggest.js';
import { LETTER_KEYS, NUMBERED_KEYS, TILDE_KEYS } from './key-codes.js';
import { ALT, CTRL, META, SHIFT, isCharacter, isPrintable, shortcutStroke, spell } from './key-stroke.js';
import type { KeyStroke } from './key-stroke.js';

// prettier-ignore
const MODIFIERS = new Map(Object.entries({
  ctrl: CTRL, control: CTRL, alt: ALT, option: ALT, opt: ALT, shift: SHIFT,
  meta: META, super: META, cmd: META, command: META, win: META,
}));

// prettier-ignore
const SPELLINGS = new Map(Object.entries({
  esc: 'escape', return: 'enter', ret: 'enter', spacebar: 'space', bs: 'backspace', bksp: 'backspace',
  del: 'delete', ins: 'insert', pgup: 'pageup', pgdn: 'pagedown', pgdown: 'pagedown',
  arrowup: 'up', arrowdown: 'down', arrowleft: 'left', arrowright: 'right',
  plus: '+', minus: '-', comma: ',', period: '.', slash: '/', backslash: '\\', equals: '=', questionmark: '?',
}));

// prettier-ignore
const SHORT_NAMES: Readonly<Record<string, string>> = {
  up: '↑', down: '↓', left: '←', right: '→',
  escape: 'esc', backspace: 'bksp', delete: 'del', insert: 'ins', pageup: 'pgup', pagedown: 'pgdn',
};

const NAMES = new Set([LETTER_KEYS, TILDE_KEYS, NUMBERED_KEYS].flatMap((table) => Object.values(table)));

const CACHE_LIMIT = 1000;
const normalized = new Map<string, string>();

function unknown(what: string, word: string, spec: string, known: Iterable<string>): Error {
  const where = word === spec ? '' : ` in ${JSON.stringify(spec)}`;
  return new Error(`Unknown ${what} ${JSON.stringify(word)}${where}.${didYouMean(word, known)}`);
}

/** Reads one key, such as 'Ctrl+S'. */
export function parseKey(spec: string): KeyStroke {
  let modifiers = 0;
  let rest = spec;
  for (let prefix; (prefix = /^([a-z]+)([+-])(?=.)/is.exec(rest)); rest = rest.slice(prefix[0].length)) {
    const bit = MODIFIERS.get(prefix[1]!.toLowerCase());
    // A hyphen may also be part of a name, as in 'page-up'.
    if (bit === undefined && prefix[2] === '-') break;
    if (bit === undefined) throw unknown('modifier', prefix[1]!, spec, MODIFIERS.keys());
    modifiers |= bit;
  }
  if (isCharacter(rest) && isPrintable(rest.codePointAt(0)!)) return shortcutStroke(rest, modifiers);
  const word = rest.toLowerCase().replace(/[-_]/g, '');
  if (word === 'backtab') return { name: 'tab', modifiers: modifiers | SHIFT };
  const name = NAMES.has(word) ? word : SPELLINGS.get(word);
  if (name === undefined) throw unknown('key', rest, spec, NAMES);
  return shortcutStroke(name, modifiers);
}

/** Reads one key, or a sequence of keys with spaces between them. */
export function parseKeys(spec: string): KeyStroke[] {
  if (typeof spec !== 'string')
    throw new TypeError(`A key is a string such as "ctrl+s", not ${String(spec)}.`);
  return (spec === ' ' ? [spec] : spec.trim().split(/ +/)).map(parseKey);
}

/** The canonical spelling of a key or a sequence: 'Ctrl+S' is 'ctrl+s', 'shift+a' is 'A'. Throws on an unknown key. */
export function normalizeKey(spec: string): string {
  let key = normalized.get(spec);
  if (key === undefined) {
    key = parseKeys(spec).map(spell).join(' ');
    if (normalized.size >= CACHE_LIMIT) normalized.clear();
    normalized.set(spec, key);
  }
  return key;
}

/** A key or a sequence in the short form of a footer: '^s', 'esc', '↑', 'shift+tab'. */
export function formatKey(spec: string): string {
  return parseKeys(spec)
    .map(({ name, modifiers }) => {
      if (!isCharacter(name))
        return spell({ name, modifiers }).slice(0, -name.length) + (SHORT_NAMES[name] ?? name);
      return modifiers === CTRL ? `^${name}` : spell({ name, modifiers });
    })
    .join(' ');
}
