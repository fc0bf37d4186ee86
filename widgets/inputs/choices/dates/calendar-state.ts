import { batch, signal, untracked } from '@preact/signals-core';
import { CalendarDate, partsOf } from './calendar-date.js';
import { type DateOptions, DateRules } from './date-rules.js';

/** @internal A state's limits and locale. */
export let rulesOf: (state: CalendarState) => DateRules;

/**
 * The chosen day of a calendar, and its cursor, whose month is the one that shows.
 *
 *     new CalendarState('2026-03-09', { min: '2026-01-01' });
 */
export class CalendarState {
  readonly #rules: DateRules;
  readonly #value = signal<CalendarDate | undefined>(undefined);
  readonly #cursor = signal<CalendarDate | undefined>(undefined);

  static {
    rulesOf = (state) => state.#rules;
  }

  constructor(value?: CalendarDate, options: DateOptions = {}) {
    this.#rules = new DateRules(options);
    this.setValue(value);
  }

  /** The chosen day. */
  value(): CalendarDate | undefined {
    return this.#value.value;
  }

  /** Chooses a day and moves the cursor to it, or chooses none. */
  setValue(date: CalendarDate | undefined): void {
    batch(() => {
      if (date) this.moveTo(date);
      this.#value.value = date || undefined;
    });
  }

  /** Chooses none. */
  clear(): void {
    this.setValue(undefined);
  }

  /** The day that the keys move. It starts on the chosen day or today, and stays within the limits. */
  cursor(): CalendarDate {
    return this.#rules.clamp(this.#cursor.value ?? this.#rules.today);
  }

  /** Moves the cursor to a day. */
  moveTo(date: CalendarDate): void {
    partsOf(date);
    this.#cursor.value = date;
  }

  /** Moves the cursor by days. */
  moveDays(days: number): void {
    this.moveTo(untracked(() => CalendarDate.addDays(this.cursor(), days)));
  }

  /** Moves the cursor by months. */
  moveMonths(months: number): void {
    this.moveTo(untracked(() => CalendarDate.addMonths(this.cursor(), months)));
  }

  /** Whether a day is within the limits, and not ruled out. */
  isAvailable(date: CalendarDate): boolean {
    return this.#rules.objection(date) === undefined;
  }
}
