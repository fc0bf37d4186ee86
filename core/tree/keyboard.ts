import { signal } from '@preact/signals-core';
import type { KeyEvent } from '../input/events.js';
import { KeyMap } from '../input/key-map.js';
import { scrolls } from '../layout/dimensions.js';
import { deliver, pathOf } from './handlers.js';
import {
  type ActiveBinding,
  BindingCache,
  type BindingOwner,
  type ResolvedBinding,
  isPrintable,
} from './key-bindings.js';
import type { Node } from './node.js';
import { pageSize, scrollByUser, scrollLimit } from './scroll.js';
import type { Stage } from './stage.js';
import type { Tree } from './tree.js';

/** How long the start of a key sequence waits for the rest. */
const SEQUENCE_TIMEOUT = 1500;

/** Takes each key to the focused widget, its ancestors and the app, until one of them handles it. */
export class Keyboard {
  readonly keyMap = signal(KeyMap.standard);
  /** What comes after the widgets, in order. */
  owners: readonly BindingOwner[] = [];
  readonly #bindings = new BindingCache();
  readonly #revision = signal(0);
  /** The priority binding that opened each modal screen. */
  readonly #openers = new WeakMap<Tree, string>();
  #prefix: { keys: string; at: number } | undefined;

  constructor(readonly stage: Stage) {}

  bindingsChanged(): void {
    this.#revision.value = this.#revision.peek() + 1;
  }

