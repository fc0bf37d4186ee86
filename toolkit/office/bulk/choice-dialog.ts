import type { Live } from '../../../core/authoring.js';
import type { TextLike } from '../../../core/text/text.js';
import { List } from '../../../widgets/data/list/list.js';
import { Paragraph } from '../../../widgets/display/text/paragraph.js';
import { Dialog } from '../../../widgets/overlays/dialog.js';

/** One line of a `ChoiceDialog`. */
export interface Choice<T> {
  label(): string;
  readonly value: T;
}

/** A sentence over a list, of which Enter or a click picks one line. */
export class ChoiceDialog<T> extends Dialog<T> {
  static override cssType: string = 'ChoiceDialog';
  static override parts: readonly string[] = ['message', 'list'];
  static override defaultCss: string = `
    ChoiceDialog { width: 52; }
    ChoiceDialog-message { color: $text-muted; margin-bottom: 1; flex-shrink: 0; }
    ChoiceDialog-list { height: auto; max-height: 12; background: transparent; }
  `;

  constructor(title: string, message: Live<TextLike>, choices: readonly Choice<T>[]) {
    super(title);
    const list = new List<Choice<T>>()
      .items(choices)
      .activateOnClick()
      .selectOnHover()
      .format((choice) => choice.label())
      .onActivate((choice) => this.close(choice.value));
    list.state().select(0);
    this.add(this.asPart('message', new Paragraph(message)), this.asPart('list', list));
    this.dismissOnBackdrop();
  }
}
