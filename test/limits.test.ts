import { describe, expect, test } from 'vitest';
import { Widget, button, column, list, panel, text, textArea, textInput } from 'casement';
import { mount } from 'casement/testing';
import { expectFresh, show } from './support/screen.js';

const sample = () => panel('Title', panel(text('a b'), button('b'), textInput(), list(['a']), textArea()));

describe('sizes', () => {
  test.each([
    'width: 1000000; height: 1000000; border: solid; background: red 50%; hatch: cross red; opacity: 50%',
    'width: 1000000%; height: 1000000vh; overflow: scroll; text-align: center',
    'padding: 1000000; margin: 1000000; gap: 1000000; offset: 1000000 -1000000',
    'layout: grid; grid-size: 1000 1000; keyline: thin red',
    'layout: grid; grid-size: 1000; column-span: 1000; row-span: 1000',
    'layout: grid; grid-columns: repeat(1000, 1fr); grid-rows: repeat(1000, 1000000)',
  ])('draws every box with %s', async (declarations) => {
    const pilot = await show(sample(), { css: `Screen { overflow: auto; } Screen * { ${declarations}; }` });
    await pilot.press('tab', 'end');
    await expectFresh(pilot);
  });

  test('places children that each span a million cells', async () => {
    const root = column(Array.from({ length: 20 }, () => new Widget()));
    const css =
      'Column { layout: grid; grid-size: 1000; grid-rows: 1; Widget { column-span: 1000; row-span: 1000; } }';
    await show(root, { css });
    expect(root.children.at(-1).region).toMatchObject({ x: 0, y: 19_000, height: 1000 });
  });

  test.each([
    ['width: 1000001', 'width: expected a number from 0 to 1000000'],
    ['grid-size: 1001', 'grid-size: expected a whole number from 0 to 1000'],
    ['row-span: 1001', 'row-span: expected a whole number from 1 to 1000'],
    ['grid-columns: repeat(1000, repeat(1000, 1))', 'expected at most 1000 tracks'],
    ['transition: color 3601s', '3600'],
  ])('refuses %s', async (declaration, message) => {
    await expect(mount(sample(), { css: `Panel { ${declaration}; }` })).rejects.toThrow(message);
  });

  test('refuses a size in code where it is written', () => {
    expect(() => text('a').width(1e9)).toThrow('from 0 to 1000000, found "1000000000"');
    expect(() => text('a').height(NaN)).toThrow('found "NaN"');
  });
});

describe('screens', () => {
  test('fills the largest', async () => {
    const pilot = await show(panel().fill().rounded(), { width: 2048, height: 1024 });
    expect(pilot.cell(2047, 1023).char).toBe('╯');
  });

  test.each([
    [100_000, 100_000],
    [2049, 24],
    [-1, 24],
    [80, NaN],
    [2.5, 24],
  ])('refuses %d by %d in a test', async (width, height) => {
    const message = `up to 2048x1024, not ${width}x${height}`;
    await expect(mount(text('a'), { width, height })).rejects.toThrow(message);
    const pilot = await show(text('a'));
    await expect(async () => pilot.resize(width, height)).rejects.toThrow(message);
  });
});

test('a field says that a paste was cut', async () => {
  const field = textInput();
  const pilot = await show(field);
  await pilot.paste('a'.repeat(16 * 2 ** 20 + 1));
  expect(field.state().text()).toHaveLength(16 * 2 ** 20);
  expect(pilot.text()).toContain('Only the first 16 MB were pasted.');
});
