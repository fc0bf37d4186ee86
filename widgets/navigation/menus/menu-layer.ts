import {
  type ActiveBinding,
  type FloatOptions,
  type Runner,
  translatedKeys,
} from '../../../core/authoring.js';
import type { Point, Rect } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { MouseEvent } from '../../../core/input/events.js';
import { cursorRegion } from '../../data/rows/row-view.js';
import { type OverlayHost, runnerOf } from '../../overlays/host.js';
import { ModalLayer } from '../../overlays/modal-layer.js';
import { type Command, bindCommands, isEnabled } from '../commands/command.js';
import { MenuList, type MenuRow, rowsOf } from './menu-list.js';
import type { Menu } from './menu.js';

/** What a menu's opener hears. */
interface MenuOwner {
  /** Called once the menu has closed, so that the command finds the focus where it was. */
  chosen(command: Command): unknown;
  /** Left or Right had nothing to close or to open. */
  stepped?(step: 1 | -1): void;
  /** The mouse is outside the menu. Returning `true` keeps a press from closing it. */
  pointed?(event: MouseEvent): boolean;
}

/** Holds an open menu and its submenus, and takes all input while they show. */
export class MenuLayer extends ModalLayer {
  static override cssType: string = 'MenuLayer';
  static override bindings: Bindings = translatedKeys({
    back: { keys: ['@cancel'], description: 'Close the menu' },
    stepLeft: { keys: ['@left'], description: 'Close the submenu' },
    stepRight: { keys: ['@right'], description: 'Open the submenu' },
    dismiss: { keys: ['@focusNext', '@focusPrevious', 'f10'], description: 'Close all menus' },
  });

  readonly #runner: Runner;
  readonly #scope: readonly ActiveBinding[];
  readonly #owner: MenuOwner;
  /** The menu, and then each open submenu. */
  #open: { menu: Menu; list: MenuList }[] = [];
  #closing: Promise<void> | undefined;
  #unbind: (() => void) | undefined;

  constructor(runner: Runner, owner: MenuOwner) {
    super(runner);
    this.#runner = runner;
    this.#scope = runner.allBindings();
    this.#owner = owner;
  }

  /** Shows a menu, in place of any other. Resolves when the layer closes. */
  showMenu(menu: Menu, anchor: FloatOptions['anchor']): Promise<void> {
    const rows = rowsOf(menu, this.#runner, this.#scope);
    this.#keep(0);
    this.#push(menu, rows, { anchor }).focus();
    // The shortcuts that it shows work while it is open, too.
    const commands = rows.flatMap(({ command }) => command ?? []);
    this.#unbind?.();
    this.#unbind = bindCommands(
      this,
      commands.map((command) => ({ ...command, run: () => this.#choose(command) })),
    );
    return (this.#closing ??= this.#runner.pushScreen(this));
  }

  back(): void {
    if (!this.#leaveSubmenu()) this.close();
  }

  stepLeft(): void {
    if (!this.#leaveSubmenu()) this.#owner.stepped?.(-1);
  }

  stepRight(): void {
    const submenu = this.#openSubmenu(this.#depth());
    if (submenu) submenu.focus();
    else this.#owner.stepped?.(1);
  }

  dismiss(): void {
    this.close();
  }

  override handleMouse(event: MouseEvent): void {
    event.stop();
    const under = this.#runner.widgetAt(event.x, event.y);
    const depth = this.#open.findIndex(({ list }) => list === under);
    if (depth < 0) return void (this.#owner.pointed?.(event) || event.kind !== 'down' || this.close());
    if (event.kind === 'wheel') return void under!.scrollBy({ y: event.deltaY });
    under!.focus();
    this.#openSubmenu(depth);
  }

  #depth(): number {
    return Math.max(
      0,
      this.#open.findIndex(({ list }) => list.isFocused),
    );
  }

  /** Closes all but so many levels. */
  #keep(levels: number): void {
    for (const { list } of this.#open.splice(levels)) list.remove();
  }

  #leaveSubmenu(): boolean {
    const depth = this.#depth();
    if (depth === 0) return false;
    this.#open[depth - 1]!.list.focus();
    this.#keep(depth);
    return true;
  }

  /** Opens the submenu of a level's cursor row, if it has one. */
  #openSubmenu(depth: number): MenuList | undefined {
    const { list } = this.#open[depth]!;
    const submenu = list.state.selectedItem()?.submenu;
    if (!submenu) return undefined;
    if (this.#open[depth + 1]?.menu === submenu) return this.#open[depth + 1]!.list;
    this.#keep(depth + 1);
    // One row up, so that its first item is level with the row that opened it.
    const anchor = (): Rect | undefined => {
      const row = list[cursorRegion]();
      return row && { ...row, y: row.y - 1 };
    };
    return this.#push(submenu, rowsOf(submenu, this.#runner, this.#scope), { anchor, side: 'right' });
  }

  #push(menu: Menu, rows: readonly MenuRow[], where: FloatOptions): MenuList {
    const depth = this.#open.length;
    const list = new MenuList(rows)
      .floating(where)
      .onSelect(() => this.#keep(depth + 1))
      .onActivate(({ command }) => (command ? this.#choose(command) : this.#openSubmenu(depth)?.focus()));
    this.#open.push({ menu, list });
    this.add(list);
    return list;
  }

  #choose(command: Command): void {
    if (!isEnabled(command)) return;
    this.close();
    this.#owner.chosen(command);
  }
}

/** Opens a menu at a cell or under a rectangle, and runs what is chosen. Resolves with that command, if any. */
export async function showMenu(
  host: OverlayHost,
  menu: Menu,
  anchor: Point | Rect,
): Promise<Command | undefined> {
  let chosen: Command | undefined;
  const layer = new MenuLayer(runnerOf(host, 'a menu'), { chosen: (command) => (chosen = command) });
  await layer.showMenu(menu, anchor);
  await chosen?.run();
  return chosen;
}
