import { phrase } from '../../../core/authoring.js';
import {
  TimeInputState,
  type TimeOptions,
  parseIsoTime,
} from '../../inputs/choices/dates/time-input-state.js';
import { plainText } from '../../records/value-text.js';
import type { Control } from '../state/control.js';

/** A time of day. What is none is shown as it is, with an error, so that it is not lost. */
export function timeControl(source: TimeInputState | TimeOptions): Control {
  const state = source instanceof TimeInputState ? source : new TimeInputState(undefined, source);
  const write = (value: unknown): void => {
    const isTime = parseIsoTime(value) !== undefined;
    state.setValue(isTime ? (value as string) : undefined);
    if (!isTime) state.setText(plainText(value));
  };
  return {
    type: 'time',
    state,
    read: () => state.value(),
    write,
    fits: (value) => value === '' || parseIsoTime(value) !== undefined,
    save() {
      const [value, text] = [state.value(), state.text()];
      return () => {
        write(value);
        state.setText(text);
      };
    },
    entered: () => state.text(),
    isEmpty: () => state.text().trim() === '',
    summary: () => state.value() ?? state.text().trim(),
    hint: () => phrase('a time such as 14:30'),
    problem: () => state.error(),
  };
}
