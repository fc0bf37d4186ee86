import { FRAME_INTERVAL } from '../tree/model/clock.js';
import { systemClock } from './system-clock.js';

/** Decides when a frame is drawn: at once for input, and at most once an interval for anything else. */
export class FrameScheduler {
  #wanted = false;
  #holds = 0;
  /** When a frame that no input asked for was last drawn. */
  #last = -Infinity;
  #cancel: (() => void) | undefined;

  constructor(readonly draw: () => void) {}

  get wanted(): boolean {
    return this.#wanted;
  }

  request(): void {
    if (this.#wanted) return;
    this.#wanted = true;
    if (this.#holds === 0) this.#schedule();
  }

  /** The frame that is being drawn has taken in all changes so far. */
  caughtUp(): void {
    this.#wanted = false;
  }

  /** Sets no timer for changes until the function that it returns is called, which draws them. */
  pause(): () => void {
    this.#holds++;
    return this.#resume;
  }

  /** Runs `work` with no timer set for what it changes, and then draws that. */
  drawAfter(work: () => void): void {
    const resume = this.pause();
    try {
      work();
    } finally {
      resume();
    }
  }

  /** Draws now, if anything changed. */
  flush(): void {
    this.drawAfter(() => {});
  }

  /** Draws nothing more. */
  stop(): void {
    this.#holds = Infinity;
    this.#cancel?.();
  }

  readonly #resume = (): void => {
    try {
      if (this.#wanted && this.#holds === 1) this.#drawNow();
    } finally {
      this.#holds--;
      if (this.#wanted) this.#schedule();
    }
  };

  #drawNow(): void {
    this.#cancel?.();
    this.#cancel = undefined;
    this.#wanted = false;
    this.draw();
  }

  #schedule(): void {
    if (this.#holds > 0 || this.#cancel) return;
    const run = (): void => {
      this.#cancel = undefined;
      this.#last = systemClock.now();
      this.flush();
    };
    const wait = this.#last + FRAME_INTERVAL - systemClock.now();
    if (wait >= 1) this.#cancel = systemClock.after(wait, run);
    else {
      const immediate = setImmediate(run);
      this.#cancel = () => clearImmediate(immediate);
    }
  }
}
