import { untracked } from '@preact/signals-core';
import type { KeyEvent, MouseEvent, PasteEvent } from '../../input/events.js';
import { isIntent } from '../../input/key-map.js';
import { normalizeKey } from '../../input/keys.js';
import { every } from '../model/clock.js';
import type { Emitter } from '../../reactive/emitter.js';
import { type OwnBinding, addBinding, handlersOf } from '../model/handlers.js';
import type { Setup } from '../../reactive/lifetime.js';
import type { Live } from '../../reactive/live.js';
import type { Runner } from './runner.js';
import { stopsIn } from '../events/tab-order.js';
import { TreeMember, follow, nodeOf } from './tree-member.js';
import { watchLive } from '../../reactive/watch.js';

/** What a binding can have besides its keys. */
export type BindOptions = Partial<Omit<OwnBinding, 'keys' | 'run'>>;

/** @internal Throws for an unknown key where it is bound, and not when some key is pressed. */
export function ownBinding(
  keys: string | readonly string[],
  run: () => unknown,
  options: BindOptions,
): OwnBinding {
  const list = (typeof keys === 'string' ? [keys] : keys).map((key) =>
    isIntent(key) ? key : normalizeKey(key),
  );
  return { action: options.label ?? list.join(), ...options, keys: list, run };
}

/** A widget's focus, its listeners, and what it has running. */
export abstract class Interactive extends TreeMember {
  /** The app that it runs in, while it is mounted. */
  get runner(): Runner | undefined {
    return nodeOf(this).tree?.stage.host.runner;
  }

  /**
   * Lets it take the focus. With `'click'` it is no tab stop. With `'fallback'` it is one only while nothing
   * inside it is, as suits a box that scrolls. With `'tab'` only Tab reaches it, as suits a menu bar: a click
   * leaves the focus where it is, and a screen starts on another widget if it has one.
   */
  focusable(flag: Live<boolean | 'click' | 'fallback' | 'tab'> = true): this {
    const node = nodeOf(this);
    follow(node, ':can-focus', flag, (value) => {
      node.focusable = value;
      node.changed(':can-focus');
    });
    return this;
  }

  /** Gives it the focus, or gives that to the first widget in it that can take it. It waits to be mounted. */
  focus(): this {
    const node = nodeOf(this);
    const { tree } = node;
    if (!tree) node.wantsFocus = true;
    else if (node.focusable && node.focusable !== 'fallback') {
      if (!node.hasState('disabled')) tree.focus.set(node);
    } else {
      tree.stage.restyle();
      const [first] = stopsIn(node);
      if (first) tree.focus.set(first);
    }
    return this;
  }

  /** Takes the focus from it, or from whatever in it has the focus. */
  blur(): this {
    const node = nodeOf(this);
    if (node.contains(node.tree?.focus.holder)) node.tree!.focus.set(undefined);
    return this;
  }

  /** Whether it has the focus. */
  get isFocused(): boolean {
    return this.#observed('focus', ':focus');
  }

  /** Whether it, or a widget in it, has the focus. */
  get hasFocusWithin(): boolean {
    return this.#observed('focus-within', ':focus-within');
  }

  /** Whether the pointer is over it. */
  get isHovered(): boolean {
    return this.#observed('hover', ':hover');
  }

  /** Lets the mouse through to what is behind it. */
  clickThrough(flag = true): this {
    nodeOf(this).clickThrough = flag;
    return this;
  }

  /** Hears keys while the focus is on it or in it, before the widget itself does. `event.stop()` keeps one. */
  onKey(handler: (event: KeyEvent) => unknown): this {
    handlersOf(nodeOf(this)).key.add(handler);
    return this;
  }

  /** Hears pastes while the focus is on it or in it. */
  onPaste(handler: (event: PasteEvent) => unknown): this {
    handlersOf(nodeOf(this)).paste.add(handler);
    return this;
  }

  /** Hears each press and release of the left button on it. */
  onClick(handler: (event: MouseEvent) => unknown): this {
    handlersOf(nodeOf(this)).click.add(handler);
    return this;
  }

  /** Hears all that the mouse does on it. After a press on it, that includes drags and the release elsewhere. */
  onMouse(handler: (event: MouseEvent) => unknown): this {
    handlersOf(nodeOf(this)).mouse.add(handler);
    return this;
  }

  /** Hears when the focus comes to it, or into it. */
  onFocus(handler: () => unknown): this {
    handlersOf(nodeOf(this)).focus.add(handler);
    return this;
  }

  /** Hears when the focus leaves it and all that is in it. */
  onBlur(handler: () => unknown): this {
    handlersOf(nodeOf(this)).blur.add(handler);
    return this;
  }

  /** Binds keys while the focus is on it or in it. A `label` shows the binding in the footer. */
  bind(keys: string | readonly string[], run: () => unknown, options: BindOptions = {}): this {
    const node = nodeOf(this);
    const handlers = handlersOf(node);
    const binding = ownBinding(keys, run, options);
    handlers.bindings = handlers.bindings.filter(({ action }) => action !== binding.action);
    addBinding(node, binding);
    return this;
  }

  /**
   * Runs `setup` while the widget is mounted, and what it returns at removal. Called before the widget is
   * mounted, as in a constructor, it runs at each mount. Returns what ends it sooner.
   */
  whileMounted(setup: Setup): () => void {
    return nodeOf(this).lifetime.own(setup);
  }

  /** Calls back with a live value at mount, and with each new one until removal. Returns the cancel. */
  watch<T>(source: Live<T>, callback: (value: T) => unknown): () => void {
    const node = nodeOf(this);
    return this.whileMounted(() => watchLive(source, callback, (run) => node.guard(run)));
  }

  /** Calls back once, unless the widget is removed first. Returns the cancel. */
  setTimeout(callback: () => unknown, milliseconds: number): () => void {
    const node = nodeOf(this);
    const cancel = this.whileMounted(() =>
      node.tree!.stage.frames.clock.after(milliseconds, () => {
        cancel();
        node.guard(callback);
      }),
    );
    return cancel;
  }

  /** Calls back again and again until the widget is removed. Returns the cancel. */
  setInterval(callback: () => unknown, milliseconds: number): () => void {
    const node = nodeOf(this);
    return this.whileMounted(() =>
      every(node.tree!.stage.frames.clock, milliseconds, () => node.guard(callback)),
    );
  }

  /** Calls back with the time before each frame, on the clock that all animations share. Returns the cancel. */
  everyFrame(callback: (now: number) => unknown): () => void {
    const node = nodeOf(this);
    return this.whileMounted(() => node.tree!.stage.frames.add((now) => node.guard(() => callback(now))));
  }

  /** Calls an event's listeners. What they throw or reject with goes to the nearest error boundary. */
  protected emit<Args extends unknown[]>(event: Emitter<Args>, ...args: Args): void {
    const node = nodeOf(this);
    for (const listener of event.listeners) node.guard(() => untracked(() => listener(...args)));
  }

  /** `feature` is spelled out, since a string that is joined must be hashed at each look-up. */
  #observed(state: string, feature: string): boolean {
    const node = nodeOf(this);
    node.observe(feature);
    return node.hasState(state);
  }
}
