import { didYouMean } from '../base/suggest.js';
import type { Binding } from './bindings.js';
import { normalizeKey } from './keys.js';

type Keys = readonly string[];

const STANDARD = {
  '@up': ['up'],
  '@down': ['down'],
  '@left': ['left'],
  '@right': ['right'],
  '@pageUp': ['pageup'],
  '@pageDown': ['pagedown'],
  '@home': ['home'],
  '@end': ['end'],
  '@select': ['enter', 'space'],
  '@confirm': ['enter'],
  '@toggle': ['space'],
  '@cancel': ['escape'],
  '@quit': ['ctrl+c'],
  '@focusNext': ['tab'],
  '@focusPrevious': ['shift+tab'],
  '@search': ['/', 'ctrl+f'],
  '@help': ['?', 'f1'],
  '@commands': ['ctrl+p'],
};

const VIM: KeyOverrides = {
  '@up': ['@up', 'k'],
  '@down': ['@down', 'j'],
  '@left': ['@left', 'h'],
  '@right': ['@right', 'l'],
  '@pageUp': ['@pageUp', 'ctrl+u', 'ctrl+b'],
  '@pageDown': ['@pageDown', 'ctrl+d', 'ctrl+f'],
  '@home': ['@home', 'g g'],
  '@end': ['@end', 'G'],
  '@quit': ['q', '@quit'],
  '@search': '/',
};

const EMACS: KeyOverrides = {
  '@up': ['@up', 'ctrl+p'],
  '@down': ['@down', 'ctrl+n'],
  '@left': ['@left', 'ctrl+b'],
  '@right': ['@right', 'ctrl+f'],
  '@pageUp': ['@pageUp', 'alt+v'],
  '@pageDown': ['@pageDown', 'ctrl+v'],
  '@home': ['@home', 'alt+<', 'ctrl+a'],
  '@end': ['@end', 'alt+>', 'ctrl+e'],
  '@cancel': ['@cancel', 'ctrl+g'],
  '@search': ['ctrl+s', '/'],
  '@commands': 'alt+x',
};

const PRESETS = ['standard', 'vim', 'emacs'] as const;

/** The name of a built-in key map. */
export type KeyMapName = (typeof PRESETS)[number];

/** Keys by intent ('@up'), by action ('save') or by widget type and action ('List.selectNext'). */
export type KeyOverrides = Readonly<Record<string, string | readonly string[]>>;

/** Whether a spec is an intent. '@' alone is a key, and '@ a' a sequence. */
export const isIntent = (spec: string): boolean => /^@\S/.test(spec);

/** The keys of all the intents of a key map. */
export let intentKeys: (map: KeyMap) => Keys;

/**
 * The canonical keys of a binding, after overrides and with intents expanded.
 * `ownerTypes` are the owner's type names in lower case; the first that has an override wins.
 */
export let keysFor: (map: KeyMap, action: string, binding: Binding, ownerTypes: ReadonlySet<string>) => Keys;

/**
 * Decides which keys run which action. A key map never changes; `with` makes a new one.
 *
 * @example KeyMap.vim.with({ save: 'ctrl+w', '@up': ['@up', 'w'], 'List.selectNext': 'n' })
 */
export class KeyMap {
  /** Arrows, Tab, Enter, Space, Escape and Ctrl+C. */
  static readonly standard: KeyMap = new KeyMap(new Map(Object.entries(STANDARD)), new Map());
  static #vim: KeyMap | undefined;
  static #emacs: KeyMap | undefined;

