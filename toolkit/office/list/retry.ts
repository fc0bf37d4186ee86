import type { Widget } from '../../../core/authoring.js';

const FIRST_DELAY = 2000;
const LONGEST_DELAY = 30_000;

/** What was last tried has failed, is under way, or has worked. */
export type Attempt = 'failed' | 'busy' | 'done';

/** Tries again after each failure, ever more slowly, so that a screen recovers from a dropped connection by itself. */
export function retryWhileFailing(widget: Widget, attempt: () => Attempt, retry: () => void): void {
  let delay = FIRST_DELAY;
  let cancel: (() => void) | undefined;
  const schedule = (): void => {
    cancel = widget.setTimeout(() => {
      delay = Math.min(2 * delay, LONGEST_DELAY);
      schedule();
      retry();
    }, delay);
  };
  widget.watch(attempt, (now) => {
    cancel?.();
    if (now === 'failed') schedule();
    else if (now === 'done') delay = FIRST_DELAY;
  });
}
