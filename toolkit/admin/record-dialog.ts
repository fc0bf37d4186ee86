import { holdInput, say, translated, translatedKeys } from '../../core/authoring.js';
import type { Bindings } from '../../core/input/bindings.js';
import type { KeyEvent } from '../../core/input/events.js';
import { internalsOf } from '../../widgets/forms/form.js';
import { Button } from '../../widgets/inputs/button.js';
import { Dialog } from '../../widgets/overlays/dialog.js';
import { confirmDialog } from '../../widgets/overlays/questions.js';
import { UnknownOutcomeError } from '../sources/write-errors.js';
import { askUnexpectedly } from './conflict-dialog.js';
import type { OpenRecord } from './open-record.js';

/** A form for one row. It closes only once all in it is saved, or the user has agreed to lose it. */
export class RecordDialog<Row, Values> extends Dialog<'another'> {
  static override cssType: string = 'RecordDialog';
  static override bindings: Bindings = translatedKeys({ save: { keys: ['ctrl+s'], description: 'Save' } });
  static override defaultCss: string = `
    RecordDialog { width: 76; padding: 1 2 0 2; row-gap: 0; }
    @media (max-height: 9) { RecordDialog { padding: 0 1; } }
  `;

  readonly #record: OpenRecord<Row, Values>;
  /** Aborted when the user gives the form up. */
  readonly #wanted = new AbortController();
  #question: Dialog<boolean> | undefined;
  /** What the save that is under way closes it with. */
  #next: 'another' | undefined;
  /** Set once a save may have gone through although it failed. */
  #doubt: UnknownOutcomeError | undefined;

  /** What `save` throws shows in the form, which keeps all that was typed. */
  constructor(
    title: string,
    record: OpenRecord<Row, Values>,
    save: (signal: AbortSignal) => Promise<void>,
    isFast = false,
  ) {
    super(title, record.form);
    this.#record = record;
    const { form } = record;
    form
      .submitButton(false)
      .submitOnEnter()
      .arrowNavigation()
      .onSubmit(async () => {
        // An async validator can answer after the form was given up, and an app may show one form again and again.
        if (!this.isMounted) return;
        if (this.#doubt && !(await this.#mayRepeat())) throw this.#doubt;
        await save(this.#wanted.signal).catch((error: unknown) => {
          if (error instanceof UnknownOutcomeError) this.#doubt = error;
          throw error;
        });
        this.#doubt = undefined;
        // The mouse can change a field during the save.
        if (record.isDirty) return;
        this.#question?.close(false);
        this.close(this.#next);
      });
    if (isFast) internalsOf(form).enterFast();
    const offersAnother = isFast && record.isNew;
    if (offersAnother)
      this.bind(
        'alt+s',
        () => this.#saveAndAdd(),
        translated({ action: 'addAnother', label: 'Save and add another' }),
      );
    this.watch(
      () => internalsOf(form).submission.pending.value,
      (pending) => pending && void holdInput(this, pending),
    );
    this.buttons(
      new Button(() => say(this, 'Cancel')).id('cancel').onPress(() => this.cancel()),
      offersAnother &&
        new Button(() => say(this, 'Save and add another')).id('another').onPress(() => this.#saveAndAdd()),
      new Button(() => (form.isSubmitting ? say(this, 'Saving…') : say(this, 'Save')))
        .id('save')
        .primary()
        .onPress(() => this.save()),
    )
      .borderSubtitle(() => (record.isDirty ? say(this, 'Changed · Ctrl+S saves') : say(this, 'Esc closes')))
      .dismissible(() => this.#mayClose());
  }

  save(): void {
    this.#record.form.submit();
  }

  /** Ctrl+C asks first, too. A second one quits. */
  override handleKey(event: KeyEvent): void {
    if (!event.isQuit() || event.text || !this.#record.isDirty) return;
    event.stop();
    const { runner } = this;
    void this.#mayClose(say(this, 'Discard and quit')).then((yes) => yes && runner?.quit());
  }

  #saveAndAdd(): void {
    const { form } = this.#record;
    if (form.isSubmitting) return;
    this.#next = 'another';
    void form.submitAsync().finally(() => (this.#next = undefined));
  }

  /** An update does no harm the second time, but a new row would be there twice. */
  async #mayRepeat(): Promise<boolean> {
    if (!this.#record.isNew && !this.#record.parts.some((part) => part.addsRows)) return true;
    const question = confirmDialog(
      say(
        this,
        'The last save may have gone through. If it did, saving again adds the same rows a second time.',
      ),
      {
        title: say(this, 'Save again?'),
        confirmLabel: say(this, 'Save again'),
        cancelLabel: say(this, 'Keep editing'),
        danger: true,
      },
    );
    question.query('#cancel')!.focus();
    return (await askUnexpectedly(this, question)) === true;
  }

  async #mayClose(confirmLabel = say(this, 'Discard')): Promise<boolean> {
    const { isSubmitting } = this.#record.form;
    if (!isSubmitting && !this.#record.isDirty) return true;
    const message = isSubmitting
      ? say(this, 'The save has not finished, and may still go through. Stop waiting for it?')
      : say(this, 'Your changes have not been saved. Discard them?');
    const options = {
      title: say(this, 'Unsaved changes'),
      confirmLabel,
      cancelLabel: say(this, 'Keep editing'),
      danger: true,
    };
    const question = (this.#question = confirmDialog(message, options));
    question.query('#cancel')!.focus();
    const yes = (await question.show(this)) === true;
    this.#question = undefined;
    if (yes) this.#wanted.abort();
    return yes;
  }
}
