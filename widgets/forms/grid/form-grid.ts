import { computed, signal } from '@preact/signals-core';
import {
  Screen,
  Widget,
  defineActions,
  guard,
  holdInput,
  isWithin,
  lastTabStop,
  say,
  translatedKeys,
} from '../../../core/authoring.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { MouseEvent, PasteEvent } from '../../../core/input/events.js';
import type { Style } from '../../../core/text/style/style.js';
import { Paragraph } from '../../display/text/paragraph.js';
import { Button } from '../../inputs/button.js';
import { TextArea } from '../../inputs/text-area.js';
import { FieldLabel } from '../field-label.js';
import { FieldRoster } from '../field-roster.js';
import { FormField } from '../form-field.js';
import { NODE, NodeView } from '../node-view.js';
import type { RowsNode } from '../state/branch-nodes.js';
import type { FieldNode } from '../state/field-node.js';
import type { FormNode } from '../state/form-node.js';
import { type GridColumn, columnsOf, fieldAt, fieldsAt, listsIn } from './columns.js';
import { GridNotes } from './grid-notes.js';
import { cellsIn, pasteCells } from './paste.js';
import { isNumeric, totalOf } from './totals.js';

/** The cells of a line beside its columns: the row's number, its button, and the gap before that. */
const EDGES = 7;

/** What adds and removes the rows of a grid, and keeps the focus near. */
interface RowActions {
  addRow(index?: number): boolean;
  removeRow(index: number): void;
}

/** Where a field is in its grid. */
interface Place {
  readonly field: FormField<unknown>;
  readonly row: FormNode;
  readonly column: GridColumn;
}

/** The cells of a row that is an object. */
class RowCells extends NodeView {
  static override cssType: string = 'FormGridCells';
}

/** The rows of a list, each on one line under a header, with totals and messages below. */
export class FormGrid extends Widget {
  static override cssType: string = 'FormGrid';
  // These come before a cell's own keys, which would step a number or open a list.
  static override bindings: Bindings = translatedKeys({
    rowAbove: { keys: ['up'], description: 'Previous row', priority: true },
    rowBelow: { keys: ['down'], description: 'Next row', priority: true },
    moveUp: { keys: ['alt+up'], description: 'Move the row up', priority: true },
    moveDown: { keys: ['alt+down'], description: 'Move the row down', priority: true },
    addRow: { keys: ['ctrl+n', 'insert'], label: 'Add row' },
    removeRow: { keys: ['ctrl+r'], label: 'Remove row' },
  });
  static override parts: readonly string[] = [
    'table',
    'header',
    'body',
    'row',
    'totals',
    'cells',
    'cell',
    'number',
    'remove',
    'required',
    'lists',
    'empty',
  ];
  static override defaultCss: string = `
    FormGrid, FormGrid-table, FormGrid-row, FormGrid-lists { height: auto; flex-shrink: 0; }
    FormGrid-table { overflow-x: auto; }
    /* Many rows scroll between the header and the totals. The scrollbar takes the last cell of their buttons. */
    FormGrid FormGrid-body { height: auto; max-height: 50vh; overflow-y: auto; scrollbar-gutter: stable; }
    FormGrid-header, FormGrid-totals, FormGrid-row, FormGrid-cells { flex-direction: row; column-gap: 1; }
    FormGrid-header, FormGrid-totals { height: 1; text-wrap: none; text-overflow: ellipsis; }
    FormGrid-header { color: $text-muted; }
    FormGrid-totals { text-style: bold; }
    FormGrid-header FormGrid-cell, FormGrid-totals FormGrid-cell { padding: 0 1; }
    FormGrid-header FormLabel { height: 1; }
    FormGrid-cells { height: auto; flex-basis: 1fr; }
    FormGrid-lists { padding-left: 4; }
    FormGrid-number { width: 3; flex-shrink: 0; text-align: right; color: $text-muted; }
    FormGrid-row:focus-within > FormGrid-number { color: $text-primary; text-style: bold; }
    FormGrid-row[status=error] > FormGrid-number { color: $text-error; }
    FormGrid FormGrid-remove { width: 3; flex-shrink: 0; }
    FormGrid FormGrid-row > Button[variant=flat] { width: 2; min-width: 2; padding: 0 0 0 1; }
    FormGrid-row > Button[variant=flat] { color: $text-muted; }
    FormGrid-row > Button[variant=flat]:hover { color: $text-error; }
    FormGrid-row > Button[variant=flat]:disabled { visibility: hidden; }
    FormGrid-empty { padding-left: 5; color: $text-muted; }
    FormGrid-cell { height: auto; flex-basis: 1fr; flex-shrink: 1; }
    FormGrid-cell:is([type=checkbox], [type=toggle]) { flex-basis: 8; padding-left: 1; }
    FormGrid-cell:is([type=number], [type=time]) { flex-basis: 10; }
    FormGrid-cell:is([type=decimal], [type=computed][numeric]) { flex-basis: 14; }
    FormGrid-cell[type=date] { flex-basis: 16; }
    FormGrid-cell[type=date-time] { flex-basis: 34; }
    FormGrid-cell[numeric] :is(FormLabel, InputField, Paragraph) { text-align: right; }
    /* An input keeps a cell after its digits for the caret. */
    FormGrid-cell[numeric] :is(FormLabel, Paragraph) { padding-right: 1; }
    FormGrid-cell[numeric] FormField FormField-value { padding-right: 2; }
    FormGrid-cell :is(FormField-label, FormNotes) { display: none; }
    FormGrid-cell FormField-body { flex-basis: 1fr; }
    FormGrid-cell FormField-value { text-wrap: none; text-overflow: ellipsis; }
    FormGrid-cell TextArea { height: 1; min-height: 1; }
    FormGrid-cell TextArea:focus { height: 3; }
    FormGrid-cell FormField[status=warning] InputField { background: $warning 15%; }
  `;

