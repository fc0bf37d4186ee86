import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { ArraySource, admin, table } from 'casement';
import { show } from '../../support/screen.js';
import { temporaryFolder } from '../../support/temporary-folder.js';
import { lateSource, shows } from './late-source.js';

const schema = z.object({ name: z.string() });
const many = (count) => Array.from({ length: count }, (_, id) => ({ id, name: `Item ${id}` }));

describe('a row that vanishes', () => {
  async function open(columns = ['name']) {
    const { source, store, answers } = lateSource(many(4));
    const opened = vi.fn();
    const widget = table(source)
      .columns(...columns)
      .multiple()
      .onActivate(opened);
    const pilot = await show(widget);
    const vanish = () => {
      store.delete(store.rows()[1]);
      widget.state().refresh();
    };
    return { store, answers, opened, widget, pilot, vanish };
  }

  test('between two clicks does not open its neighbour', async () => {
    const { opened, pilot, vanish } = await open();
    const { x, y } = pilot.find('Item 1');
    const click = `\x1b[<0;${x + 1};${y + 1}M\x1b[<0;${x + 1};${y + 1}m`;
    await pilot.send(click);
    vanish();
    await pilot.settle();
    await pilot.send(click);
    expect(opened).not.toHaveBeenCalled();
  });

  test.each([
    ['a double click', (pilot) => pilot.click(pilot.find('Item 1'), { times: 2 })],
    ['Enter', (pilot) => pilot.press('enter')],
    ['Space', (pilot) => pilot.press('space')],
  ])('does not pass %s to its neighbour', async (_, act) => {
    const { answers, opened, widget, pilot, vanish } = await open();
    await pilot.press('down');
    answers.isLate = true;
    vanish();
    await act(pilot);
    await answers.all(pilot);
    expect([opened.mock.calls, widget.state().checkedKeys()]).toEqual([[], []]);
  });

  test.each(['f2', 'enter'])('keeps the text that was typed after %s', async (key) => {
    const { store, answers, pilot, vanish } = await open([{ key: 'name', editable: true }]);
    await pilot.press('down');
    answers.isLate = true;
    vanish();
    await pilot.press(key, 'end', '!', 'enter');
    await answers.all(pilot);
    expect(store.rows().map(({ name }) => name)).toEqual(['Item 0', 'Item 2', 'Item 3']);
    expect(pilot.text()).toContain('Item 1!');
  });
});

test('keys after a refresh key are meant for its rows, although an older refresh answers first', async () => {
  const store = new ArraySource(many(3));
  const waiting = [];
  const read = (window) => {
    const page = structuredClone(store.read(window));
    return new Promise((resolve) => waiting.push(() => resolve(page)));
  };
  const pilot = await show(admin({ source: { key: store.key, read, delete: (row) => store.delete(row) } }));
  await pilot.press('r');
  store.delete(store.rows()[0]);
  await pilot.press('r', 'home', 'down', 'd', 'y');
  while (waiting.length > 0) {
    waiting.shift()();
    await pilot.settle();
  }
  expect(store.rows().map(({ id }) => id)).toEqual([1]);
});

