import { expect, test } from 'vitest';
import { JsonInputState, column, jsonInput, textInput } from 'casement';
import { randomSource } from '../../monkey/actions.js';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

function typed(text, old?) {
  const state = new JsonInputState(old);
  state.setText(text);
  return state;
}

test('damaged texts are accepted and refused as JSON.parse() does', () => {
  const { below, pick } = randomSource(7);
  const whole = '{"a": [1, -2.5e3, true, null], "bcd": {"__proto__": "x\\n\\u00e9\\"漢"}, "efghi": []}';
  let accepted = 0;
  for (let round = 0; round < 3000; round++) {
    const at = below(whole.length);
    const text = whole.slice(0, at) + pick([...'{}[]:,"\\-.0 \n\tu', '']) + whole.slice(at + below(3));
    let expected;
    try {
      expected = JSON.parse(text);
      accepted++;
    } catch {
      expect(typed(text).error(), text).toMatch(/^Line \d, column \d+: /);
    }
    expect(JSON.stringify(typed(text).value()), text).toBe(JSON.stringify(expected));
  }
  expect(accepted).toBeGreaterThan(300);
});

test.each([
  ['{\n  "a": 1\n  "b": 2\n}', 'Line 3, column 3: Expected a comma or }'],
  ['{"a": 1, "\\u0061": 2}', 'Line 1, column 10: The key "a" is repeated'],
  ['["😀", 9007199254740993]', 'Line 1, column 7: This number would lose digits. Put it in quotes'],
  ['0.10000000000000001', 'Line 1, column 1: This number would lose digits. Put it in quotes'],
  ['1e400', 'Line 1, column 1: This number would lose digits. Put it in quotes'],
  ['1e-400', 'Line 1, column 1: This number would lose digits. Put it in quotes'],
  ['['.repeat(100_000), 'Line 1, column 502: Nested too deeply'],
])('an error has its place: %#', (text, error) => {
  expect([typed(text).value(), typed(text).error()]).toEqual([undefined, error]);
});

test('another spelling of a number loses nothing', () => {
  expect(typed('[1.50, 15e-1, 100e2, 0.0, 0.001, 1e21]').value()).toEqual([1.5, 1.5, 1e4, 0, 0.001, 1e21]);
});

test('what JSON has no type for survives an edit beside it', () => {
  const old = { at: new Date(5), id: 2n ** 64n, tags: new Set(['a']), rate: NaN, count: 1 };
  const text = new JsonInputState(old).text().replace('"count": 1', '"count": 2');
  expect(typed(text, old).value()).toEqual({ ...old, count: 2 });
});

test('it grows up to a limit, Enter indents, and Tab leaves', async () => {
  const [input, next] = [jsonInput(), textInput()];
  const pilot = await show(column(input, next));
  expect(input.region.height).toBe(1);
  await pilot.send('[\r1,\r2]');
  expect([input.state().text(), input.region.height]).toEqual(['[\n  1,\n  2]', 3]);
  await pilot.send('\r'.repeat(20));
  expect(input.region.height).toBe(10);
  await pilot.press('tab');
  expect([pilot.focused, input.state().value()]).toEqual([next, [1, 2]]);
});

test('tokens and the error are styled through their parts', async () => {
  const css = 'JsonInput-key { italic: true; } JsonInput-number { text-style: strike; }';
  const pilot = await show(jsonInput(typed('{"漢": 12, "b": "c" x}')), { css });
  const styleAt = (x) => pilot.cell(x, 0);
  expect([2, 8, 17].map((x) => Boolean(styleAt(x).italic))).toEqual([true, false, false]);
  expect([2, 8, 17].map((x) => Boolean(styleAt(x).strike))).toEqual([false, true, false]);
  expect([17, 21].map((x) => Boolean(styleAt(x).underline))).toEqual([false, true]);
  await expectFresh(pilot);
});

test('it survives every size', () => expectSurvivesSizes(jsonInput(typed('{"漢字": [1,\n"x]'))));
