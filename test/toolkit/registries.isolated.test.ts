// What is registered lasts as long as the process, so these tests have one of their own.
import { expect, test } from 'vitest';
import { PropertyType, Widget, defineProperty } from 'casement';
import { code, registerLanguage } from 'casement/content';
import { expectFresh, show } from '../support/screen.js';

test('styles parts by state, by place and through properties of their own', async () => {
  const mark = defineProperty('test-mark', {
    type: PropertyType.string,
    initial: '-',
    description: 'A mark.',
  });
  class Rows extends Widget {
    static parts = ['row'];
    static defaultCss = 'Rows { height: 3; }';
    render(area, buffer) {
      for (let index = 0; index < 3; index++) {
        const state = { index, selected: index === 2 };
        buffer.write(
          area.x,
          area.y + index,
          this.styleValue(mark, 'row', state),
          this.partStyle('row', state),
        );
      }
    }
  }
  const rows = new Rows();
  const css =
    'Rows { color: blue; } RowsElement-row:even { color: red; } .on Rows-row:selected { test-mark: ">"; }';
  const pilot = await show(rows, { css, height: 3 });
  expect([0, 1, 2].map((y) => pilot.cell(0, y).fg)).toEqual(['blue', 'red', 'blue']);
  rows.addClass('on');
  await expectFresh(pilot);
  expect(pilot.lines()).toEqual(['-', '-', '>']);
});

test('an unknown language is plain, and can be registered', async () => {
  const before = await show(code('go <b>\x1b[m', 'sample'));
  expect(before.lines()[0]).toBe('go <b>␛[m');
  expect(before.cell(0, 0).fg).toBe(before.cell(3, 0).fg);
  registerLanguage('sample', () => ({ keywords: 'go', contains: [] }));
  const after = await show(code('go on', 'sample'), { css: 'Code-keyword { color: #ff0000; }' });
  expect(after.cell(0, 0).fg).toBe('#ff0000');
});
