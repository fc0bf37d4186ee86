import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FileBrowser } from '../../examples/file-browser/file-browser.js';
import { inspect } from '../../examples/file-browser/inspect.js';
import { show } from '../support/screen.js';

function folder(files) {
  const root = mkdtempSync(join(tmpdir(), 'casement-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, 'top'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(root, 'top', name), content);
  return join(root, 'top');
}

async function browse(root) {
  const app = new FileBrowser(root);
  const pilot = await show(app, { width: 110, height: 14 });
  const sees = (text) =>
    vi.waitFor(async () => (await pilot.settle(), expect(pilot.text()).toContain(text)), 10_000);
  return { app, pilot, sees };
}

test('previews text, binary, huge and empty files', async () => {
  const root = folder({
    'a.ts': 'const answer = 42;\x1b[2J',
    'b.bin': Uint8Array.of(0, 255, 65),
    'c.log': 'x漢\n'.repeat(30_000),
    d: '',
  });
  truncateSync(join(root, 'c.log'), 50 * 1024 ** 2);
  const { pilot, sees } = await browse(root);
  await sees('0 folders, 4 files');
  await sees('a.ts');
  for (const text of [
    'const answer = 42;',
    '0000  00ff 41',
    'first 128 KiB of 50 MiB',
    'This file is empty.',
  ]) {
    await pilot.press('down');
    await sees(text);
  }
});

test('says why a file cannot be read, and drops it at a refresh', async () => {
  const root = folder({ gone: 'x', '.secret': 'y' });
  const { pilot, sees } = await browse(root);
  await sees('gone');
  rmSync(join(root, 'gone'));
  await pilot.press('down');
  await sees('no such file or directory');
  await pilot.press('.');
  await sees('╰── .secret');
  expect(pilot.text()).not.toContain('── gone');
});

test('goes up a folder with the cursor in place, into the preview and out', async () => {
  const root = folder({ 'note.txt': 'Sample note' });
  const { app, pilot, sees } = await browse(root);
  await sees('note.txt');
  await pilot.press('n', 'backspace');
  await sees('╰─▾ top');
  await vi.waitFor(() => expect(app.path()).toBe(join(root, 'note.txt')));
  await sees('Sample note');
  await pilot.press('ctrl+y', 'escape');
  expect([pilot.clipboard, pilot.exited]).toEqual([join(root, 'note.txt'), true]);
});

test('text in UTF-16 and Latin-1 is text', async () => {
  const root = folder({ wide: Buffer.from('\ufeffé', 'utf16le'), old: Buffer.from('é!', 'latin1') });
  expect((await inspect(join(root, 'wide'))).content.text).toBe('é');
  expect((await inspect(join(root, 'old'))).content.text).toBe('é!');
});

test.skipIf(process.platform === 'win32')(
  'a pipe is not opened, and a looping link is unreadable',
  async () => {
    const root = folder({});
    execFileSync('mkfifo', [join(root, 'pipe')]);
    symlinkSync('loop', join(root, 'loop'));
    expect((await inspect(join(root, 'pipe'))).content.kind).toBe('special');
    expect((await inspect(join(root, 'loop'))).content.reason).toContain('symbolic links');
  },
);
