import { expect, onTestFinished } from 'vitest';
import { mount } from 'casement/testing';
import { invalidateBox, invalidateStyle } from '../../core/tree/model/invalidate.js';
import { isSameCell } from './same-cell.js';
import { TerminalEmulator, expectSameCells } from './terminal-emulator.js';

/** Mounts for one test, and closes when that ends. */
export async function show(root, options = {}) {
  const pilot = await mount(root, options);
  onTestFinished(() => pilot.close());
  return pilot;
}

/** Checks that dropping every style, measurement and cell, and drawing again, gives the same screen. */
export async function expectFresh(pilot) {
  await pilot.settle();
  const { stage } = pilot.runner.loop;
  const read = () =>
    Array.from({ length: stage.buffer.height }, (_, y) =>
      Array.from({ length: stage.buffer.width }, (_, x) => pilot.cell(x, y)),
    );
  const [lines, cells, cursor] = [pilot.lines(), read(), pilot.cursor];
  for (const { root } of stage.trees) {
    root.walk((node) => {
      node.partStyles = undefined;
      invalidateStyle(node, true);
      invalidateBox(node);
    });
  }
  stage.damageAll();
  await pilot.settle();
  expect(lines).toEqual(pilot.lines());
  read().forEach((row, y) =>
    row.forEach((cell, x) => {
      if (!isSameCell(cells[y][x], cell)) expect(cells[y][x], `cell ${x}, ${y}`).toEqual(cell);
    }),
  );
  expect(cursor).toEqual(pilot.cursor);
}

/** Returns a check that a real emulator, sent all that the app has written, shows what the pilot does. */
export function mirror(pilot) {
  const { backend } = pilot;
  const emulator = new TerminalEmulator(backend.size.width, backend.size.height);
  let sent = 0;
  let ready = emulator.write('\x1b[?1049h\x1b[?25l\x1b[?7l');
  const catchUp = () =>
    (ready = emulator.write(backend.written.slice(sent, (sent = backend.written.length))));
  catchUp();
  return async () => {
    await ready;
    emulator.resize(backend.size.width, backend.size.height);
    await catchUp();
    expectSameCells(emulator, pilot.runner.loop.shown.buffer);
  };
}

/** Checks that a widget draws at every small size without an error, and comes back as it was. */
export async function expectSurvivesSizes(root, options = {}) {
  const { width = 40, height = 12 } = options;
  const pilot = await show(root, { ...options, width, height });
  const before = pilot.text();
  for (const [columns, rows] of [
    [0, 0],
    [1, 1],
    [2, 1],
    [1, 5],
    [3, 3],
    [5, 2],
    [9, 4],
    [width, 1],
    [200, 60],
  ]) {
    await pilot.resize(columns, rows);
    await expectFresh(pilot);
  }
  await pilot.resize(width, height);
  expect(pilot.text()).toBe(before);
}
