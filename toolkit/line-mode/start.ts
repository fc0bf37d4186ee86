import { nextTurn } from '../../core/base/next-turn.js';
import { type RunnerConfig, environmentOf } from '../../core/runtime/config.js';
import type { EventLoop } from '../../core/runtime/event-loop.js';
import type { LineSession } from './session.js';

/** Whether to run line by line. A backend is a screen of the app's own, which only a form gives up for the streams. */
export function wantsLineMode(config: RunnerConfig, { runner }: EventLoop): boolean {
  if (!(config.accessible ?? environmentOf(config).CASEMENT_ACCESSIBLE === '1')) return false;
  return !config.backend || runner.screens.at(-1)?.query('FormItem') !== undefined;
}

/** Runs the app line by line. The terminal is never taken over. Returns what stops the questions. */
export function startLineMode(config: RunnerConfig, loop: EventLoop): () => void {
  const { input = process.stdin, output = process.stdout } = config;
  const { stage, runner } = loop;
  const controller = new AbortController();
  const { signal } = controller;
  const session: LineSession = {
    runner,
    input,
    output,
    signal,
    send: (...events) => loop.receive(events),
    async settled() {
      for (await nextTurn(); !signal.aborted && stage.holds.has(stage.front); await nextTurn())
        await new Promise<void>((resolve) => {
          const stop = stage.holds.changed.add(() => (stop(), resolve()));
        });
      stage.restyle();
    },
  };
  // Most runs never need the code that asks.
  import('./conversation.js')
    .then(({ converse }) => converse(session))
    .then(
      () => runner.quit(),
      (error: unknown) => signal.aborted || loop.end({ error }),
    );
  return () => controller.abort();
}
