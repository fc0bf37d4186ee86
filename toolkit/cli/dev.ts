import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { watchFiles } from '../../core/css/sheets/watch.js';
import { isXterm } from '../../core/terminal/capabilities.js';
import { modeSequences } from '../../core/terminal/modes.js';
import { filesOf } from './app-files.js';
import { UsageError } from './command.js';

/** How long an app has to give the terminal back before it is killed. */
const GRACE_MS = 2000;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

type Wake = 'changed' | (typeof STOP_SIGNALS)[number];

/** One run of the app. */
class Run {
  readonly ended: Promise<number>;
  readonly #child: ChildProcess;

  constructor(entry: string, args: readonly string[]) {
    const hooks = pathToFileURL(createRequire(import.meta.url).resolve('casement/register')).href;
    const modes = terminalModes();
    const child = (this.#child = spawn(
      process.execPath,
      ['--import', hooks, '--import', new URL('dev-errors.js', hooks).href, entry, ...args],
      {
        stdio: 'inherit',
        env: { ...process.env, CASEMENT_WATCH: '1', CASEMENT_DEVTOOLS: '1' },
      },
    ));
    this.ended = new Promise((done) => {
      child.on('error', () => done(1));
      child.on('exit', (code, signal) => {
        // An app that is killed outright, as one stuck in a loop must be, cannot give the terminal back.
        if (signal === 'SIGKILL' || (signal && process.platform === 'win32')) restoreTerminal(modes);
        done(code ?? 1);
      });
    });
  }

  async stop(): Promise<void> {
    this.#child.kill('SIGTERM');
    const timer = setTimeout(() => this.#child.kill('SIGKILL'), GRACE_MS);
    await this.ended;
    clearTimeout(timer);
  }
}

/** The terminal's settings as `stty` saves them, where there is one. */
function terminalModes(): string | undefined {
  if (!process.stdin.isTTY || process.platform === 'win32') return undefined;
  return spawnSync('stty', ['-g'], { stdio: ['inherit', 'pipe', 'ignore'], encoding: 'utf8' }).stdout?.trim();
}

function restoreTerminal(modes: string | undefined): void {
  if (modes) spawnSync('stty', [modes], { stdio: ['inherit', 'ignore', 'ignore'] });
  if (process.stdout.isTTY)
    process.stdout.write(
      modeSequences({
        inline: false,
        mouse: true,
        keyboard: true,
        sizeReports: false,
        xterm: isXterm(process.env),
      }).leave,
    );
}

/** Runs an app again at each change of its code, until it ends by itself with no error. */
export async function develop(file: string, args: readonly string[]): Promise<number> {
  const entry = resolve(file);
  if (!statSync(entry, { throwIfNoEntry: false })?.isFile())
    throw new UsageError(`There is no file "${file}".`);
  let wake: (reason: Wake) => void;
  const waiting = (): Promise<Wake> => new Promise((done) => (wake = done));
  let next = waiting();
  for (const name of STOP_SIGNALS) process.on(name, () => wake(name));
  const watched = new Set([entry]);
  const watch = await watchFiles([entry], () => wake('changed'));
  try {
    for (;;) {
      const { code, styles } = filesOf(entry);
      for (const each of code) watched.add(each);
      watch.update([...watched]);
      const run = new Run(entry, args);
      let reason = await Promise.race([run.ended, next]);
      if (reason === 0) return 0;
      if (typeof reason === 'number') {
        if (!process.stdout.isTTY) return reason;
        // A running app reloads its own stylesheets, but one that failed may have failed on them.
        watch.update([...watched, ...styles]);
        console.error(
          `\n${file} ended with exit code ${reason}. It restarts when you save a change. Ctrl+C quits.`,
        );
        reason = await next;
      }
      next = waiting();
      await run.stop();
      if (reason !== 'changed') return 128 + constants.signals[reason];
    }
  } finally {
    await watch.close();
  }
}
