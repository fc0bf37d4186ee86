import type { ComputedStyle } from '../css/cascade/computed-style.js';
import { floorEdge } from '../geometry/numbers.js';
import { weightUnit } from '../geometry/tracks.js';
import { AXES, type Axis, alignedAt, total } from './axis.js';
import type { LayoutNode, Placement, Space } from './box.js';
import {
  type Frame,
  borderBox,
  boundsOf,
  flowAxis,
  gapOf,
  needsOpenAxis,
  statedSize,
  within,
} from './dimensions.js';
import type { FlexItem } from './flex-engine.js';
import type { Sizer } from './sizer.js';

interface Item extends FlexItem {
  readonly placement: Placement;
  /** Its `fr` weight, or 0. */
  readonly weight: number;
  readonly margin: number;
}

/** The default layout: CSS flexbox, with `fr` sizes. Children are measured here, and Yoga shares out each line. */
export function arrangeFlex(
  style: ComputedStyle,
  children: readonly LayoutNode[],
  space: Space,
  sizer: Sizer,
): Placement[] {
  return new FlexContainer(style, space, sizer).arrange(children);
}

class FlexContainer {
  readonly #main: Axis;
  readonly #cross: Axis;
  readonly #frame: Frame;
  readonly #gap: number;
  readonly #wraps: boolean;

  constructor(
    readonly style: ComputedStyle,
    space: Space,
    readonly sizer: Sizer,
  ) {
    this.#main = flowAxis(style)!;
    this.#cross = AXES[this.#main].cross;
    const open = space.open ? 'height' : undefined;
    this.#frame = { width: space.width, height: space.height, viewport: sizer.viewport, open };
    this.#gap = gapOf(style, this.#main);
    this.#wraps = style.values.flexWrap !== 'nowrap' && open !== this.#main;
  }

  arrange(children: readonly LayoutNode[]): Placement[] {
    const items = children.map((node) => this.#item(node, children.length));
    const lines = this.#wraps ? this.#wrap(items) : [items];
    for (const line of lines) this.#placeAlong(line);
    if (this.style.values.flexWrap === 'wrap-reverse') lines.reverse();
    this.#placeAcross(lines);
    return items.map(({ placement }) => placement);
  }

  #item(node: LayoutNode, count: number): Item {
    const main = this.#main;
    const frame = this.#frame;
    const { style } = node;
    const { values } = style;
    const placement: Placement = { node, x: 0, y: 0, width: 0, height: 0, fitsContent: false };
    // A height depends on the width, so in a column the width comes first.
    if (main === 'height')
      placement.width = this.#crossSize(placement, this.#wraps ? undefined : frame.width);

    const open = frame.open === main;
    const stated = statedSize(style, main, main);
    const { min, max } = boundsOf(style, main, frame, stated);
    const reversed = this.style.values.flexDirection.endsWith('reverse');
    const { marginStart, marginEnd } = AXES[main];
    // A height that is unset passes on a child's wish to fill, so that `fill()` works at any depth.
    const passesOn = !stated && !open && main === 'height' && this.sizer.fills(node, main);
    const item: Item = {
      placement,
      basis: 0,
      grow: open ? 0 : values.flexGrow,
      shrink: open ? 0 : (values.flexShrink ?? 0),
      min,
      max,
      before: values[reversed ? marginEnd : marginStart],
      after: values[reversed ? marginStart : marginEnd],
      margin: total(style.margin, main),
      weight: passesOn ? 1 : stated?.unit === 'fr' && !open ? stated.value : 0,
    };
    if (passesOn) item.min = within(this.sizer.leastHeight(node, placement.width), item);
    if (item.weight > 0) return item;

    if (stated && stated.unit !== 'auto' && !needsOpenAxis(stated, main, frame)) {
      item.basis = borderBox(style, stated, main, frame);
      return item;
    }
    item.basis = this.#natural(placement);
    placement.fitsContent = main === 'height';
    if (open || values.flexShrink !== undefined) return item;
    // What is sized by its content gives way, but not so far that content which cannot scroll or wrap is lost.
    const least =
      main === 'height' ? this.sizer.leastHeight(node, placement.width) : Math.floor(frame.width / count);
    item.min = within(Math.min(item.basis, least), item);
    item.basis = Math.max(item.min, Math.min(item.basis, frame[main] - item.margin));
    item.shrink = 1;
    return item;
  }

