import { hasRightToLeft } from '../../text/characters/bidi.js';
import { sanitize } from '../../text/characters/sanitize.js';
import { isNarrowCode, isPlainAscii, stringWidth } from '../../text/characters/width.js';

/** Text without control characters, and what it takes a pass over all of it to know. */
interface MeasuredText {
  readonly text: string;
  readonly width: number;
  /** How many units at its start are a cell each. */
  readonly narrow: number;
  readonly hasRightToLeft: boolean;
}

const LONG = 256;
const MOST_REMEMBERED = 256;
const MOST_UNITS_REMEMBERED = 8_000_000;

/** Whether text is short enough to be scanned again at each frame, and takes a cell for each unit. */
export function isNarrow(text: string): boolean {
  return text.length < LONG && (isPlainAscii(text) || narrowPrefix(text) === text.length);
}

/** Counts the units at the start of `text` that are a whole grapheme of one cell each. */
function narrowPrefix(text: string): number {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    // What follows a narrow unit may combine with it.
    if ((code < 0x20 || code > 0x7e) && !isNarrowCode(code)) return Math.max(0, index - 1);
  }
  return text.length;
}

/** Remembers long lines, so that drawing one again costs only the part that is visible. */
export class TextMeasurer {
  readonly #known = new Map<string, MeasuredText>();
  #units = 0;

  hasRightToLeft(raw: string): boolean {
    return raw.length < LONG ? hasRightToLeft(raw) : this.measure(raw).hasRightToLeft;
  }

  measure(raw: string): MeasuredText {
    if (raw.length < LONG) return measure(raw);
    let measured = this.#known.get(raw);
    if (measured === undefined) {
      if (this.#known.size >= MOST_REMEMBERED || this.#units > MOST_UNITS_REMEMBERED) {
        this.#known.clear();
        this.#units = 0;
      }
      this.#known.set(raw, (measured = measure(raw)));
      this.#units += raw.length;
    }
    return measured;
  }
}

function measure(raw: string): MeasuredText {
  const text = sanitize(raw);
  const narrow = narrowPrefix(text);
  if (narrow === text.length) return { text, narrow, width: narrow, hasRightToLeft: false };
  return { text, narrow, width: stringWidth(text), hasRightToLeft: hasRightToLeft(text) };
}
