import { expect, test } from 'vitest';
import { Color, button, column, list, panel, text } from 'casement';
import { expectFresh, show } from '../../support/screen.js';

function look(pilot, label) {
  const { x, y } = pilot.find(label);
  const { fg, bg } = pilot.cell(x, y);
  return { fg, bg, contrast: Color.parse(fg).contrast(bg) };
}

test.each([
  'color: $primary',
  'color: $error',
  'background: $surface',
  'background: $primary',
  'background: #402020',
  'background: #ffffff',
])('with only %s, a button is readable and its focus shows', async (declaration) => {
  const pilot = await show([button('One'), button('Two')], { css: `Button { ${declaration}; }` });
  const [focused, resting] = [look(pilot, 'One'), look(pilot, 'Two')];
  expect(Math.min(focused.contrast, resting.contrast)).toBeGreaterThanOrEqual(3);
  expect(Color.parse(focused.bg).contrast(resting.bg)).toBeGreaterThan(1.2);
  await pilot.press('tab');
  expect([look(pilot, 'One'), look(pilot, 'Two')]).toEqual([resting, focused]);
  await expectFresh(pilot);
});

test('a background for rows leaves the cursor visible, with the focus and without', async () => {
  const css = 'List-item { background: #203020; }';
  const pilot = await show([list('One', 'Two').height(2), button('Next')], { css });
  expect(look(pilot, 'One').bg).toBe(String(pilot.runner.color('selection-background')));
  await pilot.press('tab');
  expect(look(pilot, 'Two').bg).toBe('#203020');
  expect(look(pilot, 'One').bg).not.toBe('#203020');
});

test.each([
  'Button { color: #303030; background: #404040; }',
  'Button { color: #303030; } Button:focus { background: #404040; }',
])('an explicit pair is drawn as it is written: %s', async (css) => {
  expect(look(await show(button('Go'), { css }), 'Go')).toMatchObject({ fg: '#303030', bg: '#404040' });
});

test('a pair is explicit when one half is inherited, and a faint colour that stands alone is kept', async () => {
  const css = 'Column { color: #eeeeee; } #a { background: #ffffff; } #b { color: #202020; }';
  const pilot = await show(column(text('Ay').id('a'), text('Bee').id('b')), { css });
  expect([look(pilot, 'Ay').fg, look(pilot, 'Bee').fg]).toEqual(['#eeeeee', '#202020']);
});

test('a background that is written for the focus is kept, and the text follows it', async () => {
  const { bg, contrast } = look(
    await show(button('Go'), { css: 'Button:focus { background: #101010; }' }),
    'Go',
  );
  expect([bg, contrast >= 4.5]).toEqual(['#101010', true]);
});

test.each(['text', 'text-muted', 'text-disabled', 'text-error', 'text-success'])(
  '$%s takes its contrast from the surface',
  async (name) => {
    for (const background of ['$success', '#808080', '#ffffff', '$foreground']) {
      const pilot = await show(text('Done'), { css: `Text { background: ${background}; color: $${name}; }` });
      expect(look(pilot, 'Done').contrast).toBeGreaterThanOrEqual(3);
    }
  },
);

test('a title is readable on a quiet border', async () => {
  const pilot = await show(panel(text('x')).title('Orders'), {
    css: 'Panel { border-title-color: initial; border: solid $border; }',
  });
  expect(look(pilot, 'Orders').contrast).toBeGreaterThanOrEqual(4.5);
  const exact = await show(panel().title('Orders'), { css: 'Panel { border-title-color: #202020; }' });
  expect(look(exact, 'Orders').fg).toBe('#202020');
});

test.each(['*', 'Widget', 'List *'])(
  'a background for %s leaves rows of widgets in view',
  async (selector) => {
    const rows = list('One', 'Two').itemRenderer((name) => column(text(name)));
    const pilot = await show(rows, { css: `${selector} { background: #004400; }` });
    expect(Math.min(look(pilot, 'One').contrast, look(pilot, 'Two').contrast)).toBeGreaterThanOrEqual(3);
    expect(look(pilot, 'One').bg).not.toBe(look(pilot, 'Two').bg);
  },
);
