import { type ConsoleEntry, captureConsole } from '../terminal/console-capture.js';
import { Emitter } from '../reactive/emitter.js';

const MOST_ENTRIES = 100_000;

/** Keeps what `console` prints while an app has the screen, and prints it afterwards. */
export class ConsoleLog {
  readonly entries: ConsoleEntry[] = [];
  readonly added = new Emitter<[ConsoleEntry]>();
  #dropped = 0;
  #undo: (() => void) | undefined;

  /** With `print`, lines go there at once and are not printed again. */
  capture(print?: (text: string) => void): void {
    this.#undo ??= captureConsole((entry) => {
      if (print) print(entry.text);
      else if (this.entries.push(entry) > MOST_ENTRIES)
        this.#dropped += this.entries.splice(0, MOST_ENTRIES / 10).length;
      for (const listener of this.added.listeners) listener(entry);
    });
  }

  /** Gives `console` back, and prints what was kept. */
  release(): void {
    this.#undo?.();
    this.#undo = undefined;
    if (this.#dropped > 0) console.error(`(${this.#dropped} earlier console lines were not kept.)`);
    this.#dropped = 0;
    for (const { level, text } of this.entries.splice(0)) console[level]('%s', text);
  }
}
