import { isPlainAscii } from './width.js';

/** Text as a search compares it: without case, accents or full-width forms. */
export function foldText(text: string): string {
  if (isPlainAscii(text)) return text.toLowerCase();
  const bare = text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');
  return bare.normalize('NFC').toLowerCase().replaceAll('ς', 'σ');
}

/** The words of a query, each of which must be found. */
export const queryWords = (query: string): string[] => query.split(/\s+/).filter(Boolean);
