import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { ListItem, ListState, signal } from 'casement';
import { Spans } from '../../../widgets/data/rows/spans.js';

const rows = (...ids) => ids.map((id) => ({ id, name: `Row ${id}` }));
const shown = (state) => Array.from({ length: state.count() }, (_, index) => state.itemAt(index));

describe('the cursor', () => {
  test('starts on the first row and stops at both ends', () => {
    const state = new ListState(['a', 'b', 'c']);
    expect(state.selectPrevious().selected()).toBe(0);
    expect(state.selectLast().selectNext().selectedItem()).toBe('c');
    expect(state.select(99).selected()).toBe(2);
    expect(state.select(undefined).selectedItem()).toBeUndefined();
    expect(state.selectPrevious().selected()).toBe(2);
    expect(() => state.select(NaN)).toThrow('must be a number');
  });

  test('is a plain index in a state with no items, and applies once they come', () => {
    const state = new ListState();
    expect(state.selected()).toBeUndefined();
    expect(state.select(0).selectNext(3).selectNext(3).selectNext(3).selected()).toBe(2);
    expect(state.selectFirst().selectPrevious().selected()).toBe(0);
    expect(state.selectLast(3).selectPrevious().setItems(['a', 'b', 'c']).selectedItem()).toBe('b');
  });

  test('passes over disabled items', () => {
    const off = ListItem.from('off').disabled();
    const state = new ListState([off, 'a', off, 'b', off]);
    expect(state.selected()).toBe(1);
    expect([state.selectNext().selected(), state.selectNext().selected()]).toEqual([3, 3]);
    expect(state.moveBy(1, true).selected()).toBe(1);
    expect(state.checkAll().checkedItems()).toEqual(['a', 'b']);
    expect(new ListState([off]).selectNext().selected()).toBeUndefined();
  });

  test('stays with its key through a sort, a refresh and a filter, as do the checks', () => {
    const state = new ListState(rows('a', 'b', 'c')).select(1).toggleChecked();
    const steps = [
      () => state.setItems(rows('c', 'a', 'b')),
      () => state.setItems([]).setItems(rows('x', 'b')),
      () => state.setFilter('row B'),
      () =>
        state
          .setFilter('nothing')
          .setFilter('')
          .insert(0, ...rows('y')),
    ];
    for (const step of steps) {
      step();
      expect(state.selectedKey()).toBe('b');
      expect(state.checkedKeys()).toEqual(['b']);
    }
    state.update({ id: 'b', name: 'Edited' });
    expect(state.items().map(({ name }) => name)).toEqual(['Row y', 'Row x', 'Edited']);
  });

  test('goes to the neighbour of a removed item, and to the first match when its item is filtered out', () => {
    const state = new ListState(['a1', 'a2', 'b', 'a3', 'c']).select(1);
    expect(state.remove('a2').selectedItem()).toBe('b');
    expect(state.setFilter('a').selectedItem()).toBe('a1');
  });

  test('tells equal items apart', () => {
    const state = new ListState(['x', 'y', 'x']).selectLast();
    expect(state.remove(state.selectedItem()).items()).toEqual(['x', 'y']);
  });
});

test('checked items include those that a filter hides, and not those that are gone', () => {
  const state = new ListState(['a', 'b', 'c']).checkAll().setFilter('a');
  expect(state.checkedItems()).toEqual(['a', 'b', 'c']);
  state.remove('b');
  expect([state.checkedCount(), state.checkedKeys()]).toEqual([2, ['a', 'c']]);
});

test('edits never change the array that it was given, and live items refuse them', () => {
  const given = Object.freeze(['a']);
  expect(new ListState(given).append('b').items()).toEqual(['a', 'b']);
  expect(() => new ListState(signal(['a'])).append('b')).toThrow('These items are live');
  expect(() => new ListState('abc')).toThrow('must be an array, not string');
  expect(() => new ListState(rows('a')).update({ id: 'z' })).toThrow('No item has the key z');
});

describe('the filter', () => {
  test('follows the signals that its test reads', () => {
    const least = signal(2);
    const state = new ListState([1, 2, 3]).where((item) => item >= least.value);
    expect(shown(state)).toEqual([2, 3]);
    least.value = 3;
    expect(shown(state)).toEqual([3]);
  });

  test('reads only new items, and only the matches when it narrows', () => {
    const format = vi.fn(String);
    const state = new ListState([], { format }).append(...Array(1000).keys()).setFilter('99');
    expect(state.count()).toBe(19);
    format.mockClear();
    expect(state.append(1999).count()).toBe(20);
    expect(state.setFilter('999').count()).toBe(2);
    expect(format).toHaveBeenCalledTimes(21);
  });

  test('goes through a long list in the background, and the latest words win', async () => {
    const state = new ListState(Array.from({ length: 400_000 }, (_, index) => index)).select(399_990);
    expect(state.setFilter('12').isFiltering()).toBe(true);
    expect(state.count()).toBe(400_000);
    await state.setFilter('39999').settled();
    expect([state.count(), state.selectedItem()]).toEqual([14, 399_990]);
  });

  test('agrees with a plain filter after any edits', () => {
    const word = fc.stringMatching(/^[ab]{0,3}$/);
    const step = fc.tuple(
      fc.constantFrom('append', 'remove', 'setFilter', 'insert', 'refresh'),
      word,
      fc.boolean(),
    );
    fc.assert(
      fc.property(fc.array(step, { minLength: 10, maxLength: 30 }), (steps) => {
        const state = new ListState([]);
        for (const [method, text, looks] of steps) {
          if (method === 'insert') state.insert(0, text);
          else state[method](text);
          if (looks)
            expect(shown(state)).toEqual(state.items().filter((item) => item.includes(state.filter())));
        }
      }),
      { seed: 1, numRuns: 80 },
    );
  });
});

test('spans agree with adding up the sizes', () => {
  const change = fc.tuple(fc.nat(11), fc.integer({ min: 1, max: 6 }));
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 4 }), fc.array(change), (usual, changes) => {
      const [spans, sizes] = [new Spans(usual), Array(12).fill(usual)];
      for (const [index, size] of changes) {
        spans.set(index, (sizes[index] = size));
        const owners = sizes.flatMap((each, at) => Array(each).fill(at));
        expect(owners.map((_, position) => spans.indexAt(position))).toEqual(owners);
        expect(spans.startOf(index)).toBe(owners.indexOf(index));
      }
    }),
    { seed: 1 },
  );
});
