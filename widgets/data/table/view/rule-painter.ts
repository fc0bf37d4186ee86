import { Rect } from '../../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../../core/screen/cells/cell-buffer.js';
import type { Style } from '../../../../core/text/style/style.js';
import type { PlacedColumns } from './column-layout.js';
import type { TableFrame } from './table-frame.js';
import type { TableRules } from './table-rules.js';

/** Draws a table's rules in one render. */
export class RulePainter<Row> {
  constructor(
    readonly rules: TableRules,
    readonly frame: TableFrame<Row>,
    readonly placed: PlacedColumns<Row>,
    readonly style: Style,
  ) {}

  /** The part of some lines that lies between the outer rules. `area` starts at the table's left edge. */
  inside(area: Rect): Rect {
    const edge = Number(this.rules.frame);
    const x = this.frame.left + edge;
    return Rect.of(x, area.y, area.x + this.placed.width - edge - x, area.height);
  }

  /** Draws one kind of line on each of an area's. */
  draw(buffer: CellBuffer, kind: 'top' | 'middle' | 'bottom' | 'text', area: Rect): void {
    const { rules, placed, style } = this;
    if (area.height <= 0 || placed.columns.length === 0) return;
    const { fill, left, between, right } = rules[kind];
    const upright = (x: number, glyph: string): void => buffer.fill({ ...area, x, width: 1 }, style, glyph);
    if (fill) buffer.fill(this.inside(area), style, fill);
    this.frame.eachColumn(
      buffer,
      ({ index, width }, x) => index < placed.columns.length - 1 && upright(x + width + 1, between),
      () => {},
    );
    if (!rules.frame) return;
    upright(this.frame.left, left);
    upright(area.x + placed.width - 1, right);
  }
}
