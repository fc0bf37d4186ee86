import { signal } from '@preact/signals-core';
import { type TableColumn, valueOf } from '../../widgets/data/table/model/column.js';
import { FieldNode } from '../../widgets/forms/state/field-node.js';
import type { FormNode } from '../../widgets/forms/state/form-node.js';
import {
  type LabelQuery,
  ReferenceLabels,
} from '../../widgets/inputs/choices/references/reference-labels.js';
import { ReferenceState, internalsOf } from '../../widgets/inputs/choices/references/reference-state.js';
import { plainText } from '../../widgets/records/value-text.js';

type Columns<Row> = readonly TableColumn<Row>[];

/** Has the columns of references show labels, unless they have a `format`. Their values stay the keys. */
export class ReferenceColumns<Row> {
  readonly #form: FormNode | undefined;
  readonly #made = new WeakMap<Columns<Row>, Columns<Row>>();
  readonly #labels = signal(new Map<LabelQuery<unknown>, ReferenceLabels<unknown>>());

  constructor(form: FormNode | undefined) {
    this.#form = form;
  }

  /** The same columns give the same array, by which a source knows its last query. */
  of(given: Columns<Row>): Columns<Row> {
    if (!this.#made.has(given)) {
      const columns = given.map((column) => this.#labelled(column));
      this.#made.set(given, columns.some((column, index) => column !== given[index]) ? columns : given);
    }
    return this.#made.get(given)!;
  }

  /** Has the labels that show asked for again. */
  refresh(): void {
    this.#labels.value = new Map();
  }

  #labelled(column: TableColumn<Row>): TableColumn<Row> {
    const node = column.format ? undefined : this.#form?.find(column.key);
    if (!(node instanceof FieldNode && node.control.state instanceof ReferenceState)) return column;
    const { labelOf } = internalsOf<unknown>(node.control.state).options;
    if (!labelOf) return column;
    const format = (row: Row): string => {
      const [key, labels] = [valueOf(column, row), this.#labels.value];
      if (key === undefined || key === null) return '';
      if (!labels.has(labelOf)) labels.set(labelOf, new ReferenceLabels(labelOf));
      const label = labels.get(labelOf)!.of(key);
      if (label.status === 'found') return label.text;
      const text = plainText(key);
      return label.status === 'missing' ? node.language.say('{key} (not found)', { key: text }) : text;
    };
    // A search would ask the server for the label of every row.
    return { align: 'left', ...column, format, searchable: false };
  }
}
