import { untracked } from '@preact/signals-core';
import { Widget, layoutBox, needsLayout } from '../../../core/authoring.js';
import { sameKey } from '../../../core/base/same-key.js';
import type { Rect } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import type { RowHeight } from './row-heights.js';

/** One of the rows that are wanted now. */
export interface WantedRow {
  readonly index: number;
  readonly key: unknown;
  /** What its widget was made from. When one of these changes, so does the widget. */
  readonly sources: readonly unknown[];
  /** The lines of a row that is only text, for which room is left. */
  readonly textHeight: number | undefined;
  readonly selected: boolean;
  readonly checked: boolean;
  readonly left: number;
  readonly right: number;
}

/** The box of one row. Its owner paints the row's background and guides, so it passes on only the text style. */
export class RowSlot extends Widget {
  static override cssType: string = 'RowSlot';
  static override defaultCss: string = `
    RowSlot { flex-shrink: 0; min-height: 1; }
    RowWidgets RowSlot:selected:nocolor, RowWidgets RowSlot:selected:ansi { text-style: none; }
  `;

  row: WantedRow;

  constructor(row: WantedRow, content: Widget | undefined) {
    super();
    this.row = row;
    this.add(content).bg('transparent').borderless().margin(0).#fit(row).update(row);
  }

  update(row: WantedRow): this {
    const { left, right, textHeight } = this.row;
    if (left !== row.left || right !== row.right || textHeight !== row.textHeight) this.#fit(row);
    this.row = row;
    this.setPseudoClass('selected', row.selected);
    this.setPseudoClass('checked', row.checked);
    return this;
  }

  #fit({ left, right, textHeight }: WantedRow): this {
    return this.padding(0, right, 0, left).height(textHeight);
  }
}

/** Lies over the rows' widgets, so that the cursor's colours reach all of them. */
class RowVeil extends Widget {
  static override cssType: string = 'RowVeil';
  // A background from a rule for `*` would hide the rows.
  static override defaultCss: string =
    'RowVeil { position: absolute; top: 0; right: 0; bottom: 0; left: 0; background: transparent !important; }';

  constructor(readonly draw: (buffer: CellBuffer) => void) {
    super();
    this.clickThrough();
  }

  override render(_area: Rect, buffer: CellBuffer): void {
    this.draw(buffer);
  }
}

/** Holds the widgets of the rows that are in view. A row keeps its widget for as long as it stays there. */
export class RowWidgets extends Widget {
  static override cssType: string = 'RowWidgets';
  static override defaultCss: string = 'RowWidgets { flex-shrink: 0; }';

  slots: readonly RowSlot[] = [];
  readonly #veil: RowVeil;

  constructor(drawOver: (buffer: CellBuffer) => void) {
    super();
    this.#veil = new RowVeil(drawOver);
  }

  show(rows: readonly WantedRow[], build: (row: WantedRow) => RowSlot): void {
    const old = new Map<unknown, RowSlot[]>();
    for (const slot of this.slots) if (!old.get(slot.row.key)?.push(slot)) old.set(slot.row.key, [slot]);
    this.slots = rows.map((row) => {
      const kept = old.get(row.key)?.shift();
      return kept && sameSources(kept.row, row) ? kept.update(row) : build(row);
    });
    this.setChildren(this.slots, this.#veil);
  }

  /** The heights that layout has found, by row. */
  heights(): RowHeight[] {
    return this.slots.flatMap((slot): RowHeight[] => {
      const box = untracked(() => layoutBox(slot));
      return box && !needsLayout(slot) ? [[slot.row.index, Math.max(1, box.height)]] : [];
    });
  }
}

const sameSources = (a: WantedRow, b: WantedRow): boolean =>
  a.sources.length === b.sources.length && a.sources.every((source, at) => sameKey(source, b.sources[at]));
