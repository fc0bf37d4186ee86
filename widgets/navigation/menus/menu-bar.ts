import { signal } from '@preact/signals-core';
import {
  Emitter,
  PostedEvent,
  Screen,
  Widget,
  type WidgetMessage,
  bindKeys,
  say,
  translated,
  translatedKeys,
  widgetMessage,
} from '../../../core/authoring.js';
import { type Point, Rect, type Size } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { MouseEvent } from '../../../core/input/events.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Line } from '../../../core/text/line.js';
import { type Command, bindCommands, idOf } from '../commands/command.js';
import { MenuLayer } from './menu-layer.js';
import { type Menu, commandsOf } from './menu.js';

/**
 * A row of menus. Their shortcuts work on its whole screen; F10, or Alt and a title's first letter, opens one.
 *
 *     menuBar(menu('File', open, save, '-', 'quit'), menu('View', wrapLines))
 */
export class MenuBar extends Widget {
  /** Posted with what `onActivate()` hears. */
  static readonly Activated: WidgetMessage<MenuBar, { id: string }> = widgetMessage('id');
  static override cssType: string = 'MenuBar';
  static override bindings: Bindings = translatedKeys({
    selectPrevious: { keys: ['@left'], description: 'Previous menu' },
    selectNext: { keys: ['@right'], description: 'Next menu' },
    open: { keys: ['@select', '@down'], description: 'Open the menu' },
  });
  static override parts: readonly string[] = ['title', 'mnemonic'];
  static override defaultCss: string = `
    MenuBar { dock: top; height: 1; flex-shrink: 0; color: $text; background: $panel; }
    MenuBar:disabled { color: $text-disabled; }
    MenuBar-title:hover { background: $hover-background; }
    MenuBar-title:selected { color: $selection-text; background: $selection-background; }
    MenuBar-title:selected:nocolor { text-style: reverse; }
    MenuBar-mnemonic { text-style: underline; }
  `;

  readonly #menus = signal<readonly Menu[]>([]);
  readonly #cursor = signal(0);
  readonly #layer = signal<MenuLayer | undefined>(undefined);
  readonly #selected = new PostedEvent<[id: string]>('Activated');
  /** Carries a command's work, so that what it throws goes to the nearest error boundary. */
  readonly #chosen = new Emitter<[Command]>();

