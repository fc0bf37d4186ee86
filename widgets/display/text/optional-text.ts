import type { LiveValue } from '../../../core/authoring.js';
import type { TextLike } from '../../../core/text/text.js';
import { Paragraph } from './paragraph.js';

/** A paragraph that takes no room while it has no text. */
export function optionalText(content: LiveValue<TextLike>): Paragraph {
  return new Paragraph(() => content.value).visible(() => (content.value ?? '') !== '');
}
