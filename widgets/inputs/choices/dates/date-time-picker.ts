import {
  PostedEvent,
  type WidgetMessage,
  shareLanguage,
  widgetMessage,
  unposted,
} from '../../../../core/authoring.js';
import type { Size } from '../../../../core/geometry/rect.js';
import type { Bindings } from '../../../../core/input/bindings.js';
import type { MouseEvent } from '../../../../core/input/events.js';
import { replaceText } from '../../editing/editor-state.js';
import { LineField } from '../../line-field.js';
import { AROUND, type Action, CURRENT_VALUE, EDITOR, type Perform, FINISH } from '../../text-field.js';
import { arrowOf } from '../dropdown.js';
import { PICKER_BINDINGS, PICKER_CSS, Picker } from '../picker.js';
import { CalendarState } from './calendar-state.js';
import { Calendar } from './calendar.js';
import { DateTimeFieldState, type DateTimeView, dateTimeView } from './date-time-field-state.js';

const PATTERN = 'YYYY-MM-DD HH:MM';
/** The caret, the arrow, and a gap before the zone and the arrow. */
const MARGINS = 4;

/**
 * A field for a date and a time, typed on one line. A calendar picks the day, and its `suffix` names the time zone.
 *
 *     dateTimePicker(new DateTimeFieldState(undefined, { timeZone: 'UTC' })).onChange((instant) => plan(instant))
 */
export class DateTimePicker extends LineField<DateTimeFieldState, string | undefined> {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<DateTimePicker, { value: string | undefined }> =
    widgetMessage('value');
  /** Posted with what `onSubmit()` hears. */
  static readonly Submitted: WidgetMessage<DateTimePicker, { value: string | undefined }> =
    widgetMessage('value');
  static override cssType: string = 'DateTimePicker';
  static override cssAliases: readonly string[] = ['PickerField'];
  static override parts: readonly string[] = ['dropdown'];
  static override defaultCss: string = PICKER_CSS;
  static override bindings: Bindings = PICKER_BINDINGS;

  readonly #view: DateTimeView;
  readonly #changed = new PostedEvent<[value: string | undefined]>('Changed');
  readonly #picker = new Picker<DateTimeFieldState, Calendar>(this, {
    show: () => this.#showCalendar(),
    changed: (value) => this.emit(this.#changed, value),
    tidy: () => this.#write(this.#view.tidied()),
  });

  constructor(state?: DateTimeFieldState | string) {
    super(state instanceof DateTimeFieldState ? state : new DateTimeFieldState(state));
    this.#view = dateTimeView(this.state());
    shareLanguage(this, this.state());
    this.suffix(() => `${this.#zoneLabel} ${arrowOf(this.isOpen)}`.trim());
    this.placeholder(() => this.#view.pattern()).invalid(false);
    this.setPseudoClass('open', () => this.isOpen);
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

  /** Whether its calendar shows. */
  get isOpen(): boolean {
    return this.#picker.isOpen;
  }

  /** Shows the calendar, and takes the focus. It does nothing unless the user could do it. */
  open(): void {
    this.#picker.open();
  }

  /** Hides the calendar. */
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

  override measure(): Size {
    return {
      width: Math.max(super.measure().width, PATTERN.length + this.#view.zoneName.length + MARGINS),
      height: 1,
    };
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
  protected override [AROUND](
    action: Action<DateTimeFieldState>,
    perform: Perform<DateTimeFieldState>,
  ): void {
    this.close();
    this.#picker.around(action, (each) => super[AROUND](each, perform));
  }

  /** In a narrow field, the zone gives way to the text: first its region, and then its city. */
  get #zoneLabel(): string {
    const name = this.#view.isOnOwnClock() ? this.#view.zoneName : '';
    const needed = Math.max(PATTERN.length, this.state().text().length) + MARGINS + (this.isInvalid ? 2 : 0);
    const room = (this.viewport?.width ?? Infinity) - needed;
    return [name, name.split('/').at(-1)!].find((label) => label.length <= room) ?? '';
  }

  #showCalendar(): void {
    const month = new CalendarState(this.#view.reading().day, this.#view.calendarOptions());
    const calendar = unposted(new Calendar(month)).onActivate((day) => {
      this.close();
      this.#write(this.#view.onDay(day));
      // A day with no time yet is half typed, and no mistake.
      if (this.#view.reading().time) this.#picker.finish();
    });
    this.#picker.dropdown.show(this.asPart('dropdown', calendar), { matchWidth: false, focus: calendar });
  }

  #write(text: string): void {
    if (text !== this.state().text() && !this.isReadOnly)
      this[EDITOR].edit((state) => replaceText(state, text));
  }
}
