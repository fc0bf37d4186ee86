import { PickerField } from '../picker.js';
import type { CalendarDate } from './calendar-date.js';
import { CalendarState } from './calendar-state.js';
import { Calendar, type MarkedDays, type Weekday, weekdayIndex } from './calendar.js';
import { DateFieldState } from './date-field-state.js';

/**
 * A field for a date, which is typed or picked from a calendar. Leaving it rewrites the text in the standard form.
 *
 *     datePicker(due).firstDayOfWeek('monday').onChange((date) => plan(date))
 */
export class DatePicker extends PickerField<DateFieldState> {
  static override cssType: string = 'DatePicker';

  #firstDay: Weekday | undefined;
  #marks: MarkedDays = [];

  constructor(state?: DateFieldState | CalendarDate) {
    super(state instanceof DateFieldState ? state : new DateFieldState(state));
    this.placeholder(() => this.state().pattern);
  }

  /** The day in the calendar's first column. Default: the locale's. */
  firstDayOfWeek(day: Weekday): this {
    weekdayIndex(day);
    this.#firstDay = day;
    return this;
  }

  /** Puts a dot after some days of the calendar. */
  marked(days: MarkedDays): this {
    this.#marks = days;
    return this;
  }

  /** @internal Typing takes the keys back from the calendar. */
  protected override perform(action: (state: DateFieldState) => unknown): void {
    this.close();
    super.perform(action);
  }

  /** @internal */
  protected override showDropdown(): void {
    const month = new CalendarState(this.state().namedDate(), this.state().rules.options);
    const calendar = new Calendar(month).marked(this.#marks).onActivate((date) => {
      this.#write(date);
      this.finish();
    });
    if (this.#firstDay) calendar.firstDayOfWeek(this.#firstDay);
    this.dropdown.show(this.asPart('dropdown', calendar), { matchWidth: false, focus: calendar });
  }

  /** @internal */
  protected override finish(): void {
    const date = this.state().namedDate();
    if (date && !this.isReadOnly) this.#write(date);
    super.finish();
  }

  #write(date: CalendarDate): void {
    this.perform((state) => state.replaceAll(state.spell(date)));
  }
}
