import { type Words, languageOf, phrase, say } from '../../../core/authoring.js';
import { BooleanFieldState } from '../../inputs/boolean-field-state.js';
import { dateOf } from '../../inputs/choices/dates/calendar-date.js';
import {
  type DateFieldOptions,
  DateFieldState,
  dateInWords,
} from '../../inputs/choices/dates/date-field-state.js';
import { DateTimeFieldState } from '../../inputs/choices/dates/date-time-field-state.js';
import { TimeInputState } from '../../inputs/choices/dates/time-input-state.js';
import { FilePickerState } from '../../inputs/choices/files/file-picker-state.js';
import { MultiSelectState } from '../../inputs/choices/multi-select-state.js';
import { type OptionLike, type SelectOption, labelOf } from '../../inputs/choices/option.js';
import { ReferenceState } from '../../inputs/choices/references/reference-state.js';
import { SelectFieldState } from '../../inputs/choices/select-field-state.js';
import { DecimalInputState } from '../../inputs/numbers/decimal-input-state.js';
import { NumberInputState, type NumberOptions } from '../../inputs/numbers/number-input-state.js';
import { readNumber, withSeparator } from '../../inputs/numbers/number-text.js';
import { textLocaleOf } from '../../inputs/numbers/text-locale.js';
import { SliderState } from '../../inputs/numbers/slider-state.js';
import { TextAreaState } from '../../inputs/editing/text-area-state.js';
import { TextInputState } from '../../inputs/editing/text-input-state.js';
import { JsonInputState } from '../../inputs/json/json-input-state.js';
import { TagsInputState } from '../../inputs/tags/tags-input-state.js';
import { dayOf, parseDateText, withDay } from '../../records/dates.js';
import { sameValue } from '../../records/same-value.js';
import { plainText } from '../../records/value-text.js';
import { jsonControl } from '../controls/json.js';
import { dateTimeControl } from '../controls/date-time.js';
import { decimalControl } from '../controls/decimal.js';
import { timeControl } from '../controls/time.js';
import { referenceControl } from '../controls/reference.js';
import { tagsControl } from '../controls/tags.js';
import type { Control } from './control.js';
import type { FieldType } from './field-options.js';

type Editor = TextInputState | TextAreaState;
const NOT_AN_OPTION = phrase('Choose from the options');
/** How databases and files that have no booleans spell them. */
const FLAGS = new Map<unknown, boolean>([
  ...[0, 0n, '0', 'false'].map((each) => [each, false] as const),
  ...[1, 1n, '1', 'true'].map((each) => [each, true] as const),
]);

const saving =
  <T>(read: () => T, write: (value: T) => void) =>
  (): (() => void) => {
    const saved = read();
    return () => write(saved);
  };

/** The control for the state of any input. */
export function controlOf(state: object = new TextInputState()): Control | undefined {
  if (state instanceof NumberInputState) return numberControl(state);
  if (state instanceof DecimalInputState) return decimalControl(state);
  if (state instanceof DateTimeFieldState) return dateTimeControl(state);
  if (state instanceof TimeInputState) return timeControl(state);
  if (state instanceof DateFieldState) return dateControl(state);
  if (state instanceof FilePickerState) return fileControl(state);
  if (state instanceof ReferenceState) return referenceControl(state);
  if (state instanceof TagsInputState) return tagsControl(state);
  if (state instanceof JsonInputState) return jsonControl(state);
  if (state instanceof TextInputState) return typed('text', state);
  if (state instanceof TextAreaState) return typed('text-area', state);
  if (state instanceof SliderState) return sliderControl(state);
  if (state instanceof BooleanFieldState) return booleanControl(state);
  if (state instanceof SelectFieldState) return selectControl(state);
  return state instanceof MultiSelectState ? multiSelectControl(state) : undefined;
}

/** For a widget that holds no value which a form knows of. */
export function inertControl(state: object): Control {
  const nothing = (): undefined => undefined;
  return {
    type: 'custom',
    state,
    read: nothing,
    write: nothing,
    save: () => nothing,
    entered: nothing,
    isEmpty: () => true,
    summary: () => '',
  };
}

