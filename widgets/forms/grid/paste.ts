// Cells that were copied from a spreadsheet, on their way into a grid.
import { batch } from '@preact/signals-core';
import { type Widget, say } from '../../../core/authoring.js';
import { PasteEvent } from '../../../core/input/events.js';
import { foldText } from '../../../core/text/characters/search.js';
import { MultiSelect } from '../../inputs/choices/multi-select.js';
import { OptionField, feedOf } from '../../inputs/choices/option-field.js';
import { labelOf } from '../../inputs/choices/option.js';
import { draftsIn } from '../../inputs/draft.js';
import { InputControl } from '../../inputs/input-control.js';
import { FINISH, TextField } from '../../inputs/text-field.js';
import { loadPapa } from '../../records/libraries.cjs';
import { plainText } from '../../records/value-text.js';
import type { RowsNode } from '../state/branch-nodes.js';
import type { FieldNode } from '../state/field-node.js';
import type { FormNode } from '../state/form-node.js';
import { typeInto } from '../state/record.js';
import { type GridColumn, fieldAt } from './columns.js';

/** Each row is a set of widgets, so a paste that was never meant for a form must not make them all. */
const MOST_ROWS = 1000;
/** How many of the cells that were left out are quoted. */
const MOST_QUOTED = 3;

/** The grid that is pasted into. */
export interface PasteTarget {
  readonly list: RowsNode;
  readonly columns: readonly GridColumn[];
  inputOf(field: FieldNode): Widget | undefined;
}

/** The lines of some text, cut at tabs. A cell with a tab, a line break or a quote in it is in quotes. */
export function cellsIn(text: string): string[][] {
  const body = text.replace(/\n+$/, '');
  const { data, errors } = loadPapa().parse<string[]>(body, { delimiter: '\t', newline: '\n' });
  // Some programs quote nothing, and a quote is then a character like any other.
  return errors.length === 0 ? data : body.split('\n').map((line) => line.split('\t'));
}

/**
 * Enters cells from a row and a column on, adding rows as needed. What a cell's field refuses stays in it, with its
 * error. Resolves with a sentence for each kind of thing that had no place.
 */
export async function pasteCells(
  target: PasteTarget,
  cells: readonly (readonly string[])[],
  [top, left]: readonly [row: number, column: number],
): Promise<string[]> {
  const { list } = target;
  const columns = target.columns.slice(left);
  const isHeader = cells[0]?.every(
    (text, at) => foldText(text.trim()) === foldText(columns[at]?.label ?? ''),
  );
  const lines = isHeader && cells.length > 1 ? cells.slice(1) : cells;
  const end = top + Math.min(lines.length, MOST_ROWS);
  // The rows get their widgets when the first batch ends, and totals are worked out once, after the second.
  batch(() => {
    while (list.children.length < end && list.add());
  });
  const entered = batch(() =>
    list.children.slice(top, end).map((row, index) => enterLine(target, row, columns, lines[index]!)),
  );
  const lost = (await Promise.all(entered)).flat();
  const notes: string[] = [];
  const { language } = list;
  if (lost.length > 0) {
    const quoted = lost.slice(0, MOST_QUOTED).map((text) => JSON.stringify(text.slice(0, 24)));
    const values = {
      count: lost.length,
      cells: [...quoted, ...(lost.length > MOST_QUOTED ? ['…'] : [])].join(', '),
    };
    notes.push(
      say(
        language,
        {
          one: '{count} cell had no field to take it: {cells}',
          other: '{count} cells had no field to take them: {cells}',
        },
        values,
      ),
    );
  }
  const count = lines.length - entered.length;
  if (count > 0)
    notes.push(
      say(
        language,
        { one: 'There was no room for the last row.', other: 'There was no room for the last {count} rows.' },
        { count },
      ),
    );
  return notes;
}

/** Goes from left to right, since a value may decide whether a later field applies. Returns the texts that had no place. */
async function enterLine(
  target: PasteTarget,
  row: FormNode,
  columns: readonly GridColumn[],
  line: readonly string[],
): Promise<string[]> {
  const unplaced: [text: string, field: FieldNode | undefined][] = [];
  for (const [index, text] of line.entries()) {
    const field = columns[index] && fieldAt(row, columns[index]);
    const input = field?.isEditable ? target.inputOf(field) : undefined;
    const isTaken = field && input && enter(field, input, text);
    if (!(isTaken instanceof Promise ? await isTaken : isTaken)) unplaced.push([text.trim(), field]);
  }
  if (line.some((text) => text.trim() !== '')) for (const node of row.walk()) node.touched.value = true;
  // Nothing is lost where a field that cannot be edited shows the same already.
  return unplaced.filter(([text, field]) => text !== '' && text !== field?.summary).map(([text]) => text);
}

/** Gives text to an input as typing would. Tells whether it is now the value, or shows there with a reason. */
function enter(field: FieldNode, input: Widget, text: string): boolean | Promise<boolean> {
  if (input instanceof InputControl && input.isReadOnly) return false;
  if (input instanceof TextField) {
    input.selectAll();
    if (text === '') input.deleteBackward();
    else input.handlePaste(new PasteEvent(text));
    // The selection is still there if the input refused the text.
    const state = input.state() as { isEmpty(): boolean; selection(): unknown };
    const isTaken = !state.isEmpty() && state.selection() === undefined;
    // The standard form shows how the text was read: `1.000` is `1000` in German.
    if (isTaken) input[FINISH]();
    return isTaken;
  }
  if (field.control.enter) {
    draftsIn(input)[0]?.discard();
    const entering = typeInto(field, text);
    return entering ? entering.then(() => true) : true;
  }
  const isSearched = input instanceof OptionField && !(input instanceof MultiSelect) && text.trim() !== '';
  if (!isSearched) {
    void typeInto(field, text);
    return field.error === undefined || field.summary.includes(text.trim());
  }
  const feed = feedOf(input);
  input.close();
  // A sheet may hold an option's value, such as a country's code, where the list shows its label.
  const name = text.trim();
  const named =
    feed.options.find((each) => labelOf(each) === name) ??
    feed.options.find(({ value }) => plainText(value) === name);
  feed.query.setText(named ? labelOf(named) : name);
  feed.queryChanged();
  const answer = draftsIn(input)[0]!.confirm();
  return answer instanceof Promise ? answer.then(() => true) : true;
}
