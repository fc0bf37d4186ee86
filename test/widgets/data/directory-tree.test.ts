import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { directoryTree, signal } from 'casement';
import { expectFresh, show } from '../../support/screen.js';

function folder(...files) {
  const base = mkdtempSync(join(tmpdir(), 'casement-'));
  onTestFinished(() => rmSync(base, { recursive: true }));
  for (const file of files) {
    mkdirSync(dirname(join(base, 'top', file)), { recursive: true });
    writeFileSync(join(base, 'top', file), '');
  }
  return join(base, 'top');
}

async function open(view) {
  const pilot = await show(view, { width: 50, height: 10 });
  const lines = async () => (await view.settled(), await pilot.settle(), pilot.text().trimEnd().split('\n'));
  await lines();
  return { pilot, lines };
}

test('lists folders first, in natural order, and opens files', async () => {
  const root = folder('f10', 'F2', 'z/inner', '.hidden');
  const opened = vi.fn();
  const { pilot, lines } = await open(directoryTree(pathToFileURL(root)).onOpenFile(opened));
  await pilot.press('down', 'enter');
  expect(await lines()).toEqual([' ▾ top', ' ├─▾ z', ' │ └── inner', ' ├── F2', ' └── f10']);
  await pilot.press('down', 'enter');
  expect(opened.mock.calls.map(([path]) => path)).toEqual([join(root, 'z', 'inner')]);
  await expectFresh(pilot);
});

test('a reload and a change of filter keep the cursor and what is expanded', async () => {
  const root = folder('a/b/c.ts', 'a/b/.d.ts', 'a/b/e.md');
  const hidden = signal(false);
  const view = directoryTree(root).showHidden(hidden).extensions('.TS');
  const { lines } = await open(view);
  expect([await view.reveal('a/b/c.ts'), await view.reveal('a/none'), await view.reveal('..')]).toEqual([
    true,
    false,
    false,
  ]);
  writeFileSync(join(root, 'a/b/b.ts'), '');
  hidden.value = true;
  expect((await lines()).slice(3)).toEqual(['     ├── .d.ts', '     ├── b.ts', '     └── c.ts']);
  expect(view.selectedEntry().path).toBe(join(root, 'a/b/c.ts'));
});

test.skipIf(process.platform === 'win32')(
  'odd names, looping links and broken links are harmless',
  async () => {
    const root = folder('a\nb\x1b[2J');
    symlinkSync(root, join(root, 'loop'));
    symlinkSync(join(root, 'gone'), join(root, 'broken'));
    const { pilot, lines } = await open(directoryTree(root));
    await pilot.press('shift+right');
    expect(await lines()).toEqual([' ▾ top', ' ├─▸ loop', ' ├── a␊b␛[2J', ' └── broken']);
  },
);

test('a folder that cannot be read says why, and another root replaces it', async () => {
  const good = folder('file');
  const root = signal(join(good, 'missing'));
  const { lines } = await open(directoryTree(root));
  expect(await lines()).toEqual([' ▾ missing ✗ no such file or directory']);
  root.value = good;
  expect(await lines()).toEqual([' ▾ top', ' └── file']);
});
