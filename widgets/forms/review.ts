import { Widget } from '../../core/authoring.js';
import { stringWidth } from '../../core/text/characters/width.js';
import { Each } from '../containers/dynamic.js';
import { Paragraph } from '../display/text/paragraph.js';
import type { FieldNode } from './state/field-node.js';

/** The answers of a form, each after its label. */
export class Review extends Widget {
  static override cssType: string = 'FormReview';
  static override parts: readonly string[] = ['row', 'label', 'value'];
  static override defaultCss: string = `
    FormReview { height: auto; flex-shrink: 0; margin-bottom: 1; }
    FormReview-row { height: auto; flex-direction: row; column-gap: 2; }
    FormReview-label { max-width: 50%; color: $text-muted; }
    FormReview-value { flex-basis: 1fr; }
  `;

  constructor(readonly answers: () => readonly FieldNode[]) {
    super();
    const width = (): number => Math.max(0, ...answers().map((node) => stringWidth(node.fullLabel)));
    const row = (node: FieldNode): Widget =>
      this.asPart('row', new Widget()).add(
        this.asPart('label', new Paragraph(() => node.fullLabel)).width(width),
        this.asPart('value', new Paragraph(() => node.summary || '—')),
      );
    this.add(new Each(answers, row));
  }
}
