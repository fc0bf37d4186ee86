import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatDiagnostic } from '../../../core/css/syntax/diagnostics.js';
import { parseSheet } from '../../../core/css/sheets/parse.js';
import { parseSelectors, typesOf } from '../../../core/css/selectors/selector.js';

const parse = (text) => parseSheet({ name: 'app.tcss', text });
const errors = (text) =>
  parse(text).diagnostics.map(({ line, column, message }) => `${line}:${column} ${message}`);
const rules = (text) =>
  parse(text).rules.map(
    ({ selectors, declarations }) =>
      `${selectors.map((each) => each.text).join(', ')} {${declarations.map((each) => `${each.name}=${each.value}`)}}`,
  );
function clean(text) {
  expect(errors(text)).toEqual([]);
  return rules(text);
}

describe('declarations', () => {
  it('keeps names, values and positions', () => {
    const text = 'A { COLOR : Red /* x */ 50% ! IMPORTANT; --My-Gap: ; content: "a;}!important" }';
    const [color, gap, content] = parse(text).rules[0].declarations;
    expect(color).toMatchObject({ name: 'color', value: 'Red         50%', important: true });
    expect([color.at.offset, color.valueAt.offset]).toEqual([4, 12]);
    expect(gap).toMatchObject({ name: '--My-Gap', value: '', important: false });
    expect(content).toMatchObject({ value: '"a;}!important"', important: false });
  });

  it('does not let a variable swallow the rule after it', () => {
    const text = '$a: red; Button { color: $a; $B-2: 1 2 }';
    expect(clean(text)).toEqual(['Button {color=$a}']);
    expect(parse(text).variables).toMatchObject([
      { name: 'a', value: 'red' },
      { name: 'B-2', value: '1 2' },
    ]);
  });

  it('ends a variable at the end of its line, as Textual does', () => {
    const text = '$a: red\n$b: blue\nA:hover {\n$c: 1\nx: 1 }';
    expect(clean(text)).toEqual(['A:hover {x=1}']);
    expect(parse(text).variables.map(({ value }) => value)).toEqual(['red', 'blue', '1']);
  });

  it('skips comments of both kinds', () => {
    const text =
      "\ufeff# it's /* a { note\n#a { /* } */\n  ## another\n  x: #fff; # trailing\n y: '# /*' }\n#";
    expect(clean(text)).toEqual(["#a {x=#fff,y='# /*'}"]);
  });

  it('takes values over several lines, empty statements and @charset', () => {
    expect(clean('@charset "utf-8"; A { ; x:\n 1:2\n b;; }; B {}')).toEqual(['A {x=1:2\n b}']);
  });
});

describe('nesting', () => {
  it('keeps both a nested rule and the declaration after it, in order', () => {
    expect(clean('Panel { x: 1; Label:hover { color: red; } color: blue; }')).toEqual([
      'Panel {x=1}',
      'Panel Label:hover {color=red}',
      'Panel {color=blue}',
    ]);
  });

  it.each([
    ['A', '&:focus', 'A:focus'],
    ['A', '& > x, + y, z', 'A > x, A + y, A z'],
    ['A > B', '.a &', '.a A > B'],
    ['A B', '.a > &.b', '.a > A B.b'],
    ['A, B', 'C, D', 'A C, B C, A D, B D'],
    ['A, B', '& + &', 'A + A, B + A, A + B, B + B'],
    ['A, B', 'C:not(&)', 'C:not(:is(A, B))'],
    ['.a', 'B&', 'B.a'],
    ['P ListElement:focus', '&-item:selected', 'P ListElement-item:focus:selected'],
    ['.card', '&-title', '.card-title'],
    ['A', 'B:hover\nC:focus', 'A B:hover C:focus'],
  ])('expands %s { %s }', (outer, inner, expansion) => {
    const text = `${outer} { ${inner} { x: 1 } }`;
    expect(clean(text)).toEqual([`${expansion} {x=1}`]);
    const essence = (list) => JSON.stringify(list, (key, value) => (key === 'at' ? undefined : value));
    expect(essence(parse(text).rules[0].selectors)).toBe(essence(parseSelectors(expansion)));
  });

  it('nests @media and rules in each other', () => {
    const text = '@media (width > 1) { A { x: 1; @media (height > 1) { x: 2; B { x: 3 } } } } C { x: 4 }';
    expect(clean(text)).toEqual(['A {x=1}', 'A {x=2}', 'A B {x=3}', 'C {x=4}']);
    expect(parse(text).rules.map(({ media }) => media.length)).toEqual([1, 2, 2, 0]);
  });
});

