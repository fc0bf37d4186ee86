import { signal } from '@preact/signals-core';
import { type Widget, holdInput, say } from '../../../core/authoring.js';
import { ProgressBar } from '../../../widgets/display/progress/progress-bar.js';
import { Paragraph } from '../../../widgets/display/text/paragraph.js';
import { Button } from '../../../widgets/inputs/button.js';
import { Dialog } from '../../../widgets/overlays/dialog.js';
import { UnknownOutcomeError } from '../../sources/write-errors.js';
import { PartialWriteError } from '../writes/errors.js';

/** What long work is given. */
export interface Progress {
  /** Aborted when the user cancels, or the app ends. */
  readonly signal: AbortSignal;
  /** Says how many rows are done, and of how many if that is known. */
  report(done: number, total?: number): void;
}

/** Counts the rows of long work. It stays until the work has ended, since only then is it known what was stored. */
class ProgressDialog extends Dialog {
  static override cssType: string = 'ProgressDialog';
  static override parts: readonly string[] = ['count', 'bar'];
  static override defaultCss: string = `
    ProgressDialog { width: 48; }
    ProgressDialog-bar { width: 100%; }
  `;

  readonly done = signal(0);
  readonly total = signal<number | undefined>(undefined);
  readonly #isCancelled = signal(false);

  constructor(title: string, abort: () => void) {
    super(title);
    const cancel = (): boolean => {
      this.#isCancelled.value = true;
      abort();
      return false;
    };
    const bar = new ProgressBar(() => Math.min(1, this.done.value / (this.total.value || 1)));
    this.add(
      this.asPart('count', new Paragraph(() => this.#text())),
      this.asPart('bar', bar).visible(() => this.total.value !== undefined),
    );
    // Other keys wait for the screen behind, so the button is for the mouse.
    this.buttons(new Button(() => say(this, 'Cancel')).id('cancel').focusable(false).onPress(cancel))
      .borderSubtitle(() => say(this, 'Esc cancels'))
      .dismissible(cancel);
  }

  #text(): string {
    if (this.#isCancelled.value) return say(this, 'Cancelling…');
    const [done, count] = [this.done.value, this.total.value];
    return count === undefined
      ? say(this, { one: '{count} row', other: '{count} rows' }, { count: done })
      : say(this, { one: '{done} of {count} row', other: '{done} of {count} rows' }, { done, count });
  }
}

/**
 * Runs work under a dialog with a count and Cancel. Keys that are typed meanwhile wait for the screen behind it.
 * Resolves with the work's result, or with `undefined` if it was cancelled and nothing stays written.
 */
export async function withProgress<T>(
  host: Widget,
  title: string,
  work: (progress: Progress) => Promise<T>,
  total?: number,
): Promise<{ value: T } | undefined> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const dialog = new ProgressDialog(title, abort);
  const report = (done: number, of = dialog.total.peek()): void => {
    dialog.done.value = done;
    dialog.total.value = of;
  };
  report(0, total);
  const closed = dialog.show(host);
  const leave = dialog.whileMounted(() => abort);
  const run = async (): Promise<{ value: T } | undefined> => {
    try {
      return { value: await work({ signal: controller.signal, report }) };
    } catch (error) {
      const mayBeWritten = error instanceof PartialWriteError || error instanceof UnknownOutcomeError;
      if (mayBeWritten || !controller.signal.aborted) throw error;
      return undefined;
    } finally {
      leave();
      dialog.close();
      await closed;
    }
  };
  const running = run();
  void holdInput(dialog, running).catch(() => undefined);
  return holdInput(host, running);
}
