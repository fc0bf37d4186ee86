import type { Widget } from '../../core/authoring.js';
import type { CellGate } from '../../widgets/data/table/editing/cell-gate.js';
import { answerIn, localNumber } from '../../widgets/data/table/editing/local-text.js';
import { type TableColumn, valueOf } from '../../widgets/data/table/model/column.js';
import { FieldNode } from '../../widgets/forms/state/field-node.js';
import { type FormState, rootOf } from '../../widgets/forms/state/form-state.js';
import { enterText, enterValue } from '../../widgets/forms/state/record.js';
import type { FormValues } from '../../widgets/forms/validation/validator.js';
import { parseDateText } from '../../widgets/records/dates.js';
import { cellText } from './exact-columns.js';
import type { OpenRecord } from './open-record.js';
import { type GateOptions, RecordForms, expectEditable, faultIn } from './record-forms.js';
import type { RecordWriter } from './record-writer.js';

export { schemaState } from './record-forms.js';

/** Gives each edit the record's form to pass. For a cell and for code, that form is never shown. */
export class RecordGate<Row, Values> implements CellGate<Row> {
  readonly #options: GateOptions<Row, Values>;
  readonly #writer: RecordWriter<Row, Values>;
  readonly #latest: (row: Row) => Row;
  readonly #forms: RecordForms<Row, Values>;
  /** Changes that a cell has passed through the form. They come back through the table, and must not pass twice. */
  readonly #passed = new WeakSet<object>();
  /** The row that `canEdit()` was last asked about. The footer asks at each move of the cursor. */
  #asked: { row: Row; state: FormState } | undefined;

  constructor(
    options: GateOptions<Row, Values>,
    writer: RecordWriter<Row, Values>,
    latest: (row: Row) => Row,
    screen: Widget,
  ) {
    this.#forms = new RecordForms(options, screen);
    this.#latest = latest;
    this.#options = options;
    this.#writer = writer;
  }

  get hasForm(): boolean {
    return Boolean(this.#options.schema ?? this.#options.form);
  }

  /** The form for a row, or for a new one. It is a promise only if `form()` gives one. */
  open(row: Row | undefined): OpenRecord<Row, Values> | Promise<OpenRecord<Row, Values>> {
    return this.#forms.open(row);
  }

  /** A custom form may be slow to make, so it has its say only when the cell is saved. */
  canEdit(row: Row, { key }: TableColumn<Row>): boolean {
    if (!this.#writer.allows('update')) return false;
    if (!this.#options.schema || this.#options.form) return true;
    if (this.#asked?.row !== row) this.#asked = { row, state: this.#forms.openWithSchema(row).state };
    return rootOf(this.#asked.state).find(key)?.isEditable ?? true;
  }

  /** Only a number field reads the locale's numbers. Any other starts with the text that it reads back. */
  textOf(row: Row, column: TableColumn<Row>): string | undefined {
    const { editable, key } = column;
    const isOwn = typeof editable === 'object' && editable.changes !== undefined;
    if (isOwn || !this.#options.schema || this.#options.form) return undefined;
    const node = rootOf(this.#forms.openWithSchema(row).state).find(key);
    if (!(node instanceof FieldNode) || takesNumber(node)) return undefined;
    const value = valueOf(column, row);
    return cellText(node, value);
  }

  async changes(
    shown: Row,
    { key, editable }: TableColumn<Row>,
    text: string,
    proposed: () => Promise<Partial<Row>>,
  ): Promise<Partial<Row>> {
    this.#writer.expect('update');
    const row = this.#latest(shown);
    const isOwn = typeof editable === 'object' && Boolean(editable.parse ?? editable.changes);
    const record = isOwn ? undefined : (await this.#forms.formsFor(row, [key]))[0];
    const node = record && rootOf(record.state).find(key);
    if (!record || !(node instanceof FieldNode)) return proposed();
    expectEditable(node);
    const value = cellValue(node, text);
    if (value !== undefined) enterValue(record.state, key, value);
    else await enterText(record.state, key, text);
    const fault = await faultIn(record.state, key);
    if (fault) throw fault;
    const changes = record.values();
    this.#passed.add(changes);
    return changes as Partial<Row>;
  }

  /** Writes a cell's changes, or values from code. Rejects with what the form holds against them. */
  async update(shown: Row, changes: FormValues, signal?: AbortSignal): Promise<Row> {
    this.#writer.expect('update');
    const row = this.#latest(shown);
    if (this.#passed.delete(changes)) return this.#writer.update(row, changes, signal);
    const checked = await this.#forms.check(row, changes);
    return this.#writer.update(row, checked, signal, shown as FormValues);
  }
}

const takesNumber = ({ control }: FieldNode): boolean => ['number', 'slider'].includes(control.type);

/** The value of a cell's text, where a cell is not written as its field is. Throws a message for the user. */
function cellValue(node: FieldNode, text: string): unknown {
  const { control, language } = node;
  if (control.type === 'checkbox') return answerIn(text, language);
  // A date field takes only a day, while a cell shows the time too.
  if (control.type === 'date' && text.includes(':') && control.fits?.(new Date())) return parseDateText(text);
  if (language.locale === undefined || text.trim() === '') return undefined;
  return takesNumber(node) ? localNumber(text, language.locale) : undefined;
}
