import fs, { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { FilePickerState, button, filePicker } from 'casement';
import { expectFresh, show } from '../../../../support/screen.js';

let directory;
const at = (name) => join(directory, name);

beforeEach(() => {
  directory = mkdtempSync(join(tmpdir(), 'file-picker-'));
  mkdirSync(at('data/old'), { recursive: true });
  for (const name of ['report10.csv', 'report2.CSV', 'notes.txt', '.env', 'data/a.csv'])
    writeFileSync(at(name), '');
});
afterEach(() => {
  vi.restoreAllMocks();
  rmSync(directory, { recursive: true });
});

async function picker(options = {}, path = '') {
  const field = filePicker(new FilePickerState(path, { directory, ...options }));
  const pilot = await show([field, button('Next')], { width: 36, height: 14 });
  const rows = () =>
    pilot
      .lines()
      .filter((line) => line.startsWith('│'))
      .map((line) => line.slice(1, -1).trim());
  return { field, pilot, rows, state: field.state() };
}

describe('FilePicker', () => {
  it('lists folders first, and hidden files on request', async () => {
    const { pilot, rows } = await picker();
    await pilot.press('down');
    expect(rows()).toEqual(['../', 'data/', 'notes.txt', 'report2.CSV', 'report10.csv']);
    await pilot.press('alt+.');
    expect(rows()).toContain('.env');
    await pilot.press('alt+.', '.', 'e', 'n');
    expect(rows()).toEqual(['.env']);
  });

  it('browses by key and by mouse', async () => {
    const { field, pilot, rows, state } = await picker({ extensions: ['csv'] });
    const changed = vi.fn();
    field.onChange(changed);
    await pilot.press('down', 'enter');
    expect([state.text(), rows()]).toEqual(['data/', ['../', 'old/', 'a.csv']]);
    await pilot.press('alt+up');
    expect(rows()).toEqual(['../', 'data/', 'report2.CSV', 'report10.csv']);
    await pilot.click(pilot.find('data/'));
    await pilot.click(pilot.find('a.csv'));
    expect([changed.mock.calls, field.isOpen]).toEqual([[[at('data/a.csv')]], false]);
    await expectFresh(pilot);
  });

  it('opens on the file that it holds, among its neighbours', async () => {
    const { pilot, state } = await picker({}, 'notes.txt');
    await pilot.press('down', 'down', 'enter');
    expect(state.text()).toBe('report2.CSV');
  });

  it('completes with Tab, which moves on when there is nothing to add', async () => {
    const { field, pilot, state } = await picker();
    await pilot.send('R\t');
    expect(state.text()).toBe('report');
    await pilot.send('1\t');
    expect(state.value()).toBe(at('report10.csv'));
    await pilot.press('tab');
    expect([field.isOpen, pilot.focused]).toEqual([false, pilot.query('Button')]);
  });

  it('lets Tab leave from an empty folder', async () => {
    const { pilot, state } = await picker();
    await pilot.press('down', 'tab', 'tab', 'tab');
    expect([state.text(), pilot.focused]).toEqual(['data/old/', pilot.query('Button')]);
  });

  it('submits a new name as typed, though an old one matches it', async () => {
    const { field, pilot } = await picker({ mustExist: false });
    const submitted = vi.fn();
    field.onSubmit(submitted);
    await pilot.type('report\n');
    expect(submitted.mock.calls).toEqual([[at('report')]]);
  });

  it('chooses a folder', async () => {
    const { field, pilot, rows, state } = await picker({ kind: 'directory' });
    await pilot.press('down', 'end', 'up', 'enter');
    expect(rows()).toEqual(['./  choose this folder', '../', 'old/']);
    await pilot.press('enter');
    expect([state.value(), field.isOpen]).toEqual([at('data'), false]);
  });

  it('says why a folder cannot be read, and lets the user go back', async () => {
    const { pilot, rows } = await picker();
    await pilot.press('down');
    vi.spyOn(fs, 'readdirSync').mockImplementationOnce(() => {
      throw Object.assign(new Error('denied'), { code: 'EACCES' });
    });
    await pilot.press('enter');
    expect(rows()).toEqual(['../', '✗ Permission denied']);
    await pilot.press('enter');
    expect(rows()).toContain('notes.txt');
    await pilot.type('nowhere/');
    expect(rows()).toContain('✗ No such folder');
  });

  it('reads a folder once while a name is typed', async () => {
    const { pilot } = await picker();
    const reads = vi.spyOn(fs, 'readdirSync');
    await pilot.type('report');
    expect(reads).toHaveBeenCalledTimes(1);
  });
});

describe.skipIf(process.platform !== 'linux')('odd names', () => {
  it.each([
    'two\nlines',
    ' padded ',
    ' ',
    '\x1b[2J',
    '[b]x',
    '~',
    '"quoted"',
    'back\\slash',
    '漢字 👍🏽',
    '-rf',
  ])('picks %j', async (name) => {
    writeFileSync(at(`data/old/${name}`), '');
    const { pilot, state } = await picker({ directory: at('data/old') });
    await pilot.press('down');
    expect(pilot.lines()[3]).toMatch(/^│.*│$/);
    await pilot.press('enter');
    expect(state.value()).toBe(at(`data/old/${name}`));
    await expectFresh(pilot);
  });

  it('follows links, and shows what cannot be chosen', async () => {
    symlinkSync(at('data'), at('data/old/link'));
    symlinkSync(at('gone'), at('data/old/broken'));
    writeFileSync(Buffer.concat([Buffer.from(at('data/old/x')), Buffer.from([0xff])]), '');
    const { pilot, rows } = await picker({}, 'data/old/');
    await pilot.press('down');
    expect(rows()).toEqual(['../', 'link/', 'broken  broken link', 'x\ufffd      name is not UTF-8']);
  });
});

describe('FilePickerState', () => {
  it.each([
    ['', {}, undefined],
    ['gone.csv', {}, 'No such file'],
    ['data', {}, 'Must be a file, not a folder'],
    ['notes.txt', { kind: 'directory' }, 'Must be a folder'],
    ['notes.txt', { extensions: ['*.csv', 'tsv'] }, 'Must end in .csv or .tsv'],
    ['notes.txt', { filter: () => false }, 'This file cannot be used'],
    ['gone/new.csv', { mustExist: false }, 'No such folder'],
    ['a\0b', {}, 'A path cannot hold a null character'],
  ])('judges %j with %j', (path, options, error) => {
    const state = new FilePickerState(path, { directory, ...options });
    expect([state.value(), state.error()]).toEqual([undefined, error]);
  });

  it('reads a path as a terminal drops it, and ~ as home', () => {
    writeFileSync(at('my file'), '');
    for (const text of [' my file ', "'my file' ", '"my file"'])
      expect(new FilePickerState(text, { directory }).value()).toBe(at('my file'));
    expect(new FilePickerState('~', { kind: 'any', mustExist: false }).value()).toBe(homedir());
  });

  it('sees a file that appears later', () => {
    const state = new FilePickerState('late', { directory });
    expect(state.error()).toBe('No such file');
    writeFileSync(at('late'), '');
    expect(state.value()).toBe(at('late'));
  });
});
