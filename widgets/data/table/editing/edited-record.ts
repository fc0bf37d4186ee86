import { computed, signal, untracked } from '@preact/signals-core';
import { type Language, failure, phrase } from '../../../../core/authoring.js';
import { reasonOf } from '../../../forms/validation/validation-result.js';
import { contextOf, isBlank, runSteps, stepsOf } from '../../../forms/validation/validator.js';
import { sameValue } from '../../../records/same-value.js';
import { arrival, locate } from '../../rows/row-state.js';
import type { CellGate } from './cell-gate.js';
import { type ColumnValues, changesFor } from './cell-values.js';
import { type CellEditing, type TableColumn, valueOf } from '../model/column.js';
import type { RowStore } from '../stores/row-store.js';
import { type TableState, rowStore } from '../state/table-state.js';

const GONE = phrase('This row no longer exists.');

/** An edit that has been stored. */
export interface TableEdit<Row> {
  /** The row as it is now. */
  readonly row: Row;
  readonly previous: Row;
  /** The column's key. */
  readonly column: string;
  readonly value: unknown;
}

/** What typed text is read and checked by. */
interface Writing<Row> {
  readonly gate: CellGate<Row>;
  readonly values: ColumnValues;
  readonly language: Language;
  readonly isWanted: () => boolean;
}

/** The record that an editor was opened on. It stays that record, whatever becomes of the cursor and the rows. */
export class EditedRecord<Row> {
  readonly #state: TableState<Row>;
  readonly #tableState: () => TableState<Row>;
  readonly #store: RowStore<Row>;
  readonly #latest;
  readonly #index = computed(() => {
    if (this.#isReplaced) return -1;
    return this.#state[locate](this.#store.keyOf(this.row), this.#state.selected() ?? 0, this.row);
  });

  constructor(state: () => TableState<Row>, row: Row) {
    this.#tableState = state;
    this.#state = state();
    this.#store = this.#state[rowStore];
    this.#latest = signal(this.#store.current(row) ?? row);
  }

  /** Its latest version that is known. */
  get row(): Row {
    return this.#latest.value;
  }

  /** Where it is among the rows that match, or -1. It is tracked. */
  get index(): number {
    return this.#index.value;
  }

  /** Takes up what has become of it, if it is still there. */
  renew(): void {
    try {
      this.#latest.value = this.#current();
    } catch {
      // An edit of it will be refused with the reason.
    }
  }

  /** Stores text or `null` in a column, or throws why it cannot. If nothing changes, or it is no longer wanted, there is no edit. */
  async write(
    column: TableColumn<Row>,
    typed: string | null,
    { gate, values, language, isWanted }: Writing<Row>,
  ): Promise<TableEdit<Row> | undefined> {
    const text = typed ?? '';
    const seen = this.row;
    await this.#state[arrival]('order');
    const previous = this.#current();
    if (!gate.canEdit(previous, column)) throw failure(phrase('This cell can no longer be edited.'));
    const { validators = [], parse }: CellEditing<Row> =
      typeof column.editable === 'object' ? column.editable : {};
    const context = contextOf(previous as Record<string, unknown>, isBlank(text));
    // A validator must judge the number that will be stored, whatever the locale that it was typed in.
    const judged = parse ? text : values.neutral(valueOf(column, previous), text, language);
    const result = await runSteps(validators.flatMap(stepsOf), judged, context);
    if (!result.isValid()) throw failure(reasonOf(result) ?? '');

    let parsed: { value: unknown } | undefined;
    const changes = await gate.changes(previous, column, text, async () => {
      parsed = {
        value:
          typed === null
            ? null
            : parse
              ? await parse(text, previous)
              : values.parse(valueOf(column, previous), text, language),
      };
      return changesFor(column, previous, parsed.value, this.#store.sample());
    });
    if (!isWanted() || Object.keys(changes).length === 0) return undefined;
    if (this.#isReplaced) throw failure(GONE);
    // A source can only refuse to overwrite another writer's value if it is given the one that the user saw.
    const base = sameValue(valueOf(column, seen), valueOf(column, previous)) ? previous : seen;
    const row = (this.#latest.value = await this.#state.updateRow(base, changes));
    return { row, previous, column: column.key, value: parsed ? parsed.value : valueOf(column, row) };
  }

  /** Whether the table shows other data now, in which the same key would be another record. */
  get #isReplaced(): boolean {
    return this.#tableState() !== this.#state || this.#state[rowStore] !== this.#store;
  }

  #current(): Row {
    const row = untracked(() => (this.#isReplaced ? undefined : this.#store.current(this.row)));
    if (row === undefined) throw failure(GONE);
    return row;
  }
}
