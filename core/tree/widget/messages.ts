import { matches } from '../../css/selectors/match.js';
import { parseSelectors } from '../../css/selectors/selector.js';
import { InputEvent } from '../../input/events.js';
import {
  type MessageType,
  type PostedEvent,
  announce,
  audienceOf,
  prepareToPost,
} from '../events/messages.js';
import { type Audience, type MessageListener, handlersOf } from '../model/handlers.js';
import type { Node } from '../model/node.js';
import { type Widget, nodeOf, widgetOf } from './widget.js';

/** A message on its way up. */
export interface MessageEvent {
  /** The widget that posted it. */
  readonly sender: Widget;
  /** Keeps it from the widgets further up, and from the app. */
  stop(): void;
}

/** Hears a message. What it throws or rejects with goes to the nearest error boundary. */
export type MessageHandler<Message> = (message: Message, event: MessageEvent) => unknown;

/** Sends any object to the listeners of its class: those of the widget, of each ancestor, and then of the app. */
export function post(widget: Widget, message: object): void {
  if (typeof message !== 'object' || message === null)
    throw new TypeError('A message must be an object, such as new Saved().');
  const sender = nodeOf(widget);
  announce(sender, message, audienceOf(sender, Object.getPrototypeOf(message) ?? {}), new InputEvent());
}

/** Throws for a bad selector here, and not when some message comes. */
export function listenerOf<Message extends object>(
  type: MessageType<Message>,
  selector: string | undefined,
  handler: MessageHandler<Message>,
  guard: (run: () => unknown) => unknown,
): MessageListener {
  if (typeof type !== 'function')
    throw new TypeError(`listen() needs the class of a message, not ${String(type)}.`);
  if (typeof handler !== 'function')
    throw new TypeError(`A handler must be a function, not ${String(handler)}.`);
  const selectors = selector === undefined ? undefined : parseSelectors(selector);
  return {
    type,
    accepts: (sender: Node) => selectors?.some((each) => matches(each, sender)) ?? true,
    hear: (message, event, sender) =>
      void guard(() => handler(message as Message, { sender: widgetOf(sender), stop: () => event.stop() })),
  };
}

/** Adds a listener to those of a widget or of an app, and returns what removes it. */
export function addListener(to: Audience, listener: MessageListener): () => void {
  to.messages = [...to.messages, listener];
  return () => void (to.messages = to.messages.filter((other) => other !== listener));
}

export const listenersOn = (widget: Widget): Audience => handlersOf(nodeOf(widget));

/** Whether an event has a listener, on the widget or above it. */
export function isHeard<Args extends unknown[]>(widget: Widget, event: PostedEvent<Args>): boolean {
  if (event.listeners.length > 0) return true;
  const type = event.typeFor(widget);
  return (
    type !== undefined &&
    audienceOf(nodeOf(widget), type.prototype as object).some(({ length }) => length > 0)
  );
}

/** The same for an event that takes its key if it is heard. The app's listeners take no key from a dialog. */
export function wantsKey<Args extends unknown[]>(widget: Widget, event: PostedEvent<Args>): boolean {
  const node = nodeOf(widget);
  const type = event.typeFor(widget);
  if (!node.tree?.isModal || !type || event.listeners.length > 0) return isHeard(widget, event);
  return audienceOf(node, type.prototype as object)
    .slice(0, -1)
    .some(({ length }) => length > 0);
}

/** Returns what posts an event, for a widget that calls the event's listeners itself. */
export function postLater<Args extends unknown[]>(
  widget: Widget,
  event: PostedEvent<Args>,
  ...args: Args
): () => void {
  return prepareToPost(nodeOf(widget), event, args) ?? (() => {});
}