describe('a source that is polled faster than it answers', () => {
  async function open() {
    const store = new ArraySource(many(1000));
    let [now, waiting] = [0, []];
    const read = (window) => {
      const page = structuredClone(store.read(window));
      return new Promise((resolve) => waiting.push({ due: now + 3, answer: () => resolve(page) }));
    };
    const source = {
      key: store.key,
      read,
      update: (...args) => store.update(...args),
      delete: (row) => store.delete(row),
    };
    const screen = admin({ source, schema });
    screen.table.multiple();
    const pilot = await show(screen);
    const pollUntil = async (isDone) => {
      for (const end = now + 300; !isDone(); now++) {
        if (now === end) throw new Error(`Still waiting:\n${pilot.text()}`);
        screen.refresh();
        await pilot.settle();
        for (const { due, answer } of waiting) if (due <= now) answer();
        waiting = waiting.filter(({ due }) => due > now);
        await pilot.settle();
      }
    };
    await pollUntil(() => pilot.text().includes('Item 0'));
    return { store, state: screen.table.state(), pilot, pollUntil };
  }

  test('shows its rows, moves the cursor at once, and is edited and searched', async () => {
    const { store, state, pilot, pollUntil } = await open();
    await pilot.press('down', 'down');
    expect(state.selectedKey()).toBe(2);
    await pilot.press('e', 'end', '!', 'enter', 'end', 'e', 'end', '?', 'enter');
    await pollUntil(() => store.rows()[999].name === 'Item 999?');
    expect(store.rows()[2].name).toBe('Item 2!');
    await pilot.type('/77\n');
    await pollUntil(() => state.count() === 19);
  });

  test('deletes checked rows that are not loaded', async () => {
    const { store, pilot, pollUntil } = await open();
    await pilot.press('space', 'end', 'space', 'd', 'y');
    await pollUntil(() => store.rows().length === 998);
    expect([store.rows()[0].id, store.rows().at(-1).id]).toEqual([1, 998]);
  });

  test('settles only with rows that were read after the call', async () => {
    const { store, state, pollUntil } = await open();
    store.update(store.rows()[0], { name: 'Changed' });
    let name;
    void state
      .refresh()
      .settled()
      .then(() => (name = state.itemAt(0).name));
    await pollUntil(() => name);
    expect(name).toBe('Changed');
  });
});

test.each([
  ['its row has gone', { schema }],
  ['it fails', { schema, form: () => Promise.reject(new Error('Offline')) }],
])('text that was typed ahead for a form is not taken for commands if %s', async (_, options) => {
  const { source, store, answers } = lateSource(many(3));
  const screen = admin({ source, ...options });
  const pilot = await show(screen);
  answers.isLate = true;
  if (!options.form) store.delete(store.rows()[0]);
  screen.refresh();
  await pilot.send('eEddy\r');
  await answers.all(pilot);
  expect(pilot.text()).toMatch(/No longer in the table|Offline/);
  expect(source.delete).not.toHaveBeenCalled();
  await pilot.press('down');
  expect(screen.table.state().selected()).toBe(1);
});

test('a refresh gets past a read that never answers', async () => {
  const { source } = lateSource(many(2));
  source.read.mockReturnValueOnce(new Promise(() => {}));
  const screen = admin({ source, schema });
  const pilot = await show(screen);
  await pilot.press('r');
  expect([screen.table.state().isBusy(), screen.table.state().count()]).toEqual([false, 2]);
});

test('a row without a key fails the read and not the app', async () => {
  const source = { key: (row) => row.id, read: () => ({ rows: [null], total: 1 }) };
  const screen = admin({ source, schema });
  await show(screen);
  expect(screen.table.state().error()).toBeInstanceOf(TypeError);
});

test.each([
  ['deletes', (store) => store.delete(store.rows()[0])],
  ['inserts', (store) => store.create({ id: -1, name: 'A first' })],
])('an export has each row once although someone %s meanwhile', async (_, write) => {
  const store = new ArraySource(many(2500));
  let hasWritten = false;
  const read = (window) => {
    if (window.offset > 500 && !hasWritten) {
      hasWritten = true;
      write(store);
    }
    return store.read(window);
  };
  const exportTo = temporaryFolder();
  const sort = { column: 'name', direction: 'ascending' };
  const pilot = await show(admin({ source: { key: store.key, read }, schema, sort, exportTo }));
  await pilot.press('x');
  await shows(pilot, 'Save 2,500 rows');
  await pilot.press('enter');
  await shows(pilot, 'Exported');
  const lines = readFileSync(join(exportTo, 'records.csv'), 'utf8').split('\r\n').slice(1, -1);
  expect(lines.sort()).toEqual(
    store
      .rows()
      .map(({ name }) => name)
      .sort(),
  );
});
