import { expect, test } from 'vitest';
import fc from 'fast-check';
import { LogState, badge, button, log, panel, row, scrollView, text, textInput } from 'casement';
import { code, diff, markdown } from 'casement/content';
import { expectFresh, show } from '../../support/screen.js';

const panes = () => row(panel(text('one two'), text('漢字 three')).fill(), panel(text('other')).fill());

test('copies what is dragged over, without borders or the pane beside it', async () => {
  const pilot = await show(panes(), { width: 30, height: 5 });
  const plain = pilot.cell(5, 1).bg;
  await pilot.drag(pilot.find('two'), { x: 25, y: 2 });
  expect(pilot.clipboard).toBe('two\n漢字 three');
  expect([pilot.cell(4, 1).bg === plain, pilot.cell(5, 1).bg === plain]).toEqual([true, false]);
  await expectFresh(pilot);
  await pilot.press('x');
  expect(pilot.cell(5, 1).bg).toBe(plain);
});

test('takes wide characters whole, backwards too', async () => {
  const pilot = await show(panes(), { width: 30, height: 5 });
  await pilot.drag({ x: 3, y: 2 }, { x: 2, y: 2 });
  expect(pilot.clipboard).toBe('漢字');
});

test('copies a word on a double click, and a line on a triple click', async () => {
  const pilot = await show(panes(), { width: 30, height: 5 });
  await pilot.click({ x: 6, y: 1 }, { times: 2 });
  expect(pilot.clipboard).toBe('two');
  await pilot.click({ x: 6, y: 1 }, { times: 3 });
  expect(pilot.clipboard).toBe('one two');
});

test('leaves the clipboard alone for a click, for a slip on a button, and when it is turned off', async () => {
  const pilot = await show([button('Press'), text('words')]);
  await pilot.click('Text');
  await pilot.drag({ x: 2, y: 0 }, { x: 5, y: 0 });
  const off = await show(text('words'), { textSelection: false });
  await off.drag({ x: 0, y: 0 }, { x: 4, y: 0 });
  expect([pilot.clipboard, off.clipboard]).toEqual([undefined, undefined]);
});

test('what is copied of wrapped text is that text, at any width', async () => {
  const word = fc.constantFrom('a', 'word', '漢字かな', 'https://example.com/a/long/address', 'é', '👍');
  const line = fc.array(word, { minLength: 1, maxLength: 6 }).map((words) => words.join(' '));
  const makers = [
    text,
    (all) => log().wrap().writeLine(all),
    (all) => code(all).wrap('word').showLineNumbers(),
  ];
  await fc.assert(
    fc.asyncProperty(
      fc.array(line, { minLength: 1, maxLength: 3 }),
      fc.integer({ min: 12, max: 40 }),
      fc.constantFrom(...makers),
      async (lines, width, make) => {
        const pilot = await show(make(lines.join('\n')), { width, height: 100 });
        await pilot.drag({ x: 0, y: 0 }, { x: width - 1, y: 98 });
        expect(pilot.clipboard).toBe(lines.join('\n'));
        await pilot.close();
      },
    ),
    { numRuns: 40 },
  );
});

test.each([
  ['code keeps its tabs', () => code('if (a)\n\tb();').showLineNumbers(), 'if (a)\n\tb();'],
  [
    'Markdown has no bars',
    () => markdown('> one two three four five six seven'),
    'one two three four five six seven',
  ],
  ['a diff has no numbers', () => diff('a\n', 'a\nb\n'), expect.stringMatching(/(^|\n)a\nb$/)],
  ['any widget counts', () => [text('Status'), badge('paid')], expect.stringMatching(/^Status\n *paid$/)],
])('%s', async (_, make, expected) => {
  const pilot = await show(make(), { width: 24, height: 12 });
  await pilot.drag({ x: 0, y: 0 }, { x: 23, y: 10 });
  expect(pilot.clipboard).toEqual(expected);
});

test('it follows its text as a log grows and drops lines; Ctrl+C copies it once, and Ctrl+V pastes it', async () => {
  const [output, field] = [log().maxLines(4).writeLine('one\ntwo\nthree\nfour'), textInput()];
  const pilot = await show([output, field], { width: 20, height: 5 });
  const plain = pilot.cell(1, 0).bg;
  await pilot.drag(pilot.find('three'), { x: 5, y: 2 });
  const marked = pilot.cell(1, 2).bg;
  output.writeLine('five\nsix');
  await pilot.settle();
  expect([
    pilot.find('three').y,
    pilot.cell(1, 0).bg,
    pilot.cell(1, 2).bg === marked,
    marked === plain,
  ]).toEqual([0, marked, false, false]);
  await expectFresh(pilot);
  await pilot.press('ctrl+c', 'tab', 'ctrl+v');
  expect(field.state().text()).toBe('three');
  await pilot.press('ctrl+c');
  expect(pilot.exited).toBe(true);
});

test('a drag past the edge scrolls, through many widgets', async () => {
  const lines = Array.from({ length: 20 }, (_, index) => `row ${index}`);
  const pilot = await show([scrollView(lines.map((line) => text(line))).height(4), text()], {
    width: 20,
    height: 8,
  });
  await pilot.send('\x1b[<0;1;1M\x1b[<32;10;7M');
  await pilot.advance(2000);
  await pilot.send('\x1b[<0;10;7m');
  expect(pilot.clipboard.trimEnd()).toBe(lines.join('\n'));
  expect(pilot.clock.pending).toBe(0);
});

test('Ctrl+C does not quit after a log has dropped the selected lines, but a second one does', async () => {
  const state = new LogState({ maxLines: 2 }).write('one\ntwo\n');
  const pilot = await show(log(state).fill());
  await pilot.drag({ x: 0, y: 0 }, { x: 9, y: 0 });
  state.write('three\nfour\nfive\n');
  await pilot.settle();
  await pilot.press('ctrl+c');
  expect([pilot.clipboard, pilot.exited]).toEqual(['one', false]);
  await pilot.press('ctrl+c');
  expect(pilot.exited).toBe(true);
});
