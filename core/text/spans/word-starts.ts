// Thai, Lao, Burmese and Khmer put no spaces between words, so only a dictionary can find them.

// A segmenter's time grows faster than its text, so a very long run is read in parts.
const RUNS = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]{2,2000}/g;
let segmenter: Intl.Segmenter | undefined;

/** Whether a UTF-16 unit is of one of those scripts. */
export const isUnspaced = (code: number): boolean =>
  code >= 0xe00 &&
  (code <= 0xeff || (code >= 0x1000 && code <= 0x109f) || (code >= 0x1780 && code <= 0x17ff));

/** The offsets at which one word of those scripts follows another. */
export function wordStarts(text: string): Set<number> {
  segmenter ??= new Intl.Segmenter('th', { granularity: 'word' });
  const starts = new Set<number>();
  for (const run of text.matchAll(RUNS))
    for (const { index } of segmenter.segment(run[0])) if (index > 0) starts.add(run.index + index);
  return starts;
}
