import type { TextLike } from '../../core/text/text.js';
import type { Live } from '../../core/tree/live.js';
import type { Child } from '../../core/tree/tree-member.js';
import { Footer, Header } from '../../widgets/navigation/index.js';

/** A bar with a title. Its children go at its right end. */
export function header(title?: Live<TextLike>, ...children: Child[]): Header {
  return new Header(title, children);
}

/** A bar of the keys that work now. */
export function footer(): Footer {
  return new Footer();
}
