import { spawn } from '@lydell/node-pty';
import { expect, onTestFinished, vi } from 'vitest';
import { encodeKey, encodeMouse } from '../../core/input/encode.js';
import { compile } from '../../scripts/compile.mjs';
import { TerminalEmulator } from './terminal-emulator.js';

/** A program on a real pseudo-terminal, read back by an emulator. It is killed when the test ends. */
export class PtyApp {
  readonly screen;
  readonly process;
  /** Resolves with `{ exitCode, signal }` once all output is on the screen. */
  readonly exited;
  output = '';

  constructor(command, args, { width = 80, height = 24, env = {}, cwd = process.cwd() } = {}) {
    const { PATH, HOME } = process.env;
    this.screen = new TerminalEmulator(width, height);
    this.process = spawn(command, args, {
      cols: width,
      rows: height,
      cwd,
      env: { PATH, HOME, LANG: 'C.UTF-8', TERM: 'xterm-256color', COLORTERM: 'truecolor', ...env },
    });
    let running = true;
    this.process.onData((data) => {
      this.output += data;
      void this.screen.write(data);
    });
    this.screen.onReply((data) => running && this.process.write(data));
    this.exited = new Promise((resolve) =>
      this.process.onExit((status) => {
        running = false;
        void this.screen.write('').then(() => resolve(status));
      }),
    );
    onTestFinished(() => running && this.process.kill('SIGKILL'));
  }

  /** Compiles a TypeScript app that imports the built package, and starts it. */
  static async start(entry, { args = [], ...options } = {}) {
    return new PtyApp(process.execPath, [await compile(entry), ...args], options);
  }

  send(data) {
    this.process.write(data);
  }

  press(...keys) {
    for (const key of keys) this.send(encodeKey(key));
  }

  click(x, y) {
    this.send(encodeMouse({ kind: 'down', x, y }) + encodeMouse({ kind: 'up', x, y }));
  }

  resize(width, height) {
    this.screen.resize(width, height);
    this.process.resize(width, height);
  }

  /** Waits until a check passes. */
  until(check) {
    return vi.waitFor(check, { timeout: 40_000, interval: 15 });
  }

  /** Waits until the screen has some text. */
  shows(text) {
    return this.until(() => expect(this.screen.text()).toMatch(text));
  }
}
