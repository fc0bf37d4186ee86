import type { SelectOption } from '../../inputs/choices/option.js';
import type { ReferenceLabels } from '../../inputs/choices/references/reference-labels.js';
import { type ReferenceState, internalsOf } from '../../inputs/choices/references/reference-state.js';
import { keyId } from '../../records/key.js';
import { plainText } from '../../records/value-text.js';
import type { Control } from '../state/control.js';

/** For each form, the labels that its fields share, by the function that gives them. */
const sharedLabels = new WeakMap<object, Map<unknown, ReferenceLabels<unknown>>>();

/** The key of a record. `keyIn` gives the key that a text spells, where the type of the keys is known. */
export function referenceControl(
  state: ReferenceState<unknown>,
  keyIn: (text: string) => unknown = () => undefined,
): Control<ReferenceState<unknown>> {
  const reference = internalsOf(state);
  const { labelOf, search } = reference.options;
  const asKey = async (text: string, abort: AbortSignal): Promise<SelectOption<unknown> | undefined> => {
    const value = keyIn(text);
    // Without `labelOf`, nothing tells a key from a name or a slip.
    const label = value === undefined ? undefined : await labelOf?.(value, abort);
    return label === undefined || label === null ? undefined : { value, label };
  };
  return {
    type: 'reference',
    state,
    attach({ form }) {
      if (!sharedLabels.has(form)) sharedLabels.set(form, new Map());
      const shared = sharedLabels.get(form)!;
      reference.labels = shared.get(labelOf ?? search) ?? reference.labels;
      shared.set(labelOf ?? search, reference.labels);
    },
    read: () => state.value(),
    write: (key) => state.setValue(key),
    enter(typed) {
      const text = typed.trim();
      if (text === '') return state.clear();
      if (text !== plainText(state.value()))
        return reference.lookup.start(text, (abort) => asKey(text, abort));
    },
    save() {
      const key = state.value();
      return () => state.setValue(key);
    },
    entered: () => [keyId(state.value()), reference.lookup.problem && state.selectedLabel()],
    isEmpty: () => state.selectedOption() === undefined,
    summary: () => state.selectedLabel(),
    problem: () => reference.lookup.problem,
  };
}
