import { keysFor } from '../../../core/input/key-map.js';
import type { Runner } from '../../../core/authoring.js';
import type { Rect } from '../../../core/geometry/rect.js';
import { formatKey } from '../../../core/input/keys.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { Line } from '../../../core/text/line.js';
import type { Style } from '../../../core/text/style/style.js';
import type { TextLike } from '../../../core/text/text.js';
import { type Command, idOf } from './command.js';

const GAP = 3;

/** The default look of the quiet parts of a command's row. On the cursor they take the row's colour. */
export const quietCss = (part: string): string => `
  ${part} { color: $text-muted; }
  ${part}:selected { color: $text; }
  ${part}:selected:focus { color: $selection-text; }
  ${part}:disabled { color: $text-disabled; }
`;

/** The first key of a command as the footer writes it, after the user's overrides. */
export function shortcutOf(command: Command, runner: Runner): string {
  const [key] = keysFor(runner.keyMap, idOf(command), { keys: command.keys ?? [] }, new Set());
  return key === undefined ? '' : formatKey(key);
}

/** The width of a row that has a label at its left and a shortcut at its right. */
export function rowWidth(label: TextLike, shortcut: string): number {
  return Line.from(label).width + (shortcut ? stringWidth(shortcut) + GAP : 0) + 2;
}

/** Draws such a row. In a narrow one, the shortcut gives way. */
export function drawRow(
  buffer: CellBuffer,
  area: Rect,
  [label, style]: readonly [TextLike, Style],
  [shortcut, shortcutStyle]: readonly [string, Style],
): void {
  const width = stringWidth(shortcut);
  const shows = width > 0 && area.width >= 2 * width + GAP;
  buffer.fill(area, style);
  buffer.writeLine(area.x + 1, area.y, label, style, area.width - 2 - (shows ? width + 1 : 0));
  if (shows) buffer.write(area.x + area.width - 1 - width, area.y, shortcut, style.patch(shortcutStyle));
}
