import { describe, expect, it } from 'vitest';
import { parse } from './parse.js';

const event = (bytes) => parse(bytes).events[0];

// prettier-ignore
describe.each(Object.entries({
  'control bytes': {
    '\x7f': 'backspace', '\x08': 'backspace', '\x1b[3~': 'delete', '\t': 'tab', '\n': 'enter', ' ': 'space',
    '\0': 'ctrl+space', '\x01': 'ctrl+a', '\x1a': 'ctrl+z', '\x1c': 'ctrl+\\', '\x1f': 'ctrl+_',
  },
  'Alt as a prefix': {
    '\x1bf': 'alt+f', '\x1bF': 'alt+shift+f', '\x1b\x7f': 'alt+backspace', '\x1b\r': 'alt+enter',
    '\x1b\x01': 'ctrl+alt+a', '\x1b\x1b[A': 'alt+up', '\x1b\x1bOP': 'alt+f1', '\x1b\x1b[3~': 'alt+delete',
  },
  xterm: {
    '\x1bOA': 'up', '\x1b[H': 'home', '\x1bOF': 'end', '\x1b[1;7A': 'ctrl+alt+up', '\x1b[Z': 'shift+tab',
    '\x1b[1;5Z': 'ctrl+shift+tab', '\x1b[5;2~': 'shift+pageup', '\x1bOR': 'f3', '\x1b[1;5R': 'ctrl+f3',
    '\x1bO2P': 'shift+f1', '\x1bO1;5Q': 'ctrl+f2', '\x1b[24~': 'f12', '\x1b[29~': 'menu',
    '\x1bOM': 'enter', '\x1bOu': '5', '\x1bOk': '+',
  },
  modifyOtherKeys: {
    '\x1b[27;5;13~': 'ctrl+enter', '\x1b[27;6;65~': 'ctrl+shift+a', '\x1b[27;2;33~': '!', '\x1b[27;5;44~': 'ctrl+,',
  },
  rxvt: {
    '\x1b[7~': 'home', '\x1b[11~': 'f1', '\x1b[a': 'shift+up', '\x1bOd': 'ctrl+left',
    '\x1b[3$': 'shift+delete', '\x1b[5^': 'ctrl+pageup', '\x1b[8@': 'ctrl+shift+end',
  },
  'the Linux console': { '\x1b[[A': 'f1', '\x1b[[E': 'f5', '\x1b[1~': 'home', '\x1b[4~': 'end', '\x1b[G': 'begin' },
  kitty: {
    '\x1b[27u': 'escape', '\x1b[99;5u': 'ctrl+c', '\x1b[1089::99;5u': 'ctrl+c', '\x1b[106::99;5u': 'ctrl+j',
    '\x1b[1089:1057:99;6u': 'ctrl+shift+c', '\x1b[97:65;2u': 'A', '\x1b[55:47;6u': 'ctrl+/', '\x1b[9;2u': 'shift+tab',
    '\x1b[99;197u': 'ctrl+c', '\x1b[1;129B': 'down', '\x1b[115;9u': 'meta+s', '\x1b[13;2u': 'shift+enter',
    '\x1b[57414u': 'enter', '\x1b[57400;129u': '1', '\x1b[57419u': 'up', '\x1b[57427~': 'begin', '\x1b[57398u': 'f35',
  },
}))('%s', (_, table) => {
  it.each(Object.entries(table))('%j is %s', (bytes, key) => expect(parse(bytes).keys).toEqual([key]));
});

describe('the kitty protocol', () => {
  it('makes nothing of releases, lone modifiers and impossible code points', () => {
    const bytes = '\x1b[97;1:3u\x1b[1;1:3A\x1b[3;1:3~\x1b[57441;2u\x1b[57358u\x1b[55296u\x1b[1114112u\x1b[u';
    expect(parse(bytes)).toMatchObject({ events: [], replies: [] });
  });

  it('marks repeats', () => {
    expect(parse('\x1b[97;1:2u\x1b[1;1:2A\x1b[97;1:1u').events.map((e) => e.repeat)).toEqual([
      true,
      true,
      false,
    ]);
  });

  it('types associated text, but no control characters', () => {
    expect(parse('\x1b[97;65;65u\x1b[0;;101:769u\x1b[57400u\x1b[0;;27u').typed).toBe('Ae\u03011');
  });

  it('matches a shifted symbol and a foreign letter by either name', () => {
    expect(event('\x1b[61:43;6u').matches('ctrl++')).toBe(true);
    expect(event('\x1b[55:47;6u').matches('ctrl+shift+7')).toBe(true);
    expect(event('\x1b[1089::99;5u').matches('ctrl+с')).toBe(true);
  });

  it('lets Shift+Backspace delete and Shift+Space type', () => {
    expect(event('\x1b[127;2u').matches('backspace')).toBe(true);
    expect(event('\x1b[32;2u').text).toBe(' ');
  });
});

describe('AltGr', () => {
  it.each([
    ['@', '@'],
    ['\\', '\\'],
    ['€', '€'],
    ['\x1b[113;7;64u', '@'],
    ['\x1b[223;7;92u', '\\'],
    ['\x1b[101;7;8364u', '€'],
  ])('%j types %s and is no shortcut', (bytes, text) => {
    expect(event(bytes)).toMatchObject({ key: text, text, ctrl: false, alt: false });
  });

  it('is not confused with a real Ctrl+Alt', () => {
    expect(event('\x1b[113;7;113u')).toMatchObject({ key: 'ctrl+alt+q', text: undefined });
  });
});

describe('keys that share a byte', () => {
  it.each([
    ['\t', 'ctrl+i'],
    ['\r', 'ctrl+m'],
    ['\n', 'ctrl+j'],
    ['\x08', 'ctrl+h'],
    ['\x1b', 'ctrl+['],
    ['\0', 'ctrl+@'],
    ['\x1f', 'ctrl+/'],
  ])('%j also matches %s', (bytes, key) => expect(event(bytes).matches(key)).toBe(true));

  it('keeps the usual Backspace apart from Ctrl+H', () =>
    expect(event('\x7f').matches('ctrl+h')).toBe(false));

  it('are told apart once the terminal confirms the kitty protocol', () => {
    expect(event('\x1b[?5u\t').matches('ctrl+i')).toBe(false);
    expect(event('\x1b[?0u\t').matches('ctrl+i')).toBe(true);
  });
});
