import type { Rect, Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import type { Line } from '../../../core/text/line.js';
import type { Style } from '../../../core/text/style/style.js';
import type { Text } from '../../../core/text/text.js';
import { wrapText } from '../../../core/text/wrap.js';

/** Text that wraps beside a lead, such as a bullet or a term. */
export interface HangingEntry {
  readonly lead: Line;
  readonly leadColumn: number;
  readonly body: Text;
  readonly bodyColumn: number;
  /** For `:nth-child()` on its parts. */
  readonly index: number;
}

interface Row {
  readonly entry: HangingEntry;
  readonly line: Line | undefined;
  readonly hasLead: boolean;
}

const LEAST_BODY_WIDTH = 10;
const WIDTHS_KEPT = 4;

/** Entries laid out in rows. Where a body has too little room beside its lead, it goes under it. */
export class HangingText {
  readonly #entries: readonly HangingEntry[];
  readonly #width: number;
  readonly #rows = new Map<number, Row[]>();

  constructor(entries: readonly HangingEntry[]) {
    this.#entries = entries;
    this.#width = entries.reduce((most, { body, bodyColumn }) => Math.max(most, bodyColumn + body.width), 0);
  }

  measure(width: number): Size {
    return { width: this.#width, height: width > 0 ? this.#layOut(width).length : 0 };
  }

  render(area: Rect, buffer: CellBuffer, styleOf: (side: 'lead' | 'body', index: number) => Style): void {
    const first = Math.max(0, buffer.clip.y - area.y);
    this.#layOut(area.width)
      .slice(first, first + buffer.clip.height)
      .forEach(({ entry, line, hasLead }, offset) => {
        const { lead, leadColumn, index } = entry;
        const y = area.y + first + offset;
        if (hasLead)
          buffer.writeLine(area.x + leadColumn, y, lead, styleOf('lead', index), area.width - leadColumn);
        if (line) buffer.writeLine(area.x + indentOf(entry, area.width), y, line, styleOf('body', index));
      });
  }

  #layOut(width: number): Row[] {
    const known = this.#rows.get(width);
    if (known) return known;
    const rows = this.#entries.flatMap((entry) => {
      const indent = indentOf(entry, width);
      const lines = wrapText(entry.body, width - indent);
      const stacked = indent < entry.bodyColumn || lines.length === 0;
      return (stacked ? [undefined, ...lines] : lines).map((line, row) => ({
        entry,
        line,
        hasLead: row === 0,
      }));
    });
    if (this.#rows.size >= WIDTHS_KEPT) this.#rows.clear();
    this.#rows.set(width, rows);
    return rows;
  }
}

function indentOf({ leadColumn, bodyColumn, body }: HangingEntry, width: number): number {
  const fits = width - bodyColumn >= Math.min(LEAST_BODY_WIDTH, body.width);
  return fits ? bodyColumn : Math.min(bodyColumn, leadColumn + 2, Math.max(0, width - 1));
}
