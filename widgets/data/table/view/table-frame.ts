import { Rect } from '../../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../../core/screen/cells/cell-buffer.js';
import type { Style } from '../../../../core/text/style/style.js';
import type { TextLike } from '../../../../core/text/text.js';
import { alignOffset } from '../../../../core/text/characters/truncate.js';
import { type PlacedColumn, shortened, widthOf } from './column-layout.js';

/** The columns of a table that show in one render, and where. */
export class TableFrame<Row> {
  /** The screen column of the table's left edge. */
  readonly left: number;
  /** Where the others show, if some columns are frozen and the table is scrolled. */
  readonly beside: Rect | undefined;
  readonly #frozen: readonly PlacedColumn<Row>[];
  readonly #moving: readonly PlacedColumn<Row>[];
  readonly #origin: number;

  /** `frozen` has how many columns are, and the cells that they cover. */
  constructor(
    columns: readonly PlacedColumn<Row>[],
    frozen: { count: number; width: number },
    area: Rect,
    viewport: Rect,
  ) {
    const scrolled = viewport.x - area.x;
    const { count, width } = scrolled > 0 ? frozen : { count: 0, width: 0 };
    const [from, to] = [scrolled + width, scrolled + viewport.width];
    this.left = count > 0 ? viewport.x : area.x;
    this.beside =
      count > 0
        ? Rect.of(viewport.x + width, viewport.y, viewport.width - width, viewport.height)
        : undefined;
    this.#frozen = columns.slice(0, count);
    this.#moving = columns.slice(count).filter((each) => each.x + each.width + 1 >= from && each.x <= to);
    this.#origin = area.x;
  }

  /** Calls back with each column that shows, and its place on the screen. `divide` is called after the frozen ones. */
  eachColumn(
    buffer: CellBuffer,
    draw: (placed: PlacedColumn<Row>, x: number) => unknown,
    divide: (x: number) => void,
  ): void {
    const { left, beside } = this;
    const drawMoving = (): void => this.#moving.forEach((placed) => draw(placed, this.#origin + placed.x));
    if (!beside) return drawMoving();
    for (const placed of this.#frozen) draw(placed, left + placed.x);
    divide(beside.x - 1);
    buffer.clipped(beside, drawMoving);
  }
}

/** Writes the text of a cell that starts at `x`, and returns the width that the text would like. */
export function writeCell<Row>(
  buffer: CellBuffer,
  { width, align }: PlacedColumn<Row>,
  x: number,
  y: number,
  text: TextLike,
  style: Style,
): number {
  const shown = shortened(text);
  const wanted = widthOf(shown);
  buffer.writeLine(x + (wanted < width ? alignOffset(wanted, width, align) : 0), y, shown, style, width);
  return wanted;
}
