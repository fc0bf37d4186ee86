import { batch } from '@preact/signals-core';
import { Widget, bindKeys, translated, readLive, say, translatedKeys } from '../../core/authoring.js';
import type { Bindings } from '../../core/input/bindings.js';
import { Each } from '../containers/dynamic.js';
import { Button } from '../inputs/button.js';
import { Note, withMark } from './field-notes.js';
import { FormField } from './form-field.js';
import { FormGroup } from './form-group.js';
import { FormGrid } from './grid/form-grid.js';
import { NODE, NodeView } from './node-view.js';
import { inSections } from './sections.js';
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
  static override parts: readonly string[] = ['error', 'warning', 'success'];
  static override defaultCss: string = `
    FormObject { height: auto; flex-shrink: 0; }
    FormObject-error { color: $text-error; margin-bottom: 1; }
    FormObject-warning { color: $text-warning; margin-bottom: 1; }
    FormObject-success { color: $text-success; margin-bottom: 1; }
  `;

  fillIn(content: Widget[] = inSections(this[NODE].children, viewOf)): void {
    const node = this[NODE];
    const isRow = node.parent instanceof RowsNode;
    const group = new FormGroup(
      () => (isRow ? '' : node.label),
      () => readLive(node.options.help),
    );
    const notes = (['error', 'warning', 'success'] as const).map((status) =>
      this.asPart(
        status,
        new Note(() => (node.status === status ? withMark(status, node.statusMessage) : undefined)),
      ),
    );
    this.add(group.add(content), notes);
    // A box or a default cannot be emptied by itself, and would keep an optional group in the record.
    if (node.blueprint.kind === 'group' && node.blueprint.blank) {
      const clear = (): void => void (node.isEditable && batch(() => node.write(null)));
      bindKeys(this, 'alt+e', clear, translated({ action: 'clearGroup', description: 'Empty the group' }));
    }
  }
}

/** Rows that the user adds, removes and moves: one under the other, or as the lines of a grid. */
export class FormRows extends FormObject {
  static override cssType: string = 'FormRows';
  static override bindings: Bindings = translatedKeys({
    moveUp: { keys: ['alt+up'], description: 'Move the row up' },
    moveDown: { keys: ['alt+down'], description: 'Move the row down' },
  });
  static override parts: readonly string[] = ['row', 'remove', 'add'];
  static override defaultCss: string = `
    FormRows[grid] { column-span: all; }
    FormRows-row { height: auto; flex-direction: row; column-gap: 1; }
    FormRows-row > FormItem { flex-basis: 1fr; }
    FormRows-add { margin-bottom: 1; }
    FormGrid + FormRows-add { margin-left: 4; }
  `;

  declare readonly [NODE]: RowsNode;
  /** Has one widget for each row. */
  readonly #list: Widget;
  readonly #add = this.asPart('add', new Button(() => say(this, '+ Add')));

  constructor(node: RowsNode) {
    super(node);
    const grid = node.options.grid ? new FormGrid(node, this, viewOf) : undefined;
    this.#list = new Each(
      () => node.children,
      (row) => grid?.lineFor(row) ?? this.#row(row),
    );
    this.#add.visible(() => node.canAdd && !node.isReadOnly).onPress(() => this.addRow());
    this.attr('grid', grid && '').fillIn([grid?.around(this.#list) ?? this.#list, this.#add]);
  }

  /** The widgets that hold each row's fields. */
  get rowViews(): Widget[] {
    return this.#list.children.map((row) => row.query('FormItem')!);
  }

  /** The index of the row that has the focus, or -1. */
  get focusedRow(): number {
    return this.#list.children.findIndex((row) => row.hasFocusWithin);
  }

  /** Adds a row and gives it the focus. Tells whether there was room for one. */
  addRow(index: number = this[NODE].children.length): boolean {
    const node = this[NODE];
    if (node.isReadOnly || !node.add()) return false;
    node.move(node.children.length - 1, index);
    this.#list.children[index]?.focus();
    return true;
  }

  /** Removes a row. If that had the focus, the row that takes its place gets it, or else the one before. */
  removeRow(index: number): void {
    const hadFocus = this.focusedRow === index;
    if (!this[NODE].remove(index) || !hadFocus) return;
    const rows = this.#list.children;
    (rows[index] ?? rows.at(-1) ?? this.#add).focus();
  }

  moveUp(): void {
    this.#move(-1);
  }

  moveDown(): void {
    this.#move(1);
  }

  #move(step: 1 | -1): void {
    const [rows, from] = [this.#list.children, this.focusedRow];
    if (from < 0 || !rows[from + step] || this[NODE].isReadOnly) return;
    this[NODE].move(from, from + step);
    rows[from]!.scrollIntoView();
  }

  #row(row: FormNode): Widget {
    const node = this[NODE];
    const remove = new Button(() => say(this, 'Remove'))
      .variant('flat')
      .disabled(() => !node.canRemove)
      .visible(() => !node.isReadOnly)
      .onPress(() => this.removeRow(node.children.indexOf(row)));
    return this.asPart('row', new Widget().add(viewOf(row), this.asPart('remove', remove)));
  }
}
