import { signal } from '@preact/signals-core';
import { type Command, bindingOf } from '../commands/command.js';

/**
 * What a menu holds: a command, a submenu, `'-'` for a separator, the name of a binding's action, or a function
 * that gives more of them, and is live. `false` and `undefined` are left out.
 */
export type MenuEntry = Command | Menu | string | false | undefined | (() => readonly MenuEntry[]);

/** Stands for whichever binding of that action is nearest to the focus. */
export interface ActionEntry {
  readonly action: string;
  readonly label?: string;
}

type Stored = MenuEntry | ActionEntry;

/** An entry with the functions and the gaps worked out. */
type PlainEntry = Command | Menu | ActionEntry | '-';

let storedIn: (menu: Menu) => readonly Stored[];

/**
 * A title and some entries, for a menu bar, a context menu or another menu.
 *
 *     menu('File', open, save, '-', menu('Recent', () => recent.value.map(reopen)), 'quit')
 */
export class Menu {
  readonly title: string;
  readonly #entries = signal<readonly Stored[]>([]);

  static {
    storedIn = (menu): readonly Stored[] => menu.#entries.value;
  }

  constructor(title: string, ...entries: MenuEntry[]) {
    this.title = title;
    this.add(...entries);
  }

  /** Adds entries at the end. */
  add(...entries: MenuEntry[]): this {
    for (const entry of entries) if (typeof entry === 'object' && !(entry instanceof Menu)) bindingOf(entry);
    return this.#append(entries);
  }

  /** Adds an item that does nothing but give its id to the menu bar's `onActivate()`. */
  command(id: string, label: string): this {
    return this.add({ id, label, run() {} });
  }

  /** Like `command()`, with a key that works while the menu is closed too. */
  commandWithShortcut(id: string, label: string, key: string): this {
    return this.add({ id, label, keys: [key], run() {} });
  }

  /** Adds an item for an action that only some widgets have. It is greyed out while the focus is elsewhere. */
  action(action: string, label: string): this {
    return this.#append([{ action, label }]);
  }

  /** Adds a line between two groups of items. */
  separator(): this {
    return this.add('-');
  }

  #append(entries: readonly Stored[]): this {
    this.#entries.value = [...this.#entries.peek(), ...entries];
    return this;
  }
}

/** A menu's entries now. Separators that separate nothing are left out. */
export function entriesOf(menu: Menu): PlainEntry[] {
  const all = flatten(storedIn(menu));
  const last = all.findLastIndex((entry) => entry !== '-');
  return all.filter((entry, index) => entry !== '-' || (index > 0 && index < last && all[index - 1] !== '-'));
}

/** The commands of a menu and its submenus, each grouped under the title of its menu. */
export function commandsOf(menu: Menu, above: readonly Menu[] = []): Command[] {
  if (above.includes(menu)) throw new RangeError(`The menu "${menu.title}" cannot be inside itself.`);
  return entriesOf(menu).flatMap((entry) => {
    if (entry instanceof Menu) return commandsOf(entry, [...above, menu]);
    if (entry === '-' || !('run' in entry)) return [];
    return { ...entry, group: entry.group ?? (menu.title || undefined), run: () => entry.run() };
  });
}

function flatten(entries: readonly Stored[]): PlainEntry[] {
  return entries.flatMap((entry): PlainEntry[] => {
    if (typeof entry === 'function') return flatten(entry());
    if (!entry) return [];
    return [typeof entry === 'string' && entry !== '-' ? { action: entry } : entry];
  });
}
