import {
  type Widget,
  type Words,
  dropTypedAhead,
  holdInput,
  languageOf,
  wordsOf,
} from '../../../core/authoring.js';
import { notify } from '../../../widgets/overlays/toast-stack.js';
import type { ToastOptions } from '../../../widgets/overlays/toast.js';
import { ActionWait } from '../../admin/action-wait.js';

const waits = new WeakMap<Widget, ActionWait>();

/** Ends a flow with no message. */
class CalledOff extends Error {}

export function report(widget: Widget, message: Words, options: ToastOptions): void {
  if (widget.isMounted) notify(widget, languageOf(widget).word(message), options);
}

/** Runs the steps of an action. Between its dialogs keys wait, and what goes wrong is shown. */
export function flow(widget: Widget, steps: () => Promise<void>): Promise<void> {
  const run = async (): Promise<void> => {
    try {
      await steps();
    } catch (error) {
      if (error instanceof CalledOff) return;
      dropTypedAhead(widget);
      report(widget, wordsOf(error), { variant: 'error' });
    }
  };
  return holdInput(widget, run());
}

/** Waits for what a dialog needs. Escape aborts that, and ends the flow. */
export async function prepare<T>(widget: Widget, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const wait = waits.get(widget) ?? new ActionWait(widget);
  waits.set(widget, wait);
  const controller = new AbortController();
  const result = await wait.for(work(controller.signal));
  if (result) return result.value;
  controller.abort();
  throw new CalledOff();
}