  readonly #list: RowsNode;
  readonly #actions: RowActions;
  readonly #viewOf: (node: FormNode) => Widget;
  readonly #columns: readonly GridColumn[];
  readonly #places = new WeakMap<FormNode, Place>();
  readonly #lines = new WeakMap<FormNode, Widget>();
  readonly #focused = signal<Place | undefined>(undefined);
  readonly #numeric = computed(() => this.#columns.filter((column) => isNumeric(this.#list, column)));
  readonly #outer = signal<FieldRoster | undefined>(undefined);
  readonly #leftOut = signal<readonly string[]>([]);

  static {
    defineActions(this, {
      rowAbove: (grid) => grid.#step(-1),
      rowBelow: (grid) => grid.#step(1),
      moveUp: (grid) => grid.#move(grid.#focused.value!.row, grid.#index - 1),
      moveDown: (grid) => grid.#move(grid.#focused.value!.row, grid.#index + 1),
      addRow: (grid) => grid.#actions.addRow(grid.#index + 1),
      removeRow: (grid) => grid.#remove(grid.#focused.value!.row),
    });
  }

  /** `viewOf` makes the widgets of the lists within a row. */
  constructor(list: RowsNode, actions: RowActions, viewOf: (node: FormNode) => Widget) {
    super();
    this.#list = list;
    this.#actions = actions;
    this.#viewOf = viewOf;
    this.#columns = columnsOf(list);
    // Cells have a roster of their own, so that their hidden labels do not widen those of the form.
    const roster = FieldRoster.open(this);
    roster.takePaste = (field, event) => this.#paste(field[NODE], event);
    this.whileMounted(() => roster.follow((this.#outer.value = FieldRoster.around(this))));
    this.watch(
      () => list.cleanings.value,
      () => (this.#leftOut.value = []),
    );
  }

  /** Puts the header, the totals and the messages around the widget that holds the lines. */
  around(lines: Widget): this {
    const [list, columns] = [this.#list, this.#columns];
    const header = this.#band('header', ({ label, isRequired }) => {
      const mark = (): Style | undefined => (isRequired ? this.partStyle('required') : undefined);
      return new FieldLabel({ text: () => label, widest: () => 0, mark });
    });
    const caption = columns.findIndex(({ hasTotal }) => !hasTotal);
    const totals = this.#band('totals', (column) => {
      if (column.hasTotal) return new Paragraph(() => totalOf(list, column));
      return column === columns[caption] ? new Paragraph(() => say(this, 'Total')) : undefined;
    });
    const empty = this.asPart('empty', new Paragraph(() => say(this, 'No rows')));
    // Where the columns cannot shrink any further, the grid scrolls sideways.
    const least = columns.reduce((sum, { leastWidth }) => sum + leastWidth + 1, EDGES);
    const body = this.asPart('body', new Widget()).add(lines);
    for (const each of [header, body, totals]) each.minWidth(least);
    return this.add(
      this.asPart('table', new Widget()).add(
        header,
        body,
        empty.visible(() => list.children.length === 0),
        totals.visible(() => columns.some(({ hasTotal }) => hasTotal) && list.children.length > 0),
      ),
      new GridNotes({
        list,
        columns,
        leftOut: this.#leftOut,
        showsErrors: () => this.#outer.value?.showsErrors.value ?? true,
        focused: () => this.#focused.value?.field[NODE],
      }),
    );
  }

  /** Makes the widget of one row. */
  lineFor(row: FormNode): Widget {
    const list = this.#list;
    const number = this.asPart('number', new Paragraph(() => String(Number(row.name) + 1)));
    const cells = this.asPart('cells', row.blueprint.kind === 'group' ? new RowCells(row) : new Widget()).add(
      this.#columns.map((column) =>
        this.#cell(
          column,
          fieldsAt(row, column).map((node) => this.#field(node, row, column)),
        ),
      ),
    );
    const remove = this.asPart('remove', new Button('×'))
      .variant('flat')
      .focusable(false)
      .tooltip(() => say(this, 'Remove row'))
      .disabled(() => !list.canRemove || list.isReadOnly)
      .onPress(() => this.#remove(row));
    const line = this.asPart('row', new Widget())
      .attr('status', () => row.status)
      .add(
        number.onMouse((event) => this.#drag(row, event)),
        cells,
        remove,
      );
    const lists = listsIn(row).map(this.#viewOf);
    const whole =
      lists.length === 0 ? line : new Widget().add(line, this.asPart('lists', new Widget()).add(lists));
    this.#lines.set(row, whole);
    return whole;
  }

  override canRun(action: string): boolean {
    const input = this.#focused.value?.field.input;
    if (!input || (input as { isOpen?: boolean }).isOpen) return false;
    if (action === 'rowAbove' || action === 'rowBelow') return !(input instanceof TextArea);
    if (this.#list.isReadOnly) return false;
    return action === 'addRow' ? this.#list.canAdd : action !== 'removeRow' || this.#list.canRemove;
  }

  get #index(): number {
    return this.#list.children.indexOf(this.#focused.value!.row);
  }

  /** A line that is no row, with its cells where those of the rows are. */
  #band(part: string, content: (column: GridColumn) => Widget | undefined): Widget {
    const cells = this.#columns.map((column) => this.#cell(column, [content(column)]));
    return this.asPart(part, new Widget()).add(
      this.asPart('number', new Widget()),
      this.asPart('cells', new Widget()).add(cells),
      this.asPart('remove', new Widget()),
    );
  }

  #cell(column: GridColumn, content: (Widget | undefined)[]): Widget {
    return this.asPart('cell', new Widget())
      .attr('column', column.name)
      .attr('type', column.type)
      .attr('numeric', () => (this.#numeric.value.includes(column) ? '' : undefined))
      .minWidth(column.leastWidth)
      .add(content);
  }

  #field(node: FieldNode, row: FormNode, column: GridColumn): Widget {
    const field = new FormField<unknown>(undefined, node);
    const place = { field, row, column };
    this.#places.set(node, place);
    const leave = (): void => void (this.#focused.peek() === place && (this.#focused.value = undefined));
    field.whileMounted(() => leave);
    return field.onFocus(() => (this.#focused.value = place)).onBlur(leave);
  }

  /** Gives the focus to a row's cell in a column, and tells whether it can take it. */
  #enter(row: FormNode, column: GridColumn): boolean {
    const node = fieldAt(row, column);
    return node !== undefined && this.#places.get(node)!.field.focus().hasFocusWithin;
  }

  /** Goes to the nearest cell above or below that can be edited. Where the arrows lead through the form, they lead out too. */
  #step(step: 1 | -1): void {
    const rows = this.#list.children;
    const { column } = this.#focused.value!;
    for (let index = this.#index + step; rows[index]; index += step)
      if (this.#enter(rows[index]!, column)) return;
    if (step === -1) this.query('FormGrid-header')?.scrollIntoView();
    if (!this.#outer.value?.arrowsMove.value) return;
    const fields = this.ancestor(Screen)!.queryAll('FormField');
    if (step === -1) fields.reverse();
    const beyond = fields.slice(fields.findLastIndex((field) => isWithin(field, this)) + 1);
    beyond.find((field) => lastTabStop(field) && field.region)?.focus();
  }

  #move(row: FormNode, to: number): void {
    const list = this.#list;
    if (!list.children[to] || list.isReadOnly) return;
    list.move(list.children.indexOf(row), to);
    this.#lines.get(row)!.scrollIntoView();
  }

  /** A row is dragged by its number. */
  #drag(row: FormNode, event: MouseEvent): void {
    if (event.button !== 'left' || (event.kind !== 'down' && event.kind !== 'drag')) return;
    event.stop();
    if (event.kind === 'down') return void this.#lines.get(row)!.focus();
    this.#move(
      row,
      this.#list.children.findIndex((each) => this.#lines.get(each)!.region?.y === event.y),
    );
  }

  #remove(row: FormNode): void {
    const list = this.#list;
    const [index, place] = [list.children.indexOf(row), this.#focused.value];
    this.#actions.removeRow(index);
    const near = list.children[index] ?? list.children.at(-1);
    if (place?.row === row && near) this.#enter(near, place.column);
  }

  #paste(node: FormNode, event: PasteEvent): void {
    const place = this.#places.get(node);
    const separator = place?.field.input instanceof TextArea ? /\t/ : /[\t\n]/;
    if (!place || !separator.test(event.text.replace(/\n+$/, ''))) return;
    event.stop();
    const [list, columns] = [this.#list, this.#columns];
    const target = { list, columns, inputOf: (field: FieldNode) => this.#places.get(field)?.field.input };
    const start = [list.children.indexOf(place.row), columns.indexOf(place.column)] as const;
    const done = pasteCells(target, cellsIn(event.text), start).then((notes) => {
      this.#leftOut.value = notes;
      if (notes.length > 0) this.query('FormGridNotes')?.scrollIntoView();
    });
    void guard(this, () => holdInput(this, done));
  }
}
