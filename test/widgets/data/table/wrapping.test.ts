import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ArraySource, Validators, table } from 'casement';
import { renderToString } from 'casement/console';
import { expectFresh, show } from '../../../support/screen.js';

const printed = (widget, width) =>
  stripVTControlCharacters(renderToString(widget, { width, colorDepth: 'none' })).trimEnd();
const stock = () => [
  { part: 'Shelf', note: 'Oiled oak with pegs', n: 4 },
  { part: 'Hook', note: 'Brass\nSmall', n: 120 },
];

test('a ruled table wraps to its width', () => {
  expect(
    printed(table(stock()).ruled().footer('', 'Total', '124').caption('Sample stock'), 27).split('\n'),
  ).toEqual([
    '┌───────┬───────────┬─────┐',
    '│ Part  │ Note      │   N │',
    '├───────┼───────────┼─────┤',
    '│ Shelf │ Oiled oak │   4 │',
    '│       │ with pegs │     │',
    '├───────┼───────────┼─────┤',
    '│ Hook  │ Brass     │ 120 │',
    '│       │ Small     │     │',
    '├───────┼───────────┼─────┤',
    '│       │ Total     │ 124 │',
    '└───────┴───────────┴─────┘',
    ' Sample stock',
  ]);
});

test('a section has its title on a rule', () => {
  const rows = [
    ['a', 'one'],
    ['a', 'two'],
    ['b', 'three'],
  ];
  expect(
    printed(
      table(rows)
        .ruled('ascii', { rows: false, frame: false })
        .sections(([group]) => group.toUpperCase()),
      20,
    ).split('\n'),
  ).toEqual(['- A -------', ' a | one', ' a | two', '- B -------', ' b | three']);
});

// Each column has characters of its own, so its text can be read back from the screen in order.
const ALPHABETS = ['abc', '日本語', 'ñüé'];
const cellOf = (alphabet) => fc.string({ unit: fc.constantFrom(...alphabet, ' ', '\n'), maxLength: 24 });
const tables = fc.record({
  rows: fc.array(fc.tuple(...ALPHABETS.map(cellOf)), { minLength: 2, maxLength: 5 }),
  kind: fc.constantFrom('none', 'solid', 'double', 'thick'),
  width: fc.integer({ min: 16, max: 70 }),
});

function expectAll(text, rows) {
  ALPHABETS.forEach((alphabet, column) => {
    const own = (from) => [...from].filter((character) => alphabet.includes(character)).join('');
    expect(own(text)).toBe(own(rows.map((row) => row[column]).join('')));
  });
}

const build = ([titles, ...rows], kind) =>
  table(rows)
    .header(...titles)
    .ruled(kind);

test('a printed table shows every character of its titles and cells', () => {
  fc.assert(
    fc.property(tables, ({ rows, kind, width }) => expectAll(printed(build(rows, kind), width), rows)),
    { numRuns: 300 },
  );
});

test('so does a wrapped table in an app, also after a resize', async () => {
  await fc.assert(
    fc.asyncProperty(tables, async ({ rows, kind, width }) => {
      const pilot = await show(build(rows, kind).wrap(), { width: 40, height: 140 });
      await pilot.resize(width, 140);
      expectAll(pilot.text(), rows);
      await pilot.close();
    }),
    { numRuns: 40 },
  );
});

const many = (count) =>
  Array.from({ length: count }, (_, id) => ({ id, note: `r${id}a ${'word '.repeat((id * 7) % 13)}r${id}z` }));

test.each([50, 5000])('of %i rows, the cursor’s is whole in view after any keys', async (count) => {
  const view = table(many(count)).wrap().ruled().fill();
  const pilot = await show(view, { width: 34, height: 16 });
  const keys = fc.sample(
    fc.constantFrom('down', 'down', 'up', 'pagedown', 'pageup', 'end', 'home', 'resize'),
    { numRuns: 120, seed: 1 },
  );
  for (const [step, key] of keys.entries()) {
    if (key === 'resize') await pilot.resize(34 + (step % 3) * 9, 16);
    else await pilot.press(key);
    const { id } = view.state().selectedItem();
    expect(pilot.text(), `${step} ${key}`).toMatch(
      key === 'resize' ? new RegExp(`r${id}[az]`) : new RegExp(`r${id}a[^]*r${id}z`),
    );
  }
  await expectFresh(pilot);
});

test('a key formats only a few pages of cells, of 1,000 rows or of 200,000', async () => {
  const counts = [];
  for (const count of [1000, 200_000]) {
    let formatted = 0;
    const view = table(many(count))
      .columns('id', { key: 'note', format: (row) => (formatted++, row.note) })
      .wrap()
      .fill();
    const pilot = await show(view, { width: 34, height: 16 });
    await pilot.press('pagedown', 'pagedown');
    formatted = 0;
    await pilot.press('down');
    counts.push(formatted);
  }
  expect(Math.max(...counts)).toBeLessThan(200);
});

test('a click on any line of a row selects it, and one on a wrapped title sorts', async () => {
  const view = table(stock()).header('Part', 'Note of the maker').wrap().ruled();
  const pilot = await show(view, { width: 27 });
  await pilot.click(pilot.find('Small'));
  expect(view.state().selectedItem().part).toBe('Hook');
  await pilot.click(pilot.find('maker'));
  expect(view.state().sort().column).toBe('note');
});

