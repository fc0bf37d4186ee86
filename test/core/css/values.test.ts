import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Widget, panel, text } from 'casement';
import { mount } from 'casement/testing';
import { Cascade } from '../../../core/css/cascade/cascade.js';
import { compileDeclaration } from '../../../core/css/cascade/compile.js';
import { loadSource } from '../../../core/css/sheets/load.js';
import { allProperties, propertyByKey, propertyNames } from '../../../core/css/properties/registry.js';
import { emptySheet } from '../../../core/css/sheets/sheet.js';

const read = (declaration) => {
  const [, name, value] = /^([^:]+): (.*)$/.exec(declaration);
  return Object.fromEntries(
    compileDeclaration(name, value).map(({ key, value }) => [key, propertyByKey(key).format(value)]),
  );
};
const diagnosticsOf = (css) =>
  new Cascade({ theme: emptySheet(), app: [loadSource({ name: 'a', text: css })], dark: true }).diagnostics;

test.each([
  ['padding: 1 2 3', { paddingTop: '1', paddingRight: '2', paddingBottom: '3', paddingLeft: '2' }],
  ['width: fill(2)', { width: '2fr' }],
  ['width: 1/4', { width: '25%' }],
  ['height: fit', { height: 'auto' }],
  ['grid-gutter: 1 2', { rowGap: '1', columnGap: '2' }],
  ['grid-gutter-vertical: 3', { columnGap: '3' }],
  ['flex: 2', { flexGrow: '2', flexShrink: '1', flexBasis: '0' }],
  ['flex: space-between', { justifyContent: 'space-between' }],
  ['content-align: center middle', { contentAlignHorizontal: 'center', contentAlignVertical: 'middle' }],
  ['content-align: top-left', { contentAlignHorizontal: 'left', contentAlignVertical: 'top' }],
  ['text-overflow: wrap-word', { textWrap: 'word' }],
  ['border-top: round red', { borderTopStyle: 'rounded', borderTopColor: 'red' }],
  ['border-top: "="', { borderTopChar: '"="' }],
  ['color: ansi_red', { color: 'red' }],
  ['color: light-red', { color: 'bright-red' }],
  ['COLOR: #ABCDEF', { color: '#abcdef' }],
  ['color: tomato', { color: '#ff6347' }],
  ['color: hsl(120, 100%, 25%)', { color: '#008000' }],
  ['color: light-dark(#111111, #eeeeee)', { color: '#eeeeee' }],
  ['color: color-mix(in srgb, #000000 25%, #c8c8c8)', { color: '#969696' }],
  ['text-style: bold not italic', { bold: 'true', italic: 'false' }],
])('reads %s', (declaration, expected) => {
  expect(read(declaration)).toMatchObject(expected);
});

test('reads back what it writes for the initial value of every property', () => {
  for (const { name, key, initial, format } of allProperties().filter((each) => each.initial !== undefined))
    expect(read(`${name}: ${format(initial)}`)[key], name).toBe(format(initial));
});

test.each([
  ['A { color: rde; }', { line: 1, column: 12, suggestion: 'red' }],
  ['A {\n  layout: vertcal; }', { line: 2, column: 11, suggestion: 'vertical' }],
  ['A { color: $primry; }', { suggestion: '$primary' }],
  ['A { padding: -1; }', { column: 14 }],
  ['$a: $b; $b: $a;', { message: expect.stringContaining('need each other') }],
  [
    Array.from({ length: 40 }, (_, n) => `$v${n + 1}: $v${n} $v${n};`).join('') + '$v0: 1;',
    { message: expect.stringMatching(/terms|too long|grow/) },
  ],
  ['A{'.repeat(300) + '}'.repeat(300), { message: expect.stringContaining('256') }],
])('reports the fault in sheet %#', (css, expected) => {
  expect(diagnosticsOf(css)[0]).toMatchObject({ severity: 'error', ...expected });
});

const WORDS =
  `0 1 -1 2.5 99999 1e30 50% 1fr 0fr 30vw auto none inherit initial red #abc $primary $nope var(--x) var(--x, 1) "x" "" "漢"
  solid center top grid fill(2) min(3) 1/0 repeat(3,1fr) rgb(1,2,3) color-mix(red,blue) 100ms linear all bold ( ) , / ! !important { } ; : & @media /* \\`.split(
    /\s+/,
  );
const declaration = fc
  .tuple(
    fc.constantFrom(...propertyNames(), '--x', '$v'),
    fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 3 }),
  )
  .map(([name, words]) => `${name}: ${words.join(' ')};`);
const options = (runs) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: runs * Number(process.env.SCALE ?? 1),
});

test('answers any text with diagnostics, and never throws', () => {
  const piece = fc.oneof(
    declaration,
    fc.constantFrom(...WORDS, 'A {', '.b > C:hover {', '}'),
    fc.string({ unit: 'binary', maxLength: 4 }),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
      for (const { line, column } of diagnosticsOf(pieces.join(' ')))
        expect(Math.min(line, column)).toBeGreaterThan(0);
    }),
    options(500),
  );
});

test('draws whatever it accepts', async () => {
  const accepted = declaration.filter(
    (each) => diagnosticsOf(`A { ${each} }`).length === 0 && !/[{}\\]|\/\*/.test(each),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(accepted, { minLength: 8, maxLength: 8 }), async (all) => {
      const css = `Panel { ${all.slice(0, 4).join('')} } Panel > * { ${all.slice(4).join('')} }`;
      const pilot = await mount(panel('T', text('a 漢'), new Widget()), { width: 12, height: 5, css });
      expect(pilot.lines().length).toBe(5);
      await pilot.close();
    }),
    options(40),
  );
});
