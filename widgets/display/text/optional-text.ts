import type { TextLike } from '../../../core/text/text.js';
import type { LiveValue } from '../../../core/reactive/live.js';
import { Paragraph } from './paragraph.js';

/** A paragraph that takes no room while it has no text. */
export function optionalText(content: LiveValue<TextLike>): Paragraph {
  return new Paragraph(() => content.value).visible(() => (content.value ?? '') !== '');
}
