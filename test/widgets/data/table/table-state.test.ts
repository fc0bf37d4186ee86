import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Line, Span, TableState, signal } from 'casement';
import { compareText } from '../../../../widgets/data/table/model/sort-keys.js';

const shown = (state) => Array.from({ length: state.count() }, (_, index) => state.itemAt(index));
const sorted = (values, direction?) =>
  shown(new TableState({ rows: values.map((value) => ({ value })) }).sortBy('value', direction)).map(
    ({ value }) => value,
  );
const letters = () => [
  { id: 'a', size: 100, name: 'Red apple' },
  { id: 'b', size: 20, name: 'Green apple' },
  { id: 'c', size: 3, name: 'Red cherry' },
];
const ids = (state) =>
  shown(state)
    .map(({ id }) => id)
    .join('');
const many = (count) =>
  Array.from({ length: count }, (_, id) => ({ id, name: `user${(id * 7919) % count}` }));

describe('sorting', () => {
  test('orders numbers, and text that spells them, by value', () => {
    expect(sorted([100, 20, 3])).toEqual([3, 20, 100]);
    expect(sorted(['100', '1,200', '-5', '20', '3.5', 4, '1e2'])).toEqual([
      '-5',
      '3.5',
      4,
      '20',
      '100',
      '1e2',
      '1,200',
    ]);
  });

  test('uses the stored value, not the formatted one', () => {
    const rows = [{ bytes: 2 * 2 ** 20 }, { bytes: 42 }];
    const format = ({ bytes }) => (bytes < 1024 ? `${bytes} B` : `${bytes / 2 ** 20} MiB`);
    const state = new TableState({ rows, columns: [{ key: 'bytes', format }] }).sortBy('bytes');
    expect(shown(state).map(format)).toEqual(['42 B', '2 MiB']);
  });

  test('puts blanks last in both directions, and reads styled cells', () => {
    const [span, line] = [new Span('7', 'bold'), new Line(['b'])];
    expect(sorted([null, line, 'a', undefined, span, 10, ''])).toEqual([
      span,
      10,
      'a',
      line,
      null,
      undefined,
      '',
    ]);
    expect(sorted([null, 1, NaN, 2], 'descending')).toEqual([2, 1, null, NaN]);
  });

  test('ignores case and accents, and counts digits in text', () => {
    expect(sorted(['file10', 'Zed', 'File2', 'Émile', 'eve', 'adam'])).toEqual([
      'adam',
      'Émile',
      'eve',
      'File2',
      'file10',
      'Zed',
    ]);
  });

  test('folds other scripts and separate accents too', () => {
    expect(sorted(['Я', 'ez', 'б', 'e\u0301a', 'А'])).toEqual(['e\u0301a', 'ez', 'А', 'б', 'Я']);
  });

  test('orders any text as a comparison of the whole of it does', () => {
    const unit = fc.constantFrom(...'aAbé -09яЯ漢\0', '00', '12345678');
    const texts = fc.array(fc.string({ unit, maxLength: 9 }), { maxLength: 60, size: 'max' });
    const agrees = fc.property(fc.constantFrom('x', 'x1', 'a shared start '), texts, (start, ends) => {
      const values = ends.map((end) => start + end);
      expect(sorted(values)).toEqual(values.toSorted(compareText));
    });
    fc.assert(agrees, { seed: 1, numRuns: 300 });
  });

  test('tells apart integers that a double cannot', () => {
    const big = 2n ** 63n;
    expect(sorted([big - 1n, -big + 1n, String(big - 2n), -big, 0])).toEqual([
      -big,
      -big + 1n,
      0,
      String(big - 2n),
      big - 1n,
    ]);
  });

  test('is stable, and agrees with the built-in sort', () => {
    const agrees = fc.property(
      fc.array(fc.integer({ min: -9, max: 9 }), { maxLength: 3000, size: 'max' }),
      (values) => {
        const rows = values.map((value, id) => ({ id, value }));
        const state = new TableState({ rows, columns: ['value'] }).sortBy('value', 'descending');
        expect(shown(state)).toEqual(rows.toSorted((a, b) => b.value - a.value));
      },
    );
    fc.assert(agrees, { seed: 1, numRuns: 20 });
  });

  test('takes a comparison of its own, turns round, and ends', () => {
    const columns = ['id', { key: 'name', compare: (a, b) => a.name.length - b.name.length }];
    const state = new TableState({ rows: letters(), columns });
    expect(ids(state.toggleSort('name'))).toBe('acb');
    expect(ids(state.toggleSort(1))).toBe('bca');
    expect(ids(state.clearSort())).toBe('abc');
  });

  test('names a wrong column', () => {
    expect(() => new TableState({ rows: letters() }).sortBy('nmae')).toThrow(/no column "nmae".*name/);
    expect(() => new TableState({ columns: ['a', 'a'] })).toThrow('Two columns have the key "a".');
  });
});

