// Finds where one line of text breaks into rows, in a single pass.
import { nextBoundary } from '../characters/graphemes.js';
import { sanitize } from '../characters/sanitize.js';
import type { Range } from './span-list.js';
import { widthBetween } from '../characters/width.js';
import { isUnspaced, wordStarts } from './word-starts.js';

// Closing punctuation and small kana stay with the character before, and opening punctuation with the one after.
const NEVER_FIRST = codesOf(
  ',.;:!?)]}%…’”、。，．：；！？）］｝〉》」』】〕・ー々»›〗〙〛〞〟｠｡｣､･‼⁇⁈⁉％‰℃〜゠ゝゞヽヾ〻゛゜ๆฯໆ។៕၊။' +
    'ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶㇰㇱㇲㇳㇴㇵㇶㇷㇸㇹㇺㇻㇼㇽㇾㇿｧｨｩｪｫｬｭｮｯｰ',
);
const NEVER_LAST = codesOf('([{‘“（［｛〈《「『【〔«‹〖〘〚〝｟｢');
/** Closing punctuation that stands after a space, as in French, and does not start a word such as `:name`. */
const SPACED_CLOSER = /[!?:;)\]}»›、。，！？）」』ๆ](?![\p{L}\p{N}\p{P}])|»/uy;

function codesOf(characters: string): Set<number> {
  return new Set(Array.from(characters, (character) => character.charCodeAt(0)));
}

/** Whether a line may break at this space. The no-break spaces are left out. */
function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x3000 || (code >= 0x2000 && code <= 0x200b && code !== 0x2007);
}

/** Visits each grapheme of the joined pieces. Pieces are drawn one by one, so none crosses from one to the next. */
function scan(
  pieces: readonly string[],
  visit: (start: number, cells: number, code: number) => void,
): number {
  let offset = 0;
  for (const piece of pieces) {
    const shown = sanitize(piece);
    for (let index = 0; index < shown.length;) {
      const end = nextBoundary(shown, index);
      const code = shown.charCodeAt(index);
      // A space that carries an accent is something to see.
      visit(offset + index, widthBetween(shown, index, end), end - index > 1 && isSpace(code) ? 0 : code);
      index = end;
    }
    offset += shown.length;
  }
  return offset;
}

/** Rows filled to the last cell. A row is wider than `width` only if its one character is. */
export function breakAnywhere(pieces: readonly string[], width: number): Range[] {
  const rows: Range[] = [];
  let start = 0;
  let used = 0;
  const end = scan(pieces, (offset, cells) => {
    if (used > 0 && cells > 0 && used + cells > width) {
      rows.push({ start, end: offset });
      start = offset;
      used = 0;
    }
    used += cells;
  });
  rows.push({ start, end });
  return rows;
}

/**
 * Rows broken at spaces, beside wide characters and between Thai words. The spaces at a break belong to no
 * row, and the first word's indentation counts as part of it. A word too long for any row starts a new one,
 * and is then folded or left to stick out.
 */
export function breakAtWords(pieces: readonly string[], width: number, fold: boolean): Range[] {
  const rows: Range[] = [];
  let start = 0;
  let used = 0;
  // The row's latest chance to break: where the row would end, where the next would start, and the cells before that.
  let breakEnd = -1;
  let resume = 0;
  let usedAtResume = 0;
  // Where the latest run of spaces starts, and the first of them that does not fit.
  let wordEnd = -1;
  let overflowAt = -1;
  let previousCode = 0;
  let previousCells = 0;
  let previousOffset = 0;
  const text = pieces.join('');
  let words: Set<number> | undefined;

  const closesAfterSpace = (offset: number, code: number): boolean => {
    SPACED_CLOSER.lastIndex = offset;
    // Without folding, a word that it made too long would lose its end.
    return fold && NEVER_FIRST.has(code) && SPACED_CLOSER.test(text);
  };

  const length = scan(pieces, (offset, cells, code) => {
    const followsSpace = isSpace(previousCode);
    if (isSpace(code)) {
      if (!followsSpace && offset > 0) wordEnd = offset;
      if (used + cells > width && overflowAt < 0) overflowAt = offset;
    } else {
      const startsWord =
        isUnspaced(code) && isUnspaced(previousCode)
          ? (words ??= wordStarts(text)).has(offset)
          : cells === 2 || (previousCells === 2 && cells > 0);
      const mayBreak = followsSpace
        ? wordEnd > start && !closesAfterSpace(offset, code)
        : startsWord && offset > start && !NEVER_FIRST.has(code) && !NEVER_LAST.has(previousCode);
      if (mayBreak) {
        breakEnd = followsSpace ? wordEnd : offset;
        resume = offset;
        usedAtResume = used;
      }
      if (used + cells > width && breakEnd > start) {
        rows.push({ start, end: breakEnd });
        start = resume;
        used -= usedAtResume;
      }
      // Indentation that leaves no room for the first character is cut like trailing space.
      if (used + cells > width && used > 0 && cells > 0 && fold) {
        // A folded word hands its last character on, so that a full stop such as 。 does not start the row.
        const handsOn =
          code > 0x7f &&
          NEVER_FIRST.has(code) &&
          !NEVER_FIRST.has(previousCode) &&
          !followsSpace &&
          used > previousCells &&
          previousCells + cells <= width;
        const next = handsOn ? previousOffset : offset;
        rows.push({ start, end: overflowAt > start && followsSpace ? overflowAt : next });
        start = next;
        used = handsOn ? previousCells : 0;
      }
      overflowAt = -1;
    }
    used += cells;
    previousCode = code;
    previousCells = cells;
    previousOffset = offset;
  });
  rows.push({ start, end: overflowAt < 0 ? length : overflowAt });
  return rows;
}
