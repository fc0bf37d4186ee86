import { signal } from '@preact/signals-core';
import {
  type Live,
  LiveValue,
  PostedEvent,
  type WidgetMessage,
  defineActions,
  languageOf,
  translatedKeys,
  widgetMessage,
} from '../../../../core/authoring.js';
import { checkWord } from '../../../../core/base/arguments.js';
import type { Point, Rect, Size } from '../../../../core/geometry/rect.js';
import type { Bindings } from '../../../../core/input/bindings.js';
import type { MouseEvent } from '../../../../core/input/events.js';
import type { CellBuffer } from '../../../../core/screen/cells/cell-buffer.js';
import { stringWidth } from '../../../../core/text/characters/width.js';
import { Line } from '../../../../core/text/line.js';
import type { StyleLike } from '../../../../core/text/style/style.js';
import { InputControl } from '../../input-control.js';
import { type CalendarDate, daysInMonth, partsOf, sameMonth, startOfMonth } from './calendar-date.js';
import { CalendarState, rulesOf } from './calendar-state.js';
import { DateLocale } from './date-locale.js';
import { DAY_WIDTH, MonthGrid, WEEKS } from './month-grid.js';

const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'] as const;
const ARROW_WIDTH = 3;

/** A day of the week. */
export type Weekday = (typeof WEEKDAYS)[number];

/** @internal 0 is Sunday. */
export function weekdayIndex(day: Weekday): number {
  return WEEKDAYS.indexOf(checkWord('A day of the week', day, WEEKDAYS));
}

/** Days to mark: a list, or a function that gives `true` or a style for each such day. */
export type MarkedDays = readonly CalendarDate[] | ((date: CalendarDate) => boolean | StyleLike | undefined);

/**
 * One month, in which to choose a day.
 *
 *     calendar('2026-03-09').firstDayOfWeek('monday').marked(holidays).onChange((date) => show(date))
 */
export class Calendar extends InputControl {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<Calendar, { date: CalendarDate }> = widgetMessage('date');
  /** Posted with what `onActivate()` hears. */
  static readonly Activated: WidgetMessage<Calendar, { date: CalendarDate }> = widgetMessage('date');
  static override cssType: string = 'Calendar';
  static override cssAliases: readonly string[] = ['Monthly'];
  static override bindings: Bindings = translatedKeys({
    previousDay: { keys: ['@left'], description: 'Go to the previous day' },
    nextDay: { keys: ['@right'], description: 'Go to the next day' },
    previousWeek: { keys: ['@up'], description: 'Go to the previous week' },
    nextWeek: { keys: ['@down'], description: 'Go to the next week' },
    previousMonth: { keys: ['@pageUp', '['], description: 'Go to the previous month' },
    nextMonth: { keys: ['@pageDown', ']'], description: 'Go to the next month' },
    previousYear: { keys: ['{', 'shift+pageup'], description: 'Go to the previous year' },
    nextYear: { keys: ['}', 'shift+pagedown'], description: 'Go to the next year' },
    firstDay: { keys: ['@home'], description: 'Go to the first day of the month' },
    lastDay: { keys: ['@end'], description: 'Go to the last day of the month' },
    goToToday: { keys: ['t'], description: 'Go to today' },
    choose: { keys: ['@select'], description: 'Choose the day' },
  });
  static override parts: readonly string[] = 'header arrow weekday day surrounding today marked'.split(' ');
  static override defaultCss: string = `
    Calendar { width: auto; height: auto; flex-shrink: 0; color: $text; }
    Calendar-header { text-style: bold; }
    Calendar-header:focus, Calendar-today, Calendar-arrow:hover { color: $text-primary; }
    Calendar-arrow, Calendar-weekday { color: $text-muted; }
    Calendar-surrounding { color: $text-muted; }
    Calendar-today { underline: true; }
    Calendar-marked { color: $text-warning; }
    Calendar-day:hover { background: $hover-background; }
    Calendar-day:selected { color: $text-primary; background: $primary-muted; text-style: bold; }
    Calendar-day:disabled, Calendar-arrow:disabled, Calendar:disabled, Calendar-weekday:disabled {
      color: $text-disabled;
    }
    Calendar-day:cursor:focus { color: $selection-text; background: $selection-background; }
    Calendar-day:cursor:focus:disabled { color: $text-muted; background: $selection-background-blurred; }
    Calendar-header:invalid { color: $text-error; }
    Calendar-surrounding:nocolor, Calendar-arrow:disabled:nocolor { dim: true; }
    Calendar-day:disabled:nocolor { text-style: dim strike; }
    Calendar-day:cursor:focus:nocolor { reverse: true; }
  `;

