import { stringWidth } from '../../../core/text/characters/width.js';
import { nameInWords } from '../../../core/text/words.js';
import type { Blueprint, FieldBlueprint } from '../state/blueprint.js';
import type { RowsNode } from '../state/branch-nodes.js';
import { FieldNode } from '../state/field-node.js';
import type { FormNode } from '../state/form-node.js';
import { stepsOf } from '../validation/validator.js';

/** A longer label is cut, and does not take the room of the other columns. */
const WIDEST_LABEL = 16;
/** A cell at each side, and one for the caret. */
const PADDING = 3;
/** The cells that the value of a type needs, where that is not 8. */
const LEAST_WIDTHS: Readonly<Record<string, number>> = {
  checkbox: 3,
  toggle: 4,
  number: 5,
  date: 12,
  'date-time': 19,
};

/** One column of a grid. It is known before there is any row. */
export interface GridColumn {
  /** The names that lead from a row to its field. A row that is a single value has none. */
  readonly keys: readonly string[];
  readonly name: string;
  readonly label: string;
  /** The type of its input. */
  readonly type: string;
  readonly isNumber: boolean;
  readonly isRequired: boolean;
  readonly leastWidth: number;
  readonly hasTotal: boolean;
}

/** The columns of a list: the fields of a row and of the groups in it. A list within a row has none. */
export function columnsOf(list: RowsNode): GridColumn[] {
  const columns = new Map<string, GridColumn>();
  for (const [keys, { options, validators, control }] of fieldsIn(list.blueprint.row, [])) {
    const name = keys.join('.');
    // The branches of a union may each have a field of one name.
    if (columns.has(name)) continue;
    const label = options.label ?? (keys.length > 0 ? nameInWords(keys.join(' ')) : list.label);
    const sample = control();
    const type = options.type ?? sample.type;
    const isNumber = sample.isNumber === true || ['number', 'decimal'].includes(type);
    const isRequired = validators.flatMap(stepsOf).some(({ required }) => required);
    const header = Math.min(WIDEST_LABEL, stringWidth(label)) + (isRequired ? 2 : 0);
    const leastWidth = Math.max(header, LEAST_WIDTHS[type] ?? 8) + PADDING;
    columns.set(name, {
      keys,
      name,
      label,
      type,
      isNumber,
      isRequired,
      leastWidth,
      hasTotal: options.total === true,
    });
  }
  return [...columns.values()];
}

function fieldsIn(plan: Blueprint, keys: readonly string[]): [readonly string[], FieldBlueprint][] {
  if (plan.kind === 'field') return [[keys, plan]];
  return plan.kind === 'group'
    ? plan.children.flatMap(([name, child]) => fieldsIn(child, [...keys, name]))
    : [];
}

/** A row's fields for a column, whether they apply now or not. */
export function fieldsAt(row: FormNode, { keys }: GridColumn): FieldNode[] {
  return keys
    .reduce(
      (nodes, key) => nodes.flatMap(({ children }) => children.filter(({ name }) => name === key)),
      [row],
    )
    .filter((node) => node instanceof FieldNode);
}

/** The one of them that applies. Tracked. */
export const fieldAt = (row: FormNode, column: GridColumn): FieldNode | undefined =>
  fieldsAt(row, column).find((node) => node.applies);

/** The lists within a row, which cannot be part of its line. */
export function listsIn(row: FormNode): FormNode[] {
  return row.blueprint.kind === 'rows' ? [row] : row.children.flatMap(listsIn);
}
