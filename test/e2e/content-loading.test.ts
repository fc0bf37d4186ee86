import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';

const PIXEL = { data: Buffer.of(255, 0, 0, 255), width: 1, height: 1 };
const bytes = (buffer) => `Buffer.from('${buffer.toString('base64')}', 'base64')`;

/** What first needs each library, and a piece of what that shows. */
const USES = [
  ['marked', "markdown('*a* b')", 'a b'],
  ['entities', "markdown('&copy; b')", '© b'],
  ['highlight.js', "code('let c', 'js')", 'let c'],
  ['diff', "diff('d', 'e')", '+ e'],
  ['uqr', "qrCode('f')", '█▀▀▀▀▀█'],
  ['pngjs', `image(${bytes(PNG.sync.write(PIXEL))})`, '▀'],
  ['jpeg-js', `image(${bytes(jpeg.encode(PIXEL).data)})`, '▀'],
  ['papaparse', "csvTable('g;h')", 'g  h'],
];

const APP = `
  import { mount } from 'casement/testing';
  import { code, csvTable, diff, image, markdown, qrCode } from 'casement/content';
  async function main(report) {
    report('');
    for (const make of [${USES.map(([, widget]) => `() => ${widget}`)}]) {
      const pilot = await mount(make());
      report(pilot.text());
      await pilot.close();
    }
  }`;

const node = (args, cwd) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });
const reports = (output) =>
  output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('the main entry point has no way to the libraries', () => {
  const { metafile } = buildSync({
    entryPoints: ['dist/index.js'],
    bundle: true,
    platform: 'node',
    format: 'esm',
    write: false,
    metafile: true,
  });
  const inputs = Object.keys(metafile.inputs);
  // A form's grid reads pasted cells with papaparse, on demand.
  const names = USES.map(([name]) => name).filter((name) => name !== 'papaparse');
  const library = new RegExp(`node_modules/(${names.join('|')})/`);
  expect(inputs.length).toBeGreaterThan(1);
  expect(inputs.filter((file) => library.test(file))).toEqual([]);
});

test('each library is loaded by the first widget that needs it', () => {
  const names = USES.map(([name]) => name);
  const script = `${APP}
    const { cache } = process.getBuiltinModule('module').createRequire(process.cwd() + '/');
    const isLoaded = (name) => Object.keys(cache).some((file) => file.split(/[\\\\/]/).includes(name));
    await main(() => console.log(JSON.stringify(${JSON.stringify(names)}.filter(isLoaded))));`;
  expect(reports(node(['--input-type=module', '-e', script]))).toEqual([
    [],
    ...names.map((_, at) => names.slice(0, at + 1)),
  ]);
});

test.each(['esm', 'cjs'])('a one-file bundle (%s) runs with no node_modules', (format) => {
  const folder = mkdtempSync(join(tmpdir(), 'casement-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const outfile = join(folder, format === 'esm' ? 'app.mjs' : 'app.cjs');
  const contents = `${APP}\nmain((screen) => console.log(JSON.stringify(screen)));`;
  buildSync({
    stdin: { contents, resolveDir: process.cwd() },
    outfile,
    format,
    bundle: true,
    platform: 'node',
    tsconfigRaw: {},
    logLevel: 'error',
  });
  expect(reports(node([outfile], folder)).slice(1)).toEqual(
    USES.map(([, , shown]) => expect.stringContaining(shown)),
  );
});
