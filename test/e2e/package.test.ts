import { execFileSync, execSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const root = mkdtempSync(join(tmpdir(), 'casement-'));
const project = join(root, 'project');

// Yoga shares out the row, and the palette loads the fuzzy matcher.
const APP = `
  class Sample extends App {
    stylesheets = [process.argv[2]];
    compose() {
      return row(text('left').id('left'), text('right').id('right'));
    }
  }
  async function main() {
    const pilot = await mount(new Sample(), { width: 40, height: 12, theme: 'nord' });
    const { fg, bg } = pilot.cell(0, 0);
    const line = pilot.lines()[0];
    await pilot.press('ctrl+p');
    await pilot.type('qit');
    console.log(JSON.stringify({ line, fg, bg, found: pilot.text().includes('Quit') }));
    await pilot.close();
  }
  main();`;
const STYLES = '#left { flex: 3 1 0; color: #ff8800; } #right { flex: 1 1 0; }';
const SHOWN = { line: `${'left'.padEnd(30)}right`, fg: '#ff8800', bg: '#2e3440', found: true };

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

const node = (cwd, ...args) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });
const shownBy = (folder, file) => JSON.parse(node(folder, file, 'app.tcss'));

beforeAll(() => {
  // Packed from a copy with no scripts: `prepare` would rebuild dist/ under the other tests.
  const copy = join(root, 'copy');
  for (const folder of ['dist', 'themes']) cpSync(folder, join(copy, folder), { recursive: true });
  write(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = execSync('npm pack --offline --silent', { cwd: copy, encoding: 'utf8' }).trim();
  execFileSync('tar', ['-xzf', tarball], { cwd: copy });

  // What an install would give, with no registry: the package and the dependencies that it declares.
  cpSync(join(copy, 'package'), join(project, 'node_modules/casement'), { recursive: true });
  const optional = Object.keys(manifest.optionalDependencies).filter((name) =>
    existsSync(join('node_modules', name)),
  );
  for (const name of [...Object.keys(manifest.dependencies), ...optional]) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve('node_modules', name), link, 'junction');
  }
  write(join(project, 'app.tcss'), STYLES);
  write(
    join(project, 'app.mjs'),
    `import { App, row, text } from 'casement'; import { mount } from 'casement/testing';${APP}`,
  );
  write(
    join(project, 'app.cjs'),
    `const { App, row, text } = require('casement'); const { mount } = require('casement/testing');${APP}`,
  );
});

afterAll(() => rmSync(root, { recursive: true }));

test.each(['app.mjs', 'app.cjs'])('the packed library runs %s in an empty project', (file) => {
  expect(shownBy(project, file)).toEqual(SHOWN);
});

test.each([
  ['esm', 'app.mjs'],
  ['cjs', 'app.cjs'],
])('a one-file bundle (%s) runs with no node_modules', (format, file) => {
  const folder = join(root, format);
  write(join(folder, 'app.tcss'), STYLES);
  buildSync({
    entryPoints: [join(project, file)],
    outfile: join(folder, file),
    format,
    bundle: true,
    platform: 'node',
    logLevel: 'error',
  });
  expect(shownBy(folder, file)).toEqual(SHOWN);
});

test('the other entry points, the themes and the command need only what is declared', () => {
  const script = `
    import { print } from 'casement/console';
    import { markdown } from 'casement/content';
    import { readFileSync } from 'node:fs';
    print(markdown('**bold** word'));
    print(readFileSync(new URL(import.meta.resolve('casement/themes/nord.tcss')), 'utf8').includes('#2e3440') as boolean);`;
  write(join(project, 'script.mts'), script);
  expect(node(project, '--throw-deprecation', '--import', 'casement/register', 'script.mts')).toMatch(
    /^bold word\s+true\s*$/,
  );
  expect(node(project, join('node_modules/casement', manifest.bin.casement), '--version').trim()).toBe(
    manifest.version,
  );
});

test('nothing that the package installs has an install script', () => {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const installed = Object.entries(packages).filter(([path, { dev }]) => path && !dev);
  expect(installed.length).toBeGreaterThan(0);
  expect(installed.filter(([, { hasInstallScript }]) => hasInstallScript)).toEqual([]);
});

function runTypeScript(source) {
  write(join(project, 'syntax.mts'), source);
  return spawnSync(process.execPath, ['--import', 'casement/register', 'syntax.mts'], {
    cwd: project,
    encoding: 'utf8',
  });
}

test('casement/register runs TypeScript that is more than types, and keeps line numbers', () => {
  const { stdout, stderr } = runTypeScript(`enum Size { Small, Large }
    namespace Shapes { export const sides = 4; }
    const doubled = (method: () => number) => function (this: unknown) { return 2 * method.call(this); };
    class Base { area() { return 0; } }
    class Square extends Base {
      constructor(private side: number) { super(); }
      @doubled override area() { return this.side ** 2; }
    }
    { using _ = { [Symbol.dispose]: () => console.log('disposed') }; }
    console.log(Size[1], Shapes.sides + '', new Square(3).area() + '');
    throw new Error('on line 11');`);
  expect(stdout).toBe('disposed\nLarge 4 18\n');
  expect(stderr).toMatch(/at .*syntax\.mts:11:11/);
});

test('casement/register says where a syntax error is', () => {
  const { status, stderr } = runTypeScript('const a = 1;\nconst b: = 2;');
  expect(status).toBe(1);
  expect(stderr).toMatch(/Unexpected "="[^]*syntax\.mts:2:9/);
});
