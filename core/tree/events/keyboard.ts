import { signal } from '@preact/signals-core';
import { PASS_KEY } from '../../input/bindings.js';
import { type KeyEvent, completedSequences } from '../../input/events.js';
import { KeyMap, intentKeys } from '../../input/key-map.js';
import { scrolls } from '../../layout/dimensions.js';
import { type OwnBinding, deliver, pastBusy, pathOf } from '../model/handlers.js';
import type { Node } from '../model/node.js';
import type { Stage } from '../model/stage.js';
import type { Tree } from '../model/tree.js';
import { pageSize, scrollByUser, scrollLimit } from '../placement/scroll.js';
import {
  type ActiveBinding,
  BindingCache,
  type BindingOwner,
  BindingSet,
  type ResolvedBinding,
  isPrintable,
} from './key-bindings.js';

/** How long the start of a key sequence waits for the rest. */
const SEQUENCE_TIMEOUT = 1500;

type Keys = readonly string[];

const NO_KEYS: Keys = [];
const NO_BINDINGS: readonly OwnBinding[] = [];

/** Takes each key to the focused widget, its ancestors and the app, until one of them handles it. */
export class Keyboard {
  readonly keyMap = signal(KeyMap.standard);
  /** What comes after the widgets, in order. */
  #owners: readonly BindingOwner[] = [];
  readonly #bindings: BindingCache;
  readonly #revision = signal(0);
  /** The priority binding that opened each modal screen. */
  readonly #openers = new WeakMap<Tree, string>();
  #lastOuter: { sets: readonly BindingSet[]; joined: BindingSet } | undefined;
  #prefix: { keys: string; at: number } | undefined;

  constructor(readonly stage: Stage) {
    this.#bindings = new BindingCache(stage.host.language);
  }

  setKeyMap(keyMap: KeyMap): void {
    this.keyMap.value = keyMap;
  }

  /** Lets an object take the keys that no widget wants, before those that were added earlier. */
  addOwner(owner: BindingOwner): void {
    this.#owners = [owner, ...this.#owners];
  }

  /** Adds a binding to such an object, and returns what removes it. */
  bind(owner: BindingOwner, binding: OwnBinding): () => void {
    const change = (own: readonly OwnBinding[]): void => {
      owner.own = own;
      this.bindingsChanged();
    };
    change([...owner.own, binding]);
    return () => change(owner.own.filter((other) => other !== binding));
  }

  bindingsChanged(): void {
    this.#revision.value = this.#revision.peek() + 1;
  }

  /** The event must have its key map. */
  dispatch(event: KeyEvent, tree: Tree): void {
    const { key, aliases } = event;
    const focused = tree.focus.holder ?? tree.root;
    const path = pastBusy(pathOf(focused));
    const typed = aliases.length === 0 ? [key] : [key, ...aliases];
    const typing = focused.widget.acceptsText() && isPrintable(key);
    // Text that is typed into a busy field is no command for what is around it.
    if (typing && path[0] !== focused) return event.stop();
    const continued = this.#prefix ? this.#continue(event, typed, typing, path, tree) : NO_KEYS;
    if (!event.handled && !typing && this.#hasPriority(path)) {
      const first = this.#all(path, tree).filter(isPriority);
      this.#attempt(event, new BindingSet(first.reverse()), typed, tree);
    }
    for (const node of path) {
      if (event.handled || !node.tree) continue;
      deliver(node, 'key', event);
      if (!event.handled && (node.handlers || node.info.bindings.size > 0))
        this.#attempt(event, this.#of(ownerOf(node)), typed, tree);
      // A character that a text field refuses is still no command for what is around the field.
      if (typing) event.stop();
    }
    // A screen that is loading can still be left, or a slow source would trap the user on it.
    if (!event.handled && tree.root.busy && event.isCancel())
      this.#attempt(event, this.#of(ownerOf(tree.root)), typed, tree);
    if (!event.handled && !tree.isModal) this.#attempt(event, this.#outer(), typed, tree);
    if (!event.handled) this.#fallBack(event, [...continued, ...typed], path, tree);
  }

  runAction(node: Node, name: string, args: readonly unknown[]): boolean {
    const binding = this.#all(pathOf(node), node.tree!).find(({ action }) => action === name);
    if (binding?.enabled()) binding.runWith(args);
    return binding !== undefined;
  }

