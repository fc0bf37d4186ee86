import { describe, expect, test, vi } from 'vitest';
import { ArraySource, table } from 'casement';
import { expectFresh, show } from '../../../support/screen.js';

const many = (count) => Array.from({ length: count }, (_, id) => ({ id, name: `Item ${id}` }));
const size = { width: 40, height: 6 };

/** A source whose reads wait until the test lets them go. */
function held(rows) {
  const source = new ArraySource(rows);
  const waiting = [];
  const read = (window) =>
    new Promise((resolve, reject) =>
      waiting.push({ window, reject, go: () => resolve(source.read(window)) }),
    );
  return { source: { key: source.key, read }, waiting };
}

describe('a table on a source', () => {
  test('reads only the windows that it shows', async () => {
    const source = new ArraySource(many(4000));
    const read = vi.spyOn(source, 'read');
    const widget = table(source);
    const pilot = await show(widget, size);
    await pilot.press('end');
    expect([pilot.lines()[5], widget.state().selectedKey()]).toEqual([
      expect.stringContaining('Item 3999'),
      3999,
    ]);
    expect(read.mock.calls.map(([{ offset, limit }]) => [offset, limit])).toEqual([
      [0, 100],
      [3900, 100],
    ]);
    await expectFresh(pilot);
  });

  test('follows the cursor’s row however far a sort moves it', async () => {
    const widget = table(new ArraySource(many(4000)));
    const pilot = await show(widget, size);
    await pilot.press('down', 's', 's');
    expect([widget.state().selected(), widget.state().selectedKey()]).toEqual([3998, 1]);
    expect(pilot.text()).toMatch(/Item 1$/);
  });

  test('shows that it loads, aborts what is outdated and ignores its answer', async () => {
    const { source, waiting } = held(many(50));
    const widget = table(source);
    const pilot = await show(widget, size);
    expect(pilot.text()).toContain('Loading…');
    widget.state().setFilter('42');
    await pilot.settle();
    expect(waiting.map(({ window }) => window.signal.aborted)).toEqual([true, false]);
    for (const { go } of waiting.toReversed()) {
      go();
      await pilot.settle();
    }
    expect([widget.state().count(), pilot.lines()[1]]).toEqual([1, ' 42  Item 42']);
    widget.state().refresh();
    await pilot.settle();
    widget.remove();
    expect(waiting.at(-1).window.signal.aborted).toBe(true);
  });

  test('shows why a read failed, keeps its rows and tries again on refresh', async () => {
    const source = new ArraySource(many(2));
    const widget = table(source).fill();
    const pilot = await show(widget, size);
    vi.spyOn(source, 'read').mockRejectedValueOnce(new Error('Offline')).mockReturnValueOnce([]);
    for (const expected of [/Item 1[^]*✗ Offline/, /read\(\) must give/, /Item 1\s*$/]) {
      widget.state().refresh();
      await pilot.settle();
      expect(pilot.text()).toMatch(expected);
    }
  });

  test('announces and opens a row that the cursor reached before it was read', async () => {
    const [{ source, waiting }, heard] = [held(many(1000)), vi.fn()];
    const pilot = await show(table(source).onSelect(heard).onActivate(heard), size);
    waiting.pop().go();
    await pilot.settle();
    heard.mockClear();
    await pilot.press('end', 'enter');
    expect([pilot.lines()[5], heard.mock.calls]).toEqual([expect.stringMatching(/…\s+…/), []]);
    waiting.pop().go();
    await pilot.settle();
    expect(heard.mock.calls).toEqual(Array(2).fill([{ id: 999, name: 'Item 999' }, 999]));
  });

  test('checks rows that it has not shown', async () => {
    const widget = table(new ArraySource(many(900))).multiple();
    const pilot = await show(widget, size);
    await pilot.press('ctrl+a');
    expect(widget.state().checkedItems()).toEqual(many(900));
    await pilot.press('ctrl+a');
    expect(widget.state().checkedCount()).toBe(0);
  });
});

describe('ArraySource', () => {
  test('numbers new rows, and never changes what it was given', () => {
    const rows = many(2);
    const source = new ArraySource(rows);
    source.update(source.create({ name: 'New' }), { name: 'Newer' });
    source.delete(rows[0]);
    expect([source.rows(), rows]).toEqual([[rows[1], { id: 2, name: 'Newer' }], many(2)]);
  });

  test('refuses a key that is taken and a row that is gone', () => {
    const source = new ArraySource(many(2));
    expect(() => source.create({ id: 1 })).toThrow('There is already a record with the key 1.');
    expect(() => source.update({ id: 0 }, { id: 1 })).toThrow('already a record');
    expect(() => source.delete({ id: 9 })).toThrow('This record no longer exists.');
  });
});
