import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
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
