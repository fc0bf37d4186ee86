import { JsonInputState } from '../../inputs/json/json-input-state.js';
import { jsonText } from '../../inputs/json/json-text.js';
import { isPlainObject } from '../../records/same-value.js';
import type { Control } from '../state/control.js';

/** Any value, as JSON. */
export function jsonControl(state: JsonInputState = new JsonInputState()): Control<JsonInputState> {
  return {
    type: 'json',
    state,
    read: () => state.value(),
    write: (value) => state.setValue(value ?? undefined),
    copy: deepCopy,
    save() {
      const [value, text] = [state.value(), state.text()];
      return () => {
        state.setValue(value);
        state.setText(text);
      };
    },
    entered: () => state.text(),
    isEmpty: () => state.text().trim() === '',
    summary: () => (state.value() === undefined ? state.text().trim() : jsonText(state.value(), '')),
    problem: () => state.error(),
  };
}

/** Copies arrays and plain objects. One that contains itself is left as it is at that place. */
function deepCopy(value: unknown, above: readonly unknown[] = []): unknown {
  if (above.includes(value)) return value;
  const copy = (part: unknown): unknown => deepCopy(part, [...above, value]);
  if (Array.isArray(value)) return value.map(copy);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copy(part)]));
}
