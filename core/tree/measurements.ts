import type { Size } from '../geometry/rect.js';
import type { Axis } from '../layout/axis.js';
import type { Node } from './node.js';
import { track } from './tracking.js';

interface Measurement {
  readonly offered: number;
  size: Size;
  /** Which of its two numbers layout has used. */
  readonly used: Record<Axis, boolean>;
  cancel: () => void;
}

const NOTHING: Size = { width: 0, height: 0 };
const NO_CANCEL = (): void => {};
const KEPT = 6;

/** What a widget's `measure()` answered. When something that it read changes, layout runs only if an answer does. */
export class Measurements {
  #entries: Measurement[] = [];
  /** Some answers that layout relies on were dropped, and cannot be compared. */
  #incomplete = false;

  constructor(readonly node: Node) {}

  get(axis: Axis, offered: number): number {
    let entry = this.#entries.find((each) => each.offered === offered);
    if (!entry) {
      if (this.#entries.length >= KEPT) {
        this.#entries.shift()!.cancel();
        this.#incomplete = true;
      }
      this.#entries.push(
        (entry = { offered, size: NOTHING, used: { width: false, height: false }, cancel: NO_CANCEL }),
      );
      this.#take(entry);
    }
    entry.used[axis] = true;
    return entry.size[axis];
  }

  /** Measures again, and tells whether layout would come out differently. */
  refresh(): boolean {
    let changed = this.#incomplete;
    for (let index = 0; !changed && index < this.#entries.length; index++) {
      const entry = this.#entries[index]!;
      const { size, used } = entry;
      this.#take(entry);
      changed =
        (used.width && size.width !== entry.size.width) || (used.height && size.height !== entry.size.height);
    }
    if (changed) this.clear();
    return changed;
  }

  clear(): void {
    for (const entry of this.#entries) entry.cancel();
    this.#entries = [];
    this.#incomplete = false;
  }

  #take(entry: Measurement): void {
    const { node } = this;
    if (!node.tracksReads) return void (entry.size = measureWidget(node, entry.offered));
    entry.cancel();
    entry.cancel = track(
      () => (entry.size = measureWidget(node, entry.offered)),
      () => node.tree?.stage.layout.remeasure(node),
    );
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