  dispatch(event: KeyEvent, tree: Tree): void {
    event.keyMap = this.keyMap.peek();
    const now = this.stage.frames.clock.now();
    const prefix = this.#prefix && now - this.#prefix.at < SEQUENCE_TIMEOUT ? this.#prefix.keys : undefined;
    this.#prefix = undefined;
    const path = pathOf(tree.focus.current ?? tree.root);
    const typed = event.aliases.length === 0 ? [event.key] : [event.key, ...event.aliases];
    const typing = isPrintable(event.key) && path[0]!.widget.acceptsText();
    const intentKeys = event.keyMap.intentKeys();
    const attempt = (bindings: readonly ResolvedBinding[], keys: readonly string[]): void => {
      if (event.handled || bindings.length === 0) return;
      if (this.#run(bindings, keys, tree)) return event.stop();
      if (event.sequence) return;
      const bound = bindings.filter((binding) => binding.hasSequence && binding.enabled());
      if (
        bound.length > 0 &&
        this.#begin(
          bound.flatMap((binding) => binding.keys),
          keys,
          now,
        )
      )
        event.stop();
    };

    const continued =
      prefix && !(typing && isPrintable(prefix)) ? typed.map((key) => `${prefix} ${key}`) : [];
    if (continued.length > 0) {
      event.sequence = continued.find((keys) => intentKeys.includes(keys));
      attempt(this.#all(path, tree), continued);
    }
    if (!typing && this.#hasPriority(path))
      attempt(
        this.#all(path, tree)
          .filter(({ priority }) => priority)
          .reverse(),
        typed,
      );
    for (const node of path) {
      if (event.handled || !node.tree) continue;
      deliver(node, 'key', event);
      if (!event.handled && (node.handlers || node.info.bindings.size > 0))
        attempt(this.#of(ownerOf(node)), typed);
      // A character that a text field refuses is still no command for what is around the field.
      if (typing) event.stop();
    }
    if (!event.handled && !tree.isModal) attempt(this.#outer(), typed);
    const focused = path[0]!;
    if (!event.handled && focused.tree && !event.isQuit())
      focused.guard(() => focused.widget.handleUnusedKey(event));
    if (!event.handled && tree.root.tree && this.#navigate(event, tree, path)) event.stop();
    if (!event.handled && !event.sequence && this.#begin(intentKeys, [...continued, ...typed], now))
      event.stop();
  }

  /** Throws for a fault in the app's bindings, which would otherwise wait for the first key. */
  checkOwners(): void {
    for (const owner of this.owners) {
      owner.info.checkInstance(owner.target);
      this.#of(owner);
    }
  }

  /** All the bindings from the focused widget outwards, whether they apply now or not. */
  inScope(tree: Tree): ActiveBinding[] {
    void this.#revision.value;
    return this.#all(pathOf(tree.focus.current ?? tree.root), tree);
  }

  /** The bindings that would answer a key now, nearest first. Whatever is being painted follows it. */
  active(tree: Tree): ActiveBinding[] {
    void this.#revision.value;
    const path = pathOf(tree.focus.current ?? tree.root);
    const typing = path[0]!.widget.acceptsText();
    const all = this.#all(path, tree).filter((binding) => binding.enabled());
    const takers = new Map<string, ResolvedBinding>();
    for (const binding of [...all.filter(({ priority }) => priority).reverse(), ...all])
      for (const key of binding.keys)
        if (!takers.has(key) && !(typing && isPrintable(key))) takers.set(key, binding);
    return all
      .map((binding) => ({ ...binding, keys: binding.keys.filter((key) => takers.get(key) === binding) }))
      .filter(({ keys }) => keys.length > 0);
  }

  /** Runs the first binding that has one of the keys, and tells whether there was one. */
  #run(bindings: readonly ResolvedBinding[], typed: readonly string[], tree: Tree): boolean {
    for (const key of typed) {
      for (const binding of bindings) {
        if (!binding.keys.includes(key) || !binding.enabled() || binding.run() === false) continue;
        const { front } = this.stage;
        if (binding.priority && front?.isModal && front !== tree && tree.root.tree)
          this.#openers.set(front, nameOf(binding));
        return true;
      }
    }
    return false;
  }

  /** Remembers what was typed if it is the start of one of the sequences. */
  #begin(sequences: readonly string[], typed: readonly string[], now: number): boolean {
    const keys = typed.find((key) => sequences.some((each) => each.startsWith(`${key} `)));
    if (keys) this.#prefix = { keys, at: now };
    return keys !== undefined;
  }

  #hasPriority(path: readonly Node[]): boolean {
    for (const { info, own } of this.owners) if (info.hasPriorityBinding || own.some(isPriority)) return true;
    for (const { info, handlers } of path)
      if (info.hasPriorityBinding || handlers?.bindings.some(isPriority)) return true;
    return false;
  }

  /** The bindings of the app and the runner. */
  #outer(): readonly ResolvedBinding[] {
    if (this.owners.length === 1) return this.#of(this.owners[0]!);
    return this.owners
      .flatMap((owner) => this.#of(owner))
      .sort((a, b) => Number(a.yields) - Number(b.yields));
  }

  /** Under a modal screen, the app keeps only its priority bindings, less those that opened one. */
  #all(path: readonly Node[], tree: Tree): ResolvedBinding[] {
    const openers = this.stage.screens.peek().map((screen) => this.#openers.get(screen));
    const outer = this.#outer().filter(
      (binding) => !tree.isModal || (binding.priority && !openers.includes(nameOf(binding))),
    );
    return [...path.flatMap((node) => this.#of(ownerOf(node))), ...outer];
  }

  #of(owner: BindingOwner): readonly ResolvedBinding[] {
    return this.#bindings.of(owner, this.keyMap.value);
  }

  /** What a key does when nothing else wants it: move the focus, or scroll. */
  #navigate(event: KeyEvent, tree: Tree, path: readonly Node[]): boolean {
    if (event.isFocusNext()) return tree.focus.move(1);
    if (event.isFocusPrevious()) return tree.focus.move(-1);
    const dx = Number(event.isRight()) - Number(event.isLeft());
    const rows = Number(event.isDown()) - Number(event.isUp());
    const pages = Number(event.isPageDown()) - Number(event.isPageUp());
    const ends = event.isEnd() ? Infinity : event.isHome() ? -Infinity : 0;
    if (!dx && !rows && !pages && !ends) return false;
    this.stage.sync();
    const candidates = [...path];
    if (!tree.focus.current) {
      tree.root.walk((node) => {
        if (node.box.placed && scrolls(node.style, 'height') && scrollLimit(node, 'height') > 0)
          candidates.push(node);
      });
    }
    return candidates.some((node) =>
      scrollByUser(node, dx, rows + ends + pages * Math.max(1, pageSize(node, 'height') - 1)),
    );
  }
}

const isPriority = ({ priority }: { readonly priority?: boolean }): boolean => priority === true;
const nameOf = ({ owner, action }: ActiveBinding): string => `${owner}.${action}`;

function ownerOf(node: Node): BindingOwner {
  return {
    target: node.widget,
    info: node.info,
    own: node.handlers?.bindings ?? [],
    guard: (run) => node.guard(run),
  };
}
