import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Style } from '../../../core/text/index.js';
import { SEEDED, anyStyle } from './arbitraries.js';

test.each([
  ['on white RED b', 'bold red on white'],
  ['not bold i not u', 'not bold italic not underline'],
  ['rgb(1, 2, 3) 50% on color(200)', '#010203 50% on color(200)'],
  ['u undercurl underline-color red', 'curly-underline underline-color red'],
  ['link https://example.com/A?b=(c) dim', 'dim link=https://example.com/A?b=(c)'],
  ["link='https://example.com'", 'link=https://example.com'],
  ['', 'none'],
])('%j is %j', (text, canonical) => expect(String(Style.parse(text))).toBe(canonical));

test.each([
  ['blod red', '"blod" is not a colour or an attribute. Did you mean "bold"?'],
  ['red on', '"on" needs a colour after it.'],
  ['on bold', '"bold" is not a colour.'],
  ['not red', '"red" is not an attribute.'],
  ['link', '"link" needs a URL after it.'],
])('%j is refused', (text, message) => expect(() => Style.parse(text)).toThrow(message));

test('the upper style wins where it says something', () => {
  expect(String(Style.parse('bold uu red on blue').patch('not bold u green'))).toBe(
    'not bold underline green on blue',
  );
});

test('a patched style changes attribute bits as its two parts do in turn', () => {
  const apply = (bits, style) => (bits & ~style.unset) | style.set;
  fc.assert(
    fc.property(
      anyStyle(),
      anyStyle(),
      fc.nat(0x5ff),
      (a, b, bits) => apply(bits, a.patch(b)) === apply(apply(bits, a), b),
    ),
    SEEDED,
  );
});

test('every style is read back from its string', () => {
  fc.assert(
    fc.property(anyStyle(), (style) => Style.parse(String(style)).equals(style)),
    SEEDED,
  );
});

test('a link cannot carry control characters', () => {
  expect(Style.EMPTY.link('a\x1b\\\x07\x9c\n b\ud800').url).toBe('a%1B\\%07%C2%9C%0A%20b%EF%BF%BD');
  expect(Style.parse('link=a\x1b]0;b').url).toBe('a%1B]0;b');
});
