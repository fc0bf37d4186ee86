import type { Config, Node, Yoga } from 'yoga-layout/load';
import type { StyleValues } from '../css/values/style-values.js';

/** One item on the main axis of a flex line. Margins that are `'auto'` take up free room. */
export interface FlexItem {
  basis: number;
  grow: number;
  shrink: number;
  min: number;
  max: number;
  readonly before: number | 'auto';
  readonly after: number | 'auto';
}

/** Where an item lies, before rounding. */
interface FlexSlot {
  readonly start: number;
  readonly size: number;
}

type Justify = StyleValues['justifyContent'];

const JUSTIFY = {
  start: 'JUSTIFY_FLEX_START',
  center: 'JUSTIFY_CENTER',
  end: 'JUSTIFY_FLEX_END',
  'space-between': 'JUSTIFY_SPACE_BETWEEN',
  'space-around': 'JUSTIFY_SPACE_AROUND',
  'space-evenly': 'JUSTIFY_SPACE_EVENLY',
} as const;

let loaded: { yoga: Yoga; config: Config } | undefined;
let loading: Promise<void> | undefined;

/** Loads Yoga, once for the process. */
export function loadFlexEngine(): Promise<void> {
  return (loading ??= import('yoga-layout/load').then(async ({ loadYoga }) => {
    const yoga = await loadYoga();
    const config = yoga.Config.create();
    // Yoga's own rounding leaves gaps and overlaps.
    config.setPointScaleFactor(0);
    loaded = { yoga, config };
  }));
}

/**
 * Shares out a flex line with Yoga. A line in which nothing flexes needs only a running sum, so many screens
 * never load it. Its nodes live for one call: none can leak or be used after it is freed.
 */
export class FlexEngine {
  /** Set when a line needed Yoga before it was loaded. The layout is then provisional. */
  missed = false;

  solve(items: readonly FlexItem[], space: number, gap: number, justify: Justify): FlexSlot[] {
    const slots: FlexSlot[] = [];
    let edge = -gap;
    let grows = false;
    let shrinks = false;
    for (const { basis, grow, shrink, min, max, before, after } of items) {
      const size = Math.max(min, Math.min(max, basis));
      const start = edge + gap + (before === 'auto' ? 0 : before);
      slots.push({ start, size });
      edge = start + size + (after === 'auto' ? 0 : after);
      grows ||= (grow > 0 && size < max) || before === 'auto' || after === 'auto';
      shrinks ||= shrink > 0 && size > min;
    }
    const free = space - edge;
    if (free > 1e-3 ? !grows && justify === 'start' : free > -1e-3 || !shrinks) return slots;
    if (loaded) return solveWithYoga(items, space, gap, free > 0 ? justify : 'start');
    this.missed = true;
    return slots;
  }
}

function solveWithYoga(items: readonly FlexItem[], space: number, gap: number, justify: Justify): FlexSlot[] {
  const { yoga, config } = loaded!;
  const line = yoga.Node.create(config);
  try {
    line.setFlexDirection(yoga.FLEX_DIRECTION_ROW);
    line.setJustifyContent(yoga[JUSTIFY[justify]]);
    line.setGap(yoga.GUTTER_COLUMN, gap);
    const nodes = items.map(({ basis, grow, shrink, min, max, before, after }, index): Node => {
      const node = yoga.Node.create(config);
      line.insertChild(node, index);
      node.setFlexBasis(basis);
      if (grow) node.setFlexGrow(grow);
      if (shrink) node.setFlexShrink(shrink);
      if (min > 0) node.setMinWidth(min);
      if (max < Infinity) node.setMaxWidth(max);
      if (before) node.setMargin(yoga.EDGE_LEFT, before);
      if (after) node.setMargin(yoga.EDGE_RIGHT, after);
      return node;
    });
    line.calculateLayout(space, 0);
    return nodes.map((node) => ({ start: node.getComputedLeft(), size: node.getComputedWidth() }));
  } finally {
    line.freeRecursive();
  }
}
