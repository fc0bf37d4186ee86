import type { TextLike } from '../../core/text/text.js';
import type { Live } from '../../core/tree/live.js';
import type { Child } from '../../core/tree/tree-member.js';
import { Dialog } from '../../widgets/overlays/index.js';

/** A modal box. `show()` it and await its result. */
export function dialog<Result = void>(title?: Live<TextLike>, ...children: Child[]): Dialog<Result> {
  return new Dialog(title, children);
}
