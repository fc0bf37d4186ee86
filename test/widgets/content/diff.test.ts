import fc from 'fast-check';
import { expect, test } from 'vitest';
import { signal } from 'casement';
import { Diff, diff } from 'casement/content';
import { compareTexts } from '../../../widgets/content/diff/diff-lines.js';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';
import { cellOf, drawn, numbered, themed } from './support.js';

const BEFORE = 'a\nthe old word\nc\ngone\n';
const AFTER = 'a\nthe new word\nadded\nc\n';
const LONG = `${numbered(60).join('\n')}\n`;
const EDITED = LONG.replace('line 10\n', 'ten\n').replace('line 40\n', 'forty\n');

test('unified', async () => {
  expect(await drawn(diff(BEFORE, AFTER).labels('old', 'new'))).toEqual([
    'old → new  +2 -2',
    '1 1   a',
    '2   - the old word',
    '  2 + the new word',
    '  3 + added',
    '3 4   c',
    '4   - gone',
  ]);
});

test('side by side, a wrapped line keeps its partner level', async () => {
  expect(await drawn(diff(BEFORE, AFTER).sideBySide(), 29)).toEqual([
    '1   a         │1   a',
    '2 - the old   │2 + the new',
    '  - word      │  + word',
    '              │3 + added',
    '3   c         │4   c',
    '4 - gone      │',
  ]);
});

test('changed words stand out with colours, without them, and on the terminal’s own', async () => {
  const shaded = await show(diff(BEFORE, AFTER));
  expect(new Set(['the old', 'old', 'the new', 'new'].map((word) => cellOf(shaded, word).bg)).size).toBe(4);
  for (const options of [{ colorDepth: 'none' }, { theme: 'terminal' }]) {
    const pilot = await show(diff(BEFORE, AFTER), options);
    expect([cellOf(pilot, 'the new').reverse, cellOf(pilot, 'new').reverse]).toEqual([false, true]);
    expect(cellOf(pilot, 'added').fg).toBe(themed(pilot, '$text-success'));
  }
});

test('unchanged lines fold, and open by a click or by Enter', async () => {
  const pilot = await show(diff(LONG, EDITED).context(1).showLineNumbers(false));
  expect(pilot.lines().slice(0, 6)).toEqual([
    '⋯ 8 unchanged lines',
    '  line 9',
    '- line 10',
    '+ ten',
    '  line 11',
    '⋯ 27 unchanged lines',
  ]);
  await pilot.press('enter');
  expect(pilot.lines()[0]).toBe('  line 1');
  await pilot.click(pilot.find('27 unchanged'));
  expect(pilot.text()).toContain('line 12');
  await expectFresh(pilot);
});

test('keys go from change to change', async () => {
  const pilot = await show(diff(LONG, EDITED).context(Infinity).showLineNumbers(false), { height: 8 });
  const tops = [];
  for (const key of ['n', 'n', 'n', 'p']) {
    await pilot.press(key);
    tops.push(pilot.lines()[0].slice(0, 9));
  }
  expect(tops).toEqual(['- line 10', '- line 40', '- line 40', '- line 10']);
});

test('it follows its texts', async () => {
  const edited = signal(BEFORE);
  const view = diff(BEFORE, edited);
  const pilot = await show(view);
  expect(pilot.lines()[0]).toBe('No differences');
  edited.value += 'more\n';
  await pilot.settle();
  expect([pilot.text().includes('+ more'), view.stats]).toEqual([true, { added: 1, removed: 0 }]);
});

test('a change that is only in the line ends can be seen', async () => {
  const plain = (before, after) => drawn(diff(before, after).showLineNumbers(false), 50);
  expect(await plain('a\r\n', 'a\n')).toEqual(['- a␍', '+ a']);
  expect(await plain('a\r\n', 'b\x1b[m\r\n')).toEqual(['- a', '+ b␛[m']);
  expect(await plain('a\n', 'a')).toEqual(['- a', '+ a', '\\ No line break at the end of the new text']);
});

test('the changes always lead from one text to the other', () => {
  const text = fc.array(fc.constantFrom('a\n', 'b\n', 'c\n', '\n', 'd')).map((lines) => lines.join(''));
  const check = (oldText, newText) => {
    const { before, after, changes } = compareTexts(oldText, newText);
    let [a, b, rebuilt] = [0, 0, ''];
    for (const { same, removed, added } of changes) {
      rebuilt += before.slice(a, a + same).join('') + after.slice(b + same, b + same + added).join('');
      [a, b] = [a + same + removed, b + same + added];
    }
    expect([rebuilt, a]).toEqual([newText, before.length]);
  };
  fc.assert(fc.property(text, text, check), { seed: 10, numRuns: 500 });
  check(numbered(3000).join('\n'), numbered(3000).reverse().join('\n'));
});

test('thousands of scattered edits are still found one by one', () => {
  const edited = numbered(20_000, (number) => (number % 4 ? `line ${number}` : `new ${number}`));
  expect(diff(numbered(20_000).join('\n'), edited.join('\n')).stats).toEqual({ added: 5000, removed: 5000 });
});

test('a patch of several files', async () => {
  const patch = [
    ...[
      'diff --git a/one.js b/one.js',
      '--- a/one.js',
      '+++ b/one.js',
      '@@ -5,2 +5,3 @@',
      ' let a;',
      '+let b;',
      ' c',
    ],
    ...[
      '@@ -20 +21 @@',
      '-d',
      '+e',
      'diff --git a/two b/two',
      'new file mode 100644',
      '--- /dev/null',
      '+++ b/two',
    ],
    ...['@@ -0,0 +1 @@', '+f', ''],
  ].join('\n');
  const pilot = await show(Diff.fromPatch(patch));
  expect(pilot.text().trimEnd().split('\n')).toEqual([
    'one.js  +2 -1',
    '⋯ 4 unchanged lines',
    ' 5  5   let a;',
    '    6 + let b;',
    ' 6  7   c',
    '⋯ 13 unchanged lines',
    '20    - d',
    '   21 + e',
    '',
    'two  +1 -0',
    '    1 + f',
  ]);
  expect(cellOf(pilot, 'let b').fg).toBe(themed(pilot, '$syntax-keyword'));
});

test('what is no patch, or too long, is refused', () => {
  expect(Diff.fromPatch('hello').errorMessage).toContain('not a unified patch');
  expect(Diff.fromPatch('@@ -1,5 +1,5 @@\n a\nb\n').errorMessage).toContain('damaged');
  expect(diff('', 'a'.repeat(5_000_001)).errorMessage).toContain('The limit is 5,000,000');
});

test.each([false, true])('it survives every size (side by side: %s)', (flag) =>
  expectSurvivesSizes(diff('漢字 a\n\tb\n', '漢 a\nc').sideBySide(flag).labels('名前')),
);
