// A message that a widget shows in place of its content.
import type { Rect, Size } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import type { Style } from '../../core/text/style/style.js';
import { Text } from '../../core/text/text.js';

export function measureMessage(message: string, width: number): Size {
  const text = Text.from(message);
  return { width: text.width, height: text.wrap(width).height };
}

export function drawMessage(message: string, area: Rect, buffer: CellBuffer, style: Style): void {
  const { lines } = Text.from(message).wrap(area.width);
  lines.forEach((line, row) => buffer.writeLine(area.x, area.y + row, line, style));
}
