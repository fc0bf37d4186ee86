import { intentKeys } from '../../../core/input/key-map.js';
import { type ActiveBinding, type Runner, readLive, say } from '../../../core/authoring.js';
import { didYouMean } from '../../../core/base/suggest.js';
import type { Rect } from '../../../core/geometry/rect.js';
import type { KeyEvent } from '../../../core/input/events.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { ListState } from '../../data/list/list-state.js';
import { rowCss } from '../../data/rows/row-css.js';
import { rowContent } from '../../data/rows/row-panel.js';
import { type CursorContent, RowView, plainRows, rowCursor } from '../../data/rows/row-view.js';
import { drawRow, quietCss, rowWidth, shortcutOf } from '../commands/command-rows.js';
import { type Command, commandOf, isEnabled } from '../commands/command.js';
import { type ActionEntry, Menu, entriesOf } from './menu.js';

/** One row of an open menu. With neither a command nor a submenu, it is a separator. */
export interface MenuRow {
  readonly label: string;
  readonly shortcut: string;
  readonly command?: Command;
  readonly submenu?: Menu;
}

function resolve({ action, label }: ActionEntry, scope: readonly ActiveBinding[]): Command {
  const binding = scope.find((each) => each.action === action);
  if (binding) return { ...commandOf(binding), ...(label && { label }) };
  if (label) return { label, enabled: false, run() {} };
  const hint = didYouMean(
    action,
    scope.map((each) => each.action),
  );
  throw new RangeError(`A menu names the action "${action}", but no binding has it.${hint}`);
}

/** The rows of a menu, with its actions looked up among the bindings in `scope`. */
export function rowsOf(menu: Menu, runner: Runner, scope: readonly ActiveBinding[]): MenuRow[] {
  return entriesOf(menu).map((entry) => {
    if (entry === '-') return { label: '', shortcut: '' };
    if (entry instanceof Menu) return { label: entry.title, shortcut: '▸', submenu: entry };
    const command = 'run' in entry ? entry : resolve(entry, scope);
    return { label: command.label, shortcut: shortcutOf(command, runner), command };
  });
}

const isUsable = ({ command, submenu }: MenuRow): boolean =>
  command ? isEnabled(command) : submenu !== undefined && entriesOf(submenu).length > 0;

/** An open menu. A letter goes to the next item that starts with it. */
export class MenuList extends RowView<MenuRow> {
  static override cssType: string = 'Menu';
  static override parts: readonly string[] = ['item', 'shortcut', 'separator'];
  static override defaultCss: string = `
    Menu { min-width: 16; color: $text; background: $panel; border: rounded $border; }
    ${rowCss('Menu-item')}
    ${quietCss('Menu-shortcut')}
    Menu-separator { color: $border; }
  `;

  readonly state: ListState<MenuRow>;
  protected override readonly [rowContent]: CursorContent<MenuRow>;
  readonly #hasTicks: boolean;

  constructor(rows: readonly MenuRow[]) {
    super();
    this.state = new ListState(rows, { disabled: (row) => !isUsable(row) });
    this.#hasTicks = rows.some(({ command }) => command?.checked !== undefined);
    this[rowContent] = plainRows(this.state, this[rowCursor], {
      width: () => this.#width(),
      renderRow: (index, area, buffer) => this.#renderRow(index, area, buffer),
    });
    this.wrapAround()
      .activateOnClick()
      .selectOnHover()
      .emptyText(() => say(this, 'Nothing here'));
  }

  override handleKey(event: KeyEvent): void {
    const letter = event.text?.trim().toLowerCase();
    const isShortcut = this.state.items().some(({ shortcut }) => shortcut === event.key);
    if (!letter || isShortcut || intentKeys(event.keyMap).includes(event.key)) return;
    const from = this.state.selected() ?? -1;
    const matches = this.state
      .items()
      .flatMap((row, index) => (row.label.toLowerCase().startsWith(letter) && isUsable(row) ? index : []));
    if (matches.length === 0) return;
    event.stop();
    this.state.select(matches.find((index) => index > from) ?? matches[0]);
  }

  #width(): number {
    return this.state
      .items()
      .reduce((most, row) => Math.max(most, rowWidth(this.#label(row), row.shortcut)), 0);
  }

  #renderRow(index: number, area: Rect, buffer: CellBuffer): void {
    const row = this.state.itemAt(index)!;
    if (!row.command && !row.submenu) return buffer.fill(area, this.partStyle('separator'), '─');
    const state = this[rowCursor].rowState(index);
    const shortcut = this.partStyle('shortcut', state);
    drawRow(
      buffer,
      area,
      [this.#label(row), this[rowCursor].rowStyle('item', state)],
      [row.shortcut, shortcut],
    );
  }

  #label({ label, command }: MenuRow): string {
    return this.#hasTicks ? `${readLive(command?.checked) ? '✓' : ' '} ${label}` : label;
  }
}
