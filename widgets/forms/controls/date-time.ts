import { signal } from '@preact/signals-core';
import { phrase } from '../../../core/authoring.js';
import { shortSeconds } from '../../inputs/choices/dates/clock-time.js';
import {
  DateTimeFieldState,
  type DateTimeOptions,
  dateTimeView,
} from '../../inputs/choices/dates/date-time-field-state.js';
import { parseIso } from '../../inputs/choices/dates/date-time-text.js';
import { textLocaleOf } from '../../inputs/numbers/text-locale.js';
import { plainText } from '../../records/value-text.js';
import type { Control } from '../state/control.js';

/** The type of a value. With `follows`, it is only so until a value of the other type is written. */
interface ValueType {
  readonly isDate: boolean;
  readonly follows?: boolean;
}

const isoOf = (value: unknown): string => (value instanceof Date ? (value.toJSON() ?? '') : plainText(value));

/** An instant, as ISO text or as a `Date`. What is neither is shown as it is, with an error, so that it is not lost. */
export function dateTimeControl(
  source: DateTimeFieldState | DateTimeOptions,
  type: ValueType = { isDate: false, follows: true },
): Control {
  const state = source instanceof DateTimeFieldState ? source : new DateTimeFieldState(undefined, source);
  const view = dateTimeView(state);
  const isDate = signal(type.isDate);
  const isTooFine = (): boolean =>
    isDate.value && /^60|\.\d{4}/.test(shortSeconds(view.reading().time?.seconds ?? ''));
  return {
    type: 'date-time',
    state,
    read() {
      const value = state.value();
      if (value === undefined || !isDate.value) return value;
      const moment = parseIso(value)!;
      const milliseconds = Math.round(Number(moment.seconds) * 1000);
      return isTooFine() ? undefined : new Date(view.instantOf(moment) * 60_000 + milliseconds);
    },
    write(value) {
      if (type.follows && value !== null && value !== undefined) isDate.value = value instanceof Date;
      const text = isoOf(value);
      const isIso = parseIso(text) !== undefined;
      state.setValue(isIso ? text : undefined);
      if (!isIso) state.setText(text);
    },
    fits: (value) =>
      isDate.value ? value instanceof Date : typeof value === 'string' && (value === '' || !!parseIso(value)),
    save() {
      const [wasDate, restore] = [isDate.value, view.save()];
      return () => {
        isDate.value = wasDate;
        restore();
      };
    },
    entered: () => textLocaleOf(state).entered(),
    isEmpty: () => state.text().trim() === '',
    summary: () =>
      state.value() && view.isOnOwnClock() ? `${view.tidied()} ${view.zoneName}` : state.text().trim(),
    textOf: (value) => view.textOf(isoOf(value)),
    hint: () =>
      view.zoneName
        ? phrase('year-month-day and time, in {zone}', { zone: view.zoneName })
        : phrase('year-month-day and time'),
    problem: () =>
      state.error() ?? (isTooFine() ? phrase('Give the time to the millisecond at most') : undefined),
  };
}
