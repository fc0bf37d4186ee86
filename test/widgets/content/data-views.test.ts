import { describe, expect, test, vi } from 'vitest';
import { signal } from 'casement';
import { csvTable, inspect } from 'casement/content';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';
import { cellOf, drawn, numbered, themed } from './support.js';

const withoutGuides = (lines) =>
  lines.map((line) => line.replace(/^[\s\u2500-\u25ff]+|[\s\u2580-\u259f]+$/g, '')).filter(Boolean);

describe('Inspect', () => {
  test('tells kinds of value apart, and runs none of their code', async () => {
    const ran = vi.fn();
    class Account {
      id = 1n;
      toString = ran;
    }
    const value = {
      text: 'a\n\x1b[2J',
      'odd key': -0,
      when: new Date(0),
      never: new Date(NaN),
      map: new Map([['k', null]]),
      account: new Account(),
      error: new TypeError('bad', { cause: 7 }),
      empty: {},
      get secret() {
        return ran();
      },
      run() {},
    };
    value.self = value;
    expect(withoutGuides(await drawn(inspect(value).label('it').depth(1), 70))).toEqual([
      'it: Object',
      'text: "a\\n\\u001b[2J"',
      '"odd key": -0',
      'when: 1970-01-01T00:00:00.000Z',
      'never: Invalid Date',
      'map: Map(1) {"k": null}',
      `account: Account {id: 1n, toString: ƒ ${ran.name}()}`,
      'error: TypeError: bad {cause: 7}',
      'empty: {}',
      'secret: [Getter]',
      'run: ƒ run()',
      'self: [Circular: it]',
    ]);
    expect(ran).not.toHaveBeenCalled();
  });

  test('opens by keys, gives paths, and stays as it was left when the value changes', async () => {
    const value = signal({ users: [{ name: 'a' }], other: { x: 1 } });
    const view = inspect(value);
    const pilot = await show(view);
    await pilot.press('end', 'left', 'left', 'up', 'right', 'down', 'ctrl+y');
    expect([pilot.clipboard, view.selectedValue().value]).toEqual(['users[0].name', 'a']);
    value.value = { users: [{ name: 'b' }], other: { x: 2 } };
    await expectFresh(pilot);
    expect(withoutGuides(pilot.lines())).toEqual([
      'Object',
      'users: Array(1)',
      '0: Object',
      'name: "b"',
      'other: Object {x: 2}',
    ]);
    expect(view.selectedValue()).toEqual({ path: 'users[0].name', value: 'b' });
    expect(cellOf(pilot, 'Array').fg).toBe(themed(pilot, '$syntax-type'));
  });

  test('a million items come in ranges', async () => {
    expect(withoutGuides(await drawn(inspect(new Uint8Array(1_000_000)).depth(1))).slice(0, 3)).toEqual([
      'Uint8Array(1000000)',
      '[0 … 9999]',
      '[10000 … 19999]',
    ]);
  });

  test('objects that are shared without end open only so far', async () => {
    let value = {};
    for (let level = 0; level < 200; level++) value = { a: value, b: value };
    const view = inspect(value).depth(Infinity);
    await show(view);
    expect(view.state().count()).toBeLessThan(5000);
  });

  test('it survives every size', () => expectSurvivesSizes(inspect({ 漢字: ['a', { b: 1 }] })));
});

describe('CsvTable', () => {
  const column = (view, index) =>
    numbered(view.state().count(), (row) => view.state().itemAt(row - 1)[index]);

  test('shows cells as written, and the title in its border', async () => {
    const rows = await drawn(csvTable('Report\nid,note\n007,[b]a\x1b[2J\n12,"two\nlines"'), 30);
    expect(rows[0]).toContain('Report');
    expect(rows.slice(1, 4).map((row) => row.replaceAll('│', '').trimEnd())).toEqual([
      '  id  note',
      ' 007  [b]a␛[2J',
      '  12  two lines',
    ]);
  });

  test.each([
    ['a\n10\n-2.5\n1e3\n2.25', ['-2.5', '2.25', '10', '1e3']],
    ['a,b\n"$1,200.00",x\n$99.90,x', ['$99.90', '$1,200.00']],
    ['a;b\n1.234,5;x\n2,25;x\n;x\n2,5;x', ['2,25', '2,5', '1.234,5', '']],
  ])('numbers sort by value (%#)', async (source, sorted) => {
    const view = csvTable(source).sortBy(0);
    await show(view);
    expect(column(view, 0)).toEqual(sorted);
  });

  test.each(['', 'a,b\n漢字,1'])('it survives every size (%#)', (source) =>
    expectSurvivesSizes(csvTable(source)),
  );
});
