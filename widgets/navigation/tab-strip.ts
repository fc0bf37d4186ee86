import { signal } from '@preact/signals-core';
import { Widget, layoutBox } from '../../core/authoring.js';
import type { Rect } from '../../core/geometry/rect.js';
import type { MouseEvent } from '../../core/input/events.js';

/** The row of titles. Where they do not fit, the wheel slides them. */
export class TabStrip extends Widget {
  static override cssType: string = 'Widget';

  /** The title that is kept in view. */
  readonly current = signal<Widget | undefined>(undefined);

  constructor() {
    super();
    const currentBox = (): Rect | undefined => this.current.value && layoutBox(this.current.value);
    const place = (): string => {
      const [own, box] = [layoutBox(this), currentBox()];
      return own && box ? `${box.x} ${box.width} ${own.width}` : '';
    };
    this.watch(place, (found) => {
      if (found) this.scrollIntoView({ ...currentBox()!, y: 0, height: 1 }, { ancestors: false });
    });
  }

  /** Whether the titles are wider than the whole bar, arrows and all. Tracked. */
  overflows(): boolean {
    const [own, bar] = [layoutBox(this), this.parent && layoutBox(this.parent)];
    const last = this.children.slice(0, -1).map(layoutBox).findLast(Boolean);
    return Boolean(own && bar && last && last.x + last.width > bar.width);
  }

  override handleMouse(event: MouseEvent): void {
    if (event.kind !== 'wheel' || this.scrollLimit.x === 0) return;
    event.stop();
    this.scrollBy({ x: 4 * (event.deltaX + event.deltaY) });
  }
}
