import type { TextLike } from '../../core/text/text.js';
import type { Live } from '../../core/tree/live.js';
import { Button } from '../../widgets/inputs/index.js';

/** A button. Give it something to do with `onPress()`. */
export function button(label: Live<TextLike>): Button {
  return new Button(label);
}
