import { describe, expect, it } from 'vitest';
import { bulletList, definitionList, numberedList, scrollView, signal } from 'casement';
import { drawn } from '../../support/drawn.js';
import { expectFresh, show } from '../../support/screen.js';

describe('BulletList', () => {
  it('nests, and wraps under the text', async () => {
    const list = bulletList(['one two three four', ['inner', ['deep']], '[b]']);
    expect(await drawn(list, 15, 5)).toEqual([
      '• one two three',
      '  four',
      '  ◦ inner',
      '    ▪ deep',
      '• [b]',
    ]);
  });

  it('aligns numbers, and counts on after a nested list', async () => {
    const list = numberedList(['a', ['b', ['c', 'd']], 'e']).startAt(9);
    expect(await drawn(list, 20, 5)).toEqual([' 9. a', '    a. b', '        i. c', '       ii. d', '10. e']);
  });

  it.each([
    ['upper-roman', 1994, 'MCMXCIV. x'],
    ['roman', 48, 'xlviii. x'],
    ['alpha', 26, 'z. x'],
    ['upper-alpha', 28, 'AB. x'],
    ['alpha', 0, '0. x'],
    [(place) => `(${place})`, 3, '(3) x'],
  ])('marks with %s from %d', async (marker, start, shown) => {
    expect(await drawn(numberedList(['x']).enumerator(marker).startAt(start), 20, 1)).toEqual([shown]);
  });

  it('scrolls', async () => {
    const view = scrollView(bulletList(Array.from({ length: 500 }, (_, index) => index)));
    const pilot = await show(view, { width: 12, height: 3 });
    await pilot.press('end');
    expect(pilot.lines().map((line) => line.slice(0, 5))).toEqual(['• 497', '• 498', '• 499']);
  });
});

describe('DefinitionList', () => {
  it('aligns descriptions, and follows live ones', async () => {
    const count = signal(0);
    const pilot = await show(definitionList({ 名前: 'one two three', Count: count, On: false, No: null }), {
      width: 18,
      height: 5,
    });
    expect(pilot.lines()).toEqual(['名前   one two', '       three', 'Count  0', 'On     false', 'No     –']);
    count.value = 7;
    await expectFresh(pilot);
    expect(pilot.lines()[2]).toBe('Count  7');
  });

  it('puts a description under its term where it has no room', async () => {
    expect(await drawn(definitionList(new Map([['Description', 'some text']])), 14, 2)).toEqual([
      'Description',
      '  some text',
    ]);
  });
});
