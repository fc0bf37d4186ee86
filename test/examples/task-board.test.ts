import { expect, test } from 'vitest';
import { sampleServer } from '../../examples/task-board/server.js';
import { TaskBoard } from '../../examples/task-board/task-board.js';
import { show } from '../support/screen.js';

test('a task is renamed on its screen, found in the palette, and marked as done', async () => {
  const app = new TaskBoard(sampleServer(5));
  const pilot = await show(app);
  await pilot.waitFor('Fix the build');
  await pilot.send('\x10fix the b\r again\r');
  await pilot.waitFor('Fix the build again');
  await pilot.press('down', 'x');
  await pilot.waitFor(() => app.tasks.value[1].isDone);
  expect(pilot.find('Fix the build again').x).toBeGreaterThan(40);
});

test('a save that fails says so', async () => {
  const server = { ...sampleServer(0), save: () => Promise.reject(new Error('The server is down')) };
  const pilot = await show(new TaskBoard(server));
  await pilot.press('x');
  expect(pilot.text()).toMatch(/was not saved[^]*The server is down/);
});
