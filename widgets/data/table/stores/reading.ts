import { type DataPage, type DataQuery, type DataSource, readWindow } from '../model/data-source.js';
import type { Arrangement } from '../model/row-order.js';

export const PAGE = 100;
export const pageOf = (index: number): number => Math.floor(index / PAGE);

/** The pages that have been read from a source for one sort and filter, since the last refresh. */
export class Reading<Row> {
  readonly pages = new Map<number, readonly Row[]>();
  /** Whether its pages disagreed on the total, so that they may overlap or leave rows out. */
  hasShifted = false;
  /** It is set while the total is an estimate. */
  exactTotal: DataPage<Row>['exactTotal'];

  constructor(
    readonly source: DataSource<Row, never>,
    readonly query: Arrangement<Row> | undefined,
    public total: number,
    /** What the source knows this reading by. */
    readonly token: NonNullable<DataQuery<Row>['reading']> = {},
  ) {}

  ask(signal: AbortSignal): DataQuery<Row> {
    return { ...this.query!, reading: this.token, signal };
  }

  async read(page: number, signal: AbortSignal): Promise<void> {
    const answer = await readWindow(this.source, { ...this.ask(signal), offset: page * PAGE, limit: PAGE });
    signal.throwIfAborted();
    const exactTotal = typeof answer.exactTotal === 'function' ? answer.exactTotal : undefined;
    // Pages that were placed by an estimate do not line up with those that are placed by the count.
    if (this.exactTotal && !exactTotal) this.pages.clear();
    this.hasShifted ||= this.pages.size > 0 && answer.total !== this.total;
    // The source may go on to change the array that it gave.
    this.pages.set(page, [...answer.rows]);
    this.total = answer.total;
    this.exactTotal = exactTotal;
  }

  /** Reads enough pages to fill a screen that shows this row. */
  async readAround(index: number, signal: AbortSignal): Promise<void> {
    for (const near of [index, index + PAGE / 2, index - PAGE / 2]) {
      const page = pageOf(Math.max(0, Math.min(near, this.total - 1)));
      if (!this.pages.has(page)) await this.read(page, signal);
    }
  }

  findIndex(test: (row: Row) => boolean): number {
    for (const [page, rows] of this.pages) {
      const index = rows.findIndex(test);
      if (index >= 0) return page * PAGE + index;
    }
    return -1;
  }
}
