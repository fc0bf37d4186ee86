import type { Live } from '../../core/authoring.js';
import type { TextLike } from '../../core/text/text.js';
import {
  type BooleanInputArgument,
  Button,
  Checkbox,
  type Decimal,
  DecimalInput,
  type DecimalInputState,
  JsonInput,
  type JsonInputState,
  NumberInput,
  type NumberInputState,
  Slider,
  type SliderState,
  TagsInput,
  type TagsInputState,
  TextArea,
  type TextAreaState,
  TextInput,
  type TextInputState,
  Toggle,
} from '../../widgets/inputs/index.js';

/** A button. Give it something to do with `onPress()`. */
export function button(label: Live<TextLike>): Button {
  return new Button(label);
}

/** A field for one line of text, on a state or with a first text. */
export function textInput(state?: TextInputState | string): TextInput {
  return new TextInput(state);
}

/** A checkbox. It takes a label and a state or a first value, in either order. */
export function checkbox(first?: BooleanInputArgument, second?: BooleanInputArgument): Checkbox {
  return new Checkbox(first, second);
}

/** An on/off switch. It takes a label and a state or a first value, in either order. */
export function toggle(first?: BooleanInputArgument, second?: BooleanInputArgument): Toggle {
  return new Toggle(first, second);
}

/** A field for many lines of text, on a state or with a first text. */
export function textArea(state?: TextAreaState | string): TextArea {
  return new TextArea(state);
}

/** A field for an exact decimal or an amount of money, on a state or with a first value. */
export function decimalInput(state?: DecimalInputState | Decimal): DecimalInput {
  return new DecimalInput(state);
}

/** A field for a number, on a state or with a first value. */
export function numberInput(state?: NumberInputState | number): NumberInput {
  return new NumberInput(state);
}

/** A slider, on a state or with a first value. It goes from 0 to 100 unless `range()` says otherwise. */
export function slider(state?: SliderState | number): Slider {
  return new Slider(state);
}

/** A field for JSON, with highlighting and the place of an error. */
export function jsonInput(state?: JsonInputState): JsonInput {
  return new JsonInput(state);
}

/** A list of strings as chips, on a state or with first tags. */
export function tagsInput(state?: TagsInputState | readonly string[]): TagsInput {
  return new TagsInput(state);
}
