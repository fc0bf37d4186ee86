import { signal } from '@preact/signals-core';
import { causeOf } from '../../../core/base/error-message.js';
import type { Rect } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import { Paragraph } from '../../display/paragraph.js';
import { contextOf, isBlank, runSteps, stepsOf } from '../../forms/validation/validator.js';
import { TextInput } from '../../inputs/text-input.js';
import { type CellEditing, type TableColumn, valueOf } from './column.js';
import { plainText } from '../../records/value-text.js';
import { numberIn } from './sort-keys.js';

/** What a table needs to do for its editor. */
interface EditorHost {
  /** The cell on the screen. */
  cell(): Rect | undefined;
  /** Stores text, or throws why it cannot. `parse` gives the value that the column makes of it. */
  store(text: string, parse: () => unknown): unknown;
  /** Removes the editor. `step` is where to edit next: the column to the left or to the right. */
  close(step?: 1 | -1): void;
}

/** A value of the same type as the old one. Throws a message for the user. */
function parseLike(old: unknown, text: string): unknown {
  const trimmed = text.trim();
  if (typeof old === 'number') {
    if (!Number.isFinite(numberIn(trimmed))) throw new Error('Enter a number');
    if (/^[-+]?[\d,]+$/.test(trimmed) && !Number.isSafeInteger(numberIn(trimmed)))
      throw new Error('That number is too large');
    return numberIn(trimmed);
  }
  if (typeof old === 'bigint') {
    if (!/^-?\d+$/.test(trimmed)) throw new Error('Enter a whole number');
    return BigInt(trimmed);
  }
  if (typeof old === 'boolean') {
    if (!/^(true|yes|false|no)$/i.test(trimmed)) throw new Error('Enter true or false');
    return /^[ty]/i.test(trimmed);
  }
  if (!(old instanceof Date)) return text;
  const date = new Date(/^\d{4}-\d\d-\d\d/.test(trimmed) ? trimmed : NaN);
  // Date takes the 31st of February for a day in March.
  if (Number.isNaN(date.getTime()) || plainText(new Date(trimmed.slice(0, 10))) !== trimmed.slice(0, 10))
    throw new Error('Enter a date as YYYY-MM-DD');
  return date;
}

/** A field over one cell. It stays open, with what was typed, until that is valid and stored or is given up. */
export class CellEditor<Row> extends TextInput {
  static override cssType: string = 'CellEditor';
  static override bindings: Bindings = {
    save: { keys: ['@confirm'], label: 'Save' },
    cancel: { keys: ['@cancel'], label: 'Cancel' },
    saveAndNext: { keys: ['@focusNext'], description: 'Save, and edit the next cell' },
    saveAndPrevious: { keys: ['@focusPrevious'], description: 'Save, and edit the previous cell' },
  };
  static override parts: readonly string[] = ['error'];
  static override defaultCss: string = `
    CellEditor, CellEditor:focus { background: $primary-muted; }
    CellEditor:invalid, CellEditor:invalid:focus { background: $error-muted; }
    CellEditor-error { width: auto; max-width: 60; padding: 0 1; color: $on-error; background: $error; }
    CellEditor-error:nocolor { text-style: reverse; }
  `;

  readonly #problem = signal('');
  readonly #saving = signal(false);
  readonly #initial: string;
  readonly #host: EditorHost;
  readonly #row: Row;
  readonly #column: TableColumn<Row>;
  /** A value of the column that is not blank, which shows its type. */
  readonly #example: unknown;

  constructor(host: EditorHost, row: Row, column: TableColumn<Row>, others: readonly Row[]) {
    super(plainText(valueOf(column, row)));
    this.#host = host;
    this.#row = row;
    this.#column = column;
    this.#example = [row, ...others].map((each) => valueOf(column, each)).find((value) => value != null);
    this.#initial = this.state().text();
    this.state().selectAll();
    const message = new Paragraph(this.#problem).floating().visible(() => this.#problem.value !== '');
    this.add(this.asPart('error', message))
      .invalid(() => this.#problem.value !== '')
      .readOnly(this.#saving)
      .onChange(() => (this.#problem.value = ''))
      .floating({
        // With no height, so that the field lies on the cell and not under it.
        anchor: () => {
          const cell = host.cell();
          return cell && { ...cell, height: 0 };
        },
        matchWidth: true,
        onPressOutside: () => this.save(),
      });
  }

  async save(step?: 1 | -1): Promise<void> {
    if (this.#saving.value) return;
    const text = this.state().text();
    if (text === this.#initial) return this.#host.close(step);
    this.#saving.value = true;
    try {
      const parse = await this.#parserOf(text);
      if (!this.isMounted) return;
      await this.#host.store(text, parse);
      if (this.isMounted) this.#host.close(step);
    } catch (error) {
      this.#problem.value = causeOf(error);
      this.focus();
    } finally {
      this.#saving.value = false;
    }
  }

  saveAndNext(): Promise<void> {
    return this.save(1);
  }

  saveAndPrevious(): Promise<void> {
    return this.save(-1);
  }

  cancel(): void {
    this.#host.close();
  }

  async #parserOf(text: string): Promise<() => unknown> {
    const { editable } = this.#column;
    const { validators = [], parse }: CellEditing<Row> = typeof editable === 'object' ? editable : {};
    const context = contextOf(this.#row as Record<string, unknown>, isBlank(text));
    const result = await runSteps(validators.flatMap(stepsOf), text, context);
    if (!result.isValid()) throw new Error(result.errorMessage());
    return () => (parse ? parse(text, this.#row) : parseLike(this.#example, text));
  }
}
