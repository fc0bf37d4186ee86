import { say } from '../../../core/authoring.js';
import { Paragraph } from '../../../widgets/display/text/paragraph.js';
import { Button } from '../../../widgets/inputs/button.js';
import { CheckboxGroup } from '../../../widgets/inputs/choices/checkbox-group.js';
import type { SelectOption } from '../../../widgets/inputs/choices/option.js';
import { Dialog } from '../../../widgets/overlays/dialog.js';

/** Asks which columns to show. It closes with the keys of the hidden ones, which are never all. */
export class ColumnsDialog extends Dialog<Set<string>> {
  static override cssType: string = 'ColumnsDialog';
  static override parts: readonly string[] = ['columns', 'error'];
  static override defaultCss: string = `
    ColumnsDialog { width: 44; }
    ColumnsDialog-columns { flex-shrink: 1; min-height: 1; }
    ColumnsDialog-error { color: $text-error; flex-shrink: 0; }
  `;

  constructor(columns: readonly SelectOption[], hidden: ReadonlySet<string>) {
    super();
    const group = this.asPart('columns', new CheckboxGroup(columns));
    const state = group.state();
    state.setSelected(
      columns.filter(({ value }) => !hidden.has(value)),
      true,
    );
    const isEmpty = (): boolean => state.selectedCount() === 0;
    const apply = (): void => {
      if (!isEmpty())
        this.close(new Set(columns.flatMap(({ value }) => (state.isSelected(value) ? [] : value))));
    };
    this.title(() => say(this, 'Columns'))
      .add(
        group,
        this.asPart('error', new Paragraph(() => say(this, 'Keep at least one column.'))).visible(isEmpty),
      )
      .buttons(
        new Button(() => say(this, 'Cancel')).id('cancel').onPress(() => this.cancel()),
        new Button(() => say(this, 'Apply')).id('apply').primary().onPress(apply),
      );
  }
}
