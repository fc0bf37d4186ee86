import { type Live, say, languageOf, translated, bindKeys, unposted } from '../../core/authoring.js';
import { Text, type TextLike } from '../../core/text/text.js';
import { Paragraph } from '../display/text/paragraph.js';
import { Button } from '../inputs/button.js';
import { Dialog } from './dialog.js';
import { type OverlayHost, runnerOf } from './host.js';
import { lettersFor } from './yes-no.js';

/** How an alert reads. */
export interface AlertOptions {
  readonly title?: TextLike;
  /** The label of the main button. */
  readonly confirmLabel?: TextLike;
}

/** How a confirmation reads. */
export interface ConfirmOptions extends AlertOptions {
  readonly cancelLabel?: TextLike;
  /** Colours the main button as an error, and starts on the other one, so that a stray Enter does no harm. */
  readonly danger?: boolean;
}

/** A dialog that is as wide as its message. */
export class MessageDialog<Result> extends Dialog<Result> {
  static override cssType: string = 'MessageDialog';
  static override parts: readonly string[] = ['message'];
  static override defaultCss: string = `
    MessageDialog { width: auto; min-width: 36; max-width: 64; }
    MessageDialog[variant=error] { border-color: $error; }
    @media (max-width: 36) { MessageDialog { min-width: 100%; } }
  `;

  constructor(title: Live<TextLike>, message: TextLike) {
    super(title);
    this.add(this.asPart('message', new Paragraph(message)));
  }
}

export function confirmDialog(message: TextLike, options: ConfirmOptions = {}): Dialog<boolean> {
  const { title, confirmLabel, cancelLabel, danger = false } = options;
  const dialog: Dialog<boolean> = new MessageDialog<boolean>(
    title ?? (() => say(dialog, 'Confirm')),
    message,
  );
  const no = unposted(new Button(cancelLabel ?? (() => say(dialog, 'No'))))
    .id('cancel')
    .onPress(() => dialog.close(false));
  const yes = unposted(new Button(confirmLabel ?? (() => say(dialog, 'Yes'))))
    .id('confirm')
    .onPress(() => dialog.close(true));
  yes.variant(danger ? 'error' : 'primary');
  const keys = (answer: boolean, oppositeLabel: TextLike = ''): string[] =>
    lettersFor(answer, languageOf(dialog), Text.from(oppositeLabel).plain).flatMap((letter) => [
      letter,
      letter.toUpperCase(),
    ]);
  dialog.whileMounted(() =>
    bindKeys(
      dialog,
      keys(true, cancelLabel),
      () => yes.press(),
      translated({ action: 'yes', description: 'Yes' }),
    ),
  );
  dialog.whileMounted(() =>
    bindKeys(
      dialog,
      keys(false, confirmLabel),
      () => no.press(),
      translated({ action: 'no', description: 'No' }),
    ),
  );
  return dialog.attr('variant', danger ? 'error' : undefined).buttons(no, yes);
}

/** Asks a question in a dialog. Resolves with `true` for yes, and with `false` for no or Escape. */
export function showConfirm(
  host: OverlayHost,
  message: TextLike,
  options?: ConfirmOptions,
): Promise<boolean> {
  const dialog = confirmDialog(message, options);
  dialog.query(options?.danger ? '#cancel' : '#confirm')!.focus();
  return dialog.show(host).then((answer) => answer === true);
}

/** Shows a message in a dialog. Resolves when it is closed. */
export function showAlert(host: OverlayHost, message: TextLike, options: AlertOptions = {}): Promise<void> {
  const { title = '', confirmLabel = say(runnerOf(host, 'a dialog'), 'OK') } = options;
  const dialog = new MessageDialog<void>(title, message);
  const ok = unposted(new Button(confirmLabel)).primary();
  return dialog.buttons(ok.onPress(() => dialog.close())).show(host);
}
