import { type Language } from '../../core/authoring.js';
import { localText } from '../../widgets/data/table/editing/local-text.js';
import type { TableColumn } from '../../widgets/data/table/model/column.js';
import { plainText } from '../../widgets/records/value-text.js';
import { columnsOf, fieldsAt } from '../../widgets/forms/grid/columns.js';
import { RowsNode } from '../../widgets/forms/state/branch-nodes.js';
import { FieldNode } from '../../widgets/forms/state/field-node.js';
import type { FormNode } from '../../widgets/forms/state/form-node.js';
import { MultiSelectState } from '../../widgets/inputs/choices/multi-select-state.js';
import { labelOf } from '../../widgets/inputs/choices/option.js';
import { SelectFieldState } from '../../widgets/inputs/choices/select-field-state.js';
import { keyId } from '../../widgets/records/key.js';
import { cellText, exactColumn } from './exact-columns.js';

/** A column for each field of a form. Secret ones are left out, so they are neither shown, searched nor exported. */
export function schemaColumns<Row>(root: FormNode): TableColumn<Row>[] {
  // The branches of a union may each have a field of one name.
  return [...new Map(columnsIn<Row>(root, []).map((column) => [column.key, column])).values()];
}

const hasSecret = ({ options, children }: FormNode): boolean =>
  Boolean(options.masked) || children.some(hasSecret);

function columnsIn<Row>(group: FormNode, above: readonly string[]): TableColumn<Row>[] {
  return group.children.flatMap((node): TableColumn<Row>[] => {
    const names = [...above, node.name];
    const value = (row: Row): unknown => partAt(row, names);
    const column = { key: node.path, title: node.fullLabel, value };
    if (node instanceof FieldNode)
      return node.options.masked
        ? []
        : [{ ...column, format: formatOf(node, value), ...exactColumn(node, value) }];
    if (!(node instanceof RowsNode)) return columnsIn(node, names);
    // A list has no fields to look at until it has a row.
    node.add();
    const spell = (list: unknown): string =>
      node.options.grid && Array.isArray(list) ? gridText(node, list) : inWords(list, node.language.locale);
    return hasSecret(node) ? [] : [{ ...column, format: (row) => spell(value(row)) }];
  });
}

/** The rows of a grid with just its columns, in their order, and each cell as its field writes it. */
function gridText(list: RowsNode, rows: readonly unknown[]): string {
  const sample = list.children[0];
  const columns = columnsOf(list);
  const cellsOf = (row: unknown): string[] =>
    columns.map((column) => {
      const field = sample && fieldsAt(sample, column)[0];
      const value = partAt(row, column.keys);
      const own = field?.control.textOf
        ? () => cellText(field, value)
        : field && formatOf(field, () => value);
      return own ? plainText(own(row)) : inWords(value, list.language.locale);
    });
  return rows.map((row) => cellsOf(row).filter(Boolean).join(' · ')).join('; ');
}

const partAt = (whole: unknown, names: readonly string[]): unknown =>
  names.reduce((part, name) => (part as Record<string, unknown> | null | undefined)?.[name], whole);

function formatOf<Row>(node: FieldNode, value: (row: Row) => unknown): TableColumn<Row>['format'] {
  const { state, type } = node.control;
  if (type === 'checkbox') return (row) => yesOrNo(value(row), node.language);
  if (type === 'reference') return undefined;
  if (!(state instanceof SelectFieldState || state instanceof MultiSelectState)) return undefined;
  const labels = new Map<unknown, string>(
    state.choices().map((option) => [keyId(option.value), labelOf(option)]),
  );
  return (row) =>
    [value(row) ?? []]
      .flat()
      .map((each) => labels.get(keyId(each)) ?? plainText(each))
      .join(', ');
}

/** No answer is not "No", and nor is a value of another type. */
const yesOrNo = (value: unknown, language: Language): string =>
  typeof value === 'boolean' ? language.say(value ? 'Yes' : 'No') : plainText(value);

function inWords(value: unknown, locale: string | undefined): string {
  const each = (part: unknown): string => inWords(part, locale);
  if (Array.isArray(value))
    return typeof value[0] === 'number' && locale !== undefined
      ? localText(value, locale)
      : value.map(each).join(', ');
  const isPlain = typeof value === 'object' && value?.constructor === Object;
  return isPlain ? Object.values(value).map(each).join(' ') : localText(value, locale);
}