  readonly #state: CalendarState;
  readonly #firstWeekday = signal<number | undefined>(undefined);
  readonly #marks = signal<Exclude<MarkedDays, readonly CalendarDate[]>>(() => false);
  readonly #showsMonth = new LiveValue(true);
  readonly #showsWeekdays = new LiveValue(true);
  readonly #showsSurrounding = new LiveValue(false);
  readonly #changed = new PostedEvent<[date: CalendarDate]>('Changed');
  readonly #chosen = new PostedEvent<[date: CalendarDate]>('Activated');

  static {
    defineActions(this, {
      previousDay: (calendar) => calendar.#state.moveDays(-1),
      nextDay: (calendar) => calendar.#state.moveDays(1),
      previousWeek: (calendar) => calendar.#state.moveDays(-7),
      nextWeek: (calendar) => calendar.#state.moveDays(7),
      previousMonth: (calendar) => calendar.#state.moveMonths(-1),
      nextMonth: (calendar) => calendar.#state.moveMonths(1),
      previousYear: (calendar) => calendar.#state.moveMonths(-12),
      nextYear: (calendar) => calendar.#state.moveMonths(12),
      firstDay: (calendar) => calendar.#state.moveTo(startOfMonth(calendar.#state.cursor())),
      lastDay: (calendar) => calendar.#goToLastDay(),
      goToToday: (calendar) => calendar.#state.moveTo(rulesOf(calendar.#state).today),
    });
  }

  constructor(state?: CalendarState | CalendarDate) {
    super();
    this.#state = state instanceof CalendarState ? state : new CalendarState(state);
  }

  /** The chosen day, the cursor and the limits. */
  state(): CalendarState {
    return this.#state;
  }

  /** The day in the first column. Default: the locale's. */
  firstDayOfWeek(day: Weekday): this {
    this.#firstWeekday.value = weekdayIndex(day);
    return this;
  }

  /** Puts a dot after some days. A function follows the signals that it reads. */
  marked(days: MarkedDays): this {
    if (typeof days === 'function') this.#marks.value = days;
    else {
      days.forEach(partsOf);
      const listed = new Set(days);
      this.#marks.value = (date) => listed.has(date);
    }
    return this;
  }

  /** Whether the month's name shows. It does by default. */
  showMonthHeader(flag: Live<boolean> = true): this {
    this.#showsMonth.set(flag);
    return this;
  }

  /** Whether the names of the days show. They do by default. */
  showWeekdaysHeader(flag: Live<boolean> = true): this {
    this.#showsWeekdays.set(flag);
    return this;
  }

  /** Fills the grid with days of the months before and after. */
  showSurrounding(flag: Live<boolean> = true): this {
    this.#showsSurrounding.set(flag);
    return this;
  }

  /** Hears when the user chooses another day. */
  onChange(handler: (date: CalendarDate) => unknown): this {
    this.#changed.add(handler);
    return this;
  }

  /** Hears each day that the user chooses, also the one that was chosen already. */
  onActivate(handler: (date: CalendarDate) => unknown): this {
    this.#chosen.add(handler);
    return this;
  }

