import { ACTION_SCHEME, isAction } from './sgr.js';
import { Style } from './style.js';

/** Text from outside, such as a program's output, can hold any link. It cannot know this, and so runs no action. */
let secret: string | undefined;

/** Writes what JSON would change or refuse as a string whose first letter tells its type. */
function tagged(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const given = this[key];
  if (given instanceof Date) return `d${given.getTime()}`;
  if (typeof value === 'string') return `s${value}`;
  if (typeof value === 'bigint') return `b${value}`;
  if (typeof value === 'number' && !Number.isFinite(value)) return `n${value}`;
  if (value === undefined) return 'u';
  if (
    typeof value === 'function' ||
    typeof value === 'symbol' ||
    value instanceof Map ||
    value instanceof Set
  )
    throw new TypeError(
      'The arguments of actionLink() must be plain data, with no function, symbol, Map or Set.',
    );
  return value;
}

function untagged(_key: string, value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const [tag, text] = [value[0], value.slice(1)];
  if (tag === 's') return text;
  if (tag === 'b') return BigInt(text);
  if (tag === 'd') return new Date(Number(text));
  return tag === 'n' ? Number(text) : undefined;
}

/**
 * A style that makes text clickable. A click runs the nearest binding of that name, with copies of the arguments.
 *
 *     text(Text.assemble('Not saved. ', ['Try again', actionLink('save')]))
 */
export function actionLink(action: string, ...args: readonly unknown[]): Style {
  secret ??= `${ACTION_SCHEME}${crypto.randomUUID()}/`;
  return Style.EMPTY.link(secret + encodeURIComponent(JSON.stringify([action, ...args], tagged)));
}

/** The action and the arguments of such a link. */
export function actionIn(url: string | undefined): [action: string, ...args: unknown[]] | undefined {
  if (!isAction(url) || secret === undefined || !url.startsWith(secret)) return undefined;
  return JSON.parse(decodeURIComponent(url.slice(secret.length)), untagged) as [string];
}
