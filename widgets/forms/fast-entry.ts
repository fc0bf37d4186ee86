import { Screen, type Widget, bindKeys, isWithin, lastTabStop, translated } from '../../core/authoring.js';
import type { KeyEvent } from '../../core/input/events.js';
import { buildFolded, reveal } from '../containers/reveal.js';
import { BooleanInput } from '../inputs/boolean-input.js';
import { OptionField, acceptThen } from '../inputs/choices/option-field.js';
import { OptionGroup } from '../inputs/choices/option-group.js';
import { Select } from '../inputs/choices/select.js';
import { draftOf, draftsIn } from '../inputs/draft.js';
import type { EntryMode } from './field-roster.js';
import { FormField } from './form-field.js';
import { FormRows } from './nested-views.js';
import { NODE, type NodeView, viewsIn } from './node-view.js';
import { RowsNode } from './state/branch-nodes.js';
import { FieldNode } from './state/field-node.js';
import type { FormNode } from './state/form-node.js';

/** What fast entry needs of its form. */
interface EntryHost {
  /** What holds the fields that Enter goes through. */
  page(): Widget;
  isReachable(view: Widget): boolean;
  /** Does what Enter does after the last of them. */
  finish(): void;
  submit(): unknown;
}

/** Text that is not yet a value counts, and so does a box that was unchecked. */
function holdsEntry(field: FieldNode): boolean {
  if (draftOf(field.control.state)) return true;
  return field.isDirty && (!field.isEmpty || field.control.type === 'checkbox');
}

/** Whether a row was added and holds nothing that the user entered. A loaded row is the record's, however empty. */
function isBlank(row: FormNode): boolean {
  if (row.parent!.cleanChildren.includes(row)) return false;
  return ![...row.walk()].some((node) => node instanceof FieldNode && holdsEntry(node));
}

/** Whether a row is one of the blank ones at the end of its list, which the list can do without. */
function isSpareRow(row: FormNode): boolean {
  const list = row.parent;
  if (!(list instanceof RowsNode) || !list.isEditable) return false;
  const index = list.children.indexOf(row);
  const least = list.blueprint.blank ? 0 : list.blueprint.min;
  return index >= least && list.children.slice(index).every(isBlank);
}

/** The keys of a form for people who type fast, and do not look at the screen while they do. */
export class FastEntry implements EntryMode {
  readonly #form: Widget;
  readonly #host: EntryHost;

  constructor(form: Widget, host: EntryHost) {
    this.#form = form;
    this.#host = host;
    bindKeys(form, 'ctrl+s', () => void host.submit(), translated({ action: 'save', label: 'Save' }));
    bindKeys(form, '@confirm', () => this.#goOn(), translated({ action: 'goOn', label: 'Next' }));
  }

  takeKey({ input }: { readonly input: Widget }, event: KeyEvent): void {
    if (!event.isConfirm() || event.text) return;
    if (input instanceof Select && input.isOpen) {
      event.stop();
      return acceptThen(input, () => this.#goOn());
    }
    // These would open, or change their value. Space still does that.
    const isClosedChoice = input instanceof OptionField && !input.isOpen && draftsIn(input).length === 0;
    if (!(isClosedChoice || input instanceof BooleanInput || input instanceof OptionGroup)) return;
    event.stop();
    this.#goOn();
  }

  isSpare(node: FormNode): boolean {
    return isSpareRow(node) || (node.parent !== undefined && this.isSpare(node.parent));
  }

  /** Removes the blank rows at the end of each list in a widget. */
  dropSpareRows(inside: Widget): void {
    for (const view of [inside, ...viewsIn(inside)].reverse()) {
      if (!(view instanceof FormRows)) continue;
      const list = view[NODE];
      while (list.children.length > 0 && isSpareRow(list.children.at(-1)!))
        view.removeRow(list.children.length - 1);
    }
  }

  /** Goes to the next field, past the buttons between. After a list's last field, that is in a new row. */
  #goOn(): void {
    const screen = this.#form.ancestor(Screen)!;
    const page = this.#host.page();
    buildFolded(page);
    const field = viewsIn(page).findLast((view) => view instanceof FormField && view.hasFocusWithin);
    if (!field || !lastTabStop(field)?.hasFocusWithin) return void screen.focusNext(field ?? this.#form);
    let from: NodeView = field;
    for (let list = field.ancestor(FormRows); list; list = list.ancestor(FormRows)) {
      const index = list.focusedRow;
      // Enter in the first field of a blank row is the way out of a list.
      const isDone =
        isSpareRow(list[NODE].children[index]!) && this.#stopsIn(list.rowViews[index]!)[0] === from;
      if (isDone) this.dropSpareRows(list);
      else if (this.#enterNext(list, from) || list.addRow()) return;
      from = list;
    }
    if (!this.#enterNext(page, from)) this.#host.finish();
  }

  /** Gives the focus to the first field in `scope` that comes after another, if there is one. */
  #enterNext(scope: Widget, from: NodeView): boolean {
    const views = viewsIn(scope);
    const later = new Set(views.slice(views.indexOf(from) + 1));
    return this.#stopsIn(scope).some((view) => {
      if (!later.has(view) || isWithin(view, from)) return false;
      reveal(view);
      return view instanceof FormRows ? view.addRow() : view.focus().hasFocusWithin;
    });
  }

  /** The fields in a widget that can be edited, and the lists that have no row yet. */
  #stopsIn(scope: Widget): NodeView[] {
    const isStop = (view: Widget): view is NodeView =>
      view instanceof FormField || (view instanceof FormRows && view[NODE].children.length === 0);
    return [scope, ...viewsIn(scope)]
      .filter(isStop)
      .filter((view) => view[NODE].isEditable && this.#host.isReachable(view));
  }
}