  /** Chooses the day under the cursor, if it is available. */
  choose(): void {
    const date = this.#state.cursor();
    if (this.isReadOnly || !this.#state.isAvailable(date)) return;
    const isNew = date !== this.#state.value();
    this.#state.setValue(date);
    if (isNew) this.emit(this.#changed, date);
    this.emit(this.#chosen, date);
  }

  override handleClick(event: MouseEvent): void {
    const point = this.toLocal(event);
    const width = this.viewport?.width ?? 0;
    const step = this.#arrowUnder(point, width);
    const date = this.#grid(width).dateUnder(point);
    if (step) this.#state.moveMonths(step);
    else if (date && this.#shows(date) && this.#state.isAvailable(date)) {
      this.#state.moveTo(date);
      this.choose();
    } else return;
    event.stop();
  }

  override handleMouse(event: MouseEvent): void {
    // Without the focus, the wheel is for the page that the calendar is on.
    if (event.kind !== 'wheel' || event.deltaY === 0 || !this.isFocused) return;
    event.stop();
    this.#state.moveMonths(Math.sign(event.deltaY));
  }

  override measure(): Size {
    return { width: 7 * DAY_WIDTH, height: this.#headerRows + WEEKS };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const grid = this.#grid(area.width);
    const { pointer } = this;
    if (this.#showsMonth.value) this.#renderMonth(area, buffer);
    if (this.#showsWeekdays.value) this.#renderWeekdays(area, buffer, grid);
    const hovered = pointer && grid.dateUnder(pointer);
    for (let place = 0; place < 7 * WEEKS; place++) {
      const date = grid.dateAt(place);
      if (!date || !this.#shows(date)) continue;
      const { x, y } = grid.cornerOf(place);
      const cell = { x: area.x + x, y: area.y + y, width: grid.cell, height: 1 };
      this.#renderDay(cell, buffer, date, date === hovered);
    }
  }

  #renderMonth(area: Rect, buffer: CellBuffer): void {
    const cursor = this.#state.cursor();
    const { min, max } = rulesOf(this.#state);
    const hovered = this.pointer && this.#arrowUnder(this.pointer, area.width);
    const room = area.width - 2 * ARROW_WIDTH;
    const name = this.#locale.monthAndYear(cursor) + (this.isInvalid ? ' !' : '');
    const title = Line.from(name).truncate(Math.max(0, room));
    buffer.writeLine(area.x + (area.width - title.width) / 2, area.y, title, this.partStyle('header'));
    for (const [step, x, arrow, limit] of [
      [-1, 1, '‹', min],
      [1, area.width - 2, '›', max],
    ] as const) {
      const disabled = this.isDisabled || sameMonth(cursor, limit);
      buffer.write(area.x + x, area.y, arrow, this.partStyle('arrow', { hover: hovered === step, disabled }));
    }
  }

  #renderWeekdays(area: Rect, buffer: CellBuffer, grid: MonthGrid): void {
    const named = (length: 'short' | 'narrow'): Line[] =>
      WEEKDAYS.map((_, column) => {
        const name = this.#locale.weekday((column + this.#weekStart) % 7, length);
        return Line.from(name).sliceColumns(0, 2);
      });
    const short = named('short');
    // Two cells of "周一" and "周二" are the same, and the narrow names are made for such a case.
    const names = new Set(short.map(({ plain }) => plain)).size > 4 ? short : named('narrow');
    names.forEach((name, column) => {
      const x = grid.cornerOf(column).x + digitsAt(grid.cell) + 2 - stringWidth(name.plain);
      buffer.writeLine(area.x + x, area.y + grid.top - 1, name, this.partStyle('weekday'));
    });
  }

  #renderDay(cell: Rect, buffer: CellBuffer, date: CalendarDate, hover: boolean): void {
    const cursor = this.#state.cursor();
    const selected = date === this.#state.value();
    const disabled = this.isDisabled || !this.#state.isAvailable(date);
    const state = { selected, disabled, cursor: date === cursor, hover: hover && !disabled };
    const mark = this.#marks.value(date);
    const kinds = [
      !sameMonth(date, cursor) && 'surrounding',
      date === rulesOf(this.#state).today && 'today',
      mark && 'marked',
    ];
    // What rules give every day goes under the kinds of day, and what they give its states goes over them.
    const plain = this.partStyle('day', { selected: false, disabled: false, cursor: false, hover: false });
    const own = this.partStyle('day', state);
    let style = own;
    for (const kind of kinds) if (kind) style = style.patch(this.partStyle(kind, state));
    if (mark && mark !== true) style = style.patch(mark);
    if (own.foreground && !plain.foreground?.equals(own.foreground)) style = style.fg(own.foreground);
    if (own.background && !plain.background?.equals(own.background)) style = style.bg(own.background);

    const x = cell.x + digitsAt(cell.width);
    const edges = style.underline(false).strike(false);
    const day = String(partsOf(date).day);
    buffer.fill(cell, edges);
    buffer.write(x + 2 - day.length, cell.y, day, style);
    if (mark && cell.width > 2) buffer.write(x + 2, cell.y, '•', edges);
    if (!selected || cell.width < DAY_WIDTH || !this.isUnshaded) return;
    buffer.write(x - 1, cell.y, '[', edges);
    buffer.write(x + 2, cell.y, ']', edges);
  }

  get #locale(): DateLocale {
    return DateLocale.of(rulesOf(this.#state).options.locale ?? languageOf(this).locale);
  }

  get #weekStart(): number {
    return this.#firstWeekday.value ?? this.#locale.firstWeekday;
  }

  get #headerRows(): number {
    return Number(this.#showsMonth.value) + Number(this.#showsWeekdays.value);
  }

  #grid(width: number): MonthGrid {
    return new MonthGrid(this.#state.cursor(), this.#weekStart, width, this.#headerRows);
  }

  #shows(date: CalendarDate): boolean {
    return this.#showsSurrounding.value || sameMonth(date, this.#state.cursor());
  }

  /** The step in months of the arrow at a point, or 0. */
  #arrowUnder({ x, y }: Point, width: number): number {
    if (y !== 0 || !this.#showsMonth.value) return 0;
    return x < ARROW_WIDTH ? -1 : x >= width - ARROW_WIDTH ? 1 : 0;
  }

  #goToLastDay(): void {
    const { year, month, day } = partsOf(this.#state.cursor());
    this.#state.moveDays(daysInMonth(year, month) - day);
  }
}

/** The column of a day's two digits. */
const digitsAt = (cell: number): number => Math.floor((cell - 2) / 2);
