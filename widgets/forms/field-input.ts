import { type Widget, readLive, say } from '../../core/authoring.js';
import { didYouMean } from '../../core/base/suggest.js';
import { Paragraph } from '../display/text/paragraph.js';
import { Checkbox } from '../inputs/checkbox.js';
import { CheckboxGroup } from '../inputs/choices/checkbox-group.js';
import { DatePicker } from '../inputs/choices/dates/date-picker.js';
import { DateTimePicker } from '../inputs/choices/dates/date-time-picker.js';
import { TimeInput } from '../inputs/choices/dates/time-input.js';
import { FilePicker } from '../inputs/choices/files/file-picker.js';
import { MultiSelect } from '../inputs/choices/multi-select.js';
import { RadioGroup } from '../inputs/choices/radio-group.js';
import { ReferenceSelect } from '../inputs/choices/references/reference-select.js';
import { Select } from '../inputs/choices/select.js';
import { InputControl } from '../inputs/input-control.js';
import { JsonInput } from '../inputs/json/json-input.js';
import { DecimalInput } from '../inputs/numbers/decimal-input.js';
import { NumberInput } from '../inputs/numbers/number-input.js';
import { Slider } from '../inputs/numbers/slider.js';
import { TagsInput } from '../inputs/tags/tags-input.js';
import { TextArea } from '../inputs/text-area.js';
import { TextInput } from '../inputs/text-input.js';
import { Toggle } from '../inputs/toggle.js';
import type { TagsOptions } from './controls/tags.js';
import type { FieldNode } from './state/field-node.js';
import type { FieldType } from './state/field-options.js';
import type { FormNode } from './state/form-node.js';

type Maker = (state: never, node: FieldNode) => Widget;

/** An optional group is left out by emptying its fields, so even a required select in it can be emptied. */
const isInOptionalGroup = ({ parent }: FormNode): boolean =>
  parent?.blueprint.kind === 'group' && (parent.blueprint.blank !== undefined || isInOptionalGroup(parent));

/** The inputs that can edit each kind of value. */
const INPUTS: Readonly<Record<string, Partial<Record<FieldType, Maker>>>> = {
  text: { text: (state, node) => new TextInput(state).masked(() => node.options.masked ?? false) },
  'text-area': { 'text-area': (state) => new TextArea(state) },
  number: { number: (state) => new NumberInput(state) },
  decimal: { decimal: (state) => new DecimalInput(state), text: (state) => new TextInput(state) },
  slider: { slider: (state) => new Slider(state) },
  date: { date: (state) => new DatePicker(state) },
  'date-time': { 'date-time': (state) => new DateTimePicker(state), text: (state) => new TextInput(state) },
  time: { time: (state) => new TimeInput(state), text: (state) => new TextInput(state) },
  file: { file: (state) => new FilePicker(state) },
  json: { json: (state) => new JsonInput(state) },
  tags: {
    tags: (state, node) => new TagsInput(state).suggestions((node.options as TagsOptions).suggestions ?? []),
  },
  reference: { reference: (state) => new ReferenceSelect(state) },
  computed: { computed: (_, node) => new Paragraph(() => node.summary) },
  checkbox: { checkbox: (state) => new Checkbox(state), toggle: (state) => new Toggle(state) },
  select: {
    select: (state, node) => new Select(state).searchable().clearable(isInOptionalGroup(node)),
    'inline-select': (state, node) => new Select(state).clearable(isInOptionalGroup(node)),
    radio: (state) => new RadioGroup(state),
  },
  'multi-select': {
    'multi-select': (state) => new MultiSelect(state).searchable(),
    'checkbox-group': (state) => new CheckboxGroup(state),
  },
};

/** Throws unless the field's type of input can edit its value. */
export function expectInput(node: FieldNode): void {
  const types = Object.keys(INPUTS[node.control.type] ?? {});
  if (node.options.input || types.includes(node.type)) return;
  const hint = didYouMean(node.type, types) || ` It can be ${types.join(' or ')}.`;
  throw new TypeError(`The field "${node.path || node.label}" cannot be of the type "${node.type}".${hint}`);
}

/** Makes the widget that edits a field. */
export function inputFor(node: FieldNode, isInvalid: () => boolean): Widget {
  expectInput(node);
  const input =
    node.options.input?.(node.control.state as never) ??
    INPUTS[node.control.type]![node.type as FieldType]!(node.control.state as never, node);
  if (input instanceof InputControl) input.invalid(isInvalid);
  // Any other input may have a hint of its own, such as the form of a date.
  const isPlainText = !node.options.input && ['text', 'text-area'].includes(node.type);
  if (
    (isPlainText || node.plan.isAutomatic || node.options.placeholder !== undefined) &&
    'placeholder' in input
  )
    (input as TextInput).placeholder(() => placeholderOf(node));
  return input;
}

function placeholderOf(node: FieldNode): string {
  if (node.holdsSecret) return say(node.root, 'Unchanged');
  const own = node.language.word(node.control.placeholder?.());
  return (
    own ??
    (node.plan.isAutomatic && !node.stored.value
      ? say(node.root, 'automatic')
      : readLive(node.options.placeholder ?? ''))
  );
}
