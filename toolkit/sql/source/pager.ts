import { failure, phrase } from '../../../core/authoring.js';
import type { DataPage } from '../../../widgets/data/table/model/data-source.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { Counts } from './counts.js';
import type { Anchor } from './order.js';
import type { RawRow } from './rows.js';
import type { Route, Selection } from './selection.js';

const MOST_ANCHORS = 512;
/** Places that are counted from the end shift when someone adds a row, so that way must save this many steps. */
const COST_OF_THE_END = 1000;

/** Reads the windows of one query, each from the nearest place that it knows. It lasts until the rows are refreshed. */
export class Pager {
  readonly #counts: Counts;
  readonly #anchors = new Map<number, Anchor>();
  #mayEstimate: boolean;
  #total: number | undefined;
  #isEstimate = false;

  constructor(counts: Counts, reading: { readonly total?: number } | undefined) {
    this.#counts = counts;
    this.#mayEstimate = reading !== undefined;
    this.#total = reading?.total;
  }

  async read(selection: Selection, offset: number, limit: number): Promise<DataPage<NamedRow>> {
    const found = await this.#window(selection, offset, limit);
    const width = selection.rows.table.columns.length;
    if (selection.order.isSeekable && found.length > 0)
      for (const index of [0, found.length - 1]) this.#remember(offset + index, found[index]!.slice(width));
    const page = { rows: found.map((raws) => selection.rows.decode(raws)), total: this.#total! };
    return this.#isEstimate
      ? { ...page, exactTotal: (signal) => this.#counts.exact(selection, signal) }
      : page;
  }

  async indexOf(selection: Selection, row: NamedRow): Promise<number> {
    const { isTotal, isSeekable } = selection.order;
    if (!isTotal) return -1;
    const anchor = isSeekable ? await selection.anchorOf(row) : undefined;
    if (isSeekable && !anchor) return -1;
    const before = await (anchor ? selection.countBeyond(anchor, true) : selection.rank(row, false));
    let index = before;
    if (this.#isEstimate && before > this.#total! / 2) {
      const after = await (anchor ? selection.countBeyond(anchor, false) : selection.rank(row, true));
      if (after < this.#total! / 2) index = this.#total! - 1 - after;
      else {
        // The row is in neither half of the estimate, and by now the rows have been counted anyway.
        this.#forget();
        this.#total = before + 1 + after;
      }
    }
    return index;
  }

  async #window(selection: Selection, offset: number, limit: number, tries = 3): Promise<readonly RawRow[]> {
    // A short first window is its own count.
    if (this.#total === undefined && offset > 0) await this.#measure(selection);
    if (offset > 0 && offset >= this.#total!) return [];
    const end = Math.min(offset + limit, this.#total ?? Infinity);
    const route = this.#route(selection, offset, end);
    // One row more shows whether the window is the last.
    const found = await selection.fetch(route, route.backwards ? end - offset : limit + 1);
    const reached = offset + found.length;
    if (route.backwards) {
      if (reached === end) return found;
    } else if (found.length > limit) {
      if (this.#total === undefined) await this.#measure(selection);
      if (!this.#isEstimate || reached <= this.#total!) {
        this.#total = Math.max(this.#total!, reached);
        return found.slice(0, limit);
      }
    } else if (this.#isEstimate ? reached === this.#total : found.length > 0 || offset === 0) {
      this.#total = reached;
      return found;
    }
    // The rows are not where the count puts them: the estimate was far off, or someone has deleted many.
    this.#forget();
    if (tries === 1) throw failure(phrase('The rows keep changing while they are read.'));
    return this.#window(selection, offset, limit, tries - 1);
  }

  async #measure(selection: Selection): Promise<void> {
    const estimate = this.#mayEstimate ? await this.#counts.estimate(selection) : undefined;
    this.#total = estimate ?? (await this.#counts.exact(selection));
    this.#isEstimate = estimate !== undefined;
  }

  #route({ order }: Selection, offset: number, end: number): Route {
    let best: Route = { backwards: false, skip: offset };
    for (const [index, anchor] of this.#anchors) {
      const backwards = index >= end;
      const skip = backwards ? index - end : offset - index - 1;
      if (skip >= 0 && skip < best.skip) best = { backwards, anchor, skip };
    }
    const skip = (this.#total ?? Infinity) - end;
    const isNearer = skip + (this.#isEstimate ? 0 : COST_OF_THE_END) < best.skip;
    return order.isTotal && isNearer ? { backwards: true, skip } : best;
  }

  #remember(index: number, anchor: Anchor): void {
    this.#anchors.delete(index);
    this.#anchors.set(index, anchor);
    if (this.#anchors.size > MOST_ANCHORS) this.#anchors.delete(this.#anchors.keys().next().value!);
  }

  #forget(): void {
    this.#anchors.clear();
    this.#total = undefined;
    this.#isEstimate = this.#mayEstimate = false;
  }
}
