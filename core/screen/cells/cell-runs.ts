// The loops over cells that a frame's output needs. They call nothing and are kept apart from the decisions,
// so that V8 has only these few lines to compile before a frame is quick. Places are offsets of words.
import { Flags, Glyph, Word } from './cell-layout.js';

/** The first cell from `at` on that differs between the two, or `end`. */
export function firstChange(a: Int32Array, b: Int32Array, at: number, end: number): number {
  for (; at < end; at += Word.Count)
    if ((a[at]! ^ b[at]!) | (a[at + 1]! ^ b[at + 1]!) | (a[at + 2]! ^ b[at + 2]!) | (a[at + 3]! ^ b[at + 3]!))
      break;
  return at;
}

/** The end of the last cell before `end` that differs between the two, or `start`. */
export function endOfChanges(a: Int32Array, b: Int32Array, start: number, end: number): number {
  let at = end - Word.Count;
  for (; at >= start; at -= Word.Count)
    if ((a[at]! ^ b[at]!) | (a[at + 1]! ^ b[at + 1]!) | (a[at + 2]! ^ b[at + 2]!) | (a[at + 3]! ^ b[at + 3]!))
      break;
  return at + Word.Count;
}

/** The end of the resolved blanks of one background that start at `at`. */
export function endOfBlanks(cells: Int32Array, at: number, end: number, background: number): number {
  while (
    at < end &&
    cells[at] === Glyph.Space &&
    cells[at + Word.Background] === background &&
    cells[at + Word.Flags] === 0
  )
    at += Word.Count;
  return at;
}

/** What erasing from `at` to `end` gains: a byte for each blank that it mends, less much for each right cell that it spoils. */
export function gainOfErasing(wanted: Int32Array, shown: Int32Array, at: number, end: number): number {
  const background = wanted[at + Word.Background]!;
  let gain = 0;
  for (; at < end; at += Word.Count) {
    const glyph = wanted[at]!;
    const own = wanted[at + Word.Background]!;
    const flags = wanted[at + Word.Flags]!;
    const wrong =
      (glyph ^ shown[at]!) |
      (wanted[at + 1]! ^ shown[at + 1]!) |
      (own ^ shown[at + 2]!) |
      (flags ^ shown[at + 3]!);
    const erased = ((glyph ^ Glyph.Space) | (own ^ background) | flags) === 0;
    gain += erased ? Number(wrong !== 0) : wrong === 0 ? -16 : 0;
  }
  return gain;
}

/** The first index from `index` on whose number is not 0, or `end`. */
export function firstSet(numbers: Int32Array, index: number, end: number): number {
  while (index < end && numbers[index] === 0) index++;
  return index;
}

/** Going down a column by `step`, the first cell that differs from the one `apart` from it, or at least `end`. */
export function firstUnlike(cells: Int32Array, at: number, end: number, step: number, apart: number): number {
  for (let other = at + apart; at < end; at += step, other += step)
    if (
      (cells[at]! ^ cells[other]!) |
      (cells[at + 1]! ^ cells[other + 1]!) |
      (cells[at + 2]! ^ cells[other + 2]!) |
      (cells[at + 3]! ^ cells[other + 3]!)
    )
      break;
  return at;
}

/** Glyph words below this are one UTF-16 unit and one cell, in every terminal. */
export const SIMPLE = 0x10000;

/**
 * The end of the cells from `at` on that can be written in the style of the cell at `model`. It stops at a wide
 * character, old or new: writing over one half spoils the other, so such cells must be sent in order.
 */
export function endOfLook(
  wanted: Int32Array,
  shown: Int32Array,
  at: number,
  end: number,
  model: number,
): number {
  const foreground = wanted[model + Word.Foreground]!;
  const background = wanted[model + Word.Background]!;
  const flags = wanted[model + Word.Flags]!;
  const suitsBlanks = (flags & ~Flags.GlyphOnly) === 0;
  for (; at < end && wanted[at]! < SIMPLE && shown[at]! < SIMPLE; at += Word.Count) {
    const own = wanted[at + Word.Flags]!;
    const isAlike = wanted[at + Word.Foreground] === foreground && own === flags;
    if (wanted[at + Word.Background] !== background) break;
    if (!isAlike && !(wanted[at] === Glyph.Space && own === 0 && (suitsBlanks || at < model))) break;
  }
  return at;
}
