import { Widget } from '../../core/authoring.js';
import type { Rect } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';

/**
 * An area that a function draws in. It fills the room that is left, and is drawn again when a signal it read changes.
 *
 *     drawing((area, buffer) => buffer.write(area.x, area.y, `${area.width} columns`))
 */
export class Drawing extends Widget {
  static override cssType: string = 'Drawing';
  static override defaultCss: string = 'Drawing { width: 1fr; height: 1fr; }';

  readonly #draw: (area: Rect, buffer: CellBuffer) => void;

  constructor(draw: (area: Rect, buffer: CellBuffer) => void) {
    super();
    this.#draw = draw;
  }

  override render(area: Rect, buffer: CellBuffer): void {
    this.#draw(area, buffer);
  }
}
