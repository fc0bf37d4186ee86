import { Widget, readLive, translatedKeys } from '../../core/authoring.js';
import type { Bindings } from '../../core/input/bindings.js';
import { Each } from '../containers/dynamic.js';
import { Button } from '../inputs/button.js';
import { Note, marked } from './field-notes.js';
import { FormField } from './form-field.js';
import { FormGroup } from './form-group.js';
import { NODE, NodeView, SHOWN_ERROR } from './node-view.js';
import { RowsNode } from './state/branch-nodes.js';
import { FieldNode } from './state/field-node.js';
import type { FormNode } from './state/form-node.js';

/** The widget that shows a part of a form's state. */
export function viewOf(node: FormNode): NodeView {
  if (node instanceof FieldNode) return new FormField<unknown>(undefined, node);
  return node instanceof RowsNode ? new FormRows(node) : new FormObject(node).with((view) => view.fillIn());
}

/** The fields of a nested object, under its label. */
class FormObject extends NodeView {
  static override cssType: string = 'FormObject';
  static override parts: readonly string[] = ['error'];
  static override defaultCss: string = `
    FormObject { height: auto; flex-shrink: 0; }
    FormObject-error { color: $text-error; margin-bottom: 1; }
  `;

  fillIn(content: Widget[] = this[NODE].children.map(viewOf)): void {
    const node = this[NODE];
    const isRow = node.parent instanceof RowsNode;
    const group = new FormGroup(
      () => (isRow ? '' : node.label),
      () => readLive(node.options.help),
    );
    this.add(group.add(content), this.asPart('error', new Note(() => marked(this[SHOWN_ERROR]))));
  }
}

/** Rows that the user adds, removes and moves. */
export class FormRows extends FormObject {
  static override cssType: string = 'FormRows';
  static override bindings: Bindings = translatedKeys({
    moveUp: { keys: ['alt+up'], description: 'Move the row up' },
    moveDown: { keys: ['alt+down'], description: 'Move the row down' },
  });
  static override parts: readonly string[] = ['row', 'remove', 'add'];
  static override defaultCss: string = `
    FormRows-row { height: auto; flex-direction: row; column-gap: 1; }
    FormRows-row > FormItem { flex-basis: 1fr; }
    FormRows-add { margin-bottom: 1; }
  `;

  declare readonly [NODE]: RowsNode;
  readonly #list: Widget;

  constructor(node: RowsNode) {
    super(node);
    const list = (this.#list = new Each(
      () => node.children,
      (row) => this.#row(row),
    ));
    const add = new Button('+ Add')
      .visible(() => node.canAdd && !node.isReadOnly)
      .onPress(() => {
        if (node.add()) list.children.at(-1)?.focus();
      });
    this.fillIn([list, this.asPart('add', add)]);
  }

  get rowViews(): Widget[] {
    return this.#list.children.map((row) => row.children[0]!);
  }

  moveUp(): void {
    this.#move(-1);
  }

  moveDown(): void {
    this.#move(1);
  }

  #move(step: 1 | -1): void {
    const rows = this.#list.children;
    const from = rows.findIndex((row) => row.hasFocusWithin);
    if (from < 0 || !rows[from + step]) return;
    this[NODE].move(from, from + step);
    rows[from]!.scrollIntoView();
  }

  #row(row: FormNode): Widget {
    const node = this[NODE];
    const remove = new Button('Remove')
      .variant('flat')
      .disabled(() => !node.canRemove)
      .visible(() => !node.isReadOnly)
      .onPress(() => node.remove(node.children.indexOf(row)));
    return this.asPart('row', new Widget().add(viewOf(row), this.asPart('remove', remove)));
  }
}
