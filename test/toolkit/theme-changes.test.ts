import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { App, Paragraph, Screen, markup, text } from 'casement';
import { show } from '../support/screen.js';

const directory = mkdtempSync(join(tmpdir(), 'casement-'));
afterAll(() => rmSync(directory, { recursive: true }));
const file = (name, content) => (writeFileSync(join(directory, name), content), join(directory, name));
const house = file('house.tcss', '$brand: #ff66aa;');
const inkOf = (pilot, label) => pilot.cell(pilot.find(label).x, pilot.find(label).y).fg;

class Shop extends App {
  static bindings = { go: { keys: ['g'] } };
  constructor(readonly go = () => {}) {
    super();
  }
  compose() {
    return text('home');
  }
}

test('a default gives way to a theme, and stands where the theme has none', async () => {
  const pilot = await show(new Shop(), {
    theme: house,
    css: '$brand: #66ffaa !default; Text { color: $brand; }',
  });
  expect(inkOf(pilot, 'home')).toBe('#ff66aa');
  pilot.runner.setTheme('nord');
  await pilot.settle();
  expect(inkOf(pilot, 'home')).toBe('#66ffaa');
});

class Branded extends Paragraph {
  static defaultCss = 'Branded { color: $brand; }';
}

test.each([
  [
    'its stylesheet',
    () =>
      Object.assign(new Screen(text('later')), {
        stylesheets: [file('own.tcss', 'Text { color: $brand; }')],
      }),
  ],
  ['default CSS', () => new Screen(new Branded('later'))],
  ['an inline style', () => new Screen(text('later').fg('$brand'))],
  ['markup', () => new Screen(text(markup`[$brand]later[/]`))],
])(
  'a variable that a theme took away keeps its value for a later screen that uses it in %s',
  async (_, make) => {
    const app = new Shop(() => void app.pushScreen(make()));
    const pilot = await show(app, { theme: house, width: 120 });
    app.setTheme('nord');
    await pilot.press('g');
    await pilot.waitFor('$brand is no longer defined');
    app.setTheme(house);
    await pilot.settle();
    expect([pilot.exited, inkOf(pilot, 'later'), pilot.text().includes('no longer')]).toEqual([
      false,
      '#ff66aa',
      false,
    ]);
  },
);

test('a theme that a key cannot switch to shows its error, and the styles stay', async () => {
  const app = new Shop(() => app.setTheme('nord'));
  const pilot = await show(app, { theme: house, css: 'Text { color: $brand; }' });
  await pilot.press('g');
  await pilot.waitFor('$brand is not defined');
  expect([pilot.exited, app.runner.theme]).toEqual([false, house]);
});

test('a screen whose sheet was saved with an error opens after a reload, with the error', async () => {
  const stylesheets = [file('broken.tcss', 'Text { colr: red; }')];
  const app = new Shop(() => void app.pushScreen(Object.assign(new Screen(text('later')), { stylesheets })));
  const pilot = await show(app);
  app.runner.styles.reload();
  await pilot.press('g');
  await pilot.waitFor('Unknown property "colr"');
  expect(pilot.runner.screens).toHaveLength(2);
});
