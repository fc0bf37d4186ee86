import { clamp } from '../../../../core/geometry/numbers.js';
import type { Point } from '../../../../core/geometry/rect.js';
import { CalendarDate, daysBetween, startOfMonth, weekdayOf } from './calendar-date.js';

export const WEEKS = 6;
/** Two digits, and a column on each side for brackets and marks. */
export const DAY_WIDTH = 4;

/** Where the days of one month lie. It always has six weeks, so that paging through months moves nothing. */
export class MonthGrid {
  /** The width of one day. */
  readonly cell: number;
  readonly left: number;
  readonly #first: CalendarDate;
  readonly #lead: number;

  /** `top` is the row of the first week. */
  constructor(
    date: CalendarDate,
    firstWeekday: number,
    width: number,
    readonly top: number,
  ) {
    this.#first = startOfMonth(date);
    this.#lead = (weekdayOf(this.#first) - firstWeekday + 7) % 7;
    this.cell = clamp(Math.floor(width / 7), 2, Infinity);
    this.left = Math.max(0, Math.floor((width - 7 * this.cell) / 2));
  }

  /** The day in the nth of the 42 places. There is none before the year 1 or after 9999. */
  dateAt(place: number): CalendarDate | undefined {
    const date = CalendarDate.addDays(this.#first, place - this.#lead);
    return this.placeOf(date) === place ? date : undefined;
  }

  placeOf(date: CalendarDate): number {
    return daysBetween(this.#first, date) + this.#lead;
  }

  cornerOf(place: number): Point {
    return { x: this.left + (place % 7) * this.cell, y: this.top + Math.floor(place / 7) };
  }

  dateUnder({ x, y }: Point): CalendarDate | undefined {
    const [column, week] = [Math.floor((x - this.left) / this.cell), y - this.top];
    return column >= 0 && column < 7 && week >= 0 && week < WEEKS
      ? this.dateAt(week * 7 + column)
      : undefined;
  }
}
