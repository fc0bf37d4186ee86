import type { Rect } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cell-buffer.js';
import type { TextLike } from '../../core/text/text.js';
import type { Live } from '../../core/tree/live.js';
import { Drawing, Paragraph } from '../../widgets/display/index.js';

/** Text that wraps. Strings are literal, and a function or a signal is live. */
export function text(content?: Live<TextLike | null | undefined>): Paragraph {
  return new Paragraph(content);
}

/** An area that a function draws in. */
export function drawing(draw: (area: Rect, buffer: CellBuffer) => void): Drawing {
  return new Drawing(draw);
}
