import { signal } from '@preact/signals-core';
import { type Widget, dropTypedAhead, say } from '../../core/authoring.js';
import { nameInWords } from '../../core/text/words.js';
import { Row } from '../../widgets/containers/boxes.js';
import { Paragraph } from '../../widgets/display/text/paragraph.js';
import type { FormNode } from '../../widgets/forms/state/form-node.js';
import type { FormValues } from '../../widgets/forms/validation/validator.js';
import { Button } from '../../widgets/inputs/button.js';
import type { ReferenceOptions } from '../../widgets/inputs/choices/references/reference-state.js';
import { Dialog } from '../../widgets/overlays/dialog.js';
import { fieldText } from './field-text.js';

/** Two versions of some columns. Neither holds a secret. */
export interface Conflict {
  /** What is being saved, where the screen behind does not make that plain. */
  readonly subject?: string;
  /** The record's fields, for labels and formats. */
  readonly fields: FormNode | undefined;
  readonly columns: readonly string[];
  readonly mine: FormValues;
  readonly theirs: FormValues;
}

/** Shows the user's values beside someone else's, and asks whose are to stay. */
export class ConflictDialog extends Dialog<'mine' | 'theirs'> {
  static override cssType: string = 'ConflictDialog';
  static override parts: readonly string[] = ['message', 'row', 'heading', 'label', 'value'];
  static override defaultCss: string = `
    ConflictDialog { width: 72; border: rounded $warning; }
    ConflictDialog-message { margin-bottom: 1; flex-shrink: 0; }
    ConflictDialog-row { height: auto; column-gap: 2; flex-shrink: 0; }
    ConflictDialog-label { width: 16; flex-shrink: 0; color: $text-muted; }
    ConflictDialog-heading, ConflictDialog-value { flex-basis: 1fr; }
    ConflictDialog-heading { text-style: bold; }
  `;

  readonly #wanted = new AbortController();

  constructor({ subject, fields, columns, mine, theirs }: Conflict) {
    super(() => say(this, 'Changed by someone else'));
    const message = (): string =>
      subject === undefined
        ? say(this, 'Someone else has changed this record since you opened it.')
        : say(this, 'Someone else has changed “{name}” since you opened it.', { name: subject });
    const row = (label: string, part: string, ...texts: (() => string)[]): Widget =>
      this.asPart('row', new Row()).add(
        this.asPart('label', new Paragraph(label)),
        texts.map((text) => this.asPart(part, new Paragraph(text))),
      );
    this.add(
      this.asPart('message', new Paragraph(message)),
      row(
        '',
        'heading',
        () => say(this, 'Mine'),
        () => say(this, 'Theirs'),
      ),
      columns.map((name) => {
        const node = fields?.child(name);
        const texts = [mine, theirs].map((values) => this.#text(node, values[name]));
        return row(node?.label ?? nameInWords(name), 'value', ...texts);
      }),
    );
    // No button is primary and the harmless one has the focus, so an Enter that was meant for the form decides nothing.
    this.buttons(
      new Button(() => say(this, 'Cancel'))
        .id('cancel')
        .onPress(() => this.close())
        .focus(),
      new Button(() => say(this, 'Take theirs')).id('theirs').onPress(() => this.close('theirs')),
      new Button(() => say(this, 'Keep mine')).id('mine').onPress(() => this.close('mine')),
    ).onClose(() => this.#wanted.abort());
  }

  /** A reference shows its key, and its name too once that is known. */
  #text(node: FormNode | undefined, value: unknown): () => string {
    const name = signal<string | null | undefined>(undefined);
    const { labelOf } = (node?.options ?? {}) as Partial<ReferenceOptions<unknown>>;
    if (labelOf && value !== null && value !== undefined)
      void (async () => (name.value = await labelOf(value, this.#wanted.signal)))().catch(() => undefined);
    return () =>
      name.value ? `${name.value} (${fieldText(this, node, value)})` : fieldText(this, node, value);
  }
}

/** Shows a question that the user could not foresee, so the keys that were typed ahead are no answer to it. */
export function askUnexpectedly<T>(host: Widget, question: Dialog<T>): Promise<T | undefined> {
  const answer = question.show(host);
  dropTypedAhead(question);
  return answer;
}

/** Asks, and gives the changes that are still to be written. It gives nothing if the user does not decide. */
export async function settleConflict(
  host: Widget,
  conflict: Conflict,
  changes: FormValues,
): Promise<FormValues | undefined> {
  const answer = host.isMounted ? await askUnexpectedly(host, new ConflictDialog(conflict)) : undefined;
  if (answer !== 'theirs') return answer && changes;
  return Object.fromEntries(Object.entries(changes).filter(([name]) => !conflict.columns.includes(name)));
}
