import { describe, expect, it } from 'vitest';
import { encodeKey, encodeMouse } from '../../../core/input/encode.js';
import { KeyEvent } from '../../../core/input/events.js';
import { formatKey, normalizeKey } from '../../../core/input/keys.js';
import { parse, recorder } from './parse.js';

describe('normalizeKey', () => {
  // prettier-ignore
  it.each(Object.entries({
    'Ctrl+S': 'ctrl+s', esc: 'escape', Return: 'enter', pgup: 'pageup', page_down: 'pagedown', 'page-up': 'pageup',
    'shift+a': 'A', A: 'A', '+': '+', '-': '-', 'ctrl++': 'ctrl++', 'ctrl+plus': 'ctrl++', 'ctrl-x': 'ctrl+x',
    'ctrl+-': 'ctrl+-', ' ': 'space', 'Shift+Alt+Control+ArrowUp': 'ctrl+alt+shift+up', 'cmd+K': 'meta+k',
    'shift+/': '?', 'shift+?': '?', backtab: 'shift+tab', F5: 'f5', 'g  G': 'g G', 'Ctrl+X Ctrl+S': 'ctrl+x ctrl+s',
  }))('%j is %j', (spec, key) => {
    expect(normalizeKey(spec)).toBe(key);
    expect(normalizeKey(key)).toBe(key);
  });

  it.each([
    ['entr', 'Unknown key "entr". Did you mean "enter"?'],
    ['crtl+s', 'Unknown modifier "crtl" in "crtl+s". Did you mean "ctrl"?'],
    ['ctrl+', 'Unknown key "ctrl+"'],
    ['constructor', 'Unknown key "constructor"'],
    ['', 'Unknown key ""'],
    ['\x1b', 'Unknown key "\\u001b"'],
    [undefined, 'A key is a string'],
  ])('refuses %j', (spec, message) => expect(() => normalizeKey(spec)).toThrow(message));
});

it('formats keys for a footer', () => {
  const specs = ['ctrl+s', 'escape', 'up', 'shift+tab', 'ctrl+pagedown', 'G', 'g g', 'alt+x', 'ctrl+shift+p'];
  expect(specs.map(formatKey)).toEqual([
    '^s',
    'esc',
    '↑',
    'shift+tab',
    'ctrl+pgdn',
    'G',
    'g g',
    'alt+x',
    'ctrl+shift+p',
  ]);
});

it('describes a key event', () => {
  const event = new KeyEvent('shift+a');
  expect(event).toMatchObject({ key: 'A', name: 'a', shift: true, ctrl: false, text: 'A', handled: false });
  expect([event.matches('a'), event.matches('x', 'Shift+A')]).toEqual([false, true]);
  event.stop();
  expect(event.handled).toBe(true);
});

describe('encoding', () => {
  it('round-trips every key with every modifier, with no timeout', () => {
    const names = [
      ...Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index)),
      ...Array.from({ length: 35 }, (_, index) => `f${index + 1}`),
      ...'éЖß漢😀',
      ...'space enter tab escape backspace delete insert home end pageup pagedown'.split(' '),
      ...'up down left right begin menu pause printscreen'.split(' '),
    ];
    for (let bits = 0; bits < 16; bits++) {
      const prefix = ['ctrl+', 'alt+', 'shift+', 'meta+'].filter((_, bit) => bits & (1 << bit)).join('');
      const specs = names.map((name) => prefix + name);
      const { parser, events } = recorder();
      parser.feed(specs.map(encodeKey).join(''));
      expect(events.map((event) => event.key)).toEqual(specs.map(normalizeKey));
    }
  });

  it('prefers the legacy form', () => {
    expect(['ctrl+c', 'up', 'f1', 'alt+x', 'g g', 'ctrl+i'].map(encodeKey)).toEqual([
      '\x03',
      '\x1b[A',
      '\x1bOP',
      '\x1bx',
      'gg',
      '\x1b[105;5u',
    ]);
  });

  it.each([
    { kind: 'down', button: 'right', x: 0, y: 500, ctrl: true },
    { kind: 'up', button: 'middle', x: 3, y: 4, shift: true },
    { kind: 'drag', button: 'left', x: 3, y: 4, alt: true },
    { kind: 'move', x: 3, y: 4 },
    { kind: 'wheel', x: 3, y: 4, deltaX: -1 },
  ])('round-trips the mouse: $kind', (init) => expect(parse(encodeMouse(init)).events).toMatchObject([init]));

  it('sends one report for each wheel step', () => {
    expect(parse(encodeMouse({ kind: 'wheel', x: 0, y: 0, deltaY: 3 })).events.map((e) => e.deltaY)).toEqual([
      1, 1, 1,
    ]);
  });
});
