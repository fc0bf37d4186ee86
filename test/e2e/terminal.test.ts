import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { compile } from '../../scripts/compile.mjs';
import { PtyApp } from '../support/pty.js';

let probe;
beforeAll(async () => (probe = await compile('test/e2e/fixtures/probe.ts')));

async function start(config = {}, options = {}) {
  const app = new PtyApp(process.execPath, [probe, JSON.stringify(config)], options);
  await app.shows('last: none');
  return app;
}

const shell = (script, options) => new PtyApp('sh', ['-c', script, process.execPath, probe], options);

const DETACHED = `const options = { stdio: 'inherit', detached: true };
  console.log('pid ' + child_process.spawn(process.execPath, [process.argv[1]], options).pid);`;

/** A process that has ended but is not yet reaped does not count. */
const isRunning = (pid) =>
  /^\s*[^\sZ]/.test(spawnSync('ps', ['-o', 'stat=', '-p', `${pid}`]).stdout.toString());

function expectRestored({ screen, output }) {
  expect(screen.modes).toMatchObject({
    alternateScreen: false,
    bracketedPasteMode: false,
    mouseTrackingMode: 'none',
    sendFocusMode: false,
  });
  expect(screen.cursor.visible).toBe(true);
  expect(output.match(/\x1b\[<\d*u/g)?.length).toBe(output.match(/\x1b\[>\d+u/g)?.length);
}

test('fills the screen without scrolling, answers a key with a small write, and is silent when idle', async () => {
  const app = await start();
  await app.until(() =>
    expect([app.screen.cell(0, 0).char, app.screen.cell(79, 23).char]).toEqual(['┌', '┘']),
  );
  app.send('1');
  await app.shows('last: 1 ');
  const before = app.output.length;
  app.send('w');
  await app.until(() => expect(app.output).toContain('IDLE'));
  await app.shows('last: w');
  expect(app.output.length - before - 'IDLE'.length).toBeLessThan(32);
});

test('takes clicks, pastes and resizes', async () => {
  const app = await start();
  app.click(5, 6);
  await app.shows('last: up 5,6');
  app.send('\x1b[200~qt\x1b[201~');
  await app.shows('last: qt');
  app.resize(50, 10);
  await app.shows('50x10');
  await app.until(() => expect(app.screen.cell(49, 9).char).toBe('┘'));
});

describe('gives the terminal back', () => {
  test.each([
    ['t', 'a handler throws'],
    ['r', 'a promise rejects'],
  ])('on %s, when %s', async (key) => {
    const app = shell('"$0" "$1"; echo "exit $?"; stty -a', { height: 60 });
    await app.shows('last: none');
    app.send(key);
    await app.exited;
    expectRestored(app);
    expect(app.screen.text()).toMatch(/Error: boom[^]*exit 1[^]* icanon [^]* echo /);
  });

  test.each(['SIGTERM', 'SIGINT', 'SIGHUP'])('on %s, with a timer running', async (name) => {
    const app = await start();
    app.send('i');
    await app.shows('last: i');
    app.process.kill(name);
    const { exitCode, signal } = await app.exited;
    expect(exitCode || signal).toBeGreaterThan(0);
    if (name !== 'SIGHUP') expectRestored(app);
  });

  test('when it is closed with no signal, with a timer running', async () => {
    // In a session of its own the app gets no SIGHUP: only its reads fail.
    const app = new PtyApp(process.execPath, ['-e', DETACHED, probe]);
    await app.shows('last: none');
    app.send('i');
    await app.shows('last: i');
    const pid = Number(/pid (\d+)/.exec(app.output)[1]);
    onTestFinished(() => isRunning(pid) && process.kill(pid, 'SIGKILL'));
    expect(isRunning(pid)).toBe(true);
    app.process.destroy();
    await app.until(() => expect(isRunning(pid)).toBe(false));
  });

  test('on Ctrl+C', async () => {
    const app = await start();
    app.send('\x03');
    expect((await app.exited).exitCode).toBe(0);
    expectRestored(app);
  });

  test('on Ctrl+Z, and takes it again at its new size after fg', async () => {
    const app = new PtyApp('bash', ['--norc', '-i'], { env: { PS1: 'prompt> ' } });
    await app.shows('prompt>');
    app.send(`'${process.execPath}' '${probe}'\r`);
    await app.shows('last: none');
    app.send('\x1a');
    await app.shows(/Stopped[^]*prompt>/);
    expect(app.screen.modes).toMatchObject({ alternateScreen: false, mouseTrackingMode: 'none' });
    app.resize(60, 12);
    app.send('fg\r');
    await app.shows('60x12');
    expect(app.screen.modes).toMatchObject({
      alternateScreen: true,
      mouseTrackingMode: 'any',
      bracketedPasteMode: true,
    });
    app.send('q');
    await app.shows('bye true');
  });

  test('on a stop signal from outside, and takes it again after fg', async () => {
    const app = new PtyApp('bash', ['--norc', '-i'], { env: { PS1: 'prompt> ' } });
    await app.shows('prompt>');
    app.send(`sh -c 'echo "pid $$"; exec "$0" "$1"' '${process.execPath}' '${probe}'\r`);
    for (let round = 0; round < 2; round++) {
      await app.until(() => expect(app.screen.modes.alternateScreen).toBe(true));
      process.kill(Number(/pid (\d+)/.exec(app.output)[1]), 'SIGTSTP');
      await app.until(() =>
        expect(app.screen.text().match(/Stopped.*\n(.*\n)?prompt>/g)).toHaveLength(round + 1),
      );
      expect(app.screen.modes).toMatchObject({ alternateScreen: false, mouseTrackingMode: 'none' });
      app.send('fg\r');
    }
    await app.shows('last: none');
    app.send('q');
    await app.shows('bye true');
  });

  test('to an editor, which gets every key, and takes it again even if that did not start', async () => {
    const app = await start();
    app.send('e');
    await app.shows('editing');
    app.send('abc\r');
    await app.shows('last: edited');
    expect(app.output).toContain('got abc');
    app.send('m');
    await app.shows('last: ENOENT');
    expect(app.screen.modes).toMatchObject({ mouseTrackingMode: 'any', bracketedPasteMode: true });
    app.click(1, 1);
    await app.shows('last: up 1,1');
  });
});

test('keeps console output out of the frame, and prints it afterwards', async () => {
  const app = await start();
  app.send('l');
  await app.shows('last: printed');
  expect(app.output).not.toMatch(/logged|warned/);
  app.send('q');
  await app.exited;
  expect(app.screen.text().trim()).toBe('logged x\nwarned\nbye true');
});

test('takes keys from the terminal, and not from a pipe', async () => {
  const app = shell('echo q | "$0" "$1"');
  await app.shows('last: none');
  app.send('x');
  await app.shows('last: x');
  app.send('q');
  await app.shows('bye true');
});

test('stops with one clear message when it has a screen but no keyboard', async () => {
  const start = `const options = { stdio: ['pipe', 'inherit', 'inherit'], input: 'q', detached: true };
    console.log('exit ' + child_process.spawnSync(process.execPath, [process.argv[1]], options).status);`;
  const app = new PtyApp(process.execPath, ['-e', start, probe], { width: 300, height: 60 });
  await app.exited;
  expect(app.screen.text()).toMatch(/This app needs a keyboard[^]*exit 1/);
  expect(app.output).not.toMatch(/setRawMode|\?1049h/);
});

test('lays out a terminal that reports 0x0 as 80x24', async () => {
  await shell('stty rows 0 cols 0; "$0" "$1"', { width: 100, height: 30 }).shows('80x24');
});

test('writes one plain frame to a pipe, at 80x24', async () => {
  const child = spawn(process.execPath, [probe], { stdio: ['ignore', 'pipe', 'pipe'], detached: true });
  let output = '';
  child.stdout.on('data', (data) => (output += data));
  expect((await once(child, 'close'))[0]).toBe(0);
  expect(output).not.toContain('\x1b');
  expect(output.match(/80x24/g)).toEqual(['80x24']);
});

test('sends no colour with NO_COLOR', async () => {
  const app = await start({}, { env: { NO_COLOR: '1' } });
  expect(app.output).not.toMatch(/\x1b\[[\d;]*([349]\d|10\d)[\d;:]*m/);
});

test('runs inline under earlier output, prints above itself, and never piles up when taller than the terminal', async () => {
  const app = shell(`echo history; "$0" "$1" '{"inline":true}'`, { height: 20 });
  await app.shows('row 0 last: none');
  app.send('pl');
  await app.shows('history\nabove\nlogged x\nwarned\nrow 0 last: printed');
  for (const key of 'gab') {
    app.send(key);
    await app.shows(`row 19 last: ${key}`);
  }
  app.send('q');
  await app.exited;
  const all = [...app.screen.scrollback, ...app.screen.lines()];
  expect([all[0], all.filter((line) => line.startsWith('row 0 ')).length]).toEqual(['history', 1]);
  expect(app.output).not.toMatch(/\x1b\[3J|\x1b\[\?1049h/);
});
