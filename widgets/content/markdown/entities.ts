import { loadEntities } from '../libraries.cjs';

// CommonMark limits the digits, and always needs the semicolon.
const REFERENCE = /&(?:#\d{1,7}|#x[\da-f]{1,6}|\w+);/gi;

/** Text with each character reference replaced by its character. One with an unknown name stays as it is. */
export function decodeEntities(text: string): string {
  return text.replace(REFERENCE, (reference) => loadEntities().decodeHTMLStrict(reference));
}