  constructor(...menus: Menu[]) {
    super();
    this.#menus.value = menus;
    this.#chosen.add((command) => command.run());
    this.#chosen.add((command) => this.emit(this.#selected, idOf(command)));
    this.focusable('tab').setPseudoClass('open', () => this.#layer.value !== undefined);
    let unbind: (() => void)[] = [];
    const release = (): void => unbind.splice(0).forEach((each) => each());
    this.watch(
      () => (this.isDisabled ? undefined : this.#menus.value.flatMap((menu) => commandsOf(menu))),
      (commands) => {
        release();
        if (commands) unbind = this.#bindOn(this.ancestor(Screen)!, commands);
      },
    );
    this.whileMounted(() => () => {
      release();
      this.close();
    });
  }

  /** Adds a menu at the right. */
  menu(menu: Menu): this {
    this.#menus.value = [...this.#menus.peek(), menu];
    return this;
  }

  /** Hears the id of each command that is chosen from a menu or run by its shortcut. */
  onActivate(handler: (id: string) => unknown): this {
    this.#selected.add(handler);
    return this;
  }

  /** The index of the menu that is open. */
  get activeMenu(): number | undefined {
    return this.#layer.value && this.#cursor.value;
  }

  /** Opens a menu: by default, the one that was last open. */
  open(index: number = this.#cursor.peek()): void {
    const menu = this.#menus.peek()[index];
    if (!menu || !this.runner || !this.region || this.isDisabled) return;
    this.#cursor.value = index;
    const layer = this.#layer.peek() ?? this.#newLayer();
    void layer.showMenu(menu, () => this.#regions(this.viewport ?? Rect.EMPTY)[index]);
    this.#layer.value = layer;
  }

  /** Closes the open menu. */
  close(): void {
    this.#layer.peek()?.close();
  }

  /** Goes to the menu at the right, or from the last to the first. */
  selectNext(): void {
    this.#step(1);
  }

  /** Goes to the menu at the left. */
  selectPrevious(): void {
    this.#step(-1);
  }

  override handleMouse(event: MouseEvent): void {
    const index = event.kind === 'down' && event.button === 'left' ? this.#indexAt(event) : -1;
    if (index < 0) return;
    event.stop();
    this.open(index);
  }

  override measure(): Size {
    return { width: this.#menus.value.reduce((sum, { title }) => sum + widthOf(title), 0), height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const mnemonics = this.#mnemonics();
    const active = this.isFocused || this.#layer.value !== undefined;
    const pointer = this.isDisabled ? undefined : this.pointer;
    this.#regions(area).forEach((region, index) => {
      const hover = pointer !== undefined && Rect.contains(region, area.x + pointer.x, area.y);
      const state = { selected: active && index === this.#cursor.value, hover };
      let title = Line.from(this.#menus.value[index]!.title);
      const at = mnemonics[index]!.offset;
      if (at >= 0) title = title.stylize(this.partStyle('mnemonic', state), at, at + 1);
      buffer.writeLine(region.x, region.y, title.pad(1), this.partStyle('title', state));
    });
  }

  #step(step: 1 | -1): void {
    const { length } = this.#menus.peek();
    if (length === 0) return;
    this.#cursor.value = (this.#cursor.peek() + step + length) % length;
    if (this.#layer.peek()) this.open();
  }

  #newLayer(): MenuLayer {
    const layer = new MenuLayer(this.runner!, {
      chosen: (command) => this.emit(this.#chosen, command),
      stepped: (step) => this.#step(step),
      pointed: (event) => {
        const index = this.#indexAt(event);
        if (index < 0 || index === this.#cursor.peek() || event.kind === 'wheel') return false;
        this.open(index);
        return true;
      },
    });
    layer.whileMounted(() => () => (this.#layer.value = undefined));
    this.#bindMnemonics(layer);
    return layer;
  }

  #bindOn(screen: Widget, commands: readonly Command[]): (() => void)[] {
    const unbind = bindKeys(
      screen,
      'f10',
      () => this.open(0),
      translated({ action: 'openMenuBar', description: 'Open the menu bar' }),
    );
    const running = commands.map((command) => ({ ...command, run: () => this.emit(this.#chosen, command) }));
    return [unbind, ...this.#bindMnemonics(screen), bindCommands(screen, running)];
  }

  #bindMnemonics(screen: Widget): (() => void)[] {
    return this.#mnemonics().flatMap(({ letter }, index) => {
      const description = say(this, 'Open the {title} menu', { title: this.#menus.peek()[index]!.title });
      if (!letter) return [];
      return bindKeys(screen, `alt+${letter}`, () => this.open(index), { description });
    });
  }

  /** For each title, its first letter that no title before it has taken. */
  #mnemonics(): { letter: string | undefined; offset: number }[] {
    const taken = new Set<string>();
    return this.#menus.value.map(({ title }) => {
      const letters = title.split('').map((letter) => letter.toLowerCase());
      const offset = letters.findIndex((letter) => /^\p{Ll}$/u.test(letter) && !taken.has(letter));
      if (offset >= 0) taken.add(letters[offset]!);
      return { letter: letters[offset], offset };
    });
  }

  /** Where the titles are. In a narrow bar they slide, so that the current one shows. */
  #regions(area: Rect): Rect[] {
    const widths = this.#menus.value.map(({ title }) => widthOf(title));
    const end = widths.slice(0, this.#cursor.value + 1).reduce((sum, width) => sum + width, 0);
    let x = area.x - Math.max(0, end - area.width);
    return widths.map((width) => Rect.of((x += width) - width, area.y, width, 1));
  }

  #indexAt({ x, y }: Point): number {
    const area = this.viewport ?? Rect.EMPTY;
    return Rect.contains(area, x, y)
      ? this.#regions(area).findIndex((each) => Rect.contains(each, x, y))
      : -1;
  }
}

const widthOf = (title: string): number => Line.from(title).width + 2;
