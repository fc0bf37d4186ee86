import {
  Calendar,
  type CalendarDate,
  type CalendarState,
  CheckboxGroup,
  type DateFieldState,
  DatePicker,
  type DateTimeFieldState,
  DateTimePicker,
  FilePicker,
  type FilePickerState,
  MultiSelect,
  MultiSelectState,
  type OptionLike,
  RadioGroup,
  type ReferenceOptions,
  ReferenceSelect,
  type ReferenceState,
  Select,
  SelectFieldState,
  TimeInput,
  type TimeInputState,
} from '../../widgets/inputs/choices/index.js';

/** The state or the array that is the only argument, or else the arguments as options. */
function sourceOf<State>(args: unknown[], type: new () => State): State | unknown[] {
  const [first] = args;
  return first instanceof type || Array.isArray(first) ? (first as State | unknown[]) : args;
}

/** One of several options, inline or as a dropdown. It takes a state or the options. */
export function select<T = string>(source: SelectFieldState<T> | readonly OptionLike<T>[]): Select<T>;
export function select<T = string>(...options: OptionLike<T>[]): Select<T>;
export function select(...args: unknown[]): Select<unknown> {
  return new Select(sourceOf(args, SelectFieldState<unknown>));
}

/** A few options that all show, of which one is chosen. It takes a state or the options. */
export function radioGroup<T = string>(source: SelectFieldState<T> | readonly OptionLike<T>[]): RadioGroup<T>;
export function radioGroup<T = string>(...options: OptionLike<T>[]): RadioGroup<T>;
export function radioGroup(...args: unknown[]): RadioGroup<unknown> {
  return new RadioGroup(sourceOf(args, SelectFieldState<unknown>));
}

/** Any number of options, in one row with a dropdown. It takes a state or the options. */
export function multiSelect<T = string>(
  source: MultiSelectState<T> | readonly OptionLike<T>[],
): MultiSelect<T>;
export function multiSelect<T = string>(...options: OptionLike<T>[]): MultiSelect<T>;
export function multiSelect(...args: unknown[]): MultiSelect<unknown> {
  return new MultiSelect(sourceOf(args, MultiSelectState<unknown>));
}

/** A few options that all show, of which any number are chosen. It takes a state or the options. */
export function checkboxGroup<T = string>(
  source: MultiSelectState<T> | readonly OptionLike<T>[],
): CheckboxGroup<T>;
export function checkboxGroup<T = string>(...options: OptionLike<T>[]): CheckboxGroup<T>;
export function checkboxGroup(...args: unknown[]): CheckboxGroup<unknown> {
  return new CheckboxGroup(sourceOf(args, MultiSelectState<unknown>));
}

/** One record among many, which is searched for on a server. It takes a state, or `{ search, labelOf }`. */
export function referenceSelect<Key = string>(
  source: ReferenceState<Key> | ReferenceOptions<Key>,
): ReferenceSelect<Key> {
  return new ReferenceSelect(source);
}

/** One month, in which to choose a day. */
export function calendar(state?: CalendarState | CalendarDate): Calendar {
  return new Calendar(state);
}

/** A field for a date, which is typed or picked from a calendar. */
export function datePicker(state?: DateFieldState | CalendarDate): DatePicker {
  return new DatePicker(state);
}

/** A field for a date and a time in one time zone, on a state or with a first value as ISO text. */
export function dateTimePicker(state?: DateTimeFieldState | string): DateTimePicker {
  return new DateTimePicker(state);
}

/** A field for a time of day, on a state or with a first value such as `'14:30'`. */
export function timeInput(state?: TimeInputState | string): TimeInput {
  return new TimeInput(state);
}

/** A field for a path, with completion and browsing. */
export function filePicker(state?: FilePickerState | string): FilePicker {
  return new FilePicker(state);
}
