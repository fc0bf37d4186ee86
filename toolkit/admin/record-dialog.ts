import type { Bindings } from '../../core/input/bindings.js';
import type { KeyEvent } from '../../core/input/events.js';
import type { Form } from '../../widgets/forms/form.js';
import type { FormValues } from '../../widgets/forms/validation/validator.js';
import { sameValue } from '../../widgets/records/same-value.js';
import { Button } from '../../widgets/inputs/button.js';
import { Dialog } from '../../widgets/overlays/dialog.js';
import { showConfirm } from '../../widgets/overlays/questions.js';
import type { AdminForm, RecordForm } from './options.js';

/** Fills a plain form from a row, and later tells what in it has changed. */
export function recordFormOf<Values>(given: AdminForm<Values>, row: unknown): RecordForm<Values> {
  if ('form' in given) return given;
  const state = (given as Form).state();
  if (row !== undefined) state.load(row as never);
  const before = state.root.value as FormValues;
  const changes = (): FormValues => {
    const [typed, parsed] = [state.root.value as FormValues, state.values() as FormValues];
    // A field that a condition has hidden since is changed too: it is gone.
    const names = Object.keys({ ...before, ...typed }).filter(
      (name) => !sameValue(before[name], typed[name]),
    );
    // If the schema renames its fields, nothing tells which of its results has changed.
    if (names.some((name) => typed[name] !== undefined && !(name in parsed))) return parsed;
    return Object.fromEntries(names.map((name) => [name, parsed[name]]));
  };
  return { form: given, values: () => (row === undefined ? state.values() : changes()) as Partial<Values> };
}

/** A form for one row. It closes only once that is saved, or the user has agreed to lose it. */
export class RecordDialog<Values> extends Dialog {
  static override cssType: string = 'RecordDialog';
  static override bindings: Bindings = { save: { keys: ['ctrl+s'], description: 'Save' } };
  static override defaultCss: string = `
    RecordDialog { width: 76; padding: 1 2 0 2; row-gap: 0; }
    @media (max-height: 9) { RecordDialog { padding: 0 1; } }
  `;

  readonly #record: RecordForm<Values>;
  #writing: AbortController | undefined;

  /** What `write` throws shows in the form, which keeps all that was typed. */
  constructor(
    title: string,
    record: RecordForm<Values>,
    write: (values: Partial<Values>, signal: AbortSignal) => unknown,
  ) {
    super(title, record.form);
    this.#record = record;
    const form = record.form as Form;
    form
      .submitButton(false)
      .submitOnEnter()
      .arrowNavigation()
      .onSubmit(async () => {
        this.#writing = new AbortController();
        await write(record.values(), this.#writing.signal);
        this.close();
      });
    this.buttons(
      new Button('Cancel').id('cancel').onPress(() => this.cancel()),
      new Button(() => (form.isSubmitting ? 'Saving…' : 'Save'))
        .id('save')
        .primary()
        .onPress(() => this.save()),
    )
      .borderSubtitle(() => (this.#isDirty ? 'Changed · Ctrl+S saves' : 'Esc closes'))
      .dismissible(() => this.#mayClose());
  }

  save(): void {
    this.#record.form.submit();
  }

  /** Ctrl+C asks first, too. A second one quits. */
  override handleKey(event: KeyEvent): void {
    if (!event.isQuit() || event.text || !this.#isDirty) return;
    event.stop();
    const { runner } = this;
    void this.#mayClose('Discard and quit').then((yes) => yes && runner?.quit());
  }

  get #isDirty(): boolean {
    return this.#record.isDirty?.() ?? (this.#record.form as Form).state().isDirty();
  }

  async #mayClose(confirmLabel = 'Discard'): Promise<boolean> {
    const { isSubmitting } = this.#record.form;
    if (!isSubmitting && !this.#isDirty) return true;
    const message = isSubmitting
      ? 'The save has not finished, and may still go through. Stop waiting for it?'
      : 'Your changes have not been saved. Discard them?';
    const options = { title: 'Unsaved changes', confirmLabel, cancelLabel: 'Keep editing', danger: true };
    const yes = await showConfirm(this, message, options);
    if (yes) this.#writing?.abort();
    return yes;
  }
}