  /** Throws for a fault in the app's bindings, which would otherwise wait for the first key. */
  checkOwners(): void {
    for (const owner of this.#owners) {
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

  /** Tries the key as the rest of the sequence that has begun, and returns the sequences that it would make. */
  #continue(event: KeyEvent, typed: Keys, typing: boolean, path: readonly Node[], tree: Tree): Keys {
    const { keys: prefix, at } = this.#prefix!;
    this.#prefix = undefined;
    if (this.stage.frames.clock.now() - at >= SEQUENCE_TIMEOUT || (typing && isPrintable(prefix)))
      return NO_KEYS;
    const continued = typed.map((key) => `${prefix} ${key}`);
    completedSequences.set(
      event,
      continued.find((keys) => intentKeys(event.keyMap).includes(keys)),
    );
    this.#attempt(event, new BindingSet(this.#all(path, tree)), continued, tree);
    return continued;
  }

  /** Runs the first binding that has one of the keys, or else begins a sequence of one. Either stops the event. */
  #attempt(event: KeyEvent, bindings: BindingSet, typed: Keys, tree: Tree): void {
    for (const key of typed) {
      for (const binding of bindings.byKey.get(key) ?? []) {
        const result = binding.enabled() ? binding.run() : PASS_KEY;
        if (result === PASS_KEY || (result === false && !binding.consumes)) continue;
        const { front } = this.stage;
        if (binding.priority && front?.isModal && front !== tree && tree.root.tree)
          this.#openers.set(front, nameOf(binding));
        return event.stop();
      }
    }
    if (completedSequences.get(event) || bindings.withSequences.length === 0) return;
    const sequences = bindings.withSequences.flatMap((binding) => (binding.enabled() ? binding.keys : []));
    if (this.#begin(sequences, typed)) event.stop();
  }

  /** For a key that no widget and no binding wanted. */
  #fallBack(event: KeyEvent, typed: Keys, path: readonly Node[], tree: Tree): void {
    const [focused] = path;
    if (focused?.tree && !event.isQuit()) focused.guard(() => focused.widget.handleUnusedKey(event));
    if (!event.handled && tree.root.tree && this.#navigate(event, tree, path)) event.stop();
    if (!event.handled && !completedSequences.get(event) && this.#begin(intentKeys(event.keyMap), typed))
      event.stop();
  }

  /** Remembers what was typed if it is the start of one of the sequences. */
  #begin(sequences: Keys, typed: Keys): boolean {
    const keys = typed.find((key) => sequences.some((each) => each.startsWith(`${key} `)));
    if (keys) this.#prefix = { keys, at: this.stage.frames.clock.now() };
    return keys !== undefined;
  }

  #hasPriority(path: readonly Node[]): boolean {
    return (
      this.#owners.some(({ info, own }) => info.hasPriorityBinding || own.some(isPriority)) ||
      path.some(({ info, handlers }) => info.hasPriorityBinding || handlers?.bindings.some(isPriority))
    );
  }

  /** The bindings of the app and the runner. */
  #outer(): BindingSet {
    const sets = this.#owners.map((owner) => this.#of(owner));
    const last = this.#lastOuter;
    if (last?.sets.length === sets.length && last.sets.every((set, index) => set === sets[index]))
      return last.joined;
    const all = sets.flatMap((set) => set.all).sort((a, b) => Number(a.yields) - Number(b.yields));
    return (this.#lastOuter = { sets, joined: new BindingSet(all) }).joined;
  }

  /** Under a modal screen, the app keeps only its priority bindings, less those that opened one. */
  #all(path: readonly Node[], tree: Tree): ResolvedBinding[] {
    const openers = this.stage.screens.peek().map((screen) => this.#openers.get(screen));
    const outer = this.#outer().all.filter(
      (binding) => !tree.isModal || (binding.priority && !openers.includes(nameOf(binding))),
    );
    return [...pastBusy(path).flatMap((node) => this.#of(ownerOf(node)).all), ...outer];
  }

  #of(owner: BindingOwner): BindingSet {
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
    own: node.handlers?.bindings ?? NO_BINDINGS,
    guard: (run) => node.guard(run),
  };
}
