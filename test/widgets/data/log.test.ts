import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Line, LogState, Text, log, markup } from 'casement';
import { expectFresh, expectSurvivesSizes, mirror, show } from '../../support/screen.js';

const size = { width: 24, height: 4 };
const bare = (pilot) => pilot.lines().map((line) => line.replace(/█$/, '').trim());
const write = (view, from, to, tail = '') => {
  for (let index = from; index < to; index++) view.writeLine(`line ${index}${tail}`);
};

describe('the state', () => {
  test('takes bytes cut anywhere, and rewrites a line at a carriage return', () => {
    const state = new LogState();
    for (const byte of Buffer.from('\x1b[31m漢\x1b[0m\tx\r\n10%\r99%')) state.write(Uint8Array.of(byte));
    expect(state.text()).toBe('漢      x\n99%');
    expect(state.lineAt(0).spans[0].style.toString()).toBe('red');
    expect(state.writeLine('next').count()).toBe(3);
  });

  test('keeps the latest lines, also of output that never ends a line', () => {
    const state = new LogState({ maxLines: 3 });
    write(state, 0, 10);
    expect([state.write('open').text(), state.dropped()]).toEqual(['line 8\nline 9\nopen', 8]);
    for (let count = 0; count < 300; count++) state.write('x'.repeat(1000));
    expect(state.text().length).toBeLessThan(60_000);
    expect(() => state.setMaxLines(0)).toThrow('at least 1 line');
    expect(() => state.write({})).toThrow('takes a string or bytes');
  });
});

test('shows colours, and obeys no other sequence and no markup', async () => {
  const view = log()
    .write('\x1b[1;32mok\x1b[0m\x1b[2J\x1b[5;5H [/b]\n')
    .writeLine(markup`[italic]${'\x1b[2J'}[/]`);
  const pilot = await show(view, size);
  expect(bare(pilot)).toEqual(['ok [/b]', '␛[2J', '', '']);
  expect(pilot.cell(1, 0)).toMatchObject({ fg: 'green', bold: true });
  await mirror(pilot)();
});

test('follows until the user scrolls, counts what came since, and follows again at the end', async () => {
  const view = log();
  const pilot = await show(view, size);
  expect(pilot.text().trim()).toBe('No output');
  write(view, 0, 20);
  await pilot.press('up');
  write(view, 20, 25);
  await pilot.settle();
  expect([bare(pilot)[3], view.isFollowing]).toEqual(['line 18       ↓ 5 new', false]);
  await expectFresh(pilot);
  await pilot.click(pilot.find('5 new'));
  write(view, 25, 26);
  await pilot.settle();
  expect([bare(pilot)[3], view.isFollowing]).toEqual(['line 25', true]);
});

test.each([false, true])('the view holds still while old lines are dropped (wrap: %s)', async (wraps) => {
  const view = log().maxLines(30).wrap(wraps);
  const tail = wraps ? ' and some more words to wrap' : '';
  write(view, 0, 30, tail);
  const pilot = await show(view, size);
  await pilot.wheel('Log', -5);
  const before = bare(pilot).slice(0, 3);
  for (const from of [30, 36]) {
    write(view, from, from + 6, tail);
    await pilot.settle();
    expect(bare(pilot).slice(0, 3)).toEqual(before);
  }
  write(view, 42, 100, tail);
  await pilot.settle();
  expect(bare(pilot)[0]).toContain('line 70');
  view.clear();
  await pilot.settle();
  write(view, 0, 9);
  await pilot.settle();
  expect(bare(pilot)[3]).toBe('line 8');
});

test('a resize keeps the top line of a wrapped log', async () => {
  const view = log().wrap();
  write(view, 0, 50, ' and some more words to wrap');
  const pilot = await show(view, size);
  await pilot.press('home');
  await pilot.wheel('Log', 40);
  await pilot.resize(60, 4);
  expect(bare(pilot)[0]).toContain('line 20');
});

test('long lines scroll sideways unless they wrap', async () => {
  const view = log().writeLine('0123456789 0123456789 abcdefghij');
  const pilot = await show(view, size);
  await pilot.press('right', 'right');
  expect(bare(pilot)[0]).toBe('23456789 0123456789 abc');
  view.wrap();
  await pilot.settle();
  expect(bare(pilot)).toEqual(['0123456789 0123456789', 'abcdefghij', '', '']);
});

test('a wrapped log always shows the end of its text', async () => {
  const view = log().wrap('character').maxLines(7).scrollbar('none').emptyText('');
  const pilot = await show(view, { width: 6, height: 4 });
  for (const [step, chunk] of fc
    .sample(fc.stringMatching(/^[ab漢\n\r]{1,30}$/), { seed: 5, numRuns: 150 })
    .entries()) {
    if (step % 31 === 30) view.clear();
    await pilot.settle(view.write(chunk).write(step % 5 ? '' : '\n'.repeat(step % 4)));
    const rows = Text.from(view.state().text())
      .wrap(5, { wrap: 'character' })
      .lines.map(({ plain }) => plain);
    expect(bare(pilot)).toEqual([...rows.slice(-4), '', '', ''].slice(0, 4));
  }
});

test('the work of adding lines grows in step with their number', async () => {
  const work = [];
  for (const count of [1000, 10_000]) {
    const view = log()
      .wrap()
      .maxLines(count / 2);
    const pilot = await show(view, size);
    const measured = vi.spyOn(Line.prototype, 'width', 'get');
    for (let from = 0; from < count; from += 250) await pilot.settle(write(view, from, from + 250));
    work.push(measured.mock.calls.length);
    measured.mockRestore();
    expect(bare(pilot)[3]).toBe(`line ${count - 1}`);
  }
  expect(work[1]).toBeLessThan(work[0] * 12);
});

test('survives every size', async () => {
  for (const wraps of [true, false])
    await expectSurvivesSizes(log().wrap(wraps).title('Log').write('漢字 and a long line\n'.repeat(30)));
});

test('shows the focus by a bar when it has no border, and moves no text', async () => {
  const pilot = await show([log().writeLine('one'), log().writeLine('two').rounded()], {
    width: 8,
    height: 6,
    colorDepth: 'none',
  });
  expect(pilot.lines()[0]).toBe('┃one');
  await pilot.press('tab');
  expect([pilot.lines()[0], pilot.lines()[4]]).toEqual([' one', '│ two  │']);
  await expectFresh(pilot);
});

test('shows the focus by a tint in a theme that has one', async () => {
  const pilot = await show([log().writeLine('one'), log().writeLine('two')], { width: 8, height: 4 });
  expect(pilot.cell(1, 0).bg).not.toBe(pilot.cell(1, 2).bg);
  pilot.runner.setTheme('terminal');
  await pilot.settle();
  expect([pilot.lines()[0], pilot.lines()[2]]).toEqual(['┃one', ' two']);
});