describe('errors', () => {
  it.each([
    ['A { x: 1;', '1:3 This "{" is never closed'],
    ['A { x: 1 } }', '1:12 This "}" closes nothing'],
    ['A { x: 1 } /* B', '1:12 This comment is never closed'],
    ['A { y: "a (b; x: 1 }', '1:8 This string is never closed'],
    ['A { y: rgb(1, 2; x: 1 }', '1:11 This "(" is never closed'],
    ['A { y: 1); x: 1 }', '1:9 This ")" closes nothing'],
    ['A { x: 1 } B { y: url(a', '1:14 This "{"', '1:19 This url() is never closed'],
    ['A { y 2; x: 1 }', '1:6 Expected ":" after "y"'],
    ['A { y: ; x: 1 }', '1:5 "y" has no value'],
    ['A { y:\n x: 1 }', '1:5 "y" has no value'],
    ['A { .b; x: 1 }', '1:5 Expected a declaration'],
    ['A { y: 2 !importnt; x: 1 }', '1:10 Unknown flag'],
    ['y: 2; A { x: 1 }', '1:1 "y" must be inside a rule'],
    ['A { x: 1 } B', '1:12 Expected "{"'],
    ['$: 1; A { x: 1 }', '1:1 Expected a variable name'],
    ['$a: 1 !important; A { x: 1 }', '1:7 "!important" goes where'],
    ['// note\nA { x: 1 }', '1:1 "//" does not start a comment'],
    ['@keyframes a { 0% { y: 1 } } A { x: 1 }', '1:1 Unknown at-rule "@keyframes"'],
    ['@media (width > 1) { $a: 1; } A { x: 1 }', '1:22 "$a" is global'],
    ['@media (width > 1); A { x: 1 }', '1:1 @media needs a block'],
    ['A { @import "b"; x: 1 }', '1:5 @import cannot be inside'],
    ['@import "b"; A { x: 1 }', '1:9 Cannot import "b"'],
    ['@import b; A { x: 1 }', '1:9 Expected a file name in quotes'],
    ['A { x: 1; B&C {} }', '1:13 Expected a space or "-"'],
    ['{} A { x: 1 }', '1:1 Expected a selector'],
  ])('reports %j and keeps the rest', (text, ...expected) => {
    expect(errors(text)).toEqual(expected.map((start) => expect.stringContaining(start)));
    expect(rules(text)).toEqual(['A {x=1}']);
  });

  it('reports a missing semicolon where it belongs, and keeps both sides', () => {
    const text = 'A {\n  x: red /* c */\n  y: 1 z: 2;\n  w: 3\n  B:hover { v: 4 }\n}';
    expect(errors(text)).toEqual(['2:9', '3:7', '4:7'].map((at) => `${at} Expected ";" here`));
    expect(rules(text)).toEqual(['A {x=red,y=1,z=2,w=3}', 'A B:hover {v=4}']);
  });

  it('reports all errors in order, also under a wrong selector or query', () => {
    const text =
      'A:hovr {\n x: 1;\n &-b:focs { y }\n C { z: 1 } }\n@media (wdth: 1) { D { w: 1 } }\n@imprt "a";';
    expect(parse(text).diagnostics.map(({ line, suggestion }) => [line, suggestion])).toEqual([
      [1, ':hover'],
      [3, ':focus'],
      [3, undefined],
      [5, 'width'],
      [6, '@import'],
    ]);
    expect(rules(text)).toEqual([' {x=1}', ' {z=1}', ' {w=1}']);
  });
});

describe('limits', () => {
  const nest = (selector, depth, body = 'x: 1') => `${selector} {`.repeat(depth) + body + '}'.repeat(depth);

  it('does not double a selector each time it gains a second type', () => {
    const [selector] = parse(`A.b { ${nest('C&', 12)} }`).rules[0].selectors;
    expect(typesOf(selector)).toHaveLength(13);
  });

  it('allows nesting 256 deep', () => {
    expect(clean(nest('Container', 256))).toHaveLength(1);
  });

  it.each([
    ['nest more than 256 deep', nest('A', 100_000)],
    ['more than 1024 selectors', nest('A, B', 12)],
    ['longer than 4096', `A { ${nest('& &', 15)} }`],
    ['longer than 4096', `A { ${nest(':is(&, &)', 12)} }`],
    ['too many selectors', nest('A, B', 10, 'C { x: 1 }'.repeat(5000))],
    ['too many selectors', nest('A, B', 10, `${'.c'.repeat(1000)}, ! {}`.repeat(150))],
    ['too long', `${'A,'.repeat(100_000)} B {}`],
    ['more than 200 errors', '}'.repeat(100_000)],
    ['larger than 10 MB', ' '.repeat(11 * 1024 * 1024)],
  ])('stops at "%s"', (message, text) => {
    expect(errors(text).at(-1)).toContain(message);
  });

  it('gives only diagnostics for any input', () => {
    const pieces = [
      ...'{}{};;::,&&()[]"\'\\#.*>+~$@!-= \n\r\f\0'.split(''),
      ...['A', 'b-c', 'x: 1', '/*', '*/', '# ', ':not(', ':nth-child(', 'url(', '@media ', '@import ', '2n'],
      ...['(width', ' and ', 'not ', '!important', 'A { ', '\ud800', '\ufeff', 'constructor', '__proto__'],
    ];
    const text = fc.oneof(
      fc.string({ unit: fc.constantFrom(...pieces), maxLength: 40, size: 'max' }),
      fc.string({ unit: 'binary' }),
    );
    fc.assert(
      fc.property(text, (input) => {
        for (const diagnostic of parse(input).diagnostics) {
          expect(diagnostic.column).toBeLessThanOrEqual(diagnostic.sourceLine.length + 1);
          expect(formatDiagnostic(diagnostic)).not.toMatch(/[\0-\t\v-\x1f]/);
        }
      }),
      { seed: 3, numRuns: 10_000 },
    );
  });
});
