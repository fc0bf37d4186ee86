import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Line, Span, Text } from '../../../core/text/index.js';
import { SEEDED, anyText, characters } from './arbitraries.js';

const read = Text.fromMarkup;

describe('building', () => {
  test('a line has no line breaks', () => {
    expect(Line.from('a\r\nb').plain).toBe('a b');
    expect(Line.from(Text.from('a\nb').bold()).toMarkup()).toBe('[bold]a[/] [bold]b[/]');
    expect(Line.from(12).width).toBe(2);
  });

  test('assembled parts keep their styles to themselves', () => {
    const text = Text.assemble(Text.from('a').bold(), 1, [new Span('b\nc', 'red'), 'blue i']).append(
      'd',
      'dim',
    );
    expect(text.toMarkup()).toBe('[bold]a[/]1[italic red]b[/]\n[italic red]c[/][dim]d[/]');
    expect(Text.join(['', 'a', 'b'], ', ').prepend('>').plain).toBe('>, a, b');
    expect(Text.join([]).height).toBe(1);
  });

  test("a line's style lies under its spans", () => {
    const line = Line.from('a').append('b', 'red').prepend('c').fg('blue');
    expect(line.toMarkup()).toBe('[blue]ca[/][red]b[/]');
    expect(String(new Span('a', 'red').fg('blue').underline('curly').style)).toBe('curly-underline blue');
  });
});

describe('styling ranges', () => {
  const text = read('[red]one[/] two\nOne');

  test('over and under', () => {
    expect(text.stylize('blue', 2, -2).toMarkup()).toBe('[red]on[/][blue]e two[/]\n[blue]O[/]ne');
    expect(text.stylizeUnder('blue', 2, 5).toMarkup()).toBe('[red]one[/][blue] t[/]wo\nOne');
    expect(text.stylize('blue', 50, 60).toMarkup()).toBe(text.toMarkup());
    expect([0, -1, 99].map((offset) => String(text.styleAt(offset)))).toEqual(['red', 'none', 'none']);
  });

  test('by pattern and by word', () => {
    expect(text.highlight(/one/i, 'b').toMarkup()).toBe('[bold red]one[/] two\n[bold]One[/]');
    expect(Text.from('a.b axb').highlight('a.b', 'b').toMarkup()).toBe('[bold]a.b[/] axb');
    expect(
      Text.from('c++ cé C')
        .highlightWords(['c', 'c++'], 'b', { ignoreCase: true, wholeWords: true })
        .toMarkup(),
    ).toBe('[bold]c++[/] cé [bold]C[/]');
    expect(text.highlightWords([], 'b').toMarkup()).toBe(text.toMarkup());
  });

  test('never through a grapheme', () => {
    expect(Text.from('e\u0301👍🏽').highlight(/e|🏽/u, 'b').toMarkup()).toBe('[bold]e\u0301👍🏽[/]');
    expect(Text.from('a👍🏽b').divide([2]).map(String)).toEqual(['a', '👍🏽b']);
  });

  test('from a gradient or from other text', () => {
    expect(Line.from('abc').gradient('#000', '#fff').toMarkup()).toBe(
      '[#000000]a[/][#808080]b[/][#ffffff]c[/]',
    );
    expect(Line.from('****').copyStyles(text).toMarkup()).toBe('[red]***[/]*');
  });
});

describe('cutting', () => {
  test('slices keep what belongs to their lines', () => {
    const text = new Text([Line.from('ab').bold(), Line.from('cd').aligned('right')]);
    expect(text.slice(1, -1).toMarkup()).toBe('[bold]b[/]\nc');
    expect(text.slice(3).lines.map((line) => line.alignment)).toEqual(['right']);
    expect(text.slice(2).lines.map((line) => line.alignment)).toEqual([undefined, 'right']);
  });

  test('splitting and trimming', () => {
    expect(
      read('a,[b]b,[/]')
        .split(',')
        .map((part) => part.toMarkup()),
    ).toEqual(['a', '[bold]b[/]', '']);
    expect(Text.from('a\nb').split('\n', { keepSeparator: true }).map(String)).toEqual(['a\n', 'b']);
    expect(Line.from('a👍🏽').split('').map(String)).toEqual(['a', '👍🏽']);
    expect(read(' [b]a.ts \n').trim().removeSuffix('.ts').toMarkup()).toBe('[bold]a[/]');
    expect(Text.from(' a \n').trimEnd().plain).toBe(' a');
  });

  test('divided text assembles to what it was', () => {
    fc.assert(
      fc.property(anyText(), fc.array(fc.integer({ min: -40, max: 40 })), (text, offsets) => {
        expect(characters(Text.assemble(...text.divide(offsets)))).toEqual(characters(text));
      }),
      SEEDED,
    );
  });

  test('half a wide character becomes a space', () => {
    expect(read('[red]漢字[/]漢').sliceColumns(1, 5).toMarkup()).toBe('[red] 字[/] ');
    expect(Line.from('a漢字').sliceColumns(0, 4).plain).toBe('a漢 ');
  });

  test('an ellipsis is styled as the text it stands for', () => {
    expect(read('ab[red]cdef').truncate(3).toMarkup()).toBe('ab[red]…[/]');
    expect(new Span('abcdef').truncate(3, 'start').content).toBe('…ef');
  });

  test('fitted lines and column slices have exactly their width', () => {
    const alignment = fc.constantFrom('left', 'center', 'right', 'justify');
    fc.assert(
      fc.property(anyText(), fc.nat(12), fc.nat(12), alignment, (text, start, width, how) =>
        text.lines.every(
          (line) =>
            line.fit(width, how).width === width &&
            line.sliceColumns(start, start + width).width ===
              Math.max(0, Math.min(width, line.width - start)),
        ),
      ),
      SEEDED,
    );
  });
});

describe('spacing', () => {
  test('padding and aligning', () => {
    expect(Text.from('a\n漢').align(5, 'center').plain).toBe('  a  \n 漢  ');
    expect(Text.from('a b c').align(8, 'justify').plain).toBe('a  b   c');
    expect(Text.from('a').pad(1, 2).plain).toBe(' a  ');
    expect(() => Line.from('a').align(Infinity)).toThrow('infinite width');
  });

  test('a fill has no width until the line is padded', () => {
    const text = Text.from('a').filled('blue');
    expect(text.width).toBe(1);
    expect(text.fit(3).toMarkup()).toBe('[on blue]a  [/]');
  });

  test('indent guides', () => {
    const code = Text.from('a\n  b\n\n    c\n     *\n  d\ne');
    expect(code.detectIndentation()).toBe(2);
    expect(code.withIndentGuides().plain).toBe('a\n│ b\n│ │ \n│ │ c\n│ │  *\n│ d\ne');
    expect(Text.from('\ta').withIndentGuides({ size: 3, style: 'red' }).toMarkup()).toBe('[red]│  [/]a');
  });
});
