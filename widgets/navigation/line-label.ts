import { type Live, LiveValue, Widget } from '../../core/authoring.js';
import type { Rect, Size } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { Line } from '../../core/text/line.js';
import type { TextLike } from '../../core/text/text.js';

/** One line that is a part of another widget, such as a tab's title. Unlike in a paragraph, the spaces at its ends count. */
export class LineLabel extends Widget {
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
    // So that `reverse` covers all of it, as a background does.
    buffer.fill(area, undefined, ' ');
    buffer.writeLine(area.x, area.y, this.#text.value, undefined, area.width);
  }
}
