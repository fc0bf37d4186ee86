import { emojiNamed } from './emoji.js';
import { mergeSpans } from '../spans/span-list.js';
import type { Span } from '../spans/span.js';

/** Markup that shows exactly `text`. */
export function escapeMarkup(text: string): string {
  return text.replace(/[\\[]|:(?=([a-z\d_+-]+):)/g, (found, code: string | undefined, at: number) =>
    code === undefined || emojiNamed(code, /\w/.test(text.charAt(at - 1))) ? `\\${found}` : found,
  );
}

/** Markup that reads back as these spans. */
export function writeMarkup(spans: readonly Span[]): string {
  return mergeSpans(spans)
    .map(({ content, style }) =>
      style.isEmpty
        ? escapeMarkup(content)
        : `[${String(style).replace(/[\\[\]]/g, '\\$&')}]${escapeMarkup(content)}[/]`,
    )
    .join('');
}
