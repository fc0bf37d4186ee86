import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { Cascade } from '../core/css/cascade/cascade.js';
import { loadSource } from '../core/css/sheets/load.js';
import { loadTheme, resolveTheme } from '../core/runtime/theme-loader.js';
import { generatedFiles } from '../scripts/docs/reference.js';
import { partWarnings } from '../toolkit/cli/part-warnings.js';
import { builtInWidgets } from '../toolkit/devtools/built-in-widgets.js';

const pages = [
  'README.md',
  ...readdirSync('docs', { recursive: true }).map((name) => join('docs', name)),
].filter((name) => name.endsWith('.md'));

test.each(Object.entries(generatedFiles()))('%s is as `npm run docs` makes it', (path, content) => {
  expect(readFileSync(path, 'utf8').replaceAll('\r\n', '\n')).toBe(content);
});

test('every link between pages leads somewhere', () => {
  const broken = pages.flatMap((page) =>
    [
      ...readFileSync(page, 'utf8')
        .replace(/```.*?```|`[^`\n]*`/gs, '')
        .matchAll(/\]\((?!https?:|#)([^)#]+)/g),
    ]
      .filter(([, target]) => !existsSync(join(dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});

test('every TCSS sample is free of faults', () => {
  const app = pages.flatMap((name) =>
    [...readFileSync(name, 'utf8').matchAll(/^```t?css\n(.*?)^```/gms)].map(([, text]) =>
      loadSource({ name, text }, resolveTheme),
    ),
  );
  expect(app.length).toBeGreaterThan(5);
  const faults = app.flatMap(
    (sheet) => new Cascade({ theme: loadTheme('dark', true), app: [sheet], dark: true }).diagnostics,
  );
  expect([...faults, ...partWarnings(app, builtInWidgets())]).toEqual([]);
});
