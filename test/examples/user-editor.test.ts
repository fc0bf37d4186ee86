import { appendFileSync, copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { UserEditor } from '../../examples/user-editor/user-editor.js';
import { sampleUsers } from '../../examples/user-editor/users.js';
import { PtyApp } from '../support/pty.js';
import { expectFresh, show } from '../support/screen.js';

const STYLESHEET = 'examples/user-editor/user-editor.tcss';
const open = (count) => show(new UserEditor(sampleUsers(count), STYLESHEET));

test('in a terminal: edit, restyle by saving the stylesheet, save and quit', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'casement-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const copy = join(folder, 'copy.tcss');
  copyFileSync(STYLESHEET, copy);
  const app = await PtyApp.start('examples/user-editor/main.ts', { args: [copy] });
  await app.shows('user1@example.com');
  app.press('down', 'enter', 'ctrl+u', 'ctrl+s');
  await app.shows('Enter a name');
  app.send('Renamed');
  await app.shows(/Name \* +Renamed/);
  appendFileSync(copy, 'Panel { border-style: double; }');
  await app.shows(/╔═ Users[^]*Name \* +Renamed/);
  app.send(' One');
  app.press('ctrl+s');
  await app.shows(/║ Renamed One +viewer[^]*Saved Renamed One/);
  app.press('ctrl+q');
  expect((await app.exited).exitCode).toBe(0);
});

test('an edit survives a visit to another user, and quitting asks first', async () => {
  const pilot = await open(3);
  await pilot.press('enter', '!', 'escape', 'down');
  expect(pilot.text()).toContain('user2@example.com');
  await pilot.press('up', 'ctrl+q');
  expect(pilot.text()).toContain('Quit without saving?');
  await pilot.press('escape');
  expect(pilot.text()).toContain('Sample User 1!');
  await pilot.press('ctrl+r', 'ctrl+q');
  expect(pilot.exited).toBe(true);
});

test("a new user cannot take another's address", async () => {
  const pilot = await open(2);
  await pilot.press('ctrl+n');
  await pilot.type('Added\tUSER1@example.com\n');
  expect(pilot.text()).toContain('Another user has this address');
  await pilot.press('ctrl+u');
  await pilot.type('added@example.com\n');
  await expectFresh(pilot);
  expect(pilot.lines()[4]).toMatch(/Added +viewer/);
});

test('deleting the last user leaves a hint', async () => {
  const pilot = await open(1);
  await pilot.press('delete', 'tab', 'enter', 'ctrl+s');
  expect(pilot.text()).toContain('Ctrl+N adds one.');
});
