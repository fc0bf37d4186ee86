import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { TYPE_ADVICE } from '../../../toolkit/cli/textual-warnings.js';
import { checkSheets } from '../../../toolkit/cli/check.js';

const directory = mkdtempSync(join(tmpdir(), 'casement-'));
afterAll(() => rmSync(directory, { recursive: true }));

function file(name, content) {
  writeFileSync(join(directory, name), content);
  return join(directory, name);
}

const casement = (...args) =>
  spawnSync(process.execPath, [resolve('dist/cli.js'), ...args], { cwd: directory, encoding: 'utf8' });
const messages = (css) =>
  checkSheets([file('a.tcss', css)]).map(({ severity, message }) => `${severity}: ${message}`);

test('prints each error with its place, and exits with 1', () => {
  file('bad.tcss', 'Button {\n  colr: red;\n}');
  const { status, stdout } = casement('check', 'bad.tcss');
  expect([status, stdout]).toEqual([
    1,
    'bad.tcss:2:3: error: Unknown property "colr".\n    colr: red;\n    ^\n  did you mean "color"?\n\n1 error and 0 warnings in 1 file.\n',
  ]);
});

test('exits with 0 for warnings alone, and prints JSON', () => {
  file('warn.tcss', 'ListElement-iten { color: red; }');
  const { status, stdout } = casement('check', '--json', 'warn.tcss');
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    [{ severity: 'warning', line: 1, column: 1, suggestion: 'ListElement-item' }],
  ]);
});

test('shares variables between files only when asked to', () => {
  file('one.tcss', '$ink: red;');
  file('two.tcss', 'Text { color: $ink; }');
  expect(
    [[], ['--together']].map((flag) => casement('check', ...flag, 'one.tcss', 'two.tcss').status),
  ).toEqual([1, 0]);
});

test.each([
  [[], 2, /Usage: casement/],
  [['chek'], 2, /Did you mean "check"\?/],
  [['check'], 2, /at least one file/],
  [['check', '--jsn', 'a'], 2, /Did you mean "--json"\?/],
  [['check', '--theme', 'nrod', 'a'], 2, /Did you mean "nord"\?/],
  [['check', 'missing.tcss'], 1, /missing\.tcss/],
  [['check', '--help'], 0, /--json/],
  [['--version'], 0, /^\d+\.\d+\.\d+\n$/],
])('answers %j with exit code %i', (args, code, output) => {
  const { status, stdout, stderr } = casement(...args);
  expect([status, stdout + stderr]).toEqual([code, expect.stringMatching(output)]);
});

test('warns of unreadable pairs in rules and in themes, and not of what it cannot know', () => {
  expect(messages('A { color: #777777; background: #888888; }')).toEqual([
    expect.stringContaining('contrast of 1.2:1'),
  ]);
  expect(messages('$text: #222222;')).toEqual([expect.stringContaining('$text on $background')]);
  expect(
    messages(
      'A { color: red; background: blue; } B:disabled { color: #777; background: #888; } Mine-part { color: auto; }',
    ),
  ).toEqual([]);
});

test('finds nothing in the themes or the examples', () => {
  const sheets = ['themes', 'examples'].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.tcss'))
      .map((name) => join(folder, name)),
  );
  expect(sheets.length).toBeGreaterThan(12);
  expect(sheets.flatMap((sheet) => checkSheets([sheet]))).toEqual([]);
});

test("names what to write for Textual's types and classes that have no counterpart", () => {
  expect(
    messages('Label, CommandList, SelectOverlay, .datatable--cursor, .my--class { color: red; }'),
  ).toEqual([]);
  expect(messages('RadioButton { color: red; }')).toEqual([
    expect.stringMatching(/^warning: .*cannot match.*RadioGroup-option/),
  ]);
  expect(messages('Tabs { &:focus .-active { color: red; } &:focus-within { color: red; } }')).toEqual([
    expect.stringMatching(/^warning: .*cannot match.*Tabs-tab:focus/),
  ]);
  expect(messages('.datatable--fixed { color: red; }')).toEqual([
    expect.stringMatching(/^warning: .*cannot match.*Table-cell/),
  ]);
});

test('the advice names only parts that exist', () => {
  const parts = Object.values(TYPE_ADVICE).flatMap((advice) => advice.match(/[A-Z]\w+-[\w-]+/g) ?? []);
  expect(messages(`${parts.join(', ')} { color: red; }`)).toEqual([]);
});

const SCHEME = Object.entries({
  '00': '777777',
  '03': '787878',
  '05': '808080',
  '08': 'aa0000',
  '09': 'aa5500',
  '0A': 'aaaa00',
  '0B': '00aa00',
  '0C': '00aaaa',
  '0D': '0000aa',
  '0E': 'aa00aa',
});

test.each([
  ['old.yaml', `scheme: "Sample"\n${SCHEME.map(([slot, hex]) => `base${slot}: "${hex}"`).join('\n')}`],
  ['new.yaml', `palette:\n${SCHEME.map(([slot, hex]) => `  base${slot}: '#${hex}' # a note`).join('\n')}`],
  [
    'code.json',
    '\ufeff// Sample\n{ "colors": { "editor.background": "#fff", "editor.foreground": "#cccccc80", "focusBorder": "#ffff0080", }, "tokenColors": [{ "scope": ["comment"], "settings": { "foreground": "#eeeeee" } }] }',
  ],
])('a theme from %s has no warning, however faint its colours were', (name, content) => {
  expect(casement('theme', 'new', `${name}.tcss`, '--from', file(name, content)).status).toBe(0);
  expect(checkSheets([join(directory, `${name}.tcss`)])).toEqual([]);
});

test('a theme keeps the colours that are readable, also those that it includes', () => {
  file('base.json', '{ "colors": { "editor.background": "#101820", "button.background": "#333333" } }');
  file('top.json', '{ "include": "./base.json", "colors": { "focusBorder": "#66aaff" } }');
  casement('theme', 'new', 'top.tcss', '--from', 'top.json');
  expect(readFileSync(join(directory, 'top.tcss'), 'utf8')).toMatch(
    /^\$background: #101820;.*\n\$primary: #66aaff;/m,
  );
});

test.each([
  ['base00: "111111"', 'it has no base05'],
  ['base00: "11"', 'not six hexadecimal digits'],
  ['{ "colors": ', 'not JSON'],
  ['{ "name": "x" }', 'no "colors"'],
  ['{ "include": "bad.txt" }', 'cycle'],
])('no theme is written from %s', (content, cause) => {
  const { status, stderr } = casement('theme', 'new', 'none.tcss', '--from', file('bad.txt', content));
  expect([status, stderr, readdirSync(directory).includes('none.tcss')]).toEqual([
    1,
    expect.stringContaining(cause),
    false,
  ]);
});
