import { Reader } from '../../../core/authoring.js';
import type { Rect } from '../../../core/geometry/rect.js';
import { type CellBuffer, surfaceOf } from '../../../core/screen/cells/cell-buffer.js';

/** The indexes of the rows that look different from the rest, such as the cursor's. Each place has one meaning. */
export type RowMarks = readonly (number | undefined)[];

/** What draws the rows. */
interface RowDrawer {
  /** Called before rows are drawn. They must learn which are marked from this alone, and from no signal. */
  marks(): RowMarks;
  row(index: number, area: Rect, buffer: CellBuffer, marks: RowMarks): void;
  header(area: Rect, buffer: CellBuffer): void;
  /** Something that is drawn would look different. */
  changed(): void;
}

/** Where rows of one line each are on the screen. */
export interface RowFrame {
  /** As `render()` gets it. */
  readonly area: Rect;
  readonly header: Rect;
  /** The part of the rows that shows. */
  readonly clip: Rect;
  /** The row on the first line, and how many lines there are. */
  readonly start: number;
  readonly lines: number;
}

/** Follows what the row on one line of the view has read. */
interface Slot {
  line: number;
  readonly reader: Reader;
}

/**
 * Knows which rows are on the screen and what each has read, so that a move of the cursor draws two rows, and
 * scrolling moves the cells and draws the rows that come into view.
 */
export class DrawnRows {
  /** The slot of a line is at the remainder of its number, so a row that enters takes that of one that left. */
  #slots: Slot[] = [];
  #frame: RowFrame | undefined;
  /** The screen row of the first line. */
  #origin = 0;
  #marked: RowMarks = [];
  /** The lines to draw again. */
  #stale: number[] = [];
  readonly #marks: Reader;
  readonly #header: Reader;

  constructor(readonly source: RowDrawer) {
    this.#marks = new Reader(source.changed);
    this.#header = new Reader(source.changed);
  }

  /** Draws all that is being painted. */
  render(frame: RowFrame, buffer: CellBuffer): void {
    const { area, header, clip } = frame;
    const { writable } = surfaceOf(buffer);
    const origin = area.y + header.height;
    if (clip.height !== this.#slots.length) this.clear();
    while (this.#slots.length < clip.height) this.#slots.push(this.#newSlot());
    // If a row throws, the rest are missing, and only another render mends that.
    this.#frame = undefined;
    this.#origin = origin;
    const lines: number[] = [];
    for (let y = clip.y; y < clip.y + clip.height; y++) {
      const { line, reader } = this.#slots[(y - origin) % clip.height]!;
      const isPainted = y >= writable.y && y < writable.y + writable.height;
      if (isPainted || reader.isStale || line !== y - origin) lines.push(y - origin);
    }
    this.#stale = lines;
    this.#drawStale(frame, buffer, undefined);
    if (header.height > 0) this.#drawHeader(header, buffer);
    this.#frame = frame;
  }

  /** Brings the last render up to date, and tells whether it could. `background` is the colour of a blank cell. */
  patch(area: Rect, buffer: CellBuffer, background: number): boolean {
    const frame = this.#frame;
    if (!frame || area.x !== frame.area.x) return false;
    const { header, clip } = frame;
    const origin = area.y + header.height;
    const shift = this.#origin - origin;
    this.#frame = undefined;
    this.#origin = origin;
    if (shift !== 0) {
      surfaceOf(buffer).scroll(clip, shift);
      const count = Math.min(clip.height, Math.abs(shift));
      const first = clip.y - origin + (shift > 0 ? clip.height - count : 0);
      for (let line = first; line < first + count; line++) this.#stale.push(line);
    }
    this.#drawStale(frame, buffer, background);
    if (header.height > 0 && this.#header.isStale) {
      surfaceOf(buffer).blank(header, background);
      this.#drawHeader(header, buffer);
    }
    this.#frame = frame;
    return true;
  }

  /** Forgets all, and follows nothing. */
  clear(): void {
    for (const { reader } of this.#slots) reader.stop();
    this.#marks.stop();
    this.#header.stop();
    this.#slots = [];
    this.#stale = [];
    this.#frame = undefined;
  }

  #drawStale(frame: RowFrame, buffer: CellBuffer, background: number | undefined): void {
    const { area, clip, start, lines } = frame;
    this.#mark(start);
    const stale = this.#stale;
    this.#stale = [];
    buffer.clipped(clip, () => {
      for (let at = 0; at < stale.length; at++) {
        const line = stale[at]!;
        const y = this.#origin + line;
        if (y < clip.y || y >= clip.y + clip.height || stale.indexOf(line) < at) continue;
        const row = { x: area.x, y, width: area.width, height: 1 };
        if (background !== undefined) surfaceOf(buffer).blank(row, background);
        const slot = this.#slots[line % clip.height]!;
        slot.line = line;
        slot.reader.run(() => line < lines && this.source.row(start + line, row, buffer, this.#marked));
      }
    });
  }

  /** Notes the rows that have gained or lost a mark as stale. */
  #mark(start: number): void {
    const before = this.#marked;
    this.#marked = this.#marks.run(() => this.source.marks());
    for (let at = 0; at < this.#marked.length; at++) {
      const was = before[at];
      const now = this.#marked[at];
      if (was === now) continue;
      if (was !== undefined) this.#stale.push(was - start);
      if (now !== undefined) this.#stale.push(now - start);
    }
  }

  #drawHeader(area: Rect, buffer: CellBuffer): void {
    this.#header.run(() => this.source.header(area, buffer));
  }

  #newSlot(): Slot {
    const slot: Slot = {
      line: -1,
      reader: new Reader(() => {
        this.#stale.push(slot.line);
        this.source.changed();
      }),
    };
    return slot;
  }
}
