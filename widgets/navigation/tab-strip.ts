import { signal } from '@preact/signals-core';
import type { MouseEvent } from '../../core/input/events.js';
import { nodeOf } from '../../core/tree/widget/tree-member.js';
import { Widget } from '../../core/tree/widget/widget.js';

/** The row of titles. Where they do not fit, the wheel slides them. */
export class TabStrip extends Widget {
  static override cssType: string = 'Widget';

  /** The title that is kept in view. */
  readonly current = signal<Widget | undefined>(undefined);

  constructor() {
    super();
    // From the boxes of the last layout: asking for a region here would start another.
    const node = nodeOf(this);
    const place = (): string => {
      node.observe('layout');
      const box = this.current.value && nodeOf(this.current.value).box;
      return box?.placed ? `${box.x} ${box.width} ${node.box.width}` : '';
    };
    this.watch(place, (found) => {
      if (!found) return;
      const { x, width } = nodeOf(this.current.value!).box;
      this.scrollIntoView({ x, y: 0, width, height: 1 }, { ancestors: false });
    });
  }

  /** Whether the titles are wider than the whole bar, arrows and all. Tracked. */
  overflows(): boolean {
    const node = nodeOf(this);
    node.observe('layout');
    const last = node.children.slice(0, -1).findLast(({ box }) => box.placed)?.box;
    return last !== undefined && last.x + last.width > node.parent!.box.width;
  }

  override handleMouse(event: MouseEvent): void {
    if (event.kind !== 'wheel' || this.scrollLimit.x === 0) return;
    event.stop();
    this.scrollBy({ x: 4 * (event.deltaX + event.deltaY) });
  }
}
