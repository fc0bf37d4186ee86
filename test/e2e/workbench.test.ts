import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { PtyApp } from '../support/pty.js';

const CLI = resolve('dist/cli.js');

/** An empty project in which the package is installed. */
function project() {
  const cwd = mkdtempSync(join(tmpdir(), 'casement-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(resolve('.'), join(cwd, 'node_modules/casement'), 'junction');
  return {
    cwd,
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
    save: (name, text) => writeFileSync(join(cwd, name), text),
    run: (...args) => spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' }),
    start: (...args) => new PtyApp(process.execPath, [CLI, ...args], { cwd, width: 120, height: 30 }),
  };
}

test('the gallery follows a theme file as it is saved, broken and mended', async () => {
  const { run, start, save } = project();
  expect(run('theme', 'new', 'mine', '--from', 'nord').status).toBe(0);
  const app = start('gallery', '--theme', 'mine.tcss');
  await app.shows(/\$background +#2e3440/);
  save('mine.tcss', '$background: #102030;');
  await app.shows(/\$background +#102030/);
  save('mine.tcss', '$background: #10203;');
  await app.shows(/mine\.tcss:1:14: error/);
  expect(app.screen.text()).toMatch(/\$background +#102030/);
  save('mine.tcss', '$background: #fff8e7; $text-muted: #e0e0e0;');
  await app.shows(/\$background +#fff8e7[^]*/);
  await app.shows(/\$text-muted +#e0e0e0 +✗ 1\.\d/);
  expect(app.screen.text()).not.toContain('Stylesheet error');
  app.send('q');
  expect((await app.exited).exitCode).toBe(0);
});

test('the gallery writes its pages with no terminal', () => {
  const { cwd, run, read } = project();
  expect(run('gallery').status).toBe(2);
  expect(run('gallery', '--theme', 'light', '--svg', 'out').status).toBe(0);
  expect(readdirSync(join(cwd, 'out'))).toEqual(
    expect.arrayContaining(['theme.svg', 'forms.svg', 'charts.svg']),
  );
  expect(read('out/inputs.svg')).toContain('TextInput');
});

test('a new theme has no faults, also with every derived variable switched on, and overwrites nothing', () => {
  const { run, read, save } = project();
  run('theme', 'new', 'a.tcss');
  save('all.tcss', read('a.tcss').replace(/^\/\* (\$[\w-]+: .*;) \*\/$/gm, '$1'));
  expect(run('check', 'a.tcss', 'all.tcss').stdout).toBe('0 errors and 0 warnings in 2 files.\n');
  save('a.tcss', 'mine');
  expect([run('theme', 'new', 'a.tcss').status, read('a.tcss')]).toEqual([1, 'mine']);
});

test('a new app passes its test, and is never written over a file', () => {
  const { cwd, run, save } = project();
  save('tsconfig.json', 'mine');
  expect([run('new', '.').stderr, readdirSync(cwd).sort()]).toEqual([
    expect.stringContaining('tsconfig.json'),
    ['node_modules', 'tsconfig.json'],
  ]);
  expect(run('new', 'My App').status).toBe(0);
  const { status, stdout } = spawnSync('npm test', {
    cwd: join(cwd, 'My App'),
    shell: true,
    encoding: 'utf8',
  });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/pass 1/)]);
});

test('dev runs TypeScript with the inspector, and restarts after a change, an error or an endless loop', async () => {
  const { start, save } = project();
  save('words.ts', "export const word: string = 'first';");
  save(
    'app.ts',
    `import { TuiRunner, text } from 'casement';
    import { word } from './words.js';
    const runner = TuiRunner.create();
    runner.bind('l', () => { for (;;); });
    await runner.run(text(word + process.argv.slice(2)));`,
  );
  const app = start('dev', 'app.ts', '--flag');
  await app.shows('first--flag');
  app.press('f12', '3');
  await app.shows(/Widgets.*Console/);
  save('words.ts', 'export const word = ;');
  await app.shows('It restarts when you save');
  expect(app.screen.modes.alternateScreen).toBe(false);
  save('words.ts', "export const word = 'second';");
  await app.shows('second--flag');
  app.send('l');
  save('words.ts', "export const word = 'third';");
  await app.shows('third--flag');
  app.send('\x03');
  expect((await app.exited).exitCode).toBe(0);
  expect(app.screen.modes).toMatchObject({ alternateScreen: false, mouseTrackingMode: 'none' });
});

test.each([
  ['a syntax error', 'const a = ;', /app\.ts:1:10/],
  [
    'a bad stylesheet',
    "import { TuiRunner } from 'casement';\nawait TuiRunner.create({ css: 'Text { colr: red; }' }).run([]);",
    /css:1:8: error/,
  ],
])('dev reports %s at the start by its place alone', (_, source, place) => {
  const { run, save } = project();
  save('app.ts', source);
  const { status, stderr } = run('dev', 'app.ts');
  expect([status, stderr]).toEqual([1, expect.stringMatching(place)]);
  expect(stderr).not.toMatch(/^\s+at |diagnostics:|Node\.js v/m);
});

test('under dev, a thread runs TypeScript', () => {
  const { run, save } = project();
  save('sum.ts', 'export default (a: number, b: number): number => a + b;');
  save(
    'app.ts',
    "import { inThread } from 'casement';\nconsole.log(String(await inThread(new URL('./sum.ts', import.meta.url), [2, 3])));",
  );
  expect(run('dev', 'app.ts')).toMatchObject({ stdout: '5\n', stderr: '' });
});
