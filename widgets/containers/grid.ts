import { type Child, type Live, type SizeValue, Widget } from '../../core/authoring.js';

/**
 * Children in rows and columns. A child takes more cells with `span()`, or a named area with `gridArea()`.
 *
 *     grid(a, b, c, d).columns(20, '1fr').gutter(0, 2)
 */
export class Grid extends Widget {
  static override cssType: string = 'Grid';
  static override defaultCss: string = 'Grid { layout: grid; }';

  constructor(...children: Child[]) {
    super();
    this.add(children);
  }

  /** The number of columns, and of rows if that is fixed. */
  gridSize(columns: number, rows?: number): this {
    return this.style('grid-size', rows === undefined ? columns : `${columns} ${rows}`);
  }

  /** One column for each width. */
  columns(...widths: SizeValue[]): this {
    return this.style('grid-template-columns', widths.join(' '));
  }

  /** The heights of the rows. The list repeats. */
  rows(...heights: SizeValue[]): this {
    return this.style('grid-rows', heights.join(' '));
  }

  /** The gap between rows, and between columns. */
  gutter(rows: number, columns: number = rows): this {
    return this.style('gap', `${rows} ${columns}`);
  }

  /** Names the cells, one string for each row: `areas('head head', 'nav main')`. */
  areas(...rows: string[]): this {
    return this.style('grid-template-areas', rows.map((row) => JSON.stringify(row)).join(' '));
  }
}

/** Children in columns of equal width: as many as fit, unless a count is set. */
export class Columns extends Widget {
  static override cssType: string = 'Columns';
  static override defaultCss: string = 'Columns { layout: columns; }';

  constructor(...children: Child[]) {
    super();
    this.add(children);
  }

  /** The number of columns. */
  columnCount(count: Live<number | 'auto'>): this {
    return this.style('column-count', count);
  }

  /** Fills each column before the next, where by default each row is filled first. */
  columnFirst(): this {
    return this.style('column-order', 'column-first');
  }
}
