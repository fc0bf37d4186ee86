import { ACTION_SCHEME, isAction } from './sgr.js';
import { Style } from './style.js';

/** Text from outside, such as a program's output, can hold any link. It cannot know this, and so runs no action. */
let secret: string | undefined;

/**
 * A style that makes text clickable. A click runs the nearest binding of that name, with arguments that JSON can hold.
 *
 *     text(Text.assemble('Not saved. ', ['Try again', actionLink('save')]))
 */
export function actionLink(action: string, ...args: readonly unknown[]): Style {
  secret ??= `${ACTION_SCHEME}${crypto.randomUUID()}/`;
  return Style.EMPTY.link(secret + encodeURIComponent(JSON.stringify([action, ...args])));
}

/** The action and the arguments of such a link. */
export function actionIn(url: string | undefined): [action: string, ...args: unknown[]] | undefined {
  if (!isAction(url) || secret === undefined || !url.startsWith(secret)) return undefined;
  return JSON.parse(decodeURIComponent(url.slice(secret.length))) as [string];
}
