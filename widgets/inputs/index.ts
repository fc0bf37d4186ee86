export {
  BooleanFieldState,
  BooleanFieldState as CheckboxState,
  BooleanFieldState as ToggleState,
} from './boolean-field-state.js';
export type { BooleanInputArgument } from './boolean-input.js';
export { Button, type ButtonVariant } from './button.js';
export { Checkbox } from './checkbox.js';
export type { TextPosition, TextRange } from './editing/document.js';
export { InputControl } from './input-control.js';
export { TextInputState } from './editing/text-input-state.js';
export { TextInput } from './text-input.js';
export { Toggle } from './toggle.js';
export { DecimalInputState, type DecimalOptions } from './numbers/decimal-input-state.js';
export { DecimalInput } from './numbers/decimal-input.js';
export { Decimal } from './numbers/decimal.js';
export { NumberInputState, type NumberOptions } from './numbers/number-input-state.js';
export { NumberInput } from './numbers/number-input.js';
export { type ParsedNumber, parseNumber } from './numbers/number-text.js';
export { TextAreaState } from './editing/text-area-state.js';
export { TextArea } from './text-area.js';
export { type SliderOptions, SliderState } from './numbers/slider-state.js';
export { Slider } from './numbers/slider.js';
export type { SuggestionSource } from './suggestions.js';
export { JsonInputState } from './json/json-input-state.js';
export { JsonInput } from './json/json-input.js';
export { TagsInputState } from './tags/tags-input-state.js';
export { TagsInput } from './tags/tags-input.js';
