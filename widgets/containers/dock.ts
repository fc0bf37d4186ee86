import { type SizeValue, Widget } from '../../core/authoring.js';
import type { Side } from '../../core/geometry/edges.js';

/**
 * Bars at the top and the bottom, panels at the sides between them, and a centre that takes the rest.
 *
 *     dock().top(header).left(menu, 20).center(content)
 */
export class Dock extends Widget {
  static override cssType: string = 'Dock';
  static override defaultCss: string = 'Dock { width: 1fr; height: 1fr; }';

  /** Adds a bar at the top, as tall as its content unless a size is given. */
  top(widget: Widget, size?: SizeValue): this {
    return this.#pin('top', widget, size);
  }

  /** Adds a bar at the bottom. */
  bottom(widget: Widget, size?: SizeValue): this {
    return this.#pin('bottom', widget, size);
  }

  /** Adds a panel at the left. */
  left(widget: Widget, size?: SizeValue): this {
    return this.#pin('left', widget, size);
  }

  /** Adds a panel at the right. */
  right(widget: Widget, size?: SizeValue): this {
    return this.#pin('right', widget, size);
  }

  /** Adds what takes the rest. */
  center(widget: Widget): this {
    return this.add(widget.fill());
  }

  #pin(side: Side, widget: Widget, size: SizeValue | undefined): this {
    if (size !== undefined) widget.style('flex-basis', size);
    return this.add(widget.dock(side));
  }
}
