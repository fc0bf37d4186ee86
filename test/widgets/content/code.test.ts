import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { signal } from 'casement';
import { code, json } from 'casement/content';
import { formatJson } from '../../../widgets/content/data/format-json.js';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';
import { cellOf, drawn, themed } from './support.js';

describe('Code', () => {
  test('numbers an excerpt, marks it, and wraps beside the gutter', async () => {
    const view = code('a\r\n\tb\r\none two three\r\n').showLineNumbers().startLine(9);
    view.marks({ 9: 'error', 11: { kind: 'info', symbol: '🔴' } });
    expect(await drawn(view, 16)).toEqual(['✗   9  a', '   10      b', '🔴 11  one two', '       three']);
  });

  test.each(['py', 'Python', 'src/main.py'])('highlights %s across lines', async (language) => {
    const pilot = await show(code('def run():\n  """first\n  second"""  # note', language));
    expect(['def', 'run', 'second', '# note'].map((word) => cellOf(pilot, word).fg)).toEqual(
      ['keyword', 'function', 'string', 'comment'].map((kind) => themed(pilot, `$syntax-${kind}`)),
    );
  });

  test('a highlighted line follows its signal', async () => {
    const lines = signal([1]);
    const pilot = await show(code('a\nb').highlightLines(lines));
    lines.value = [2];
    await expectFresh(pilot);
    expect(pilot.cell(70, 1).bg).toBe(themed(pilot, '$primary-muted'));
    expect(pilot.cell(70, 0).bg).toBe(themed(pilot, '$background'));
  });

  test('unwrapped, it scrolls sideways under its gutter', async () => {
    const pilot = await show(code('abcdefghijklmnop').showLineNumbers().wrap('none'), { width: 10 });
    await pilot.press('right', 'right');
    expect(pilot.lines()[0]).toBe('1  cdefghi');
    await expectFresh(pilot);
  });

  test('an unknown mark is an error that lists the kinds', async () => {
    await expect(drawn(code('a').marks({ 1: 'eror' }))).rejects.toThrow('one of error, warning');
  });

  test('it survives every size', () =>
    expectSurvivesSizes(code('const 漢字 = 1;\n\n\t// end', 'js').showLineNumbers().marks({ 1: 'added' })));
});

describe('Json', () => {
  test('keeps long numbers, the order of keys, repeated keys and escapes', async () => {
    expect(await drawn(json('\ufeff{"b":12345678901234567890,"1":[],"b":[1.0,"\\u001b\\""]}'))).toEqual([
      '{',
      '  "b": 12345678901234567890,',
      '  "1": [],',
      '  "b": [',
      '    1.0,',
      '    "\\u001b\\""',
      '  ]',
      '}',
    ]);
  });

  test('takes values and JSON Lines', async () => {
    expect(await drawn(json({ a: null }).indent(4))).toEqual(['{', '    "a": null', '}']);
    expect(await drawn(json('[1]\r\n{}\r\n'))).toEqual(['[', '  1', ']', '{}']);
  });

  test('indents as JSON.stringify does', () => {
    fc.assert(
      fc.property(
        fc.jsonValue(),
        (value) => formatJson(JSON.stringify(value), 2) === JSON.stringify(value, null, 2),
      ),
      { seed: 10, numRuns: 300 },
    );
  });

  test.each([
    ['{\n "a": 1,\n}', 'line 3, column 1, expected a key in double quotes but found }'],
    ['[1 2]', 'line 1, column 4, expected "," or "]" but found 2'],
    ['{"a": [1', 'expected "," or "]" but found the end'],
    ['{"a" 1}', 'expected ":"'],
    ['["a', 'expected a value but found "a'],
    ['[01]', 'found 01'],
    ['{"a": 1} 2', 'column 10, expected the end but found 2'],
    ['['.repeat(100_000), 'The limit is 100 levels'],
    [{ big: 1n }, 'Show it with inspect()'],
  ])('says what is wrong (%#)', (source, message) => expect(json(source).errorMessage).toContain(message));
});
