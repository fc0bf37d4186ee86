import type { TextPosition } from './document.js';

/** Where a selection began, and its other end, which is the caret. */
export interface Caret {
  readonly anchor: TextPosition;
  readonly head: TextPosition;
}

/** One replacement, with what it takes to go either way. */
export interface Change {
  readonly start: TextPosition;
  readonly removed: string;
  readonly removedEnd: TextPosition;
  readonly inserted: string;
  readonly insertedEnd: TextPosition;
}

/** What one undo takes back. */
export interface Step {
  readonly changes: Change[];
  readonly before: Caret;
  after: Caret;
}

/** Edits of one kind that follow each other are undone together. */
export type Run = 'typing' | 'backspace' | 'delete';

const MOST_STEPS = 1000;

/** The edits that can be undone and redone. It keeps differences, never copies of the text. */
export class History {
  readonly done: Step[] = [];
  readonly undone: Step[] = [];
  #run: Run | undefined;

  record(change: Change, before: Caret, after: Caret, run: Run | undefined): void {
    const last = run && run === this.#run ? this.done.at(-1) : undefined;
    if (last) {
      last.changes.push(change);
      last.after = after;
    } else if (this.done.push({ changes: [change], before, after }) > MOST_STEPS) this.done.shift();
    this.undone.length = 0;
    this.#run = run;
  }

  /** Makes the next edit a step of its own. */
  endRun(): void {
    this.#run = undefined;
  }

  undo(): Step | undefined {
    return this.#move(this.done, this.undone);
  }

  redo(): Step | undefined {
    return this.#move(this.undone, this.done);
  }

  clear(): void {
    this.done.length = this.undone.length = 0;
    this.endRun();
  }

  #move(from: Step[], to: Step[]): Step | undefined {
    const step = from.pop();
    if (step) to.push(step);
    this.endRun();
    return step;
  }
}
