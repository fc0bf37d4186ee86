import {
  PostedEvent,
  type WidgetMessage,
  shareLanguage,
  widgetMessage,
  unposted,
} from '../../../../core/authoring.js';
import type { Bindings } from '../../../../core/input/bindings.js';
import type { MouseEvent } from '../../../../core/input/events.js';
import { replaceText } from '../../editing/editor-state.js';
import { LineField } from '../../line-field.js';
import { AROUND, type Action, CURRENT_VALUE, EDITOR, type Perform, FINISH } from '../../text-field.js';
import { arrowOf } from '../dropdown.js';
import { PICKER_BINDINGS, PICKER_CSS, Picker } from '../picker.js';
import type { CalendarDate } from './calendar-date.js';
import { CalendarState } from './calendar-state.js';
import { Calendar, type MarkedDays, type Weekday, weekdayIndex } from './calendar.js';
import { DateFieldState, dateOptions, datePattern, namedDate, spellDate } from './date-field-state.js';

/**
 * A field for a date, which is typed or picked from a calendar. Leaving it rewrites the text in the standard form.
 *
 *     datePicker(due).firstDayOfWeek('monday').onChange((date) => plan(date))
 */
export class DatePicker extends LineField<DateFieldState, string | undefined> {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<DatePicker, { value: string | undefined }> = widgetMessage('value');
  /** Posted with what `onSubmit()` hears. */
  static readonly Submitted: WidgetMessage<DatePicker, { value: string | undefined }> =
    widgetMessage('value');
  static override cssType: string = 'DatePicker';
  static override cssAliases: readonly string[] = ['PickerField'];
  static override parts: readonly string[] = ['dropdown'];
  static override defaultCss: string = PICKER_CSS;
  static override bindings: Bindings = PICKER_BINDINGS;

  readonly #changed = new PostedEvent<[value: string | undefined]>('Changed');
  readonly #picker = new Picker<DateFieldState, Calendar>(this, {
    show: () => this.#showCalendar(),
    changed: (value) => this.emit(this.#changed, value),
    tidy: () => this.#tidy(),
  });
  #firstDay: Weekday | undefined;
  #marks: MarkedDays = [];

  constructor(state?: DateFieldState | CalendarDate) {
    super(state instanceof DateFieldState ? state : new DateFieldState(state));
    shareLanguage(this, this.state());
    this.suffix(() => arrowOf(this.isOpen)).invalid(false);
    this.setPseudoClass('open', () => this.isOpen);
    this.placeholder(() => datePattern(this.state()));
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

  /** Hears when the user changes the value. It is `undefined` while the text is blank or has an error. */
  override onChange(handler: (value: string | undefined) => unknown): this {
    this.#changed.add(handler);
    return this;
  }

  /** It also shows as wrong when its text has an error and the user has finished typing. */
  override get isInvalid(): boolean {
    return super.isInvalid || this.#picker.showsError;
  }

  /** Whether its dropdown shows. */
  get isOpen(): boolean {
    return this.#picker.isOpen;
  }

  /** Shows the dropdown, and takes the focus. It does nothing unless the user could do it. */
  open(): void {
    this.#picker.open();
  }

  /** Hides the dropdown. */
  close(): void {
    this.#picker.dropdown.hide();
  }

  /** Text with an error is not given to the listeners: the field shows as wrong instead. */
  override submit(): boolean {
    return this.#picker.finish() ? super.submit() : super.canRun('submit');
  }

  override canRun(action: string): boolean {
    return this.#picker.canRun(action) ?? super.canRun(action);
  }

  override handleMouse(event: MouseEvent): void {
    if (!this.#picker.takeMouse(event)) super.handleMouse(event);
  }

  override handleClick(event: MouseEvent): void {
    if (this.#picker.dropdown.holds(event)) event.stop();
  }

  /** @internal */
  override [FINISH](): void {
    this.#picker.finish();
  }

  /** @internal */
  protected override [CURRENT_VALUE](): string | undefined {
    return this.state().value();
  }

  /** @internal Typing takes the keys back from the calendar. */
  protected override [AROUND](action: Action<DateFieldState>, perform: Perform<DateFieldState>): void {
    this.close();
    this.#picker.around(action, (each) => super[AROUND](each, perform));
  }

  #showCalendar(): void {
    const month = new CalendarState(namedDate(this.state()), dateOptions(this.state()));
    const calendar = unposted(new Calendar(month))
      .marked(this.#marks)
      .onActivate((date) => {
        this.#write(date);
        this.#picker.finish();
      });
    if (this.#firstDay) calendar.firstDayOfWeek(this.#firstDay);
    this.#picker.dropdown.show(this.asPart('dropdown', calendar), { matchWidth: false, focus: calendar });
  }

  #tidy(): void {
    const date = namedDate(this.state());
    if (date && !this.isReadOnly) this.#write(date);
  }

  #write(date: CalendarDate): void {
    this[EDITOR].edit((state) => replaceText(state, spellDate(state, date)));
  }
}
