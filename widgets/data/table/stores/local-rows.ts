import { computed, signal, untracked } from '@preact/signals-core';
import { Latest, type Live, LiveValue, failure } from '../../../../core/authoring.js';
import { keyTest } from '../../rows/keys.js';
import { runJob } from '../../rows/slices.js';
import { changedRow } from '../model/data-source.js';
import { REPEATED_KEY, RowFinder } from './row-finder.js';
import { type Arrangement, type Order, RowOrder, indexOfKey } from '../model/row-order.js';
import type { KnownRows, RowStore } from './row-store.js';

interface View<Row> {
  readonly data: RowOrder<Row>;
  readonly order: Order;
  readonly query: Arrangement<Row> | undefined;
  readonly error?: unknown;
}

const SAMPLED = 300;

/** The rows of an array. */
export class LocalRows<Row> implements RowStore<Row> {
  readonly #input: LiveValue<readonly Row[]>;
  readonly #query: () => Arrangement<Row>;
  /** The input with edits and additions. It lasts until the input changes. */
  #own: { input: readonly Row[]; rows: Row[] } | undefined;
  readonly #revision = signal(0);
  readonly #data = computed(() => {
    void this.#revision.value;
    const input = this.#input.value;
    if (!Array.isArray(input)) throw new TypeError(`A table's rows must be an array, not ${String(input)}.`);
    if (this.#own?.input !== input) this.#own = undefined;
    return new RowOrder<Row>(this.#own?.rows ?? input);
  });
  #shown: View<Row> = { data: new RowOrder<Row>([]), order: undefined, query: undefined };
  #before = this.#shown;
  readonly #job = new Latest();
  /** The arrangement that is being worked out in the background. */
  #running: Arrangement<Row> | undefined;
  readonly #finished = signal(0);
  readonly #view = computed(() => this.#arrange());
  readonly #shownData = computed(() => this.#view.value.data);
  readonly #known = computed(() => ({ rows: this.#shownData.value.rows, isComplete: true }));
  readonly #finder = new RowFinder<Row>((row) => this.keyOf(row));

  constructor(
    rows: Live<readonly Row[]>,
    readonly keyOf: (row: Row) => unknown,
    query: () => Arrangement<Row>,
  ) {
    this.#input = new LiveValue(rows);
    this.#query = query;
  }

  /** All of them, as they are stored. */
  rows(): readonly Row[] {
    return this.#data.value.rows;
  }

  set(rows: Live<readonly Row[]>): void {
    this.#own = undefined;
    this.#input.set(rows);
    this.refresh();
  }

  append(rows: readonly Row[]): void {
    const own = this.#own?.input === this.#input.value ? this.#own.rows : this.#adopt([...this.rows()]);
    for (const row of rows) own.push(row);
    this.refresh();
  }

  /** The one row that has a key. Throws if there are several. */
  withKey(key: unknown): Row | undefined {
    const [index = -1, ...others] = this.#finder.withKey(this.rows(), key);
    if (others.some((other) => this.rows()[other] !== this.rows()[index])) throw failure(REPEATED_KEY);
    return this.rows()[index];
  }

  remove(row: Row): undefined {
    this.#adopt(this.rows().toSpliced(this.rows().indexOf(row), 1));
    this.refresh();
  }

  current(row: Row): Row | undefined {
    return this.rows()[this.#finder.find(this.rows(), row)];
  }

  /** Changes a row as `current()` gave it. */
  update(row: Row, changes: Partial<Row>): Row {
    const changed = changedRow(row, changes);
    const before = this.rows();
    const rows = this.#adopt(before.with(before.indexOf(row), changed));
    this.#finder.replaced(row, changed);
    // The change shows at once, in the old order, even if the new order takes a while.
    if (this.#shown.data.rows === before) this.#shown = { ...this.#shown, data: new RowOrder(rows) };
    this.#stop();
    this.refresh();
    return changed;
  }

  count(): number {
    const { order, data } = this.#view.value;
    return order ? order.length : data.count;
  }

  total(): number {
    return this.#data.value.count;
  }

  at(index: number): Row | undefined {
    const { order, data } = this.#view.value;
    return data.rows[order ? (order[index] ?? -1) : index];
  }

  peek(index: number): Row | undefined {
    return this.at(index);
  }

  keyAt(index: number): unknown {
    const row = this.at(index);
    return row === undefined ? undefined : this.keyOf(row);
  }

  indexOfKey(key: unknown, near: number): number {
    if (keyTest(key)(this.keyAt(near), this.at(near))) return near;
    // Rows are searched as they are stored, which is far quicker, and first where the cursor's row last was.
    const { order, data } = this.#view.value;
    const index = indexOfKey(data.rows, this.keyOf, key, this.#before.order?.[near] ?? near);
    return order && index >= 0 ? order.indexOf(index) : index;
  }

  indexOfRow(row: Row, near: number): number {
    if (this.at(near) === row) return near;
    const { order, data } = this.#view.value;
    const index = data.rows.indexOf(row);
    return order && index >= 0 ? order.indexOf(index) : index;
  }

  known(): KnownRows<Row> {
    return this.#known.value;
  }

  /** Half from the start, which is seen first, and half spread over the rest. */
  sample(): readonly Row[] {
    const rows = this.rows();
    if (rows.length <= SAMPLED) return [...rows];
    const half = SAMPLED / 2;
    const step = (rows.length - half) / half;
    const spread = Array.from({ length: half }, (_, index) => rows.at(-1 - Math.floor(index * step))!);
    return [...rows.slice(0, half), ...spread];
  }

  shown(): Arrangement<Row> | undefined {
    return this.#view.value.query;
  }

  isBusy(): boolean {
    const { data, query } = this.#view.value;
    return data !== this.#data.value || query !== this.#query();
  }

  error(): unknown {
    return this.#view.value.error;
  }

  rearrange(): void {
    // The view follows the query by itself.
  }

  refresh(): void {
    this.#revision.value = this.#revision.peek() + 1;
  }

  pause(): void {
    this.#stop();
  }

  resume(): void {
    this.#finished.value = this.#finished.peek() + 1;
  }

  #stop(): void {
    this.#job.cancel();
    this.#running = undefined;
  }

  #adopt(rows: Row[]): Row[] {
    return (this.#own = { input: this.#input.value, rows }).rows;
  }

  #arrange(): View<Row> {
    void this.#finished.value;
    const data = this.#data.value;
    const query = this.#query();
    // New rows wait for the sort that is under way: rows that change all the time would never let one finish.
    if (this.#running === query) return this.#shown;
    this.#stop();
    if (this.#shown.data === data && this.#shown.query === query) return this.#shown;

    const signal = this.#job.start();
    const show = (order: Order, error?: unknown): void => {
      this.#before = this.#shown;
      this.#shown = { data, order, query, error };
    };
    const finish = (order: Order, error?: unknown): void => {
      if (signal.aborted) return;
      this.#running = undefined;
      show(order, error);
      this.resume();
    };
    try {
      const order = untracked(() => runJob(data.arrange(query), data.count, signal));
      if (!(order instanceof Promise)) show(order);
      else {
        this.#running = query;
        void order.then(finish, (error: unknown) => finish(undefined, error));
      }
    } catch (error) {
      show(undefined, error);
    }
    return this.#shown;
  }
}
