import { batch, computed, signal } from '@preact/signals-core';
import { languageOf, say } from '../../../core/authoring.js';
import { TextAreaState } from '../editing/text-area-state.js';
import { type JsonFault, jsonText, readJson } from './json-text.js';

/** @internal What is wrong with a state's text. Tracked. */
export let faultOf: (state: JsonInputState) => JsonFault | undefined;

/**
 * The text of a `JsonInput`, and the value that it stands for.
 *
 *     new JsonInputState({ retries: 3 }).text(); // '{\n  "retries": 3\n}'
 */
export class JsonInputState extends TextAreaState {
  readonly #given = signal<unknown>(undefined);
  readonly #read = computed(() => readJson(this.text(), this.#given.value));

  static {
    faultOf = (state) => state.#read.value.fault;
  }

  constructor(value?: unknown) {
    super();
    this.setValue(value);
  }

  /** The parsed value. It is `undefined` while the text is empty or has an error. */
  value(): unknown {
    return this.#read.value.value;
  }

  /** Shows a value as indented JSON. `undefined` empties it. */
  setValue(value: unknown): void {
    batch(() => {
      this.setText(value === undefined ? '' : jsonText(value));
      this.#given.value = value;
      this.moveCursorToStart();
    });
  }

  /** Why the text is no value, with the line and the column. */
  error(): string | undefined {
    const fault = faultOf(this);
    if (!fault) return undefined;
    return say(this, 'Line {line}, column {column}: {reason}', {
      line: String(fault.row + 1),
      column: String([...this.getLine(fault.row).slice(0, fault.column)].length + 1),
      reason: languageOf(this).word(fault.reason),
    });
  }
}