describe('filtering', () => {
  test('wants every word, in any column and any case', () => {
    const state = new TableState({ rows: letters() });
    expect(ids(state.setFilter('RED'))).toBe('ac');
    expect(ids(state.setFilter('RED 100'))).toBe('a');
    expect(ids(state.setFilter('apple'))).toBe('ab');
    expect(ids(state.setFilter('.*'))).toBe('');
    expect(ids(state.setFilter(''))).toBe('abc');
    expect(state.total()).toBe(3);
  });

  test('reads what is stored and what is shown, but not a column that opts out', () => {
    const columns = [
      { key: 'size', format: ({ size }) => `${size} kB` },
      { key: 'name', searchable: false },
    ];
    const state = new TableState({ rows: letters(), columns });
    expect(ids(state.setFilter('20 kb'))).toBe('b');
    expect(ids(state.setFilter('red'))).toBe('');
  });

  test('gives the cursor to the first match when it hides the cursor’s row', () => {
    const state = new TableState({ rows: letters() }).select(1);
    expect(state.selectedKey()).toBe('b');
    expect(state.setFilter('red').selectedKey()).toBe('a');
  });
});

describe('keys', () => {
  test('keep the cursor and the checks on a row through a sort, a refresh and a filter', () => {
    const state = new TableState({ rows: letters() }).select(1).check(1);
    const changes = [
      () => state.sortBy('name'),
      () => state.setRows([{ id: 'z', size: 0, name: 'An apple' }, ...letters()]),
      () => state.setFilter('green'),
      () => state.setFilter('').clearSort(),
    ];
    for (const change of changes) {
      change();
      expect(state.selectedKey()).toBe('b');
      expect(state.checkedItems().map(({ id }) => id)).toEqual(['b']);
    }
  });

  test('send an update to the row, wherever it is now, and leave the given rows alone', () => {
    const rows = letters();
    const state = new TableState({ rows }).sortBy('name');
    state.updateRow(rows[1], { name: 'Yellow apple' });
    expect(ids(state)).toBe('acb');
    expect(rows).toEqual(letters());
    state.removeRow('b');
    expect(() => state.updateRow(rows[1], {})).toThrow('This row no longer exists.');
  });

  test('follow a row that has none of its own through an update', () => {
    const state = new TableState({ rows: [['b'], ['c']] }).sortBy(0).select(0).check(0);
    state.updateRow(state.selectedItem(), { 0: 'd' });
    expect([state.selectedItem(), state.checkedItems()]).toEqual([['d'], [['d']]]);
  });
});

test('pages follow the cursor', () => {
  const state = new TableState({ rows: many(10), pageSize: 4 }).select(1);
  expect([state.totalPages(), state.nextPage().page(), state.selected()]).toEqual([3, 1, 5]);
  expect([state.setPage(99).page(), state.selected()]).toEqual([2, 9]);
  expect(state.sortBy('id', 'descending').page()).toBe(0);
  expect(() => state.setPageSize(-1)).toThrow(RangeError);
});

test('follows live rows, and an array that was changed in place once it is refreshed', () => {
  const rows = signal(letters());
  const state = new TableState({ rows }).sortBy('size');
  rows.value = [...rows.value, { id: 'd', size: 5, name: '' }];
  expect(ids(state)).toBe('cdba');
  rows.value.pop();
  expect(ids(state.refresh())).toBe('cba');
});

describe('many rows', () => {
  /** A state whose values take long enough to read that no slice can hold them all. */
  function slow(rows) {
    const value = (row) => {
      if (row.id % 1000 === 0) for (const end = performance.now() + 3; performance.now() < end;);
      return row.name;
    };
    return new TableState({ rows, columns: [{ key: 'name', value }] });
  }

  test('are sorted over several turns, while the old order shows and the cursor moves', async () => {
    const state = slow(many(20_000));
    expect(state.count()).toBe(20_000);
    state.sortBy('name', 'descending');
    expect([state.isBusy(), state.itemAt(0).id]).toEqual([true, 0]);
    await new Promise(setImmediate);
    expect(state.select(7).isBusy()).toBe(true);
    await state.settled();
    expect([state.itemAt(0).name, state.selectedKey()]).toEqual(['user19999', 7]);
  });

  test('end on the last thing that was asked for', async () => {
    const state = slow(many(20_000));
    for (const words of ['1', '12', '777']) state.setFilter(words).count();
    await state.settled();
    expect(state.count()).toBe(many(20_000).filter(({ name }) => name.includes('777')).length);
  });

  test('finish a sort although the rows keep changing', async () => {
    const state = slow(many(8000));
    state.count();
    state.sortBy('name', 'descending');
    for (let turn = 0; turn < 500 && state.itemAt(0).id === 0; turn++) {
      await new Promise(setImmediate);
      state.setRows(many(8000));
    }
    expect(state.itemAt(0).name).toBe('user7999');
  });

  test('report an error in a column', async () => {
    const value = ({ id }) => id.missing.deeper;
    const state = new TableState({ rows: many(6000), columns: [{ key: 'x', value }] }).sortBy('x');
    await state.settled();
    expect(state.error()).toBeInstanceOf(TypeError);
  });
});

test('names the option for rows when it is given an array', () => {
  expect(() => new TableState([['a']])).toThrow('new TableState({ rows })');
});
