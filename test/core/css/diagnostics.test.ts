import { expect, it } from 'vitest';
import { diagnose, formatDiagnostic, StyleError } from '../../../core/css/syntax/diagnostics.js';
import { locate } from '../../../core/css/syntax/source.js';

const at = (text, needle) => ({ source: { name: 'app.tcss', text }, offset: text.indexOf(needle) });
const format = (text, needle, options?) =>
  formatDiagnostic(diagnose(at(text, needle), 'Wrong', options)).split('\n');

it('counts lines after any kind of line end, and ignores a byte order mark', () => {
  expect(locate(at('a\r\nb\rc\n d\r\n', 'd'))).toEqual({
    file: 'app.tcss',
    line: 4,
    column: 2,
    sourceLine: ' d',
  });
  expect(locate(at('\ufeffab', 'b'))).toMatchObject({ column: 2, sourceLine: 'ab' });
});

it('prints the place, the line, a caret and the suggestion', () => {
  expect(format('A {\n  colr: red;\n}', 'colr', { suggestion: 'color' })).toEqual([
    'app.tcss:2:3: error: Wrong',
    '    colr: red;',
    '    ^',
    '  did you mean "color"?',
  ]);
});

it('makes control characters visible, and keeps the caret in place after wide ones', () => {
  expect(format('\t漢\x1b[2J x', 'x', { severity: 'warning' })).toEqual([
    'app.tcss:1:8: warning: Wrong',
    '   漢␛[2J x',
    '          ^',
  ]);
});

it('cuts a long line around the caret', () => {
  const [, line, caret] = format(`${'a'.repeat(5000)}X${'b'.repeat(5000)}`, 'X');
  expect(line).toBe(`  …${'a'.repeat(50)}X${'b'.repeat(49)}…`);
  expect(caret.indexOf('^')).toBe(line.indexOf('X'));
});

it('lists every diagnostic in a StyleError', () => {
  const error = new StyleError([diagnose(at('a b', 'a'), 'One'), diagnose(at('a b', 'b'), 'Two')]);
  expect(error.message).toMatch(/1:1: error: One[^]*1:3: error: Two/);
});