test('keys copy a cell, a row and the checked rows, and no text becomes a formula', async () => {
  const view = table([
    { a: '=1+1', b: -2 },
    { a: 'x\t"y"', b: null },
  ])
    .multiple()
    .copyable();
  const pilot = await show(view);
  const copied = [];
  for (const keys of [['y'], ['Y'], ['ctrl+a', 'Y']]) {
    await pilot.press(...keys);
    copied.push(pilot.backend.clipboard);
  }
  expect(copied).toEqual(["'=1+1", "'=1+1\t-2", `'=1+1\t-2\n"x\t""y"""\t`]);
});

test('null shows apart from empty text, and each can be set', async () => {
  const view = table([
    { id: 1, a: 'one', b: 'two' },
    { id: 2, a: null, b: null },
  ])
    .columns({ key: 'a', editable: true }, { key: 'b', editable: { validators: [Validators.required()] } })
    .nullText();
  const pilot = await show(view);
  await pilot.press('enter', 'backspace', 'enter');
  expect([view.state().itemAt(0).a, pilot.lines()[1].includes('NULL')]).toEqual(['', false]);
  await pilot.press('enter', 'ctrl+n');
  expect([view.state().itemAt(0).a, pilot.lines()[1].includes('NULL')]).toEqual([null, true]);
  await pilot.press('right', 'enter', 'ctrl+n');
  expect([view.state().itemAt(0).b, view.isEditing]).toEqual(['two', true]);
});

test('a cell of several lines is edited as such, on its own first line', async () => {
  const view = table(stock()).columns({ key: 'note', editable: true }, 'n').wrap().ruled().fill();
  const pilot = await show(view);
  const { y } = pilot.find('Brass');
  await pilot.press('down', 'enter');
  expect(pilot.query('CellEditor').region.y).toBe(y);
  await pilot.send('A\x1b\rB\r');
  expect([view.state().itemAt(1).note, view.isEditing]).toEqual(['A\nB', false]);
});

test.each([0, 1, 3])('a ruled table survives %i by as many cells', async (size) => {
  const pilot = await show(
    table(many(300))
      .wrap()
      .ruled()
      .caption('Sample')
      .sections(({ id }) => `${id >> 2}`)
      .fill(),
    { width: size, height: size },
  );
  await pilot.press('end');
  await pilot.resize(60, 14);
  await pilot.press('up', 'down');
  expect(pilot.text()).toContain('r299z');
});

test('Ctrl+J starts a line where the terminal sends it as a line feed', async () => {
  const view = table(stock()).columns({ key: 'note', editable: { multiline: true } });
  const pilot = await show(view);
  await pilot.send('\rA\nB\r');
  expect([view.state().itemAt(0).note, view.isEditing]).toEqual(['A\nB', false]);
});

function lateSource(rows) {
  const stored = new ArraySource(rows, { key: 'id' });
  return {
    key: (row) => row.id,
    read: (window) => new Promise((resolve) => setImmediate(() => resolve(stored.read(window)))),
  };
}

test('rows that are checked and copied in one read are all copied from a late source', async () => {
  const pilot = await show(
    table(lateSource(many(700)))
      .multiple()
      .copyable()
      .fill(),
  );
  await pilot.waitFor('r0a');
  await pilot.send('\x01Y');
  await pilot.waitFor(() => pilot.clipboard);
  expect(pilot.clipboard.split('\n')).toHaveLength(700);
});

test('page keys in one read go as far on a late source as on an array', async () => {
  const ends = [];
  for (const rows of [many(1003), lateSource(many(1003))]) {
    const view = table(rows).columns({ key: 'note', width: 20 }).wrap().ruled().copyable().fill();
    const pilot = await show(view);
    await pilot.waitFor('r0a');
    await pilot.send(`\x1b[F${'\x1b[5~'.repeat(30)}y`);
    await pilot.waitFor(() => pilot.clipboard);
    ends.push(view.state().selected());
  }
  expect(ends[0]).toBeLessThan(900);
  expect(ends[1]).toBe(ends[0]);
});

test('page keys show every line of a row that is taller than the view', async () => {
  const lines = Array.from({ length: 30 }, (_, line) => `<${line}>`);
  const view = table([['first'], [lines.join('\n')], ['last']])
    .wrap()
    .ruled()
    .fill();
  const pilot = await show(view, { width: 30, height: 10 });
  const screens = [];
  for (let step = 0; step < 3; step++) {
    await pilot.press('pagedown');
    screens.push(pilot.text());
  }
  await pilot.press('pageup');
  expect(pilot.text()).toBe(screens[1]);
  for (let step = 0; step < 4; step++) {
    await pilot.press('pagedown');
    screens.push(pilot.text());
  }
  expect(lines.filter((line) => !screens.join().includes(line))).toEqual([]);
  expect(view.state().selectedItem()).toEqual(['last']);
});

test('the frame around totals is whole under few rows, and under none', async () => {
  const view = table().header('Part').row('Hook').footer('Sum').ruled().fill();
  const pilot = await show(view, { width: 30, height: 8 });
  const shown = () => pilot.lines().map((line) => line.trim());
  expect(shown().slice(3)).toEqual(['│ Hook │', '├──────┤', '│      │', '│ Sum  │', '└──────┘']);
  await expectFresh(pilot);
  view.items([]);
  await pilot.settle();
  expect(shown().slice(5)).toEqual(['┌──────┐', '│ Sum  │', '└──────┘']);
  expect(pilot.text()).toContain('No rows');
});

test('no rule lies directly under the header’s, however the rows are scrolled', async () => {
  const view = table(many(20)).wrap().ruled().fill();
  const pilot = await show(view, { width: 34, height: 12 });
  for (let y = 0; y < 12; y++) {
    view.scrollTo({ y });
    await expectFresh(pilot);
    expect(
      pilot
        .lines()
        .slice(2, 4)
        .map((line) => line[0]),
    ).toEqual(['├', '│']);
  }
});
