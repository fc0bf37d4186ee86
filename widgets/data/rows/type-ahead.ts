import { Latest } from '../../../core/authoring.js';
import { foldText } from '../../../core/text/characters/search.js';
import { type Job, ROWS_PER_STEP, runJob } from './slices.js';
import { type RowState, cursorMoves } from './row-state.js';

/** After this pause, a letter starts a new search. */
const PAUSE_MILLISECONDS = 1000;

/** Moves a cursor to the next row whose text starts with what is being typed. */
export class TypeAhead {
  #typed = '';
  #at = -Infinity;
  readonly #search = new Latest();

  constructor(
    readonly rows: () => RowState<unknown>,
    readonly textAt: (index: number) => string,
  ) {}

  /** Forgets what was typed, and ends a search that is still going through a long list. */
  reset(): void {
    this.#search.cancel();
    this.#typed = '';
  }

  /** Adds to the word, if one is being typed and a row goes on that way. */
  extend(text: string, now: number): boolean | Promise<unknown> {
    const typed = now - this.#at < PAUSE_MILLISECONDS ? this.#typed : '';
    // The same letter again steps through the rows that start with it.
    if (!typed || typed === foldText(text)) return false;
    return this.#find(typed + foldText(text), 0, now);
  }

  /** Starts a word. */
  start(text: string, now: number): boolean | Promise<unknown> {
    return text.trim() !== '' && this.#find(foldText(text), 1, now);
  }

  /** Tells whether a row was found, or gives a promise if the search goes on in the background. */
  #find(prefix: string, skip: number, now: number): boolean | Promise<unknown> {
    this.reset();
    const rows = this.rows();
    const signal = this.#search.start();
    const moves = rows[cursorMoves];
    const from = rows.selected();
    const found = runJob(this.#scan(prefix, from === undefined ? 0 : from + skip), rows.count(), signal);
    const arrive = (index: number): boolean => {
      if (index < 0) this.#typed = '';
      else if (rows[cursorMoves] === moves) rows.select(index);
      return index >= 0;
    };
    [this.#typed, this.#at] = [prefix, now];
    if (typeof found === 'number') return arrive(found);
    return found.then(arrive, (error: unknown) => {
      if (!signal.aborted) throw error;
    });
  }

  *#scan(prefix: string, start: number): Job<number> {
    const rows = this.rows();
    // The rows can change between two steps.
    for (let step = 0, count = rows.count(); step < count; step++) {
      const index = (start + step) % count;
      if (foldText(this.textAt(index).trimStart()).startsWith(prefix) && rows.isSelectable(index))
        return index;
      if (step % ROWS_PER_STEP !== ROWS_PER_STEP - 1) continue;
      yield;
      count = rows.count();
    }
    return -1;
  }
}