  #natural({ node, width }: Placement): number {
    return this.#main === 'width' ? this.sizer.naturalWidth(node) : this.sizer.naturalHeight(node, width);
  }

  #wrap(items: readonly Item[]): Item[][] {
    const lines: Item[][] = [];
    let used = Infinity;
    for (const item of items) {
      const size = within(item.basis, item) + item.margin;
      used += this.#gap + size;
      if (used > this.#frame[this.#main] + 1e-3) {
        lines.push([]);
        used = size;
      }
      lines.at(-1)!.push(item);
    }
    return lines;
  }

  #placeAlong(line: readonly Item[]): void {
    const main = this.#main;
    const { flexDirection, justifyContent } = this.style.values;
    let used = this.#gap * (line.length - 1);
    for (const item of line) used += item.margin + (item.weight ? 0 : within(item.basis, item));
    const room = this.#frame.open === main ? used : this.#frame[main];
    this.#shareFractions(line, room, room - used);

    const slots = this.sizer.flex.solve(line, room, this.#gap, justifyContent);
    const reversed = flexDirection.endsWith('reverse');
    line.forEach(({ placement, basis }, index) => {
      const { start, size } = slots[index]!;
      const from = floorEdge(start);
      const to = floorEdge(start + size);
      placement[main] = to - from;
      placement[AXES[main].at] = reversed ? floorEdge(room) - to : from;
      if (size > basis + 1e-3) placement.fitsContent = false;
    });
  }

  /** Yoga would add a share on top of a least size, and leave a gap when weights sum below 1. */
  #shareFractions(line: readonly Item[], room: number, free: number): void {
    const weighted = line.filter(({ weight }) => weight > 0);
    if (weighted.length === 0) return;
    const unit = weightUnit(weighted, free);
    const crowded = free <= 0 && line.some(({ shrink, basis, min }) => shrink > 0 && basis > min);
    for (const item of weighted) {
      // Where content has taken all the room, it must give some back.
      const share = crowded ? Math.min(this.#natural(item.placement), Math.floor(room / line.length)) : 0;
      item.basis = within(Math.max(item.weight * unit, share), item);
    }
  }

  #placeAcross(lines: readonly (readonly Item[])[]): void {
    const cross = this.#cross;
    const frame = this.#frame;
    if (!this.#wraps && frame.open !== cross) return this.#alignLine(lines[0]!, 0, frame[cross]);

    const gap = gapOf(this.style, cross);
    const sizes = lines.map((line) =>
      line.reduce(
        (most, { placement }) =>
          Math.max(most, this.#crossSize(placement, undefined) + total(placement.node.style.margin, cross)),
        0,
      ),
    );
    const { alignContent } = this.style.values;
    const open = frame.open === cross;
    const grow = alignContent === 'stretch' && !open ? 1 : 0;
    const slots = this.sizer.flex.solve(
      sizes.map((basis) => ({ basis, grow, shrink: 0, min: 0, max: Infinity, before: 0, after: 0 })),
      open ? 0 : frame[cross],
      gap,
      alignContent === 'stretch' ? 'start' : alignContent,
    );
    slots.forEach(({ start, size }, index) =>
      this.#alignLine(lines[index]!, floorEdge(start), floorEdge(start + size) - floorEdge(start)),
    );
  }

  #alignLine(line: readonly Item[], start: number, size: number): void {
    const cross = this.#cross;
    const { at, start: side, marginStart, marginEnd } = AXES[cross];
    for (const { placement } of line) {
      const { margin, values } = placement.node.style;
      if (cross === 'height' || this.#wraps) placement[cross] = this.#crossSize(placement, size);
      else if (this.#fitsAcross(placement.node, size)) this.#makeRoomForBar(placement, size);
      const pushed = values[marginStart] === 'auto';
      const held = values[marginEnd] === 'auto';
      const alignment = pushed
        ? held
          ? 'center'
          : 'end'
        : held
          ? 'start'
          : this.#alignmentOf(placement.node);
      placement[at] =
        start + margin[side] + alignedAt(alignment, size - total(margin, cross) - placement[cross]);
    }
  }

  #makeRoomForBar(placement: Placement, line: number): void {
    const { style } = placement.node;
    const wanted = placement.width + this.sizer.overflowBar(placement.node, placement);
    const width = Math.min(wanted, line - total(style.margin, 'width'));
    placement.width = floorEdge(within(width, boundsOf(style, 'width', this.#frame)));
  }

  #alignmentOf({ style: { values } }: LayoutNode): string {
    if (values.alignSelf !== 'auto') return values.alignSelf;
    const { alignItems, alignHorizontal, alignVertical } = this.style.values;
    // `align` moves children together, which would do nothing to those that are stretched.
    const moved = this.#cross === 'width' ? alignHorizontal !== 'left' : alignVertical !== 'top';
    return alignItems === 'stretch' && moved ? 'start' : alignItems;
  }

  /** Whether a child's size across a line of the given size comes from its content. */
  #fitsAcross(node: LayoutNode, line: number | undefined): boolean {
    const cross = this.#cross;
    const { values } = node.style;
    const stated = values[cross];
    if (stated?.unit === 'fr') return line === undefined;
    if (stated) return stated.unit === 'auto' || needsOpenAxis(stated, cross, this.#frame);
    const { marginStart, marginEnd } = AXES[cross];
    const free = values[marginStart] === 'auto' || values[marginEnd] === 'auto';
    return line === undefined || free || this.#alignmentOf(node) !== 'stretch';
  }

  #crossSize(placement: Placement, line: number | undefined): number {
    const cross = this.#cross;
    const { node } = placement;
    const { style } = node;
    const stated = style.values[cross];
    const margin = total(style.margin, cross);
    const fits = this.#fitsAcross(node, line);
    let size: number;
    if (!fits)
      size = stated && stated.unit !== 'fr' ? borderBox(style, stated, cross, this.#frame) : line! - margin;
    else if (cross === 'width') size = Math.min(this.sizer.naturalWidth(node), this.#frame.width - margin);
    else {
      size = this.sizer.naturalHeight(node, placement.width);
      const room = (line ?? Infinity) - margin;
      if (size > room) size = Math.max(room, this.sizer.leastHeight(node, placement.width));
    }
    if (cross === 'height') placement.fitsContent = fits;
    return floorEdge(within(size, boundsOf(style, cross, this.#frame)));
  }
}
