import { type Widget, say } from '../../core/authoring.js';
import { Rect } from '../../core/geometry/rect.js';
import { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { Text, type TextLike } from '../../core/text/text.js';
import { ItemView, itemContent } from '../../widgets/data/rows/item-view.js';
import { rowContent } from '../../widgets/data/rows/row-panel.js';
import type { RowState } from '../../widgets/data/rows/row-state.js';
import { type RowView, rowCursor } from '../../widgets/data/rows/row-view.js';
import { textOf, titleOf } from '../../widgets/data/table/model/column.js';
import { Table } from '../../widgets/data/table/table.js';
import { Tree } from '../../widgets/data/tree/tree.js';
import { spokenText } from './spoken-text.js';

const WIDEST = 400;

export const plain = (text: TextLike): string => Text.from(text).plain.replace(/\s+/g, ' ').trim();

export const rowsOf = (view: RowView<unknown>): RowState<unknown> => view[rowContent].rows();

const allText = (widget: Widget): string => [spokenText(widget), ...widget.children.map(allText)].join(' ');

function content(view: RowView<unknown>, index: number, item: unknown): string {
  if (view instanceof Table)
    return (view as Table<unknown>)
      .state()
      .columns()
      .map((column) => [plain(titleOf(column)), plain(textOf(column, item))])
      .filter(([, value]) => value !== '')
      .map(([name, reason]) => say(view, '{name}: {reason}', { name: name!, reason: reason! }))
      .join('; ');
  if (view instanceof ItemView) {
    const recipe = view[itemContent].recipeAt(index);
    return plain(recipe ? allText(recipe.build()) : view[itemContent].labelAt(index));
  }
  const buffer = new CellBuffer(WIDEST, 1);
  view[rowContent].renderRow(index, Rect.of(0, 0, WIDEST, 1), buffer, view[rowCursor].marks());
  return plain(buffer.text());
}

/** A row in words, with what its look would tell. */
export function spokenRow(view: RowView<unknown>, index: number): string {
  const rows = rowsOf(view);
  const item = rows.itemAt(index);
  if (item === undefined) return say(view, 'Loading…');
  const notes = [rows.isChecked(index) && say(view, 'checked')];
  if (view instanceof Tree) {
    const state = (view as Tree).state();
    const node = state.itemAt(index)!;
    if (!node.isLeaf()) notes.push(say(view, node.isExpanded() ? 'expanded' : 'collapsed'));
    notes.push(say(view, 'level {level}', { level: state.pathOf(node)?.length ?? 1 }));
  }
  const said = notes.filter(Boolean).join(', ');
  return content(view, index, item) + (said && ` (${said})`);
}

/** Resolves when a view's rows have been read, if they come from a source. */
export async function settledRows(view: RowView<unknown>): Promise<void> {
  await (rowsOf(view) as { settled?(): Promise<void> }).settled?.();
}
