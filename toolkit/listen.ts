import { guard } from '../core/authoring.js';
import type { MessageType } from '../core/tree/events/messages.js';
import { type MessageHandler, addListener, listenerOf, listenersOn } from '../core/tree/widget/messages.js';
import { Widget } from '../core/tree/widget/widget.js';
import { type App, listenersOf } from './app.js';

/**
 * Hears the messages of a class that are posted in a widget, on a screen or anywhere in an app. With a selector, it
 * hears only senders that match. Returns what removes the listener.
 *
 *     listen(this, Button.Pressed, '.digit', ({ widget }) => this.enter(widget.id()));
 */
export function listen<Message extends object>(
  owner: Widget | App<unknown>,
  type: MessageType<Message>,
  handler: MessageHandler<Message>,
): () => void;
export function listen<Message extends object>(
  owner: Widget | App<unknown>,
  type: MessageType<Message>,
  selector: string,
  handler: MessageHandler<Message>,
): () => void;
export function listen<Message extends object>(
  owner: Widget | App<unknown>,
  type: MessageType<Message>,
  ...rest: [MessageHandler<Message>] | [string, MessageHandler<Message>]
): () => void {
  const [selector, handler] = rest.length === 1 ? [undefined, rest[0]] : rest;
  return owner instanceof Widget
    ? addListener(
        listenersOn(owner),
        listenerOf(type, selector, handler, (run) => guard(owner, run)),
      )
    : addListener(
        listenersOf(owner),
        listenerOf(type, selector, handler, (run) => owner.runner.guard(run)),
      );
}
