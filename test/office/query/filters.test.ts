import { readFileSync, readdirSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Table } from 'casement';
import { temporaryFolder } from '../../support/temporary-folder.js';
import { openList } from './list.js';

const [DOWN, RIGHT, LEFT, BACK_TAB, BACKSPACE] = ['\x1b[B', '\x1b[C', '\x1b[D', '\x1b[Z', '\x7f'];
const keysOf = (text) => text.match(/\p{Cc}\[[A-Z]|[^]/gu);
const PAID = `fstatus\r${DOWN} \r`;

afterEach(() => void vi.useRealTimers());

describe.each([
  ['Status: paid, sent', `fstatus\r${DOWN} ${DOWN} \r`, 'BCD'],
  ['Gift: Yes', 'fgift\r \r', 'BD'],
  ['Total: 10 – 100.5', 'ftotal\r10\t100.5\r', 'BC'],
  ['Serial: ≥ 9007199254740993', 'fserial\r9007199254740993\r', 'B'],
  [': 2026-03-09 ✕', 'fplaced\r2026-03-09\t2026-03-09\r', 'BC'],
  ['Note: contains “RING”', 'fnote\rRING\r', 'CD'],
  ['Note: ring', `fnote\rring${BACK_TAB}${RIGHT}\r`, 'D'],
  ['Note: empty', `fnote\r${BACK_TAB}${RIGHT}${RIGHT}\r`, 'AB'],
  ['Note: not empty', `fnote\r${BACK_TAB}${RIGHT}${RIGHT}${RIGHT}\r`, 'CD'],
  ['Buyer: Sample Bob', 'fbuyer\rbob\r\r', 'BC'],
  ['Name: contains “lt”', 'f\rlt\r', 'D'],
  ['Status: paid ✕', `${DOWN}${RIGHT}*`, 'BD'],
  ['Name: Delta', `${PAID}${DOWN}*`, 'D'],
  ['Gift: No', `fgift\r${DOWN} \r${PAID}${BACKSPACE}`, 'AC'],
  ['Name: Bravo', `${PAID}fgift\r \rF${DOWN}*`, 'B'],
])('%s', (chip, keys, expected) => {
  test.each([
    ['one by one', false, keysOf(keys)],
    ['in one read, with late answers', true, [keys]],
  ])('%s', async (_, isLate, reads) => {
    const { pilot, answers, names, shows } = await openList();
    answers.isLate = isLate;
    for (const read of reads) await pilot.send(read);
    await shows(chip);
    expect(names()).toBe(expected);
  });
});

test('a period is in the zone that the cells show', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2026-03-09T23:30:00Z') });
  const { pilot, names, shows } = await openList();
  await pilot.send(`fplaced\r${BACK_TAB}${RIGHT}\r`);
  await shows(': 2026-03-10 ✕');
  expect(names()).toBe('D');
});

test.each([
  ['ftotal\r20\t3\r', 'The range ends before it starts'],
  ['fplaced\r2026-02-30\r', '✗'],
  ['fserial\r1.5\r', '✗'],
])('bad input stays in the dialog with a reason: %j', async (keys, reason) => {
  const { pilot, shows } = await openList();
  await pilot.send(keys);
  await shows(reason);
  expect(pilot.query('FilterDialog')).toBeDefined();
  expect(pilot.query('FilterChip')).toBeUndefined();
});

test('chips are changed and removed by keyboard and by mouse', async () => {
  const { pilot, names, shows } = await openList();
  await pilot.send(`${PAID}ftotal\r11\r`);
  await shows('Total: ≥ 11');
  await pilot.send(`${BACK_TAB}${LEFT}\r${DOWN}${DOWN} \r`);
  await shows('Status: paid, sent ✕');
  expect(names()).toBe('CD');
  await pilot.send(`${BACK_TAB}${BACKSPACE}`);
  expect(names()).toBe('BCD');
  await pilot.click(pilot.find('Status: paid'));
  await pilot.click(pilot.find('Cancel'));
  expect(names()).toBe('BCD');
  await pilot.click(pilot.find('✕'));
  expect(names()).toBe('ABCD');
  expect(pilot.text()).not.toContain('+ Filter');
  expect(pilot.focused).toBeInstanceOf(Table);
});

test('a long chip is shortened, and keeps its cross', async () => {
  const { pilot, shows } = await openList();
  await pilot.send(`fnote\r${'長'.repeat(60)}\r`);
  await shows('✕');
  expect(pilot.text()).toMatch(/Note: contains “長+… +✕/);
});

test('a filter unchecks all rows, and shows none of the old ones while it waits', async () => {
  const { pilot, answers, names, shows } = await openList();
  await pilot.press('space');
  expect(pilot.text()).toContain('[x]');
  answers.isLate = true;
  await pilot.send(`${RIGHT}${DOWN}*`);
  expect(names()).toBe('');
  await shows('Delta');
  await pilot.press('F');
  await shows('Alfa');
  expect(pilot.text()).not.toContain('[x]');
});

