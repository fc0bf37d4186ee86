import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Color } from '../../../core/color/index.js';
import { MarkupError, Span, Style, Text, escapeMarkup, markup } from '../../../core/text/index.js';
import { PIECES, SEEDED, anyText, characters, joined } from './arbitraries.js';
import RELEASED_EMOJI from './released-emoji.json';

test.each([
  ['[b]a[red]b[/]c[/]d', '[bold]a[/][bold red]b[/][bold]c[/]d'],
  ['[b]a[i]b[/bold]c', '[bold]a[/][bold italic]b[/][italic]c[/]'],
  ['[rgb(1, 2, 3) on #fff]a\nb', '[#010203 on #ffffff]a[/]\n[#010203 on #ffffff]b[/]'],
  ['[link=https://example.com/:x:]a[/link]b', '[link=https://example.com/:x:]a[/]b'],
])('%j reads as %j', (source, canonical) => expect(Text.fromMarkup(source).toMarkup()).toBe(canonical));

test.each([
  ['x[0] [] [ ok ] [INFO] [open', 'x[0] [] [ ok ] [INFO] [open'],
  ['\\[b] \\\\ C:\\temp', '[b] \\ C:\\temp'],
  [
    '12:30:45 12:ab:cd:ef main.ts:1234:5 user:id:7 std::map::at',
    '12:30:45 12:ab:cd:ef main.ts:1234:5 user:id:7 std::map::at',
  ],
  [':taco::taco: ([b]:otter:[/]) :constructor: :__proto__:', '🌮🌮 (🦦) :constructor: :__proto__:'],
  ['12:30:rocket: :unknown: \\:x:', '12:30🚀 :unknown: :x:'],
])('%j shows %j', (source, plain) => expect(Text.fromMarkup(source).plain).toBe(plain));

test('every released emoji code works, also inside a word', () => {
  for (const [name, emoji] of Object.entries(RELEASED_EMOJI))
    expect(Text.fromMarkup(`a:${name}:b`).plain).toBe(`a${emoji}b`);
});

test.each(['/users/:id:', '/a/:b:/c', '(main.ts):1234:', 'é:ab:é', '-:1234:-'])(
  '%s has no emoji',
  (source) => {
    expect(Text.fromMarkup(source).plain).toBe(source);
  },
);

test('any emoji code counts where it stands apart', () => {
  expect(Text.fromMarkup(':zebra::zebra: [b]:zebra:[/] (:zebra:), :zebra:!').plain).toBe('🦓🦓 🦓 (🦓), 🦓!');
});

test('emoji codes can be turned off', () => {
  expect(Text.fromMarkup(':rocket:', { emoji: false }).plain).toBe(':rocket:');
});

test('errors name the position and the cause', () => {
  expect(() => Text.fromMarkup('a\nbc[blod]')).toThrow(/line 2, column 3: "blod" .* Did you mean "bold"\?/);
  expect(() => Text.fromMarkup('[b]a[/i]')).toThrow('line 1, column 5: "[/i]" closes no open tag.');
  expect(() => Text.fromMarkup('[/]')).toThrow(MarkupError);
});

test('a plain string is never markup', () => {
  expect(Text.from('[/b] x[0] :x:').plain).toBe('[/b] x[0] :x:');
});

test('interpolated strings are only ever text', () => {
  fc.assert(
    fc.property(joined([...PIECES, 'bold', '/']), (value) => {
      const text = markup`[b]${value}[/]:${value}:[${value}][/${value}]\\${value}[i]`;
      const expected = Text.assemble([value, 'bold'], `:${value}:[${value}][/${value}]\\${value}`);
      expect(characters(text)).toEqual(characters(expected));
      expect(Text.fromMarkup(escapeMarkup(value)).plain).toBe(value);
    }),
    SEEDED,
  );
});

test('interpolated text keeps its styles over those of the tags', () => {
  expect(markup`[b red]${new Span('a', 'blue')}${0}${undefined}`.toMarkup()).toBe(
    '[bold blue]a[/][bold red]0[/]',
  );
});

test('a tag takes a style, a colour or a URL, and nothing more', () => {
  expect(markup`[${Style.parse('b')}]a[/][${Color.RED} on ${'blue'}]b`.toMarkup()).toBe(
    '[bold]a[/][red on blue]b[/]',
  );
  expect(String(markup`[link=https://example.com/${'a] hidden'} b]c`.styleAt(0))).toBe(
    'bold link=https://example.com/a]%20hidden',
  );
  expect(markup`[link=${''}]a[/link][link ${''} b]c`.toMarkup()).toBe('a[bold]c[/]');
  expect(() => markup`[on ${'red hidden'}]a`).toThrow('"red hidden" is not a colour');
});

test('markup round-trips', () => {
  fc.assert(
    fc.property(anyText(), (text) => {
      expect(characters(Text.fromMarkup(text.toMarkup()))).toEqual(characters(text));
    }),
    SEEDED,
  );
});

test('any input gives text or a markup error', () => {
  const source = joined([
    ...PIECES,
    '[',
    '[/',
    'link',
    '=',
    'on ',
    'not ',
    '#f00',
    'rgb(',
    ')',
    '5%',
    '\ud800',
    '\x1b',
    'color(999)',
  ]);
  fc.assert(
    fc.property(source, (input) => {
      try {
        return Text.fromMarkup(input) instanceof Text;
      } catch (error) {
        return error instanceof MarkupError && input[error.offset] === '[';
      }
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});
