import { computed, signal } from '@preact/signals-core';
import { readLive } from '../../../../core/authoring.js';
import { constraintTrack } from '../../../../core/geometry/constraint.js';
import { clamp } from '../../../../core/geometry/numbers.js';
import { type Track, solveTracks } from '../../../../core/geometry/tracks.js';
import { stringWidth } from '../../../../core/text/characters/width.js';
import { Line } from '../../../../core/text/line.js';
import { Text, type TextLike } from '../../../../core/text/text.js';
import { plainText } from '../../../records/value-text.js';
import { type TableColumn, titleOf, valueOf } from '../model/column.js';
import { numberIn } from '../model/sort-keys.js';
import { type TableState, rowStore } from '../state/table-state.js';
import { rankWidth } from './sort-marks.js';
import type { TableShape } from './table-shape.js';

/** Where a column's text goes, from the left of the table's content. */
export interface PlacedColumn<Row> {
  readonly column: TableColumn<Row>;
  readonly index: number;
  readonly x: number;
  readonly width: number;
  readonly align: 'left' | 'center' | 'right';
}

/** The columns, in some width. */
export interface PlacedColumns<Row> {
  readonly columns: readonly PlacedColumn<Row>[];
  /** What they take, with the room at both ends. */
  readonly width: number;
}

/** What is known of a column's cells. */
interface Content {
  width: number;
  /** The widest of its words, which is measured only in a table that wraps. */
  word: number;
  isNumeric: boolean | undefined;
}

/** Long text gives way down to this, if the table then fits. */
const SQUEEZED = 16;
/** In a table that scrolls sideways anyway, it is cut at this. */
const SCROLLED = 32;
/** A wrapped column needs room for a wide character. */
const LEAST_WRAPPED = 2;
const LEAST_SHARE = 4;
const MOST_MEASURED = 400;

export const widthOf = (text: TextLike): number =>
  typeof text === 'string' ? stringWidth(text) : Line.from(text).width;

/** The start of text that is too long for any terminal, so that a huge cell costs no more than a wide one. */
export const shortened = (text: TextLike): TextLike =>
  typeof text === 'string' && text.length > 4 * MOST_MEASURED ? `${text.slice(0, 4 * MOST_MEASURED)}…` : text;

/** The widest line and the widest word of text that may wrap. */
function extentOf(text: TextLike): { width: number; word: number } {
  const whole = Text.from(shortened(text)).expandTabs();
  return {
    width: whole.width,
    word: whole.plain.split(/\s+/).reduce((most, word) => Math.max(most, stringWidth(word)), 0),
  };
}