test('only what the source and the options allow is offered, and no secret', async () => {
  const { pilot } = await openList(
    { filters: ['name', 'total', 'note', 'password', 'gift'], permissions: { fields: { gift: 'hidden' } } },
    {
      declares: {
        filters: { name: ['in'], status: ['in'], total: ['contains'], password: ['in'], gift: ['in'] },
      },
    },
  );
  await pilot.press('f');
  expect(pilot.query('CommandList').state.count()).toBe(1);
  await pilot.send('\rAlf\r');
  expect(pilot.text()).toContain('Name: Alf ✕');
});

describe('sorting', () => {
  test('by several columns numbers them, and s goes back to one', async () => {
    const { pilot, names, shows } = await openList();
    await pilot.send(`${RIGHT}s${RIGHT}oo`);
    await shows('▼2');
    expect(pilot.text()).toMatch(/Status ▲1 +▼2 Total/);
    expect(names()).toBe('ADBC');
    await pilot.press('s');
    expect(pilot.text()).toMatch(/Status +▲ ?Total/);
    expect(names()).toBe('ABCD');
    await pilot.send(`${LEFT}o`);
    await pilot.click(pilot.find('Name'));
    expect(pilot.text()).not.toMatch(/[▲▼]\d/);
  });

  test('asks the source for no column that it does not declare', async () => {
    const { pilot, source } = await openList({}, { declares: { sorts: ['status'] } });
    await pilot.send(`${RIGHT}s${RIGHT}so`);
    const sorted = source.read.mock.calls.flatMap(([{ order = [], sort = [] }]) => order.concat(sort));
    expect(new Set(sorted.map(({ column }) => column))).toEqual(new Set(['status']));
    expect(pilot.text()).toMatch(/Status ?▲ /);
  });
});

test('columns are hidden and shown again, but never the last', async () => {
  const { pilot } = await openList();
  await pilot.send(`${RIGHT}sc${DOWN} \r`);
  expect(pilot.text()).not.toMatch(/Status|paid|▲/);
  await pilot.send('c\x01\x01\r');
  expect(pilot.text()).toContain('Keep at least one column.');
  await pilot.send('\x01\r');
  expect(pilot.text()).toMatch(/Name +Status +Total/);
});

test('conditions from a link are chips, which never show a secret', async () => {
  const { pilot, office, names, shows } = await openList();
  office.show(office.resource('orders'), [
    { column: 'buyer', operator: 'in', values: [2] },
    { column: 'password', operator: 'in', values: ['sample secret'] },
  ]);
  await shows('Buyer: Sample Bob ✕');
  expect(names()).toBe('BC');
  expect(pilot.text()).toContain('Filtered ✕');
  expect(pilot.text()).not.toContain('secret');
  await pilot.press('F');
  expect(names()).toBe('ABCD');
});

test('numbers and dates are typed and shown as the locale writes them', async () => {
  const { pilot, names, shows } = await openList({}, { screen: { locale: 'de' } });
  await pilot.send('ftotal\r9,995\t100,5\rfplaced\r9.3.2026\r');
  await shows('≥ 09.03.2026');
  expect(pilot.text()).toContain('9,995 – 100,5');
  expect(names()).toBe('BC');
});

test('a day that does not exist is refused, and the keys typed ahead are dropped', async () => {
  const { pilot, source, names, shows } = await openList();
  await source.update(source.rows()[0], { placed: '0000-00-00 00:00:00' });
  await pilot.press('r');
  await pilot.send(`${RIGHT}${RIGHT}${RIGHT}*d`);
  await shows('cannot be filtered');
  expect(pilot.query('Dialog')).toBeUndefined();
  expect(names()).toBe('ABCD');
});

test('many choices are found by typing, and Enter applies them', async () => {
  const status = { enum: ['new', 'paid', 'sent', ...'123456789'] };
  const { pilot, names, shows } = await openList({
    schema: { type: 'object', properties: { name: { type: 'string' }, status } },
    fields: {},
    columns: ['name', 'status'],
  });
  await pilot.send('fstatus\rsen\rnew\r\r\r');
  await shows('Status: new, sent ✕');
  expect(names()).toBe('AC');
});

test('an export has the filtered rows, without the hidden columns', async () => {
  const folder = temporaryFolder();
  const { pilot, shows } = await openList({ columns: ['name', 'status'] }, { folder });
  await pilot.send(`${PAID}c${DOWN} \rx\r`);
  await shows('Exported');
  const text = readFileSync(`${folder}/${readdirSync(folder)[0]}`, 'utf8');
  expect(text.trim().split(/\r?\n/)).toEqual(['name', 'Bravo', 'Delta']);
});
