import type { Size } from '../../geometry/rect.js';
import type { Axis } from '../../layout/axis.js';
import { Reader } from '../../reactive/reader.js';
import type { MeasureCache, Node } from '../model/node.js';

/** One answer. It is flat, since a screen of changing text goes through hundreds for each frame. */
interface Measurement {
  readonly offered: number;
  width: number;
  height: number;
  /** Which of its two numbers layout has used. */
  usedWidth: boolean;
  usedHeight: boolean;
  readonly reader: Reader;
  /** The answer before it. */
  older: Measurement | undefined;
}

const NOTHING: Size = { width: 0, height: 0 };
const KEPT = 6;

/** What a widget's `measure()` answered. When something that it read changes, layout runs only if an answer does. */
export class Measurements implements MeasureCache {
  #latest: Measurement | undefined = undefined;
  /** Some answers that layout relies on were dropped, and cannot be compared. */
  #incomplete = false;

  constructor(readonly node: Node) {}

  get(axis: Axis, offered: number): number {
    let entry = this.#latest;
    while (entry && entry.offered !== offered) entry = entry.older;
    entry ??= this.#add(offered);
    entry[axis === 'width' ? 'usedWidth' : 'usedHeight'] = true;
    return entry[axis];
  }

  refresh(): boolean {
    let changed = this.#incomplete;
    for (let entry = this.#latest; entry && !changed; entry = entry.older) changed = this.#take(entry);
    if (changed) this.clear();
    return changed;
  }

  clear(): void {
    for (let entry = this.#latest; entry; entry = entry.older) entry.reader.stop();
    this.#latest = undefined;
    this.#incomplete = false;
  }

  #add(offered: number): Measurement {
    const { node } = this;
    const reader = new Reader(() => node.tree?.stage.layout.remeasure(node));
    const older = this.#latest;
    const entry = { offered, width: 0, height: 0, usedWidth: false, usedHeight: false, reader, older };
    let last: Measurement = (this.#latest = entry);
    for (let count = 1; count < KEPT && last.older; count++) last = last.older;
    if (last.older) this.#incomplete = true;
    last.older?.reader.stop();
    last.older = undefined;
    this.#take(entry);
    return entry;
  }

  /** Tells whether a number that was used has changed. */
  #take(entry: Measurement): boolean {
    const { width, height } = entry.reader.run(() => measureWidget(this.node, entry.offered));
    const changed =
      (entry.usedWidth && width !== entry.width) || (entry.usedHeight && height !== entry.height);
    entry.width = width;
    entry.height = height;
    return changed;
  }
}

/** Asks a widget for its size, in whole cells. A fault is reported, and counts as no size. */
export function measureWidget(node: Node, offered: number): Size {
  try {
    const { width, height } = node.widget.measure(offered);
    if (!(Number.isFinite(width) && Number.isFinite(height)))
      throw new RangeError(
        `${node.info.name}.measure() must return finite numbers, not ${width} and ${height}.`,
      );
    return { width: Math.max(0, Math.ceil(width)), height: Math.max(0, Math.ceil(height)) };
  } catch (error) {
    node.fail(error);
    return NOTHING;
  }
}
