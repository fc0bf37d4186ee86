import type { Binding } from '../../input/bindings.js';
import type { InputEvent, KeyEvent, MouseEvent, PasteEvent } from '../../input/events.js';
import { Emitter } from '../../reactive/emitter.js';
import type { Node } from './node.js';

/** A binding that was added to one widget or runner, and not to its class. */
export interface OwnBinding extends Omit<Binding, 'method' | 'args' | 'footer'> {
  /** `false` keeps it out of the footer, and `'end'` puts it at the right. */
  readonly footer?: boolean | 'end';
  /** Its name, for overrides in a key map. */
  readonly action: string;
  /** Returning `PASS_KEY` passes the key on, and so does `false` unless the binding has `consume`. */
  run(): unknown;
  /** While this gives `false`, the binding is off and is not listed. */
  enabled?(): boolean;
  /** For one that turns something on and off: whether that is on. Menus show it as a tick. */
  checked?(): boolean;
}

/** Hears the messages of one class. */
export interface MessageListener {
  readonly type: abstract new (...args: never[]) => object;
  accepts(sender: Node): boolean;
  hear(message: object, event: InputEvent, sender: Node): void;
}

/** The listeners of a widget or of an app. A change makes a new list. */
export interface Audience {
  messages: readonly MessageListener[];
}

/** What was attached to one widget. */
export class Handlers {
  readonly key = new Emitter<[KeyEvent]>();
  readonly paste = new Emitter<[PasteEvent]>();
  readonly mouse = new Emitter<[MouseEvent]>();
  readonly click = new Emitter<[MouseEvent]>();
  readonly focus = new Emitter();
  readonly blur = new Emitter();
  bindings: readonly OwnBinding[] = [];
  messages: readonly MessageListener[] = [];
}

export const handlersOf = (node: Node): Handlers => (node.handlers ??= new Handlers());

/** Adds a binding to a widget, and returns what removes it. */
export function addBinding(node: Node, binding: OwnBinding): () => void {
  const handlers = handlersOf(node);
  const change = (bindings: readonly OwnBinding[]): void => {
    handlers.bindings = bindings;
    node.tree?.stage.keyboard.bindingsChanged();
  };
  change([...handlers.bindings, binding]);
  return () => change(handlers.bindings.filter((other) => other !== binding));
}

const HOOKS = { key: 'handleKey', paste: 'handlePaste', mouse: 'handleMouse', click: 'handleClick' } as const;

/** Gives an event to one widget: to the app's listeners first, so that they can stop it, then to the widget. */
export function deliver(node: Node, kind: keyof typeof HOOKS, event: InputEvent): void {
  const { handlers, widget, base } = node;
  const hook = HOOKS[kind];
  if (handlers)
    for (const listener of handlers[kind].listeners)
      if (!event.handled) node.guard(() => listener(event as never));
  if (widget[hook] !== base[hook] && !event.handled && node.tree)
    node.guard(() => widget[hook](event as never));
}

/** A node and its ancestors, as they are now: a handler may change the tree. */
export function pathOf(node: Node | undefined): Node[] {
  const path: Node[] = [];
  for (; node; node = node.parent) path.push(node);
  return path;
}

/** The same, but through the parents that removed widgets last had. */
export function lineageOf(node: Node | undefined): Node[] {
  const path = new Set<Node>();
  for (; node && !path.has(node); node = node.parent ?? node.lastParent) path.add(node);
  return [...path];
}

/** The part of a path that lies outside every busy widget. */
export function pastBusy(path: readonly Node[]): readonly Node[] {
  const last = path.findLastIndex(({ busy }) => busy);
  return last < 0 ? path : path.slice(last + 1);
}

/** Gives an event to a widget and then to its ancestors, leaving out those that are disabled or busy. */
export function bubble(target: Node | undefined, kind: keyof typeof HOOKS, event: InputEvent): void {
  for (const node of pastBusy(pathOf(target))) {
    if (event.handled) return;
    if (node.tree && !node.hasState('disabled')) deliver(node, kind, event);
  }
}

/** Moves a state that holds for a widget and all its ancestors from one widget to another. */
export function movePathState(state: string, from: readonly Node[], to: readonly Node[]): void {
  for (const node of from) if (!to.includes(node)) node.setState(state, false);
  for (const node of to) node.setState(state, true);
}
