import { signal } from '@preact/signals-core';
import type { Rect, Size } from '../../core/geometry/rect.js';
import type { MouseEvent } from '../../core/input/events.js';
import type { CellBuffer } from '../../core/screen/cell-buffer.js';
import { Line } from '../../core/text/line.js';
import type { TextLike } from '../../core/text/text.js';
import { type Live, LiveValue } from '../../core/tree/live.js';
import { nodeOf } from '../../core/tree/tree-member.js';
import { Widget } from '../../core/tree/widget.js';

/** A piece of a tab bar: a title, a divider or an arrow. Unlike in a paragraph, the spaces at its ends count. */
export class StripLabel extends Widget {
  static override cssType: string = 'Widget';

  readonly #text: LiveValue<TextLike>;

  constructor(text: Live<TextLike>, selected: Live<boolean> = false) {
    super();
    this.#text = new LiveValue(text);
    this.setPseudoClass('selected', selected);
  }

  override measure(): Size {
    return { width: Line.from(this.#text.value).width, height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    buffer.writeLine(area.x, area.y, this.#text.value, undefined, area.width);
  }
}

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
