import { untracked } from '@preact/signals-core';
import { childFault } from './child-fault.js';
import { ClassInfo, type ClassStatics } from '../model/class-info.js';
import type { Context } from './context.js';
import { pathOf } from '../model/handlers.js';
import { checkInline, setInline } from '../style/inline-style.js';
import { invalidateBox } from '../model/invalidate.js';
import { type Live, isLive, readLive } from '../../reactive/live.js';
import { Node } from '../model/node.js';
import { Reader } from '../../reactive/reader.js';
import { select } from '../style/query.js';
import { insertNodes, removeNodes, replaceNodes } from '../model/structure.js';
import { type StyleValue, Styleable } from './styleable.js';
import type { Widget } from './widget.js';

/** What can be given as children. `false`, `null` and `undefined` are left out, so a child can be conditional. */
export type Child = Widget | false | null | undefined | void | readonly Child[];

/** A widget class, as `query()` takes it. */
export type WidgetType<T extends Widget> = abstract new (...args: never[]) => T;

/** @internal The engine's side of a widget. */
export let nodeOf: (widget: TreeMember) => Node;

/** @internal Applies a value, and if it is live, each later one while the widget is mounted. */
export function follow<T>(node: Node, key: string, value: Live<T>, apply: (value: T) => void): void {
  if (!isLive(value)) {
    node.stopFollowing(key);
    return apply(value);
  }
  node.lifetime.keep(key, () => {
    const run = (): void => {
      const end = reader.start();
      try {
        apply(readLive(value));
      } catch (error) {
        untracked(() => node.fail(error));
      } finally {
        end();
      }
    };
    const reader = new Reader(run);
    run();
    return () => reader.stop();
  });
}

function nodesOf(children: readonly Child[], nodes: Node[] = []): Node[] {
  for (const child of children) {
    if (child instanceof TreeMember) nodes.push(nodeOf(child));
    else if (Array.isArray(child)) nodesOf(child, nodes);
    else if (child !== false && child !== null && child !== undefined) throw childFault(child);
  }
  return nodes;
}

const names = (list: readonly string[]): string[] =>
  list.flatMap((each) => each.split(/\s+/)).filter(Boolean);

/** A widget's place in the tree, and what selectors see of it. */
export abstract class TreeMember extends Styleable {
  readonly #node: Node;

  static {
    nodeOf = (widget) => widget.#node;
  }

  /** @internal `base` has the `render()` and `measure()` that do nothing. */
  constructor(base: Widget) {
    super();
    const info = ClassInfo.of(this.constructor as ClassStatics);
    this.#node = new Node(this as unknown as Widget, info, base);
  }

  /** The widget that holds this one. */
  get parent(): Widget | undefined {
    return this.#node.parent?.widget;
  }

  /** Its children, in a new array. */
  get children(): Widget[] {
    return this.#node.children.map(({ widget }) => widget);
  }

  /** Whether it is in a running app. */
  get isMounted(): boolean {
    return this.#node.tree !== undefined;
  }

