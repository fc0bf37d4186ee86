import { Line } from '../../core/text/line.js';
import { Span } from '../../core/text/spans/span.js';
import type { Style } from '../../core/text/style/style.js';
import type { TextLike } from '../../core/text/text.js';

/** One series in a legend or a tooltip. */
export interface LegendEntry {
  /** What stands for the series, such as `■`. It is drawn in `style`. */
  readonly symbol: string;
  readonly style: Style;
  readonly name: TextLike;
}

const GAP = '  ';

export function entryLine({ symbol, style, name }: LegendEntry): Line {
  return new Line([new Span(symbol, style), ' ']).append(name);
}

/** Entries side by side in as many rows as they need. Those beyond `mostRows` are counted at the end. */
export function legendRows(entries: readonly LegendEntry[], width: number, mostRows: number): Line[] {
  const rows: Line[] = [];
  for (const [index, entry] of entries.entries()) {
    const line = entryLine(entry);
    const last = rows.at(-1);
    if (last && last.width + GAP.length + line.width <= width)
      rows[rows.length - 1] = last.append(GAP).append(line);
    else if (rows.length < mostRows) rows.push(line.truncate(width));
    else {
      const more = ` +${entries.length - index}`;
      if (last) rows[rows.length - 1] = last.truncate(Math.max(0, width - more.length)).append(more);
      break;
    }
  }
  return rows;
}
