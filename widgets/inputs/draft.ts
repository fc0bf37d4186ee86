// Text that an input took, but that is not yet its value.
import { type Signal, signal } from '@preact/signals-core';
import type { Widget } from '../../core/authoring.js';

/** What the user has typed and not confirmed, such as the search of a select. */
export interface Draft {
  readonly input: Widget;
  /** Whether there is such text now. Tracked. */
  readonly hasText: boolean;
  /** Why the last `confirm()` could not take the text. Tracked. */
  readonly refusal: string | undefined;
  /** Makes the text the value if it can, and tells whether it did. Text that is refused stays on the screen. */
  confirm(): boolean | Promise<boolean>;
  discard(): void;
}

const ofInputs = new WeakMap<Widget, Draft>();
const ofStates = new WeakMap<object, Signal<readonly Draft[]>>();

function slotOf(state: object): Signal<readonly Draft[]> {
  if (!ofStates.has(state)) ofStates.set(state, signal([]));
  return ofStates.get(state)!;
}

/** Lets a form find an input's draft, through the input or through the state that it edits. */
export function registerDraft(draft: Draft, state: object): void {
  ofInputs.set(draft.input, draft);
  draft.input.whileMounted(() => {
    const slot = slotOf(state);
    slot.value = [...slot.peek(), draft];
    return () => void (slot.value = slot.peek().filter((each) => each !== draft));
  });
}

/** The unconfirmed text for an input's state. Tracked. */
export const draftOf = (state: object): Draft | undefined =>
  slotOf(state).value.find(({ hasText }) => hasText);

/** The unconfirmed texts of all the inputs in a widget, in order. */
export function draftsIn(widget: Widget): Draft[] {
  const own = ofInputs.get(widget);
  return own?.hasText ? [own] : widget.children.flatMap(draftsIn);
}