  /** The standard keys, and h j k l, g g, G, Ctrl+D, Ctrl+U and q. */
  static get vim(): KeyMap {
    return (KeyMap.#vim ??= KeyMap.standard.with(VIM));
  }

  /** The standard keys, and Ctrl+P, N, B, F, V, G and S. Alt+X opens the command palette. */
  static get emacs(): KeyMap {
    return (KeyMap.#emacs ??= KeyMap.standard.with(EMACS));
  }

  /** The preset of that name, or the key map itself. */
  static from(map: KeyMapName | KeyMap): KeyMap {
    if (map instanceof KeyMap) return map;
    if (PRESETS.includes(map)) return KeyMap[map];
    throw new Error(`Unknown key map ${JSON.stringify(map)}. Use ${PRESETS.join(', ')} or a KeyMap.`);
  }

  readonly #intents: ReadonlyMap<string, Keys>;
  /** By action, then by owner type in lower case; '' stands for any owner. */
  readonly #actions: ReadonlyMap<string, ReadonlyMap<string, Keys>>;
  #intentKeys: Keys | undefined;
  readonly #expanded = new WeakMap<Keys, Keys>();

  private constructor(
    intents: ReadonlyMap<string, Keys>,
    actions: ReadonlyMap<string, ReadonlyMap<string, Keys>>,
  ) {
    this.#intents = intents;
    this.#actions = actions;
  }

  /**
   * A key map in which the given keys replace those of each intent or action. `[]` unbinds.
   * In an intent's keys, an intent stands for its keys in this map, so `'@up': ['@up', 'w']` adds a key.
   */
  with(overrides: KeyOverrides): KeyMap {
    const intents = new Map(this.#intents);
    const actions = new Map(this.#actions);
    for (const [target, value] of Object.entries(overrides)) {
      explained(`Bad key override "${target}"`, () => {
        const specs: Keys = typeof value === 'string' ? [value] : value;
        if (!Array.isArray(specs)) throw new Error('Expected a key or an array of keys.');
        if (isIntent(target)) {
          this.keysOf(target);
          intents.set(target, this.#expand(specs));
          return;
        }
        const [, owner = '', action] = /^(?:([\w$-]+)\.)?([\p{ID_Continue}$]+)$/u.exec(target) ?? [];
        if (!action) throw new Error('Expected a name such as "@up", "save" or "List.selectNext".');
        // Checked now but expanded on use, so that a later override of an intent reaches this action too.
        this.#expand(specs);
        actions.set(action, new Map(actions.get(action)).set(owner.toLowerCase(), [...specs]));
      });
    }
    // The palette gives its key up to any other intent that asks for it.
    if (!('@commands' in overrides)) {
      const taken = Object.keys(overrides).flatMap((target) => intents.get(target) ?? []);
      intents.set(
        '@commands',
        intents.get('@commands')!.filter((key) => !taken.includes(key)),
      );
    }
    return new KeyMap(intents, actions);
  }

  /** The canonical keys of an intent such as '@up'. */
  keysOf(intent: string): readonly string[] {
    const keys = this.#intents.get(intent);
    if (keys) return keys;
    throw new Error(`Unknown intent "${intent}".${didYouMean(intent, this.#intents.keys())}`);
  }

  static {
    intentKeys = (map) => (map.#intentKeys ??= [...map.#intents.values()].flat());
    keysFor = (map, action, binding, ownerTypes) => map.#keysFor(action, binding, ownerTypes);
  }

  #keysFor(action: string, binding: Binding, ownerTypes: ReadonlySet<string>): Keys {
    const specs = this.#override(action, ownerTypes) ?? binding.keys;
    let keys = this.#expanded.get(specs);
    if (!keys) {
      keys = explained(`Bad binding "${action}"`, () => {
        if (!Array.isArray(specs)) throw new Error('Expected "keys" to be an array of keys.');
        return this.#expand(specs);
      });
      this.#expanded.set(specs, keys);
    }
    return keys;
  }

  #override(action: string, ownerTypes: ReadonlySet<string>): Keys | undefined {
    // A command's id may have a dot of its own, as 'file.save' has.
    const [prefix, name] = action.split('.');
    if (name) return this.#actions.get(name)?.get(prefix!.toLowerCase());
    const byOwner = this.#actions.get(action);
    if (!byOwner) return undefined;
    for (const type of ownerTypes) if (byOwner.has(type)) return byOwner.get(type);
    return byOwner.get('');
  }

  #expand(specs: Keys): Keys {
    return [...new Set(specs.flatMap((spec) => (isIntent(spec) ? this.keysOf(spec) : normalizeKey(spec))))];
  }
}

function explained<T>(context: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new Error(`${context}: ${(error as Error).message}`, { cause: error });
  }
}
