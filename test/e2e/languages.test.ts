import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { catalogues } from '../../core/language/locales/index.cjs';

const APP = `
  import { barChart, chart, column, footer, progressBar, showConfirm, textInput, timerDisplay, toggle } from 'casement';
  import { mount } from 'casement/testing';
  async function screenIn(locale) {
    const pilot = await mount(
      column(textInput(), toggle('a'), progressBar(0.5), timerDisplay(1500), barChart({ a: 12500 }), chart(), footer()),
      { locale, height: 60 },
    );
    const first = pilot.text();
    void showConfirm(pilot.runner, 'b');
    await pilot.settle();
    const second = pilot.text();
    await pilot.close();
    return first + second;
  }`;

const node = (args, cwd) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });

test.each(['esm', 'cjs'])('a one-file bundle (%s) has its languages with it', (format) => {
  const folder = mkdtempSync(join(tmpdir(), 'casement-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const outfile = join(folder, format === 'esm' ? 'app.mjs' : 'app.cjs');
  buildSync({
    stdin: { contents: `${APP}\nscreenIn('de').then(console.log);`, resolveDir: process.cwd() },
    ...{ outfile, format, bundle: true, platform: 'node', tsconfigRaw: {}, logLevel: 'error' },
  });
  const screen = node([outfile], folder);
  expect(screen).toContain('00:01,50');
  expect(screen).toContain(catalogues.de()['No data']);
  expect(screen).not.toContain('No data');
});

test('an app loads only the catalogue of its locale, and with none it formats nothing with Intl', () => {
  const script = `${APP}
    const used = new Set();
    for (const name of ['NumberFormat', 'PluralRules', 'DateTimeFormat', 'Locale', 'getCanonicalLocales']) {
      const original = Intl[name];
      Object.defineProperty(Intl, name, { get: () => (used.add(name), original) });
    }
    const { cache } = process.getBuiltinModule('module').createRequire(process.cwd() + '/');
    const loaded = () => Object.keys(cache).flatMap((file) => /locales.(\\w+)\\.json$/.exec(file)?.[1] ?? []);
    const reports = [];
    for (const locale of [undefined, 'fr']) {
      await screenIn(locale);
      reports.push({ catalogues: loaded(), intl: [...used] });
    }
    console.log(JSON.stringify(reports));`;
  expect(JSON.parse(node(['--input-type=module', '-e', script]))).toEqual([
    { catalogues: [], intl: [] },
    { catalogues: ['fr'], intl: expect.arrayContaining(['NumberFormat']) },
  ]);
});
