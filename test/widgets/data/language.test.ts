import { describe, expect, test } from 'vitest';
import { TreeNode, Validators, list, log, table, tree } from 'casement';
import { catalogues } from '../../../core/language/locales/index.cjs';
import { PSEUDO, pseudo } from '../../support/pseudo-locale.js';
import { show } from '../../support/screen.js';

async function edit(value, typed, { locale = 'de', editable = true } = {}) {
  const view = table([{ id: 1, value }])
    .columns({ key: 'value', editable })
    .cursor('cell');
  const pilot = await show(view, { width: 70, height: 8, locale });
  await pilot.press('f2');
  await pilot.type(`${typed}\n`);
  return { pilot, stored: view.state().rows()[0].value, isRefused: view.isEditing };
}

describe('a cell editor with a locale', () => {
  test.each([
    ['de', 7, '1,5', 1.5],
    ['de', 7, '1,234', 1.234],
    ['de', 7, '-1.234,5', -1234.5],
    ['fr', 7, '1 234,5', 1234.5],
    ['en-US', 7, '1,234', 1234],
    ['en-US', 7, '1.234', 1.234],
    ['de', 7n, '1.234.567', 1234567n],
    ['de', [7], '1,5; 2', [1.5, 2]],
    ['de', 'text', '1.234', '1.234'],
    ['de', new Date('2020-01-01'), '03.04.2026', new Date('2026-04-03')],
    ['en-US', new Date('2020-01-01'), '03/04/2026', new Date('2026-03-04')],
    ['de', new Date('2020-01-01'), '2026-03-04', new Date('2026-03-04')],
  ])('in %s reads over %o the text %s', async (locale, old, typed, value) => {
    expect(await edit(old, typed, { locale })).toMatchObject({ stored: value, isRefused: false });
  });

  test.each([
    [7, '1.234'],
    [7, '1.5'],
    [7, '9007199254740993'],
    [7n, '1,234'],
    [[7], '1, 2'],
    [new Date('2020-01-01'), '31.02.2026'],
  ])('in German refuses over %o the text %s', async (old, typed) => {
    expect(await edit(old, typed)).toMatchObject({ stored: old, isRefused: true });
  });

  test('starts with text that it reads back', async () => {
    const view = table([{ value: 1.234 }])
      .columns({ key: 'value', editable: true })
      .cursor('cell');
    const pilot = await show(view, { locale: 'de' });
    await pilot.press('f2', 'end', 'backspace', '5', 'enter');
    expect(view.state().rows()).toEqual([{ value: 1.235 }]);
  });

  test('has validators judge the number that is stored', async () => {
    const editable = { validators: [Validators.range(0, 10)] };
    expect((await edit(7, '1,234', { editable })).stored).toBe(1.234);
    expect((await edit(7, '10,5', { editable })).isRefused).toBe(true);
  });

  test('words its refusal in the language', async () => {
    expect((await edit(true, '?', PSEUDO)).pilot.text()).toContain(pseudo('Enter true or false'));
  });
});

describe('built-in words are translated', () => {
  test.each([
    ['No rows', () => table([])],
    ['No rows match “я”', () => table([{ a: 1 }]).filter('я')],
    ['Value', () => table([1, 2])],
    ['No items', () => list([])],
    ['No matches', () => list(['a']).filter('я')],
    ['No matches', () => tree(TreeNode.of('a')).filter('я')],
    ['No output', () => log()],
  ])('%s', async (english, make) => {
    expect((await show(make(), PSEUDO)).text()).toContain(pseudo(english));
  });

  test('in a pager, whose arrows follow the width of wide words', async () => {
    const view = table([1, 2, 3]);
    view.state().setPageSize(1);
    catalogues.ko = () => ({ 'Page {page} of {pages}': '페이지 {page}/{pages}' });
    const pilot = await show(view, { width: 30, height: 5, locale: 'ko' });
    const y = pilot.lines().findIndex((line) => line.includes('‹ 페이지 1/3 ›'));
    await pilot.click({ x: 28, y });
    expect(pilot.text()).toContain('2/3');
  });
});