function typed<State extends Editor>(type: FieldType, state: State): Control<State> {
  return {
    type,
    state,
    read: () => state.text(),
    write: (value) => state.setText(plainText(value)),
    fits: (value) => typeof value === 'string',
    save: saving(
      () => state.text(),
      (text) => state.setText(text),
    ),
    entered: () => state.text(),
    isEmpty: () => state.text().trim() === '',
    summary: () => state.text().trim(),
  };
}

export const textControl = (): Control => typed('text', new TextInputState());
/** Text for a schema's `date-time`, which some schemas take only in UTC. */
export function dateTimeTextControl(): Control {
  const text = textControl();
  return { ...text, write: (value) => text.write(value instanceof Date ? value.toJSON() : value) };
}

export const textAreaControl = (): Control => typed('text-area', new TextAreaState());

/** What is no number is shown as it is, with an error, so that it is not lost. */
export function numberControl(source: NumberInputState | (NumberOptions & { type?: FieldType })): Control {
  if ('type' in source && source.type === 'slider') return sliderControl(new SliderState(undefined, source));
  const state = source instanceof NumberInputState ? source : new NumberInputState(undefined, source);
  const text = typed('number', state);
  return {
    ...text,
    read: () => state.value(),
    write(value) {
      if (Number.isFinite(value)) return state.setValue(value as number);
      // A database gives decimals as text with a point, which the app's locale might take to set off thousands.
      const isStored = typeof value === 'string' && /^-?\d+\.\d+$/.test(value);
      const locale = state.options().locale === undefined ? languageOf(state).locale : undefined;
      text.write(isStored && locale !== undefined ? withSeparator(value, locale) : value);
    },
    save: () => textLocaleOf(state).save(),
    entered: () => textLocaleOf(state).entered(),
    fits: (value) => Number.isFinite(value),
    problem: () => state.error(),
  };
}

function sliderControl(state: SliderState): Control {
  return {
    type: 'slider',
    state,
    read: () => state.value(),
    write: (value) => state.setValue((value ?? state.options().min) as number),
    save: saving(
      () => state.value(),
      (value) => state.setValue(value),
    ),
    entered: () => state.value(),
    isEmpty: () => false,
    summary: () => String(state.value()),
  };
}

/** A whole number of any size. With `'when-unsafe'` it is a `bigint` only where a `number` would lose digits. */
export function bigintControl(use: 'always' | 'when-unsafe', locale: string | undefined): Control {
  const state = new TextInputState();
  const parse = (): { value?: bigint; error?: Words } => {
    const text = state.text().normalize('NFKC').trim();
    if (/^[+-]?\d+$/.test(text)) return { value: BigInt(text) };
    const { value, error } = readNumber(text, locale ?? languageOf(state).locale);
    if (value === undefined) return { error };
    return Number.isSafeInteger(value) ? { value: BigInt(value) } : { error: phrase('Enter a whole number') };
  };
  return {
    ...typed('text', state),
    isNumber: true,
    read() {
      const { value } = parse();
      return use === 'when-unsafe' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
    },
    fits: (value) => typeof value === 'bigint' || (use === 'when-unsafe' && Number.isSafeInteger(value)),
    problem: () => parse().error,
  };
}

export function dateControl(source: DateFieldState | DateFieldOptions): Control<DateFieldState> {
  const state = source instanceof DateFieldState ? source : new DateFieldState(undefined, source);
  const text = typed('date', state);
  return {
    ...text,
    read: () => state.value(),
    save: () => textLocaleOf(state).save(),
    entered: () => textLocaleOf(state).entered(),
    summary: () => (state.value() ? dateInWords(state, state.value()!) : text.summary()),
    write(value) {
      const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(String(value))?.map(Number) ?? [];
      const date = year === undefined ? undefined : dateOf(year, month!, day!);
      if (date) state.setValue(date);
      else if (value instanceof Date)
        throw new TypeError("a date field takes text such as '2026-03-09', not a Date.");
      else text.write(value);
    },
    fits: (value) => typeof value === 'string' && /^(\d{4}-\d\d-\d\d)?$/.test(value),
    problem: () => state.error(),
  };
}

