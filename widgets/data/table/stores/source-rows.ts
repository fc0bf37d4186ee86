import { batch, computed, signal, untracked } from '@preact/signals-core';
import { Latest, failure, phrase } from '../../../../core/authoring.js';
import { sameValue } from '../../../records/same-value.js';
import { keyTest } from '../../rows/keys.js';
import type { DataQuery, DataSource } from '../model/data-source.js';
import { PAGE, Reading, pageOf } from './reading.js';
import { type Refresh, Refreshes } from './refreshes.js';
import type { Arrangement } from '../model/row-order.js';
import { RowFinder } from './row-finder.js';
import { type KnownRows, type RowStore, UNREAD } from './row-store.js';

/** A row this near to another page has that page read ahead. */
const AHEAD = 30;
const MOST_PAGES = 64;
/** Dragging the scrollbar asks for many pages, of which only the latest are still wanted. */
const MOST_READS = 4;

/** The rows of a `DataSource`, read a page at a time. */
export class SourceRows<Row> implements RowStore<Row> {
  readonly #query: () => Arrangement<Row>;
  readonly #cursor: () => number | undefined;
  readonly #changes = signal(0);
  #shown: Reading<Row>;
  readonly #counting = new Latest();
  readonly refreshes = new Refreshes();
  /** The row that the next reading must include. */
  #wanted: Row | undefined;
  /** The last row that was asked for before it had been read. */
  #missed = 0;
  readonly #reads = new Map<number, AbortController>();
  #awaited: number | undefined;
  readonly #error = signal<unknown>(undefined);
  readonly #sample = signal<readonly Row[]>([]);
  readonly #unfiltered = signal<number | undefined>(undefined);
  readonly #finder = new RowFinder<Row>((row) => this.keyOf(row));
  readonly #known = computed((): KnownRows<Row> => {
    const { query, pages, total } = this.#reading;
    const first = pages.get(0);
    // Only a single read is sure to have left no row out.
    const isComplete =
      query?.filter === '' && pages.size === 1 && first !== undefined && first.length >= total;
    return { rows: [...pages.values()].flat() as Row[], isComplete };
  });

  constructor(
    readonly source: DataSource<Row, never>,
    query: () => Arrangement<Row>,
    cursor: () => number | undefined,
  ) {
    if (typeof source?.read !== 'function' || typeof source.key !== 'function')
      throw new TypeError('A DataSource needs the methods read() and key().');
    this.#shown = new Reading(source, undefined, 0);
    this.#query = query;
    this.#cursor = cursor;
    this.refresh();
  }

  keyOf(row: Row): unknown {
    return this.source.key(row);
  }

  count(): number {
    return this.#reading.total;
  }

  total(): number | undefined {
    return this.#unfiltered.value;
  }

  at(index: number): Row | undefined {
    const { total } = this.#reading;
    if (!(index >= 0 && index < total)) return undefined;
    for (const near of [index, Math.min(index + AHEAD, total - 1), Math.max(0, index - AHEAD)])
      this.#request(pageOf(near));
    const row = this.peek(index);
    if (row === undefined) this.#missed = index;
    return row;
  }

  peek(index: number): Row | undefined {
    return this.#reading.pages.get(pageOf(index))?.[index % PAGE];
  }

  keyAt(index: number): unknown {
    const row = this.peek(index);
    return row === undefined ? UNREAD : this.keyOf(row);
  }

  indexOfKey(key: unknown, near: number): number {
    return keyTest(key)(this.keyAt(near), this.peek(near)) ? near : this.#search(this.#reading, key);
  }

  indexOfRow(row: Row, near: number): number {
    if (this.peek(near) === row) return near;
    const hasKey = keyTest(this.keyOf(row));
    const same = this.#reading.findIndex((each) => each === row);
    if (same >= 0) return same;
    return this.#reading.findIndex((each) => hasKey(this.keyOf(each), each) && sameValue(each, row));
  }

  known(): KnownRows<Row> {
    return this.#known.value;
  }

  current(row: Row): Row | undefined {
    const { rows, isComplete } = this.known();
    return rows[this.#finder.find(rows, row)] ?? (isComplete ? undefined : row);
  }

  /** Whether a loaded row with other values has the same key. */
  isRepeated(row: Row): boolean {
    const { rows } = this.known();
    const [first, ...others] = this.#finder.withKey(rows, this.keyOf(row));
    return others.some((index) => !sameValue(rows[index], rows[first!]));
  }

  get hasShifted(): boolean {
    return this.#reading.hasShifted;
  }

  /** While the count is an estimate, a place means the same only to the reads that have this. */
  get estimatedReading(): DataQuery<Row>['reading'] {
    return this.#reading.exactTotal && this.#reading.token;
  }

  /** Whether the row in a place is still to come. It is asked for. */
  awaits(index: number): boolean {
    this.#awaited = pageOf(index);
    return this.at(index) === undefined && !this.#reading.pages.has(pageOf(index)) && !this.error();
  }

  sample(): readonly Row[] {
    return this.#sample.value;
  }

  shown(): Arrangement<Row> | undefined {
    return this.#reading.query;
  }

  isBusy(): boolean {
    return this.refreshes.isBusy;
  }

  error(): unknown {
    return this.#error.value;
  }

  rearrange(): void {
    this.pause();
    this.refresh();
  }

  refresh(wanted?: Row): void {
    if (wanted === undefined) this.#abortPages();
    else this.pause();
    this.#wanted = wanted ?? this.#wanted;
    void this.#replace(this.refreshes.start());
  }

  /** Shows a row as it was stored, until the rows are read again. */
  replace(row: Row, changed: Row): Row {
    // A read from before the write would bring the old row back.
    this.pause();
    for (const [page, rows] of this.#shown.pages)
      if (rows.includes(row)) this.#shown.pages.set(page, rows.with(rows.indexOf(row), changed));
    this.#finder.replaced(row, changed);
    this.#changed();
    return changed;
  }

  pause(): void {
    this.refreshes.abort();
    this.#abortPages();
  }

  resume(): void {
    if (this.refreshes.isPaused) this.refresh();
    else void this.#settle();
  }

  #abortPages(): void {
    this.#counting.cancel();
    for (const read of this.#reads.values()) read.abort();
    this.#reads.clear();
  }

  get #reading(): Reading<Row> {
    void this.#changes.value;
    return this.#shown;
  }

  #changed(): void {
    this.#changes.value = this.#changes.peek() + 1;
  }

  #search(reading: Reading<Row>, key: unknown): number {
    const hasKey = keyTest(key);
    return reading.findIndex((row) => hasKey(this.keyOf(row), row));
  }

  /** Reads around a row, if the source can say where it is. */
  async #readAroundRow(reading: Reading<Row>, row: Row, signal: AbortSignal): Promise<void> {
    const index = await this.source.indexOf!(row, reading.ask(signal));
    if (index >= 0) await reading.readAround(index, signal);
  }

  #canFind(reading: Reading<Row>, row: Row): boolean {
    return Boolean(this.source.indexOf) && this.#search(reading, this.keyOf(row)) < 0;
  }

  /** Reads the rows around the cursor, wherever that is now, and only then shows them. */
  async #replace(refresh: Refresh): Promise<void> {
    const { signal } = refresh.controller;
    // Changes that are made together lead to one read.
    await undefined;
    if (signal.aborted) return;
    refresh.hasStarted = true;
    const query = this.#query();
    const reading = new Reading(this.source, query, Infinity);
    const readAround = (index: number): Promise<void> => reading.readAround(index, signal);
    let error: unknown;
    try {
      await readAround(query.filter === this.#shown.query?.filter ? (this.#cursor() ?? 0) : 0);
      // The user can move the cursor meanwhile.
      const target = (): Row | undefined => this.#wanted ?? this.peek(this.#cursor() ?? -1);
      for (let row, last; (row = target()) !== undefined && row !== last; last = row) {
        if (!this.#canFind(reading, row)) break;
        await this.#readAroundRow(reading, row, signal);
      }
      // There is no pause between refreshes in which to read what the user has gone to since.
      if (this.refreshes.isBehind) {
        await readAround(this.#missed);
        await readAround(this.#cursor() ?? 0);
      }
    } catch (thrown) {
      error = thrown || failure(phrase('The rows could not be read.'));
    }
    if (signal.aborted) return;
    this.#wanted = undefined;
    // Rows that fail to refresh stay. Those of another sort or filter would mislead.
    if (!error || query !== this.#shown.query)
      this.#shown = error ? new Reading(this.source, query, 0) : reading;
    this.#publish(refresh, error);
    if (!error) void this.#settle();
  }

  /** Replaces an estimate with the count. The table is not busy meanwhile, and the cursor keeps its row. */
  async #settle(): Promise<void> {
    const rough = this.#shown;
    if (!rough.exactTotal || untracked(() => this.isBusy())) return;
    const signal = this.#counting.start();
    try {
      const total = await rough.exactTotal(signal);
      const exact = new Reading(this.source, rough.query, total, { total });
      for (let index, last; (index = this.#cursor() ?? 0) !== last; last = index) {
        if (!rough.pages.has(pageOf(index))) {
          await rough.read(pageOf(index), signal);
          this.#changed();
        }
        const row = this.peek(index);
        await exact.readAround(index > rough.total / 2 ? index + total - rough.total : index, signal);
        if (row !== undefined && this.#canFind(exact, row)) await this.#readAroundRow(exact, row, signal);
      }
      signal.throwIfAborted();
      this.#abortPages();
      this.#shown = exact;
      batch(() => {
        if (!exact.query!.filter.trim()) this.#unfiltered.value = exact.total;
        this.#changed();
      });
    } catch {
      // The rows are still good, and the count still shows as an estimate. A refresh tries again.
    }
  }

  #publish(refresh: Refresh, error: unknown): void {
    const { query, pages, total, exactTotal } = this.#shown;
    batch(() => {
      const sample = [...pages.values()].flat();
      if (sample.length > 0) this.#sample.value = sample;
      if (!error && !exactTotal && !query!.filter.trim()) this.#unfiltered.value = total;
      this.#error.value = error;
      this.refreshes.finish(refresh);
      this.#changed();
    });
  }

  /** It is called while painting, so it writes no signal until the page arrives. */
  #request(page: number): void {
    const reading = this.#shown;
    if (reading.pages.has(page) || this.#reads.has(page)) return;
    if (untracked(() => this.isBusy() || this.error())) return;
    for (const [oldest, read] of this.#reads) {
      if (this.#reads.size < MOST_READS) break;
      // Keys may be waiting for the cursor's page.
      if (oldest === this.#awaited) continue;
      read.abort();
      this.#reads.delete(oldest);
    }
    const controller = new AbortController();
    this.#reads.set(page, controller);
    void this.#fill(reading, page, controller.signal);
  }

  async #fill(reading: Reading<Row>, page: number, signal: AbortSignal): Promise<void> {
    try {
      await undefined;
      await reading.read(page, signal);
      const kept = pageOf(this.#cursor() ?? 0);
      const distance = (each: number): number => (each === kept ? 0 : Math.abs(each - page));
      const farthestLast = [...reading.pages.keys()].sort((a, b) => distance(a) - distance(b));
      for (const far of farthestLast.slice(MOST_PAGES)) reading.pages.delete(far);
    } catch (error) {
      if (signal.aborted) return;
      this.#error.value = error || failure(phrase('The rows could not be read.'));
    }
    this.#reads.delete(page);
    this.#changed();
  }
}
