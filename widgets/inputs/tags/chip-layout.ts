import { Line } from '../../../core/text/line.js';

/** The cells of a chip beside its text: one before it, and a gap, the cross and one more after it. */
const FRAME = 4;
/** With less room than this, typing starts on a new row. */
const LEAST_ENTRY = 6;

export interface Place {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

export interface Chip extends Place {
  readonly text: Line;
}

/** Flows tags into rows. The typed text gets the rest of the last one, or with too little of that a new one. */
export function layOutChips(tags: readonly string[], room: number): { chips: Chip[]; entry: Place } {
  let [x, y] = [0, 0];
  const makeRoom = (width: number): void => {
    if (x > 0 && x + width > room) [x, y] = [0, y + 1];
  };
  const chips = tags.map((tag): Chip => {
    const text = Line.from(tag.replace(/[\r\n\t]+/g, ' ')).truncate(Math.max(1, room - FRAME));
    const width = text.width + FRAME;
    makeRoom(width);
    const chip = { x, y, width, text };
    x += width + 1;
    return chip;
  });
  makeRoom(LEAST_ENTRY);
  return { chips, entry: { x, y, width: room - x } };
}
