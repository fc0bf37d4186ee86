import { guard } from '../core/authoring.js';
import type { MessageType } from '../core/tree/events/messages.js';
import { type MessageHandler, addListener, listenerOf, listenersOn } from '../core/tree/widget/messages.js';
import { Widget } from '../core/tree/widget/widget.js';
import { type App, listenersOf } from './app.js';
import type { KeyEvent } from '../core/input/events.js';
import type { TuiRunner } from './runner/tui-runner.js';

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
  const audience = owner instanceof Widget ? listenersOn(owner) : listenersOf(owner);
  return addListener(audience, listenerOf(type, selector, handler, guardFor(owner)));
}

/** Hears every key go up while a widget or an app is mounted. It needs `keyReleases` in the run's config. Returns the cancel. */
export function onKeyRelease(
  owner: Widget | App<unknown>,
  handler: (event: KeyEvent) => unknown,
): () => void {
  return owner.whileMounted(() => {
    const runner = owner.runner as TuiRunner | undefined;
    return runner?.loop.releases.add((event) => guardFor(owner)(() => handler(event)));
  });
}

function guardFor(owner: Widget | App<unknown>): (run: () => unknown) => unknown {
  return (run) => (owner instanceof Widget ? guard(owner, run) : owner.runner.guard(run));
}