  /** Adds children at the end, taking each from where it was. */
  add(...children: Child[]): this {
    insertNodes(this.#node, nodesOf(children));
    return this;
  }

  /** Adds children before the one at an index. */
  insert(index: number, ...children: Child[]): this {
    insertNodes(this.#node, nodesOf(children), index);
    return this;
  }

  /** Makes these its children. Those that it has already keep their focus and state. */
  setChildren(...children: Child[]): this {
    replaceNodes(this.#node, nodesOf(children));
    return this;
  }

  /** Takes it out of the tree and ends its timers, watchers and tasks. It can be added again. */
  remove(): this {
    const node = this.#node;
    if (node.parent) removeNodes(node.parent, [node]);
    return this;
  }

  /** Its id, for `#id` selectors. */
  id(): string | undefined;
  id(id: string): this;
  id(id?: string): this | string | undefined {
    if (id === undefined) return this.#node.id;
    this.#node.setId(id);
    return this;
  }

  /** Adds classes, for `.class` selectors. */
  addClass(...classes: string[]): this {
    for (const name of names(classes)) this.toggleClass(name, true);
    return this;
  }

  /** Removes classes. */
  removeClass(...classes: string[]): this {
    for (const name of names(classes)) this.toggleClass(name, false);
    return this;
  }

  /** Sets whether it has a class. With no flag, the class flips. */
  toggleClass(name: string, on: Live<boolean> = !this.#node.classes.has(name)): this {
    follow(this.#node, `.${name}`, on, (value) => this.#node.setClass(name, value));
    return this;
  }

  /** Whether it has a class. */
  hasClass(name: string): boolean {
    this.#node.observe(`.${name}`);
    return this.#node.classes.has(name);
  }

  /** Sets an attribute, for `[name=value]` selectors. `undefined` removes it. */
  attr(name: string, value: Live<string | undefined>): this {
    follow(this.#node, `[${name}`, value, (text) => this.#node.setAttribute(name, text));
    return this;
  }

  override style(property: string, value: Live<StyleValue>): this {
    const node = this.#node;
    // The latest call comes last, and so wins over a shorthand or a longhand that was set before it.
    if (isLive(value)) {
      setInline(node, property, undefined, false);
      follow(node, property, value, (each) => setInline(node, property, each, false));
    } else {
      checkInline(property, value);
      node.stopFollowing(property);
      setInline(node, property, value, true);
    }
    return this;
  }

  /** Shows or hides it. A hidden widget takes no room and no focus. */
  visible(flag: Live<boolean> = true): this {
    const node = this.#node;
    follow(node, ':visible', flag, (on) => {
      if (node.hidden === !on) return;
      node.hidden = !on;
      invalidateBox(node);
      node.tree?.focusMayBeLost();
    });
    return this;
  }

  /** Disables it and all inside it: they take no focus, keys or clicks, and match `:disabled`. */
  disabled(flag: Live<boolean> = true): this {
    follow(this.#node, ':disabled', flag, (on) => this.#node.setState('disabled', Boolean(on)));
    return this;
  }

  /** Whether it or an ancestor is disabled. */
  get isDisabled(): boolean {
    this.#node.observe(':disabled');
    return this.#node.hasState('disabled');
  }

  /** The first widget below it that matches a selector, and is of the class if one is given. */
  query<T extends Widget = Widget>(selector: string, type?: WidgetType<T>): T | undefined {
    return type
      ? this.queryAll(selector, type)[0]
      : (select(this.#node, selector, 1)[0]?.widget as T | undefined);
  }

  /** All the widgets below it that match, in tree order. */
  queryAll<T extends Widget = Widget>(selector: string, type?: WidgetType<T>): T[] {
    const found = select(this.#node, selector).map(({ widget }) => widget);
    return (type ? found.filter((widget) => widget instanceof type) : found) as T[];
  }

  /** Gives a value to all that is inside it. To let the value change, give a signal or a state object. */
  provide<T>(context: Context<T>, value: T): this {
    (this.#node.provided ??= new Map()).set(context, value);
    return this;
  }

  /** The value from the nearest provider, which may be the app. Use it from `compose()` on. Throws if there is none. */
  inject<T>(context: Context<T>): T {
    const providers = [...pathOf(this.#node), this.#node.tree?.stage];
    const provided = providers.find((each) => each?.provided?.has(context))?.provided;
    if (provided) return provided.get(context) as T;
    if (context.fallback.length > 0) return context.fallback[0]!;
    const hint = this.#node.tree ? 'Call provide() on an ancestor or on the app.' : 'It is not mounted yet.';
    throw new RangeError(`Nothing provides ${context.name} to this ${this.#node.info.name}. ${hint}`);
  }

  /** The nearest ancestor of a class. */
  ancestor<T extends Widget>(type: WidgetType<T>): T | undefined {
    let above = this.parent;
    while (above && !(above instanceof type)) above = above.parent;
    return above as T | undefined;
  }
}
