import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { compile } from '../../scripts/compile.mjs';
import { PtyApp } from '../support/pty.js';
import { temporaryFolder } from '../support/temporary-folder.js';

// Set CASEMENT_TEST_RUNTIME to the path of another runtime, such as Bun, to run the app with that.
const runtime = process.env.CASEMENT_TEST_RUNTIME ?? process.execPath;
const LEAVE = '\x1b[?1049l';

let flood;
beforeAll(async () => (flood = await compile('test/e2e/fixtures/flood.ts')));

/** Starts the app, and stops reading its terminal until that is full. */
async function stall(mode = 'full') {
  const file = join(temporaryFolder(), 'notes');
  writeFileSync(file, '');
  const app = new PtyApp(runtime, [flood, file, mode], { width: 160, height: 50 });
  const noted = (text) => app.until(() => expect(readFileSync(file, 'utf8')).toContain(text));
  const press = (key) => (app.press(key), noted(`key ${key}`));
  // A process that has ended but is not yet reaped counts as ended.
  const state = () => spawnSync('ps', ['-o', 'stat=', '-p', `${app.process.pid}`]).stdout.toString();
  const ended = () => app.until(() => expect(state()).toMatch(/^\s*(Z|$)/));
  await app.shows('last: none');
  app.process.pause();
  await noted('stalled');
  return { app, noted, press, ended };
}

describe('while the terminal does not read', () => {
  test('timers and keys go on, nothing piles up, and the latest frame shows afterwards', async () => {
    const { app, noted, press } = await stall();
    await noted('stalled for 200 ticks');
    await press('up');
    await press('s');
    app.process.resume();
    await app.shows(/last: s at \d+/);
    const tick = Number(/last: s at (\d+)/.exec(app.screen.text())[1]);
    const titles = [...app.output.matchAll(/title (\d+)/g)].map((match) => Number(match[1]));
    expect(titles.at(-1)).toBe(tick);
    expect(tick - titles.at(-2)).toBeGreaterThanOrEqual(199);
    expect(app.output).not.toContain('up at');
  });

  test.each([
    ['q', 0],
    ['ctrl+c', 0],
    ['x', 3],
    ['t', 1],
  ])('%s restores the terminal before the program prints', async (key, exitCode) => {
    const { app, press } = await stall();
    await press(key);
    app.process.resume();
    expect(await app.exited).toMatchObject({ exitCode });
    expect(app.screen.modes.alternateScreen).toBe(false);
    expect(app.screen.text()).toMatch(/^bye/);
  });

  test('an inline app leaves the state that it ended in', async () => {
    const { app, press } = await stall('inline');
    await press('q');
    app.process.resume();
    await app.exited;
    expect(app.screen.text()).toMatch(/last: q[^]*\nbye/);
  });

  test('another program gets the terminal only once it is restored', async () => {
    const { app, press } = await stall();
    await press('e');
    await press('s');
    app.process.resume();
    await app.shows('last: s');
    expect(app.output.split(LEAVE)[1]).toMatch(/^(\x1b\[[\d;]*\w)*editing\r\n\x1b\[\?1049h/);
  });

  test('SIGTERM restores a terminal that reads again in time', async () => {
    const { app } = await stall();
    app.process.kill('SIGTERM');
    app.process.resume();
    expect(await app.exited).toMatchObject({ signal: 15 });
    expect(app.screen.modes.alternateScreen).toBe(false);
    expect(app.screen.text()).toMatch(/^bye/);
  });

  test.each(['a', 'e'])('SIGTERM after %s ends an app that prints as it cleans up', async (key) => {
    const { app, noted, press, ended } = await stall();
    await press(key);
    app.process.kill('SIGTERM');
    await ended();
    await noted('cleaned up');
  });

  test('SIGTERM ends an app that has quit and waits for the terminal', async () => {
    const { app, press } = await stall();
    await press('q');
    // The app may still be on its way out, where it would catch the signal.
    await app.until(() => {
      app.process.kill('SIGTERM');
      expect(() => process.kill(app.process.pid, 0)).toThrow('ESRCH');
    });
  });
});
