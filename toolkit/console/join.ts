import type { Size } from '../../core/geometry/rect.js';
import { alignedAt } from '../../core/layout/axis.js';
import { Line } from '../../core/text/line.js';
import { Text } from '../../core/text/text.js';

type Across = 'left' | 'center' | 'right';
type Down = 'top' | 'middle' | 'bottom';

const read = (block: string): Text => Text.fromAnsi(block).expandTabs();

/** The lines of a block inside a larger space. Its lines move together. */
function placed(block: Text, { width, height }: Size, across: Across, down: Down): Line[] {
  const left = alignedAt(across, width - block.width);
  const top = alignedAt(down, height - block.height);
  return Array.from({ length: Math.max(height, block.height) }, (_, y) =>
    (block.lines[y - top] ?? new Line()).pad(left, 0).align(Math.max(width, block.width), 'left'),
  );
}

/** Sets blocks of text side by side. They may hold styles, as those from `renderToString()` do. */
export function joinHorizontal(
  blocks: readonly string[],
  { align = 'top', gap = 0 }: { align?: Down; gap?: number } = {},
): string {
  const texts = blocks.map(read);
  const height = Math.max(0, ...texts.map((text) => text.height));
  const columns = texts.map((text) => placed(text, { width: 0, height }, 'left', align));
  const rows = Array.from({ length: height }, (_, y) =>
    Text.join(
      columns.map((lines) => lines[y]!),
      ' '.repeat(gap),
    ),
  );
  return Text.join(rows, '\n').toAnsi();
}

/** Sets blocks of text one above the other. */
export function joinVertical(
  blocks: readonly string[],
  { align = 'left', gap = 0 }: { align?: Across; gap?: number } = {},
): string {
  const texts = blocks.map(read);
  const width = Math.max(0, ...texts.map((text) => text.width));
  return Text.join(
    texts.map((text) => new Text(placed(text, { width, height: 0 }, align, 'top'))),
    '\n'.repeat(gap + 1),
  ).toAnsi();
}

/** Puts a block of text in a space, by default in its middle. A larger block is left as it is. */
export function place(
  block: string,
  size: Size,
  { across = 'center', down = 'middle' }: { across?: Across; down?: Down } = {},
): string {
  return new Text(placed(read(block), size, across, down)).toAnsi();
}
