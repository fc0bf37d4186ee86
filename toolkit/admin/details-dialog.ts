import { say } from '../../core/authoring.js';
import { widthOf } from '../../widgets/data/table/view/column-layout.js';
import { type TableColumn, textOf, titleOf } from '../../widgets/data/table/model/column.js';
import { Row as Across } from '../../widgets/containers/boxes.js';
import { Paragraph } from '../../widgets/display/text/paragraph.js';
import { Dialog } from '../../widgets/overlays/dialog.js';

const WIDEST_LABEL = 24;

/** All the cells of a row that cannot be edited, in full. */
export class DetailsDialog<Row> extends Dialog {
  static override cssType: string = 'DetailsDialog';
  static override parts: readonly string[] = ['field', 'label', 'value'];
  static override defaultCss: string = `
    DetailsDialog { width: 76; padding: 1 2 0 2; }
    DetailsDialog-field { height: auto; column-gap: 2; flex-shrink: 0; }
    DetailsDialog-label { color: $text-muted; flex-shrink: 0; }
    DetailsDialog-value { flex-basis: 1fr; }
  `;

  constructor(title: string, columns: readonly TableColumn<Row>[], row: Row) {
    super(title);
    const width = Math.min(WIDEST_LABEL, Math.max(0, ...columns.map((column) => widthOf(titleOf(column)))));
    for (const column of columns) {
      const label = this.asPart('label', new Paragraph(titleOf(column))).width(width);
      const value = this.asPart('value', new Paragraph(() => textOf(column, row)));
      this.add(this.asPart('field', new Across().add(label, value)));
    }
    this.choice(() => say(this, 'Close'), undefined, 'primary').dismissOnBackdrop();
  }
}
