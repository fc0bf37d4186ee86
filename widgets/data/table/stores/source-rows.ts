import { batch, computed, signal, untracked } from '@preact/signals-core';
import { failure, phrase } from '../../../../core/authoring.js';
import { sameValue } from '../../../records/same-value.js';
import { keyTest } from '../../rows/keys.js';
import { type DataPage, type DataSource, readWindow } from '../model/data-source.js';
import { type Refresh, Refreshes } from './refreshes.js';
import type { Arrangement } from '../model/row-order.js';
import { RowFinder } from './row-finder.js';
import { type KnownRows, type RowStore, UNREAD } from './row-store.js';

const PAGE = 100;
/** A row this near to another page has that page read ahead. */
const AHEAD = 30;
const MOST_PAGES = 64;
/** Dragging the scrollbar asks for many pages, of which only the latest are still wanted. */
const MOST_READS = 4;

/** What has been read for one sort and filter. */
interface Reading<Row> {
  readonly query: Arrangement<Row> | undefined;
  readonly pages: Map<number, readonly Row[]>;
  total: number;
  /** Whether its pages disagreed on the total, so that they may overlap or leave rows out. */
  hasShifted?: boolean;
}

function addPage<Row>(reading: Reading<Row>, page: number, { rows, total }: DataPage<Row>): void {
  reading.hasShifted ||= reading.pages.size > 0 && total !== reading.total;
  // The source may go on to change the array that it gave.
  reading.pages.set(page, [...rows]);
  reading.total = total;
}

const pageOf = (index: number): number => Math.floor(index / PAGE);

/** The rows of a `DataSource`, read a page at a time. */
export class SourceRows<Row> implements RowStore<Row> {
  readonly #query: () => Arrangement<Row>;
  readonly #cursor: () => number | undefined;
  readonly #changes = signal(0);
  #shown: Reading<Row> = { query: undefined, pages: new Map(), total: 0 };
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
    const same = this.#findIndex(this.#reading, (each) => each === row);
    if (same >= 0) return same;
    return this.#findIndex(this.#reading, (each) => hasKey(this.keyOf(each), each) && sameValue(each, row));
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
    return this.#reading.hasShifted === true;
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
  }

  #abortPages(): void {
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
    return this.#findIndex(reading, (row) => hasKey(this.keyOf(row), row));
  }

  #findIndex({ pages }: Reading<Row>, test: (row: Row) => boolean): number {
    for (const [page, rows] of pages) {
      const index = rows.findIndex(test);
      if (index >= 0) return page * PAGE + index;
    }
    return -1;
  }

  #read({ query }: Reading<Row>, page: number, signal: AbortSignal): Promise<DataPage<Row>> {
    return readWindow(this.source, { ...query!, offset: page * PAGE, limit: PAGE, signal });
  }

  /** Reads the rows around the cursor, wherever that is now, and only then shows them. */
  async #replace(refresh: Refresh): Promise<void> {
    const { signal } = refresh.controller;
    // Changes that are made together lead to one read.
    await undefined;
    if (signal.aborted) return;
    refresh.hasStarted = true;
    const query = this.#query();
    const reading: Reading<Row> = { query, pages: new Map(), total: Infinity };
    const readAround = async (index: number): Promise<void> => {
      for (const near of [index, index + PAGE / 2, index - PAGE / 2]) {
        const page = pageOf(Math.max(0, Math.min(near, reading.total - 1)));
        if (reading.pages.has(page)) continue;
        addPage(reading, page, await this.#read(reading, page, signal));
      }
    };
    let error: unknown;
    try {
      await readAround(query.filter === this.#shown.query?.filter ? (this.#cursor() ?? 0) : 0);
      // The user can move the cursor meanwhile.
      const target = (): Row | undefined => this.#wanted ?? this.peek(this.#cursor() ?? -1);
      for (let row, last; (row = target()) !== undefined && row !== last; last = row) {
        if (!this.source.indexOf || this.#search(reading, this.keyOf(row)) >= 0) break;
        const index = await this.source.indexOf(row, { ...query, signal });
        if (index >= 0) await readAround(index);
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
      this.#shown = error ? { ...reading, pages: new Map(), total: 0 } : reading;
    this.#publish(refresh, error);
  }

  #publish(refresh: Refresh, error: unknown): void {
    const { query, pages, total } = this.#shown;
    batch(() => {
      const sample = [...pages.values()].flat();
      if (sample.length > 0) this.#sample.value = sample;
      if (!error && !query!.filter.trim()) this.#unfiltered.value = total;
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
      const answer = await this.#read(reading, page, signal);
      signal.throwIfAborted();
      addPage(reading, page, answer);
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
