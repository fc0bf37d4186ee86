import { CONVERSE, type Conversant } from '../tree/widget/line-mode.js';
import { type RunnerConfig, environmentOf } from './config.js';
import type { EventLoop } from './event-loop.js';

/** The widget to lead the app line by line, if that is asked for and the first screen has one. */
export function findConversant(config: RunnerConfig, { stage }: EventLoop): Conversant | undefined {
  if (!(config.accessible ?? environmentOf(config).CASEMENT_ACCESSIBLE === '1')) return undefined;
  let found: Conversant | undefined;
  stage.front?.root.walk(({ widget }) => {
    if (CONVERSE in widget) found ??= widget as Conversant;
  });
  return found;
}

/** Runs the app line by line. The terminal is never taken over. Returns what stops the questions. */
export function converse(conversant: Conversant, config: RunnerConfig, loop: EventLoop): () => void {
  const { input = process.stdin, output = process.stdout } = config;
  const controller = new AbortController();
  conversant[CONVERSE]({ runner: loop.runner, input, output, signal: controller.signal }).then(
    () => loop.runner.quit(),
    (error: unknown) => controller.signal.aborted || loop.end({ error }),
  );
  return () => controller.abort();
}
