import { batch, computed, signal, untracked } from '@preact/signals-core';
import { failure, phrase } from '../../../../core/authoring.js';
import { KeySet } from '../../rows/keys.js';
import { until } from '../../rows/until.js';
import { CheckedRows } from './checked-rows.js';
import { readRange, readWindow } from '../model/data-source.js';
import { readAll } from '../stores/read-all.js';
import type { Arrangement } from '../model/row-order.js';
import type { KnownRows, RowStore } from '../stores/row-store.js';
import { SourceRows } from '../stores/source-rows.js';

/** Up to this many checked rows are looked up one by one, in a source that can do that. */
const FEW_ROWS = 20;

/** A change of checks that waits for its rows to be read. */
interface Range<Row> {
  readonly query: Arrangement<Row>;
  readonly start: number;
  /** `Infinity` if it covers all the rows. */
  readonly end: number;
  readonly on: boolean;
  /** The ids of rows that were checked or unchecked since, which it leaves alone. */
  readonly overruled: Set<unknown>;
}

/** Reading that the checks wait for. One with no range looks for checked rows that are not loaded. */
interface Task<Row> {
  readonly controller: AbortController;
  readonly range: Range<Row> | undefined;
  readonly done: Promise<void>;
  readonly number: number;
}

/** Keeps a table's checks in step with its rows, and reads from a source those that are not loaded. */
export class TableChecks<Row> {
  readonly error = signal<unknown>(undefined);
  readonly #store: () => RowStore<Row>;
  readonly #checked = new CheckedRows<Row>((row) => untracked(this.#store).keyOf(row));
  readonly #tasks = signal<readonly Task<Row>[]>([]);
  readonly #edits = signal(0);
  #known: KnownRows<Row> | undefined;
  /** Counts the times that rows came or went and took their checks with them. */
  #shifts = 0;
  #wasInterrupted = false;
  /** Tasks are numbered. These are the last that was asked for, that must be waited for, and that ended. */
  #asked = 0;
  #needed = 0;
  readonly #answered = signal(0);
  readonly #changes = computed(() => {
    void this.#current;
    return this.#edits.value + this.#shifts;
  });

  constructor(store: () => RowStore<Row>) {
    this.#store = store;
  }

  /** Counts each change in which rows are checked. */
  get changes(): number {
    return this.#changes.value;
  }

  get isBusy(): boolean {
    return this.#tasks.value.length > 0;
  }

  /** A tracked test for whether it is done, but for looking up rows after refreshes that come later. */
  caughtUp(): () => boolean {
    const asked = this.#asked;
    return () =>
      !this.isBusy ||
      (this.#answered.value >= Math.max(asked, this.#needed) &&
        this.#tasks.value.every(({ range }) => !range));
  }

  /** The keys that were given for a source count until it turns out to have no such rows. */
  count(): number {
    const { size, wanted } = this.#current;
    return size + (this.#source ? wanted.size : 0);
  }

  keys(): unknown[] {
    const checked = this.#current;
    return [...checked.rows().map(checked.keyOf), ...(this.#source ? checked.wanted : [])];
  }

  rows(): Row[] {
    return this.#current.rows();
  }

  /** Whether a row is checked, or will be once it is read. */
  has(index: number): boolean {
    const [store, checked, tasks] = [this.#store(), this.#current, this.#tasks.value];
    if ((checked.size === 0 && tasks.length === 0) || !(index >= 0 && index < store.count())) return false;
    const row = store.peek(index);
    const covers = ({ range }: Task<Row>): boolean =>
      range !== undefined && range.query === store.shown() && index >= range.start && index < range.end;
    const range = tasks.findLast(covers)?.range;
    if (range && (row === undefined || !range.overruled.has(checked.idOf(row)))) return range.on;
    return row !== undefined && checked.has(row);
  }

  /** Checks or unchecks from `start` up to `end`. If some of those rows must be read, all change together after that. */
  change(start: number, end: number, on: boolean): void {
    const [store, checked] = [this.#store(), this.#current];
    const [from, to] = [Math.max(0, start), Math.min(end, store.count())];
    const rows: Row[] = [];
    for (let row; from + rows.length < to && (row = store.peek(from + rows.length)) !== undefined;)
      rows.push(row);
    const isAll = from === 0 && to > 0 && to === store.count();
    if (store instanceof SourceRows && (from + rows.length < to || (isAll && store.hasShifted))) {
      const range = { query: store.shown()!, start: from, end: isAll ? Infinity : to, on };
      return this.#changeUnread(store, { ...range, overruled: new Set() });
    }
    for (const row of rows) checked.set(row, on);
    for (const { range } of this.#tasks.value)
      for (const row of rows) range?.overruled.add(checked.idOf(row));
    this.#edited();
  }

  setKeys(keys: Iterable<unknown>): void {
    const given = [...keys];
    this.#abort(() => true);
    this.#current.setKeys(given);
    this.#known = undefined;
    if (this.#current.wanted.size > 0) this.verify();
    this.#edited();
  }

  /** Makes a write that gives a row a new version, or with `undefined` removes it, and has its check follow. */
  follow<Result extends Row | undefined>(row: Row | undefined, write: () => Result): Result {
    const checked = this.#current;
    const changed = write();
    if (row === undefined || !checked.has(row)) return changed;
    if (changed === undefined) checked.set(row, false);
    else checked.replace(row, changed);
    if (changed === undefined || checked.idOf(row) !== checked.idOf(changed)) this.#edited();
    return changed;
  }

  /**
   * Finds out what has become of the checked rows of a source that are not among those loaded.
   * After a mere refresh the oldest search goes on, since under polling no search might ever end otherwise.
   */
  verify(isMereRefresh = false): void {
    const [store, tasks] = [this.#source, this.#tasks.peek()];
    const kept = isMereRefresh && tasks.every(({ range }) => !range) ? tasks[0] : undefined;
    this.#abort((task) => !task.range && task !== kept);
    if (!isMereRefresh) this.#needed = this.#asked + 1;
    if (store && (!this.#checked.isEmpty || this.isBusy))
      this.#enqueue(undefined, (signal) => this.#findUnloaded(store, signal));
  }

  pause(): void {
    this.#wasInterrupted ||= this.#tasks.peek().length > 0;
    this.#abort(() => true);
  }

  resume(): void {
    if (this.#wasInterrupted) untracked(() => this.verify());
    this.#wasInterrupted = false;
  }

  get #source(): SourceRows<Row> | undefined {
    const store = this.#store();
    return store instanceof SourceRows ? (store as SourceRows<Row>) : undefined;
  }

  /** The checked rows, in the versions that the table has now. It is tracked. */
  get #current(): CheckedRows<Row> {
    void this.#edits.value;
    const [checked, before, known] = [this.#checked, this.#known, this.#store().known()];
    this.#known = known;
    if (known === before || checked.isEmpty) return checked;
    const size = checked.size;
    if (before) checked.noteRepeats(before.rows);
    const found = checked.adopt(known.rows);
    const gone = known.isComplete ? checked.rows().filter((row) => !found.has(row)) : [];
    checked.drop(gone, !this.#source);
    if (gone.length > 0 || checked.size !== size) this.#shifts++;
    return checked;
  }

  #edited(): void {
    this.#edits.value = this.#edits.peek() + 1;
  }

  #changeUnread(store: SourceRows<Row>, range: Range<Row>): void {
    const { query, start, end, on, overruled } = range;
    if (!on && end === Infinity && query.filter === '') return this.setKeys([]);
    this.#abort(({ range: old }) => old?.query === query && old.start >= start && old.end <= end);
    if (!on && this.#checked.isEmpty && !this.isBusy) return;
    const [total, first] = [store.count(), store.peek(start)];
    const placed = { ...query, reading: store.estimatedReading };
    const checked = this.#checked;
    this.#enqueue(range, async (signal) => {
      const rows = end === Infinity ? await readAll(store.source, { ...query, signal }) : [];
      if (end !== Infinity) {
        // These rows were chosen by their places, which mean nothing once rows have come or gone.
        for await (const some of readRange(store.source, { ...placed, signal }, start, end))
          rows.push(...some);
        const now = await readWindow(store.source, { ...placed, signal, offset: start, limit: 1 });
        const hasMoved =
          first !== undefined && rows.length > 0 && checked.idOf(first) !== checked.idOf(rows[0]!);
        if (now.total !== total || hasMoved)
          throw failure(phrase('The rows have changed. Refresh, and try again.'));
      }
      return () => {
        this.#current.setCopies(
          rows.filter((row) => !overruled.has(checked.idOf(row))),
          on,
        );
        this.#known = undefined;
        this.#edited();
      };
    });
  }

  async #findUnloaded(store: SourceRows<Row>, signal: AbortSignal): Promise<(() => void) | undefined> {
    await until(store.refreshes.caughtUp());
    if (signal.aborted || store.error()) return undefined;
    const [checked, known] = [this.#current, store.known()];
    const loaded = new Set(known.rows);
    const missing = checked.rows().filter((row) => !loaded.has(row));
    const keys = [...checked.wanted];
    if (missing.length + keys.length === 0) return undefined;
    const rows = known.isComplete ? [] : await this.#lookUp(store, missing, keys, signal);
    return () => {
      const found = this.#current.adopt(rows);
      const gone = missing.filter((row) => checked.has(row) && !found.has(row));
      const unknown = keys.filter((key) => checked.wanted.has(key, key));
      checked.drop(gone, false);
      for (const key of unknown) checked.wanted.delete(key, key);
      this.#known = undefined;
      this.#edited();
    };
  }

  /** Reads rows of a source, whatever the filter, among which are all of these that it still has. */
  async #lookUp(store: SourceRows<Row>, rows: Row[], keys: unknown[], signal: AbortSignal): Promise<Row[]> {
    const { source } = store;
    const checked = this.#checked;
    const query = { ...store.shown()!, filter: '', signal };
    if (source.indexOf && keys.length === 0 && rows.length <= FEW_ROWS) {
      const found: Row[] = [];
      let hasMoved = false;
      for (const row of rows) {
        const offset = await source.indexOf(row, query);
        if (offset < 0) continue;
        const [fresh] = (await readWindow(source, { ...query, offset, limit: 1 })).rows;
        if (fresh !== undefined && checked.idOf(fresh) === checked.idOf(row)) found.push(fresh);
        else hasMoved = true;
      }
      if (!hasMoved) return found;
    }
    const all = [...rows.map(checked.keyOf), ...keys];
    const left = new KeySet(all);
    const repeats = left.size < all.length;
    return readAll(source, query, (some) => {
      for (const row of some) left.delete(source.key(row), row);
      return left.size === 0 && !repeats;
    });
  }

  /**
   * Tasks end in the order they were asked for, except that a search may overtake another and so end it.
   * `read` gives the change, which is made unless it was given up.
   */
  #enqueue(
    range: Range<Row> | undefined,
    read: (signal: AbortSignal) => Promise<(() => void) | undefined>,
  ): void {
    const controller = new AbortController();
    const [earlier, number] = [this.#tasks.peek(), ++this.#asked];
    const run = async (): Promise<void> => {
      await Promise.all(earlier.filter((task) => range ?? task.range).map(({ done }) => done));
      const finish = await read(controller.signal).catch(
        (error: unknown) => () =>
          void (this.error.value = error || failure(phrase('The rows could not be read.'))),
      );
      if (controller.signal.aborted) return;
      batch(() => {
        finish?.();
        this.#answered.value = number;
        this.#abort((task) => task.number <= number);
      });
    };
    const done = new Promise<void>((resolve) => {
      controller.signal.addEventListener('abort', () => resolve());
    });
    if (range) this.error.value = undefined;
    this.#tasks.value = [...earlier, { controller, range, done, number }];
    void run();
  }

  #abort(test: (task: Task<Row>) => boolean): void {
    const tasks = this.#tasks.peek();
    const ended = tasks.filter(test);
    if (ended.length > 0) this.#tasks.value = tasks.filter((task) => !ended.includes(task));
    for (const { controller } of ended) controller.abort();
  }
}
