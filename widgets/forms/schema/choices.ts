import { type Words, languageOf, phrase } from '../../../core/authoring.js';
import type { SelectOption } from '../../inputs/choices/option.js';
import { sameValue } from '../../records/same-value.js';
import type { Control } from '../state/control.js';
import { multiSelectControl, selectControl } from '../state/controls.js';
import type { Choice, FlatSchema } from './flatten.js';

const BOTH: readonly Choice[] = [{ value: true }, { value: false }];

/** A select of a schema's choices. One with a single choice starts on it. */
export function oneOfControl(
  { type, choices = type === 'boolean' ? BOTH : [] }: FlatSchema,
  mayBeNone: boolean,
): Control {
  const offered = (mayBeNone ? [{ value: null }, ...choices] : choices).map((each) =>
    optionOf(each, () => control),
  );
  const control: Control = selectControl(offered, mayBeNone || offered.length === 1 ? 0 : -1);
  return { ...control, write: (value) => control.write(listed(choices, value)) };
}

/** A multi-select of the choices of a list's items. */
export function severalOfControl({ choices = [] }: FlatSchema): Control {
  const control: Control = multiSelectControl(choices.map((each) => optionOf(each, () => control)));
  return {
    ...control,
    write: (values) =>
      control.write(Array.isArray(values) ? values.map((each) => listed(choices, each)) : values),
  };
}

/** An option is known by identity, and a record has only a copy of one that is an object. */
const listed = (choices: readonly Choice[], value: unknown): unknown =>
  typeof value === 'object' ? (choices.find((each) => sameValue(each.value, value))?.value ?? value) : value;

/** An option shows its value as the schema spells it, unless it has a title. */
function optionOf({ value, title }: Choice, owner: () => Control): SelectOption<unknown> {
  const words = title ?? wordsFor(value);
  if (typeof words === 'string') return { value, label: words };
  // The language is not known until an app shows the form.
  return {
    value,
    get label() {
      return languageOf(owner().state).word(words);
    },
  };
}

function wordsFor(value: unknown): Words {
  if (value === null) return phrase('None');
  if (typeof value === 'boolean') return value ? phrase('Yes') : phrase('No');
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}
