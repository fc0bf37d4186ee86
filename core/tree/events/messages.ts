import { untracked } from '@preact/signals-core';
import { InputEvent } from '../../input/events.js';
import { Emitter } from '../../reactive/emitter.js';
import { type MessageListener, lineageOf } from '../model/handlers.js';
import type { Node } from '../model/node.js';

/** A class of messages, as `listen()` takes it. */
export type MessageType<Message extends object> = abstract new (...args: never[]) => Message;

/** The class of a message that a built-in widget posts. */
export type WidgetMessage<Sender, Details = unknown> = MessageType<
  { readonly widget: Sender } & Readonly<Details>
>;

type BuiltIn = new (widget: object, ...values: unknown[]) => object;

const builtIn = new WeakSet<object>();

/** Makes the class of a built-in message. `fields` name the arguments that the widget's listeners get. */
export function widgetMessage<Sender, Details>(
  ...fields: (keyof Details & string)[]
): WidgetMessage<Sender, Details> {
  class Message {
    constructor(
      readonly widget: object,
      ...values: unknown[]
    ) {
      Object.assign(this, Object.fromEntries(fields.map((field, index) => [field, values[index]])));
    }
  }
  builtIn.add(Message);
  return Message as never;
}

const silent = new WeakSet<object>();

/** Keeps a control from posting its built-in messages. It is for the inner workings of a widget, which an app did not make. */
export function unposted<T extends object>(control: T): T {
  silent.add(control);
  return control;
}

/** An event that is also posted, as the message that the widget's class has under a name. */
export class PostedEvent<Args extends unknown[] = []> extends Emitter<Args> {
  constructor(readonly name: string) {
    super();
  }

  /** An app's subclass may have a static of its own with that name. */
  typeFor(widget: object): BuiltIn | undefined {
    if (silent.has(widget)) return undefined;
    for (let type: unknown = widget.constructor; type; type = Object.getPrototypeOf(type)) {
      const found: unknown = Object.getOwnPropertyDescriptor(type, this.name)?.value;
      if (builtIn.has(found as object)) return found as BuiltIn;
    }
    return undefined;
  }
}

/** The listeners that a message would come to, nearest first, in one list for each widget and one for the app. */
export function audienceOf(sender: Node, prototype: object): MessageListener[][] {
  const lists = [
    ...lineageOf(sender).map(({ handlers }) => handlers?.messages),
    sender.lastStage?.audience.messages,
  ];
  const hears = ({ type, accepts }: MessageListener): boolean =>
    (type.prototype === prototype || prototype instanceof type) && accepts(sender);
  return lists.map((listeners) => listeners?.filter(hears) ?? []);
}

/** Gives a message to its listeners. After `stop()`, the others on the same widget still hear it. */
export function announce(
  sender: Node,
  message: object,
  audience: readonly MessageListener[][],
  event: InputEvent,
): void {
  untracked(() => {
    for (const listeners of audience) {
      for (const listener of listeners) listener.hear(message, event, sender);
      if (event.handled) return;
    }
  });
}

/** Finds who hears a built-in event before the widget's own listeners can move it, and returns what posts it. */
export function prepareToPost(
  sender: Node,
  event: object,
  args: readonly unknown[],
): (() => void) | undefined {
  const type = event instanceof PostedEvent ? event.typeFor(sender.widget) : undefined;
  const audience = type && audienceOf(sender, type.prototype as object);
  if (!audience?.some(({ length }) => length > 0)) return undefined;
  return () => announce(sender, new type!(sender.widget, ...args), audience, new InputEvent());
}
