import { languageOf, wordsOf, failure, Phrase, type Words } from '../../core/authoring.js';

/** Content that cannot be read or shown. The message names the cause, and is fit to show to a user. */
export class ContentError extends Error {
  override name: string = 'ContentError';
}

/** @internal A `ContentError` that a widget can show in its app's language. */
export const contentError = (words: Words, options?: ErrorOptions): ContentError =>
  failure(words, options, ContentError);

/** @internal An error's message in a widget's language. */
export const messageFor = (widget: object, error: ContentError): string =>
  languageOf(widget).word(wordsOf(error));

/** @internal A number whose digits are grouped in English too, as those of `count` are. */
export const large = (count: number): Phrase => new Phrase('{count}', { count });

/** @internal Refuses what is larger than a limit. */
export function checkLimit(
  count: number,
  limit: number,
  refusal: (values: { count: number; limit: Phrase }) => Phrase,
): void {
  if (count > limit) throw contentError(refusal({ count, limit: large(limit) }));
}

/** @internal What `read` gives, or its refusal. Other errors are faults, and pass. */
export function attempt<T>(read: () => T): T | ContentError {
  try {
    return read();
  } catch (error) {
    if (error instanceof ContentError) return error;
    throw error;
  }
}
