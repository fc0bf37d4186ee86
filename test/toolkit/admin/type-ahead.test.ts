import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { FormState, admin, form } from 'casement';
import { show } from '../../support/screen.js';
import { lateSource } from './late-source.js';

const Fruit = z.object({ name: z.string(), ripe: z.boolean().optional() });
const [END, DOWN, SAVE, ALL] = ['\x1b[F', '\x1b[B', '\x13', '\x01'];

async function open({ isLate = false } = {}) {
  const { store, source, answers } = lateSource(['pear', 'fig', 'plum'].map((name, id) => ({ id, name })));
  answers.isLate = isLate;
  const screen = admin({
    source,
    columns: ['name'],
    form: answers.later(() => form(FormState.fromSchema(Fruit))),
    deleteWarning: answers.later(() => 'It goes for good.'),
  });
  screen.table.multiple();
  const pilot = await show(screen, { width: 80, height: 24 });
  const names = () => store.rows().map(({ name }) => name);
  return { store, source, answers, screen, pilot, names };
}

describe.each([
  ['search, then edit', [...'/fig\r\r', END, ...' dried\r'], ['pear', 'fig dried', 'plum']],
  ['search after no match', [...'/plx\x7f\re', END, ...'s\r'], ['pear', 'fig', 'plums']],
  ['search, then move', [...'/p\r', DOWN, 'e', END, ...'s\r'], ['pear', 'fig', 'plums']],
  ['search with no match', [...'/x\redy'], ['pear', 'fig', 'plum']],
  ['save, then the next row', ['e', END, '1', SAVE, DOWN, 'e', END, '2', SAVE], ['pear1', 'fig2', 'plum']],
  ['save, then the same row', ['\r', END, ...'1\r\r', END, ...'2\r'], ['pear12', 'fig', 'plum']],
  ['create, then edit', [...'nkiwi\re', END, ...'s\r'], ['pear', 'fig', 'plum', 'kiwis']],
  ['save twice', [...'nkiwi', SAVE, SAVE], ['pear', 'fig', 'plum', 'kiwi']],
  ['delete twice', [...'dydy'], ['plum']],
  ['delete all, then create', [ALL, ...'dynkiwi\r'], ['kiwi']],
])('%s', (_, keys, expected) => {
  test.each([
    ['one by one', false, keys],
    ['in one read', false, [keys.join('')]],
    ['one by one, with late answers', true, keys],
    ['in one read, with late answers', true, [keys.join('')]],
  ])('%s', async (_how, isLate, reads) => {
    const { pilot, answers, names } = await open();
    answers.isLate = isLate;
    for (const read of reads) await pilot.send(read);
    await answers.all(pilot);
    expect(names()).toEqual(expected);
  });
});

test.each(['e', '\r'])('%j before the first rows have come edits the first', async (key) => {
  const { pilot, answers, names } = await open({ isLate: true });
  await pilot.send(`${key}${END}s\r`);
  await answers.all(pilot);
  expect(names()).toEqual(['pears', 'fig', 'plum']);
});

describe('with more rows than are loaded', () => {
  async function openMany() {
    const { store, source, answers } = lateSource(Array.from({ length: 300 }, (_, id) => ({ id })));
    const screen = admin({ source });
    screen.table.multiple();
    const pilot = await show(screen);
    answers.isLate = true;
    return { store, source, answers, pilot };
  }

  test.each([
    ['all are checked', [ALL], 'Delete 300 rows'],
    ['that is undone', [ALL, ALL], 'Delete “0”'],
    ['the cursor goes to the last', [END], 'Delete “299”'],
  ])('a delete waits while %s', async (_, keys, question) => {
    const { pilot, answers } = await openMany();
    await pilot.send(`${keys.join('')}d`);
    await answers.all(pilot);
    expect(pilot.text()).toContain(question);
  });

  test('nothing is deleted if checking all of them fails', async () => {
    const { pilot, answers, source } = await openMany();
    source.read.mockImplementation(answers.later(() => Promise.reject(new Error('Offline'))));
    await pilot.send(`${ALL}dy`);
    await answers.all(pilot);
    expect(source.delete).not.toHaveBeenCalled();
  });
});

test('Escape calls off a form that is slow to come', async () => {
  const { pilot, answers } = await open();
  answers.isLate = true;
  await pilot.press('e', 'escape');
  await answers.all(pilot);
  expect(pilot.query('RecordDialog')).toBeUndefined();
});

test('an action on a row that a refresh takes away does not pass to its neighbour', async () => {
  const { pilot, answers, store, screen, names } = await open();
  answers.isLate = true;
  store.delete(store.rows()[0]);
  screen.refresh();
  await pilot.press('d', 'y');
  await answers.all(pilot);
  expect(names()).toEqual(['fig', 'plum']);
  expect(pilot.text()).toContain('No longer in the table: “pear”');
});

test('a row is edited as it was saved, although the refresh failed', async () => {
  const { pilot, source, names } = await open();
  source.read.mockRejectedValue(new Error('Offline'));
  await pilot.send(`e${END}1\re${END}2\r`);
  expect(names()[0]).toBe('pear12');
});

describe('during a save', () => {
  async function saving(keys) {
    const opened = await open();
    await opened.pilot.send(keys);
    opened.answers.isLate = true;
    await opened.pilot.press('ctrl+s');
    expect(opened.pilot.text()).not.toMatch(/Saved|Created/);
    return opened;
  }

  test('a click stays in the form, and the next save updates the row that was created', async () => {
    const { pilot, answers, store } = await saving('nkiwi');
    await pilot.click('Checkbox');
    await answers.all(pilot);
    expect(pilot.text()).toContain('Changed · Ctrl+S saves');
    await pilot.press('ctrl+s');
    await answers.all(pilot);
    expect(store.rows().slice(3)).toEqual([{ id: 3, name: 'kiwi', ripe: true }]);
    expect(pilot.query('RecordDialog')).toBeUndefined();
  });

  test('a field that goes back to what was loaded is saved too', async () => {
    const { pilot, answers, names } = await saving(`e${END}s`);
    await pilot.press('escape', 'n', 'backspace');
    await answers.all(pilot);
    expect(names()[0]).toBe('pears');
    await pilot.press('ctrl+s');
    await answers.all(pilot);
    expect(names()[0]).toBe('pear');
  });

  test('the question whether to stop waiting goes when the answer comes', async () => {
    const { pilot, answers } = await saving(`e${END}s`);
    await pilot.press('escape');
    await answers.all(pilot);
    expect(pilot.text()).not.toMatch(/Stop waiting|Edit “/);
  });

  test('a write that was given up and then goes through is reported and shown', async () => {
    const { pilot, answers } = await saving(`e${END}s`);
    await pilot.press('escape', 'y');
    await answers.all(pilot);
    expect(pilot.text()).toMatch(/\] pears[^]*Saved “pears”/);
  });

  test('one that then fails is reported too', async () => {
    const { pilot, answers, store } = await saving(`e${END}s`);
    await pilot.press('escape', 'y');
    store.delete(store.rows()[0]);
    await answers.all(pilot);
    expect(pilot.text()).toMatch(/Not saved[^]*no longer exists/);
  });
});
