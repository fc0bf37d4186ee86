import { SpanRun } from '../../../core/text/span-run.js';
import { Span } from '../../../core/text/spans/span.js';
import type { TextLike } from '../../../core/text/text.js';

/** Whether a value is styled text. */
export const isStyledText = (value: unknown): value is Exclude<TextLike, string | number> =>
  value instanceof Span || value instanceof SpanRun;

/** Text without its styles. */
export function plainText(text: TextLike): string {
  return typeof text === 'string' ? text : String(text);
}
