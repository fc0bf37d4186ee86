// Theme variables as the colours of styled text.
import { Span, Style, Text, drawing, escapeMarkup, markup, panel, table, text } from 'casement';
import { Console } from 'casement/console';
import { mount } from 'casement/testing';
import { expect, test, vi } from 'vitest';
import { expectFresh, show } from '../../support/screen.js';

const css = '$brand: #102030; $paper: #ffffff;';

test('spans, markup, titles, cells and drawings take their colours from the stylesheets', async () => {
  const pilot = await show(
    [
      text(markup`[$brand on $paper]one[/] [bold ${'$brand'}]two`),
      panel(new Span('three').fg('$brand')),
      table([{ n: 'x' }, { n: 'four' }]).columns({ key: 'n', style: '$brand' }),
      drawing((area, buffer) => {
        buffer.write(area.x, area.y, 'five');
        buffer.restyle(area, '$brand');
      }),
    ],
    { css },
  );
  const at = (word) => pilot.cell(pilot.find(word).x, pilot.find(word).y);
  expect(['one', 'two', 'three', 'four', 'five'].map((word) => at(word).fg)).toEqual(
    Array(5).fill('#102030'),
  );
  expect(at('one').bg).toBe('#ffffff');
});

test('a fill and an alpha work, and a change of theme is followed', async () => {
  const pilot = await show(text(markup`[$error]a[/][on $brand 50%]b`.filled('$paper')), { css });
  expect([pilot.cell(1, 0).bg, pilot.cell(9, 0).bg]).not.toContain('#102030');
  expect(pilot.cell(9, 0).bg).toBe('#ffffff');
  pilot.runner.setTheme('nord');
  await pilot.settle();
  expect(pilot.cell(0, 0).fg).toBe(String(pilot.runner.color('$error')));
  await expectFresh(pilot);
});

test('they are printed in the theme of the console', () => {
  expect(new Console({ css, colorDepth: 'truecolor' }).renderToString(markup`[$brand]a`)).toContain(
    '38;2;16;32;48',
  );
});

test('an inline app prints them', async () => {
  const pilot = await show(text('app'), { css, inline: true });
  const write = vi.spyOn(pilot.backend, 'write');
  pilot.runner.print(markup`[$brand]a`);
  await pilot.settle();
  expect(write.mock.calls.map(([bytes]) => String(Buffer.from(bytes))).join('')).toContain('38;2;16;32;48');
});

test('an unknown variable is an error that suggests one', async () => {
  await expect(mount(text(markup`[$eror]a`))).rejects.toThrow('the colour $eror. Did you mean "error"?');
});

test('they are written back, and differ from each other', () => {
  const source = Text.fromMarkup('[bold $error on $panel 50%]a[/][$error]b[/][$success]c');
  expect(Text.fromMarkup(source.toMarkup()).lines[0].spans.map(({ style }) => String(style))).toEqual([
    'bold $error on $panel 50%',
    '$error',
    '$success',
  ]);
  expect(Style.parse('$error').equals(Style.parse('default'))).toBe(false);
});

test('prices, shell variables and escaped text stay text', () => {
  expect(Text.fromMarkup(`[$5] [$HOME] ${escapeMarkup('[$error]')}`).plain).toBe('[$5] [$HOME] [$error]');
});
