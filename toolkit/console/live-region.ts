import type { RunnerConfig } from '../../core/runtime/config.js';
import { systemClock } from '../../core/runtime/system-clock.js';
import { TuiRunner } from '../runner/tui-runner.js';
import { captureConsole } from '../../core/terminal/console-capture.js';
import type { Clock } from '../../core/tree/model/clock.js';
import { Screen } from '../../core/tree/widget/screen.js';
import { type Widget, nodeOf } from '../../core/tree/widget/widget.js';
import type { Destination } from './destination.js';
import { OutputBackend } from './output-backend.js';

/** The least time between frames that are drawn from inside a loop. */
const REFRESH_INTERVAL = 50;

/** A spinner that was left running must not keep a finished script alive. */
const backgroundClock: Clock = {
  now: systemClock.now,
  after(milliseconds, callback) {
    const timer = setTimeout(callback, milliseconds).unref();
    return () => clearTimeout(timer);
  },
};

/** The rows at the end of a terminal's output where live widgets show. It is an inline app with no input. */
export class LiveRegion {
  #shown: { runner: TuiRunner; screen: Screen } | undefined;
  #refreshed = 0;

  constructor(
    readonly destination: Destination,
    readonly config: RunnerConfig,
  ) {}

  add(widget: Widget): void {
    if (!this.destination.interactive) return;
    if (this.#shown) this.#shown.screen.add(widget);
    else this.#open(new Screen(widget).style('overflow', 'hidden'));
    this.#shown?.runner.loop.scheduler.flush();
  }

  remove(widget: Widget): void {
    widget.remove();
    const shown = this.#shown;
    shown?.runner.loop.scheduler.flush();
    if (shown?.screen.children.length === 0) shown.runner.quit();
  }

  /** Draws what changed, unless that was just done. A loop that never yields has no other way to show its progress. */
  refresh(): void {
    if (!this.#shown || systemClock.now() - this.#refreshed < REFRESH_INTERVAL) return;
    this.#shown.runner.loop.scheduler.flush();
    this.#refreshed = systemClock.now();
  }

  /** Writes lines, above the region if there is one. */
  print(lines: string): void {
    if (this.#shown) this.#shown.runner.loop.presenter.print(`${lines}\n`);
    else this.destination.write(`${lines}\n`);
  }

  /** Takes the region away while something else uses the terminal. */
  async without<T>(work: () => Promise<T>): Promise<T> {
    const widgets = this.#shown?.screen.children ?? [];
    const holder = new Screen();
    for (const widget of widgets) this.remove(widget);
    holder.add(widgets);
    try {
      return await work();
    } finally {
      // One that was stopped meanwhile has left the holder.
      for (const widget of holder.children) this.add(widget);
    }
  }

  #open(screen: Screen): void {
    const backend = new OutputBackend(this.destination);
    const runner = TuiRunner.create({
      ...this.config,
      inline: true,
      watch: false,
      backend,
      clock: backgroundClock,
    });
    this.#shown = { runner, screen };
    runner.whileRunning(() => {
      const release = this.destination.isStandard
        ? captureConsole(({ text, level }) => this.#divert(text, level))
        : undefined;
      return () => {
        release?.();
        this.#shown = undefined;
      };
    });
    void runner.start(
      () => screen,
      () => nodeOf(screen).tree?.focus.setActive(false),
    );
    // Nothing waits for it, so an error is left to end the process as an unhandled one does.
    void runner.finished();
  }

  /** A line that was meant for a file or a pipe still goes there. */
  #divert(text: string, level: string): void {
    const stream = level === 'warn' || level === 'error' ? process.stderr : process.stdout;
    if (stream.isTTY) this.print(text);
    else stream.write(`${text}\n`);
  }
}
