import { type KeyMap, keysFor } from '../../input/key-map.js';
import { isCharacter } from '../../input/key-stroke.js';
import type { Language } from '../../language/language.js';
import type { ClassInfo } from '../model/class-info.js';
import type { OwnBinding } from '../model/handlers.js';
import { textsOf } from './translated-keys.js';

/** A binding as it applies now, for a footer or a help screen. */
export interface ActiveBinding {
  readonly action: string;
  /** In their canonical spelling, after the key map, and without those that a nearer binding takes. */
  readonly keys: readonly string[];
  readonly label: string | undefined;
  readonly description: string | undefined;
  readonly group: string | undefined;
  readonly footer: boolean | 'end';
  /** Whether it applies now. */
  enabled(): boolean;
  /** Whether what it turns on and off is on, if it is of that kind. */
  checked(): boolean | undefined;
  /** The type of the widget or the app that has it. */
  readonly owner: string;
  /** Does what its key does. */
  run(): unknown;
}

/** Something that has bindings: a widget, or the app. */
export interface BindingOwner {
  readonly target: { canRun?(action: string): boolean };
  readonly info: ClassInfo;
  /** A change makes a new list. */
  own: readonly OwnBinding[];
  guard<T>(run: () => T): T | undefined;
}

/** A binding with its keys worked out. */
export interface ResolvedBinding extends ActiveBinding {
  readonly priority: boolean;
  readonly yields: boolean;
  readonly hasSequence: boolean;
  readonly consumes: boolean;
  runWith(args: readonly unknown[]): unknown;
}

/** Bindings in the order in which they are tried, arranged so that a key looks at no others. */
export class BindingSet {
  readonly byKey = new Map<string, ResolvedBinding[]>();
  readonly withSequences: readonly ResolvedBinding[];

  constructor(readonly all: readonly ResolvedBinding[]) {
    this.withSequences = all.filter(({ hasSequence }) => hasSequence);
    for (const binding of all)
      for (const key of new Set(binding.keys))
        if (!this.byKey.get(key)?.push(binding)) this.byKey.set(key, [binding]);
  }
}

/** Keeps each owner's bindings, since working them out again costs more than all else that a simple key does. */
export class BindingCache {
  readonly #known = new WeakMap<object, { own: readonly OwnBinding[]; keyMap: KeyMap; set: BindingSet }>();

  constructor(readonly language: Language) {}

  of(owner: BindingOwner, keyMap: KeyMap): BindingSet {
    const { target, own } = owner;
    const last = this.#known.get(target);
    if (last?.own === own && last.keyMap === keyMap) return last.set;
    const set = new BindingSet(bindingsOf(owner, keyMap, this.language));
    this.#known.set(target, { own, keyMap, set });
    return set;
  }
}

const always = (): boolean => true;

/** An owner's bindings: those added to it, the latest first, then those of its class. */
function bindingsOf(owner: BindingOwner, keyMap: KeyMap, language: Language): ResolvedBinding[] {
  const { target, info, own } = owner;
  const declared = [...info.bindings].map(([action, binding]): OwnBinding => {
    const run = info.actionOf(action, target);
    if (!run)
      throw new TypeError(
        `${info.name} binds keys to "${binding.method ?? action}", but has no method of that name.`,
      );
    return {
      ...binding,
      footer: binding.footer === 'end' ? 'end' : binding.footer !== false,
      action,
      run: (...args: unknown[]) => run(...(args.length > 0 ? args : (binding.args ?? []))),
      enabled: () => target.canRun?.(action) ?? true,
    };
  });
  return [...own.toReversed(), ...declared].map((binding) => ({
    action: binding.action,
    keys: keysFor(keyMap, binding.action, binding, info.types),
    hasSequence: keysFor(keyMap, binding.action, binding, info.types).some((keys) => keys.includes(' ')),
    ...textsOf(binding, language),
    owner: info.name,
    footer: binding.footer ?? true,
    priority: binding.priority ?? false,
    yields: binding.yields ?? false,
    checked: () => binding.checked?.(),
    enabled: binding.enabled?.bind(binding) ?? always,
    consumes: binding.consume ?? false,
    run: () => owner.guard(() => binding.run()),
    runWith: (args) => owner.guard(() => Reflect.apply(binding.run, binding, args) as unknown),
  }));
}

/** Whether a key, or the first of a sequence, types a character. */
export function isPrintable(key: string): boolean {
  if (key.length === 1) return true;
  const space = key.indexOf(' ');
  const first = space < 0 ? key : key.slice(0, space);
  return first === 'space' || isCharacter(first);
}
