import xterm from '@xterm/headless';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AnsiDecoder, Text } from '../../../core/text/index.js';
import { SEEDED, anyText, characters, joined } from './arbitraries.js';

test.each([
  ['\x1b[1;31ma\x1b[22mb\x1b[mc', '[bold red]a[/][red]b[/]c'],
  ['\x1b[92;104ma\nb\x1b[39;49mc', '[bright-green on bright-blue]a[/]\n[bright-green on bright-blue]b[/]c'],
  ['\x1b[38;5;200;48;2;1;2;3;3ma', '[italic color(200) on #010203]a[/]'],
  ['\x1b[4:3;58:2::1:2:3;38:2:4:5:6ma', '[curly-underline #040506 underline-color #010203]a[/]'],
  ['\x1b]8;id=1;https://example.com/a;b\x07a\x1b[0mb\x1b]8;;\x1b\\c', '[link=https://example.com/a;b]ab[/]c'],
  ['a\x1b[2J\x1b[?25l\x1b]0;title\x07\x1bPdata\x1b\\\x1b(B\x1b7\x07\x1b[>4;2mb', 'ab'],
  ['\x1b[38;5;999ma\x1b[38;2;1mb\x1b[38mc', 'abc'],
  ['10%\r50%\r\x1b[Kdone\r\nab\bc', 'done\nac'],
  ['a\x1b]0;never closed\nb\x1b[', 'a\nb'],
])('%j reads as %j', (output, expected) => expect(Text.fromAnsi(output).toMarkup()).toBe(expected));

test('the decoder hands over lines as they are completed', () => {
  const decoder = new AnsiDecoder();
  expect(decoder.write('a\x1b[3')).toEqual([]);
  expect(decoder.write('1mb\nc').map((line) => line.toMarkup())).toEqual(['a[red]b[/]']);
  expect(decoder.pending.toMarkup()).toBe('[red]c[/]');
  expect(decoder.end().map(String)).toEqual(['c']);
  expect(decoder.end()).toEqual([]);
});

test('a huge sequence is dropped as it streams', () => {
  const decoder = new AnsiDecoder();
  const lines = ['a\x1b]8;;', 'x'.repeat(20_000), `${'x'.repeat(20_000)}\x1b`, '\\b\n'].flatMap((chunk) =>
    decoder.write(chunk),
  );
  expect(lines.map((line) => line.toMarkup())).toEqual(['ab']);
});

test('any input decodes alike however it is cut, and leaves no control character', () => {
  const output = joined(
    [
      '\x1b',
      '\x1b[',
      '\x1b]',
      '8;;',
      '38',
      ';',
      ':',
      '5',
      '2',
      '1',
      '999',
      'm',
      'm',
      '\\',
      '\x07',
      '\x9b',
      '\x9c',
      '\r',
      '\n',
      '\b',
      'a',
      ' ',
      '😀',
    ],
    24,
  );
  fc.assert(
    fc.property(output, (input) => {
      const decoder = new AnsiDecoder();
      const streamed = new Text([...input.split('').flatMap((unit) => decoder.write(unit)), decoder.pending]);
      expect(streamed.toMarkup()).toBe(Text.fromAnsi(input).toMarkup());
      expect(streamed.toMarkup()).not.toMatch(/[\x00-\x09\x0b-\x1f\x7f-\x9f]/);
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});

test('ANSI round-trips', () => {
  fc.assert(
    fc.property(anyText({ terminal: true }), (text) => {
      expect(characters(Text.fromAnsi(text.toAnsi()))).toEqual(characters(text));
    }),
    SEEDED,
  );
});

test('output suits the terminal', () => {
  const text = Text.fromMarkup('[undercurl #ff0000 link=https://example.com]a');
  expect(text.toAnsi({ depth: 16, hyperlinks: false, styledUnderlines: false })).toBe('\x1b[4;91ma\x1b[0m');
  expect(Text.from('a').fg('red').toAnsi({ depth: 'none' })).toBe('a');
});

test('escape sequences in the text stay text', () => {
  expect(Text.from('a\x1b[2Jb').toAnsi()).toBe('a␛[2Jb');
});

test('a terminal shows the styles that were written', async () => {
  const terminal = new xterm.Terminal({ allowProposedApi: true });
  const output = Text.fromMarkup('[b dim #010203]a[/][dim on bright-red]b[/]c').toAnsi();
  await new Promise<void>((resolve) => terminal.write(output, resolve));
  const [a, b, c] = [0, 1, 2].map((x) => terminal.buffer.active.getLine(0).getCell(x));
  expect([!!a.isBold(), a.getFgColor()]).toEqual([true, 0x010203]);
  expect([!!b.isBold(), !!b.isDim(), b.isFgDefault(), b.getBgColor()]).toEqual([false, true, true, 9]);
  expect(c.isAttributeDefault()).toBe(true);
});
