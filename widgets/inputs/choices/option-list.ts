import { Rect } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Line } from '../../../core/text/line.js';
import { ListState } from '../../data/list/list-state.js';
import { rowCss } from '../../data/rows/row-css.js';
import { rowContent } from '../../data/rows/row-panel.js';
import { type CursorContent, RowView, plainRows, rowCursor } from '../../data/rows/row-view.js';
import { drawDescription, columnWidth, describedWidth } from './option-line.js';
import { matchesIn } from './option-search.js';
import { type SelectOption, labelOf } from './option.js';

/** What an option list shows. Each is tracked. */
interface OptionListSource<T> {
  options(): readonly SelectOption<T>[];
  /** What to highlight in the labels. */
  query(): string;
  /** With none, the rows have no column of marks. */
  isChosen?(option: SelectOption<T>): boolean;
}

const MARK_WIDTH = 2;

/** The rows of a dropdown. The field above it keeps the focus and steers it. */
export class OptionList<T> extends RowView<SelectOption<T>> {
  // With `OptionList` as its own type, opening it would stop that name from standing for `List`, as in Textual.
  static override cssType: string = 'SelectOverlay';
  static override cssAliases: readonly string[] = ['OptionList'];
  static override parts: readonly string[] = ['option', 'mark', 'match', 'description'];
  static override defaultCss: string = `
    SelectOverlay { width: auto; height: auto; max-height: 12; }
    ${rowCss('SelectOverlay-option')}
    SelectOverlay-mark:not(:selected), SelectOverlay-match:not(:selected):enabled { color: $text-primary; }
    SelectOverlay-match { bold: true; underline: true; }
    SelectOverlay-description:not(:selected):enabled { color: $text-muted; }
  `;

  /** Its cursor. */
  readonly cursor: ListState<SelectOption<T>>;
  protected override readonly [rowContent]: CursorContent<SelectOption<T>>;
  readonly #source: OptionListSource<T>;

  constructor(source: OptionListSource<T>) {
    super();
    this.#source = source;
    this.cursor = new ListState(() => source.options(), {
      key: ({ value }) => value,
      disabled: ({ disabled }) => disabled === true,
    });
    this[rowContent] = plainRows(this.cursor, this[rowCursor], {
      width: () => this.#width(),
      renderRow: (index, area, buffer) => this.#renderRow(index, area, buffer),
    });
    this.focusable(false).active().activateOnClick().selectOnHover().wrapAround();
  }

  #width(): number {
    return columnWidth(this.#source.options()) + this.#markWidth + 2;
  }

  #renderRow(index: number, area: Rect, buffer: CellBuffer): void {
    const option = this.cursor.itemAt(index)!;
    const checked = this.#source.isChosen?.(option) ?? false;
    const state = { ...this[rowCursor].rowState(index), checked };
    const style = this[rowCursor].rowStyle('option', state);
    const row = Rect.of(area.x + 1 + this.#markWidth, area.y, area.width - 2 - this.#markWidth, 1);
    let label = Line.from(labelOf(option));
    for (const [start, end] of matchesIn(label.plain, this.#source.query()))
      label = label.stylize(this.partStyle('match', state), start, end);
    buffer.fill(area, style);
    if (checked) buffer.write(area.x + 1, area.y, '✓', style.patch(this.partStyle('mark', state)));
    const used = buffer.writeLine(row.x, row.y, label, style, row.width);
    const start = option.description ? Math.max(used, describedWidth(this.#source.options())) : used;
    drawDescription(buffer, row, start, option, style.patch(this.partStyle('description', state)));
  }

  get #markWidth(): number {
    return this.#source.isChosen ? MARK_WIDTH : 0;
  }
}