/** A day as a `Date`. It keeps the time of day of the one that it was given, and is otherwise midnight in UTC. */
export function instantControl(options: DateFieldOptions): Control {
  const date = dateControl(options);
  let given: Date | undefined;
  return {
    ...date,
    read() {
      const day = date.state.value();
      return day && withDay(given, day);
    },
    write(value) {
      const instant = typeof value === 'string' ? parseDateText(value) : value;
      given = instant instanceof Date ? instant : undefined;
      date.write(given ? dayOf(given) : value);
    },
    fits: (value) => value instanceof Date,
    save: saving(
      () => [given, date.save()] as const,
      ([instant, restore]) => {
        given = instant;
        restore();
      },
    ),
  };
}

export function fileControl(state: FilePickerState): Control {
  return { ...typed('file', state), read: () => state.value(), problem: () => state.error() };
}

export function booleanControl(state = new BooleanFieldState()): Control {
  return {
    type: 'checkbox',
    state,
    read: () => state.value(),
    write: (value) => state.setValue(FLAGS.get(value) ?? ((value ?? false) as boolean)),
    fits: (value) => typeof value === 'boolean',
    save: saving(
      () => state.value(),
      (value) => state.setValue(value),
    ),
    entered: () => state.value(),
    isEmpty: () => !state.value(),
    summary: () => (state.value() ? say(state, 'Yes') : say(state, 'No')),
  };
}

/** A stored value that no option has stays, with an error. Options that were loaded later may be only some. */
export function selectControl(
  source: SelectFieldState<unknown> | readonly OptionLike<unknown>[],
  index?: number,
): Control {
  const state = source instanceof SelectFieldState ? source : new SelectFieldState(source, index);
  const [first, offered] = [state.selectedValue(), state.choices()];
  const isEmpty = (): boolean => (state.value() ?? undefined) === undefined;
  return {
    type: 'select',
    state,
    read: () => state.value(),
    write(value = first) {
      if (value === undefined || value === null) state.setValue(value);
      // The chosen option may have a label that no list has.
      else if (!sameValue(state.value(), value)) state.selectOption({ value });
    },
    save: saving(
      () => state.selectedOption(),
      (option) => (option ? state.selectOption(option) : state.clear()),
    ),
    entered: () => state.value(),
    isEmpty,
    summary: () => (isEmpty() ? '' : state.selectedLabel()),
    problem: () =>
      offered.length > 0 && state.choices() === offered && !isEmpty() && state.selectedIndex() < 0
        ? NOT_AN_OPTION
        : undefined,
  };
}

export function multiSelectControl(
  source: MultiSelectState<unknown> | readonly OptionLike<unknown>[],
): Control {
  const state = source instanceof MultiSelectState ? source : new MultiSelectState(source);
  const offered = state.choices();
  const choose = (options: readonly SelectOption<unknown>[]): void => {
    state.clear();
    state.setSelected(options, true);
  };
  return {
    type: 'multi-select',
    state,
    read: () => state.selectedValues(),
    readEditOf(stored) {
      const chosen = state.selectedValues();
      if (!Array.isArray(stored)) return chosen;
      const had = new Set<unknown>(stored);
      const kept = (stored as unknown[]).filter((value) => state.isSelected(value));
      const old = chosen.filter((value) => had.has(value));
      // A list that is in the order of the options stays so. Any other order may mean something.
      return sameValue(kept, old) ? chosen : [...kept, ...chosen.filter((value) => !had.has(value))];
    },
    write(values) {
      if (!Array.isArray(values ?? [])) throw new TypeError(`it takes an array, not ${String(values)}.`);
      const chosen = new Map(state.selectedOptions().map((option) => [option.value, option]));
      choose(((values ?? []) as unknown[]).map((value) => chosen.get(value) ?? { value }));
    },
    copy: (value) => (Array.isArray(value) ? [...value] : value),
    save: saving(() => state.selectedOptions(), choose),
    entered: () => state.selectedValues(),
    isEmpty: () => state.selectedCount() === 0,
    summary: () => state.selectedOptions().map(labelOf).join(', '),
    problem() {
      if (offered.length === 0 || state.choices() !== offered) return undefined;
      const known = new Set(offered);
      return state.selectedOptions().every((option) => known.has(option)) ? undefined : NOT_AN_OPTION;
    },
  };
}
