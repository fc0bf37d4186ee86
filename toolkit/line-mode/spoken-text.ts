import { type Widget, borderTitleOf } from '../../core/authoring.js';
import { Rect } from '../../core/geometry/rect.js';
import { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { Line } from '../../core/text/line.js';

const WIDEST = 2000;
const TALLEST = 100;
/** Lines, blocks and Braille dots, which a screen reader would spell out. */
const DRAWING = /[\u2500-\u259f\u2800-\u28ff]/g;

/** The text that a widget draws by itself, unwrapped. */
export function spokenText(widget: Widget): string {
  const width = Math.min(WIDEST, widget.measure(WIDEST).width);
  const height = width && Math.min(TALLEST, widget.measure(width).height);
  if (height === 0) return '';
  const buffer = new CellBuffer(width, height);
  widget.render(Rect.of(0, 0, width, height), buffer);
  const lines = buffer.lines().map((line) => line.replace(DRAWING, ' ').trim());
  return lines.filter((line) => /[\p{L}\p{N}]/u.test(line)).join('\n');
}

/** The title in a widget's border. */
export const spokenTitle = (widget: Widget): string => Line.from(borderTitleOf(widget) ?? '').plain;
