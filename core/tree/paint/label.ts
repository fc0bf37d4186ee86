import { compositeForeground } from '../../color/composite.js';
import type { Rect } from '../../geometry/rect.js';
import { inkFlags } from '../../screen/cells/brush.js';
import type { CellGrid } from '../../screen/cells/cell-grid.js';
import { Glyph, Word } from '../../screen/cells/cell-layout.js';
import type { Style } from '../../text/style/style.js';

/**
 * Paints a line of printable ASCII, with blanks after it, in one style. Most text that changes is such a label,
 * and this gives the cells that `render()` would for a fraction of the work.
 */
export class LabelInk {
  #ground = -1;
  #foreground = 0;
  #flags = 0;

  /** The style has no background, link or underline colour. */
  constructor(readonly style: Style) {}

  /** `row` is inside the grid, and the text fits it. */
  paint(grid: CellGrid, row: Rect, text: string, ground: number): void {
    if (ground !== this.#ground) this.#resolve(ground);
    const { cells } = grid;
    const { x, y, width } = row;
    const { length } = text;
    for (let index = 0, at = (y * grid.width + x) * Word.Count; index < width; index++, at += Word.Count) {
      const isText = index < length;
      cells[at + Word.Glyph] = isText ? text.charCodeAt(index) : Glyph.Space;
      cells[at + Word.Foreground] = isText ? this.#foreground : 0;
      cells[at + Word.Background] = ground;
      cells[at + Word.Flags] = isText ? this.#flags : 0;
    }
    grid.touch(y, x, x + width);
  }

  #resolve(ground: number): void {
    const { foreground, set } = this.style;
    this.#ground = ground;
    this.#foreground = foreground ? compositeForeground(foreground, ground) : 0;
    this.#flags = set | (foreground ? inkFlags(foreground, ground) : 0);
  }
}
