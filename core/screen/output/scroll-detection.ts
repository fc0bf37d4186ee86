import type { Scroll } from '../cells/cell-grid.js';
import { Glyph } from '../cells/cell-layout.js';
import type { ScreenMirror } from './screen-mirror.js';

/** A scroll that would make the terminal more like what is wanted. */
export interface FoundScroll extends Scroll {
  /** Roughly the bytes saved. */
  readonly gain: number;
  /** For each row that is moved into, the cost of mending it afterwards. */
  readonly costs: readonly number[];
}

/** Setting the region, scrolling, unsetting it and finding the cursor again. */
const SCROLL_COST = 20;
const PROBES = 3;

/** Text that moves changes rows that are near each other. Scattered changes are not worth a search. */
export function isClustered({ cost, top, bottom }: ScreenMirror): boolean {
  let near = 0;
  for (let y = top + 1; y < bottom && near < 2; y++)
    if (cost[y] !== 0 && (cost[y - 1] !== 0 || (y > 1 && cost[y - 2] !== 0))) near++;
  return near >= 2;
}

/**
 * Finds the scroll that saves the most bytes, if any does. A few rows that changed much are looked for elsewhere
 * on the old screen. Rows need only be alike, so a scrollbar or a sidebar beside the moving text is just a cost.
 */
export function findScroll(mirror: ScreenMirror): FoundScroll | undefined {
  const { cost, top, bottom } = mirror;
  let first = -1;
  let last = -1;
  let total = 0;
  for (let y = top; y < bottom; y++) {
    if (cost[y] === 0) continue;
    if (first < 0) first = y;
    last = y;
    total += cost[y]!;
  }
  if (total <= 2 * SCROLL_COST || !isClustered(mirror)) return undefined;

  let best: FoundScroll | undefined;
  const tried = [0];
  const stride = Math.ceil((last + 1 - first) / PROBES);
  for (let start = first; start <= last; start += stride) {
    let probe = start;
    for (let y = start + 1; y <= Math.min(last, start + stride - 1); y++)
      if (cost[y]! > cost[probe]!) probe = y;
    const shift = likeliestShift(mirror, probe, first, last);
    if (tried.includes(shift)) continue;
    tried.push(shift);
    const scroll = bestBand(mirror, shift, first, last);
    if (scroll.gain > (best?.gain ?? 0)) best = scroll;
    if (scroll.gain > total / 2) break;
  }
  return best;
}

/** How far below `y` the old row most like it is, the nearest of equals; 0 if none is much better than its own. */
function likeliestShift(mirror: ScreenMirror, y: number, first: number, last: number): number {
  let bound = (mirror.cost[y]! * 3) >> 2;
  let best = 0;
  const reach = Math.max(y - first, last - y);
  for (let shift = 1; Math.abs(shift) <= reach && bound > 0; shift = shift > 0 ? -shift : 1 - shift) {
    if (y + shift < first || y + shift > last) continue;
    const cost = mirror.rowDistance(y, y + shift, bound);
    if (cost >= bound) continue;
    bound = cost;
    best = shift;
  }
  return best;
}

/** The run of rows that gains most from a shift: a maximum subarray, less what the exposed rows lose. */
function bestBand(mirror: ScreenMirror, shift: number, first: number, last: number): FoundScroll {
  const costs = new Array<number>(mirror.height).fill(0);
  let start = Math.max(first, first - shift);
  let sum = 0;
  let gain = 0;
  let top = start;
  let bottom = start;
  for (let y = start; y <= Math.min(last, last - shift); y++) {
    if (sum <= 0) {
      start = y;
      sum = 0;
    }
    costs[y] = mirror.rowDistance(y, y + shift);
    sum += mirror.cost[y]! - costs[y]!;
    if (sum <= gain) continue;
    gain = sum;
    top = start;
    bottom = y + 1;
  }
  const exposed = shift > 0 ? bottom : top + shift;
  for (let y = exposed; y < exposed + Math.abs(shift); y++)
    gain += mirror.cost[y]! - costFromBlank(mirror, y);
  return {
    top: Math.min(top, top + shift),
    bottom: Math.max(bottom, bottom + shift),
    shift,
    gain: bottom > top ? gain - SCROLL_COST : 0,
    costs,
  };
}

function costFromBlank(mirror: ScreenMirror, y: number): number {
  let cost = 0;
  let gap = true;
  for (let x = 0; x < mirror.width; x++) {
    const space = mirror.wanted[mirror.offset(x, y)] === Glyph.Space;
    if (!space) cost += gap ? 4 : 1;
    gap = space;
  }
  return cost;
}
