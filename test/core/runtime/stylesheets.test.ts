import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { StyleError, scrollView, text, textInput, themeNames } from 'casement';
import { mount } from 'casement/testing';
import { show } from '../../support/screen.js';
import { pauseInSave } from '../../support/slow-save.js';

const until = (check) => vi.waitFor(check, { timeout: 20_000 });

function sheet(css) {
  const directory = mkdtempSync(join(tmpdir(), 'casement-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const file = join(directory, 'app.tcss');
  writeFileSync(file, css);
  return file;
}

async function watching(css, root = text('x')) {
  const file = sheet(css);
  return { file, pilot: await show(root, { stylesheets: [file], watch: true, width: 100, height: 14 }) };
}

test('applies each of three saves that rename a new file over the old', async () => {
  const { file, pilot } = await watching('Text { color: red; }');
  for (const color of ['green', 'blue', 'cyan']) {
    writeFileSync(`${file}.tmp`, `Text { color: ${color}; }`);
    renameSync(`${file}.tmp`, file);
    await until(() => expect(pilot.cell(0, 0).fg).toBe(color));
  }
});

test('shows no unstyled frame while a file is empty or missing for a moment', async () => {
  const { file, pilot } = await watching('Text { color: red; }');
  const seen = new Set();
  pilot.runner.onFrame(() => seen.add(pilot.cell(0, 0).fg));
  for (const [vanish, pause, color] of [
    [() => writeFileSync(file, ''), 20, 'green'],
    [() => rmSync(file), 500, 'blue'],
  ]) {
    await pauseInSave(vanish, pause);
    writeFileSync(file, `Text { color: ${color}; }`);
    await until(() => expect(pilot.cell(0, 0).fg).toBe(color));
  }
  seen.delete('red');
  expect([...seen]).toEqual(['green', 'blue']);
});

test.each([
  ['Text { colr: blue; }', /app\.tcss:1:8.*colr/],
  ['\nText { color: $missing; }', /app\.tcss:2:15.*\$missing/],
])('keeps the last good styles after %j, and says where the fault is', async (bad, report) => {
  const { file, pilot } = await watching('Text { color: red; }');
  writeFileSync(file, bad);
  await until(() => expect(pilot.text()).toMatch(report));
  expect(pilot.cell(0, 0).fg).toBe('red');
  writeFileSync(file, 'Text { color: green; }');
  await until(() => expect([pilot.cell(0, 0).fg, pilot.text().trim()]).toEqual(['green', 'x']));
});

test('takes back a deleted declaration, and keeps text, focus and scroll', async () => {
  const [first, second, view] = [textInput(), textInput(), scrollView(text('a\n'.repeat(50))).height(3)];
  const label = text('label');
  const { file, pilot } = await watching('Screen > Text { padding: 2; }', [label, first, second, view]);
  await pilot.press('tab', 'h', 'i');
  await pilot.wheel(view, 7);
  writeFileSync(file, 'Screen > Text { }');
  await until(() => expect(label.region.height).toBe(1));
  await pilot.settle();
  expect([pilot.lines()[2].trim(), pilot.focused === second, view.scrollOffset.y]).toEqual(['hi', true, 7]);
});

test('refuses a save that drops a variable which an inline style uses', async () => {
  const { file, pilot } = await watching('$ink: red;', text('x').fg('$ink'));
  writeFileSync(file, '$other: red;');
  await until(() => expect(pilot.text()).toContain('$ink is not defined'));
  expect(pilot.cell(0, 0).fg).toBe('red');
});

test('rejects at the start with every error, before the terminal is touched', async () => {
  const error = await mount(text('x'), {
    stylesheets: [sheet('A { colr: red; widht: 1; }'), 'no-such.tcss'],
  }).catch((e) => e);
  expect(error).toBeInstanceOf(StyleError);
  expect(error.diagnostics.length).toBe(3);
});

test('switches between all the themes, and keeps the current one after a bad name or file', async () => {
  const pilot = await show(text('x'));
  const backgrounds = new Set();
  for (const name of themeNames) {
    pilot.runner.setTheme(name);
    await pilot.settle();
    backgrounds.add(pilot.cell(0, 0).bg);
  }
  expect(backgrounds.size).toBe(12);
  expect(() => pilot.runner.setTheme('nrod')).toThrow('Did you mean "nord"?');
  expect(() => pilot.runner.setTheme(sheet('$primary: blu;'))).toThrow(StyleError);
  expect(pilot.runner.theme).toBe('terminal');
});

test('derives a whole theme from a file that imports another and changes one colour', async () => {
  const theme = sheet('@import "casement/themes/nord.tcss"; $primary: #ff8800;');
  const pilot = await show(text('x').fg('$border-focus'), { theme });
  expect(pilot.cell(0, 0)).toMatchObject({ fg: '#ff8800', bg: '#2e3440' });
});