/** Works out the widths of a table's columns. One that follows its content only ever grows, so that it holds still. */
export class ColumnLayout<Row> {
  readonly #state: () => TableState<Row>;
  readonly #shape: TableShape<Row>;
  readonly #contents = new WeakMap<TableColumn<Row>, Content>();
  readonly #grown = signal(0);
  #isGrowing = false;
  readonly #resized = signal<ReadonlyMap<string, number>>(new Map());
  readonly #sampled = computed(() => this.#sample());
  readonly #natural = computed(() => {
    void this.#grown.value;
    return this.#sampled.value.map(({ width }, index) => {
      const column = this.#state().columns()[index]!;
      const title = widthOf(titleOf(column)) + rankWidth(this.#state(), column.key);
      return Math.max(width, title, widthOf(readLive(column.footer ?? '')), 1);
    });
  });
  #last: { inputs: readonly unknown[]; placed: PlacedColumns<Row> } | undefined;

  constructor(state: () => TableState<Row>, shape: TableShape<Row>) {
    this.#shape = shape;
    this.#state = state;
  }

  /** The widths that the user or the app has set, by key. */
  get resized(): ReadonlyMap<string, number> {
    return this.#resized.value;
  }

  /** With no width, the column goes back to its own. */
  resize(column: TableColumn<Row>, width: number | undefined): void {
    const widths = new Map(this.#resized.peek());
    if (width === undefined) widths.delete(column.key);
    else widths.set(column.key, bounded(column, Math.max(1, Math.floor(width))));
    this.#resized.value = widths;
  }

  /** Notes a cell that was drawn cut short. If it is the widest so far, its column grows after this frame. */
  saw(column: TableColumn<Row>, width: number): void {
    const content = this.#contents.get(column);
    if (!content || Math.min(width, MOST_MEASURED) <= content.width) return;
    content.width = Math.min(width, MOST_MEASURED);
    if (this.#isGrowing) return;
    this.#isGrowing = true;
    queueMicrotask(() => {
      this.#isGrowing = false;
      this.#grown.value++;
    });
  }

  /** The same for a cell that was wrapped. */
  sawWrapped(column: TableColumn<Row>, text: TextLike): void {
    this.saw(column, extentOf(text).width);
  }

  /** `start` cells come before the first column, `gap` between two, and `end` after the last. */
  place(available: number, start: number, gap: number, end: number): PlacedColumns<Row> {
    const columns = this.#state().columns();
    const inputs = [available, start, gap, end, this.#natural.value, this.resized];
    if (this.#last?.inputs.every((input, index) => input === inputs[index])) return this.#last.placed;
    const room = Math.max(0, available - start - end - gap * (columns.length - 1));
    let x = start;
    const placed = this.#widths(room).map((width, index): PlacedColumn<Row> => {
      const column = columns[index]!;
      const align = column.align ?? (this.#contents.get(column)?.isNumeric ? 'right' : 'left');
      x += width + gap;
      return { column, index, x: x - width - gap, width, align };
    });
    this.#last = { inputs, placed: { columns: placed, width: placed.length > 0 ? x - gap + end : 0 } };
    return this.#last.placed;
  }

  #widths(room: number): number[] {
    const natural = this.#natural.value;
    const columns = this.#state().columns();
    const asked = columns.map((column, index): Track | undefined => {
      const width = this.resized.get(column.key) ?? column.width ?? 'auto';
      if (width === 'auto') return undefined;
      const track = constraintTrack(width, room);
      const isShare = typeof width !== 'number' && width.kind !== 'length';
      if (isShare && room === Infinity)
        return { size: bounded(column, clamp(natural[index]!, track.min ?? 0, track.max ?? Infinity)) };
      if (!track.weight) return { size: bounded(column, track.size ?? 0) };
      const min = bounded(column, track.min ?? Math.min(LEAST_SHARE, track.max ?? Infinity));
      return { weight: track.weight, min, max: bounded(column, track.max ?? Infinity) };
    });
    const upTo = (limit: number, index: number): number =>
      bounded(columns[index]!, Math.min(natural[index]!, limit));
    // A column that fills keeps room for some text before those that follow their content take theirs.
    const reserved = (track: Track, index: number): number =>
      track.size ?? clamp(upTo(SQUEEZED, index), track.min!, track.max!);
    const total = (limits: readonly number[]): number =>
      asked.reduce(
        (sum: number, track, index) =>
          sum + (track ? (track.size ?? track.min!) : upTo(limits[index]!, index)),
        0,
      );
    const limits = this.#limits().find((each) => total(each) <= room);
    if (room !== Infinity && !limits && this.#shape.isPrinted && this.#shape.wraps) {
      // Nothing scrolls on a printed page, so even stated widths give way.
      const tracks = natural.map((max) => ({ weight: 1, min: Math.min(max, LEAST_WRAPPED), max }));
      return solveTracks(tracks, room).map(({ size }) => size);
    }
    if (room === Infinity || !limits)
      return asked.map((track, index) =>
        Math.floor(
          track
            ? reserved(track, index)
            : upTo(room === Infinity ? room : this.#shape.wraps ? SQUEEZED : SCROLLED, index),
        ),
      );
    const automatic = solveTracks(
      asked.map((track, index) =>
        track
          ? { size: reserved(track, index) }
          : { weight: 1, min: upTo(limits[index]!, index), max: upTo(Infinity, index) },
      ),
      room,
    );
    const tracks = asked.map((track, index) => track ?? { size: automatic[index]!.size });
    return solveTracks(tracks, room).map(({ size }) => size);
  }

  /** How far the columns may give way, the mildest first. Text that wraps breaks a word last. */
  #limits(): number[][] {
    const contents = this.#sampled.value;
    if (!this.#shape.wraps) return [contents.map(() => SQUEEZED)];
    const words = (most: number): number[] =>
      contents.map(({ word, isNumeric }) => clamp(word, LEAST_WRAPPED, isNumeric ? Infinity : most));
    return [words(Infinity), words(SQUEEZED), words(LEAST_WRAPPED), contents.map(() => LEAST_WRAPPED)];
  }

  #sample(): Content[] {
    const state = this.#state();
    const shape = this.#shape;
    const rows = shape.isPrinted ? state[rowStore].known().rows : state[rowStore].sample();
    return state.columns().map((column) => {
      const content = this.#contents.get(column) ?? { width: 0, word: 0, isNumeric: undefined };
      this.#contents.set(column, content);
      content.isNumeric ??= holdsNumbers(column, rows);
      if (typeof column.width === 'number') return content;
      if (shape.wraps) content.word = Math.max(content.word, extentOf(titleOf(column)).word);
      for (const row of rows) {
        const text = shape.textOf(column, row);
        const { width, word } = shape.wraps ? extentOf(text) : { width: widthOf(shortened(text)), word: 0 };
        content.width = clamp(width, content.width, MOST_MEASURED);
        content.word = Math.max(content.word, word);
      }
      return content;
    });
  }
}

function bounded<Row>({ minWidth = 0, maxWidth = Infinity }: TableColumn<Row>, width: number): number {
  return clamp(width, Math.min(minWidth, maxWidth), maxWidth);
}

/** `undefined` if all the cells are blank. */
function holdsNumbers<Row>(column: TableColumn<Row>, rows: readonly Row[]): boolean | undefined {
  let verdict: boolean | undefined;
  for (const row of rows) {
    const value = valueOf(column, row);
    const text = plainText(value);
    if (text === '') continue;
    // Leading zeros mark a code, such as a postcode.
    verdict = typeof value === 'number' || !(Number.isNaN(numberIn(text)) || /^0\d/.test(text));
    if (!verdict) break;
  }
  return verdict;
}
