import { signal } from '@preact/signals-core';
import { failure, phrase } from '../../core/authoring.js';
import { indexOfKey } from '../../widgets/data/table/model/row-order.js';
import { plainText } from '../../widgets/records/value-text.js';

/** The rows of a `MemorySource`, or a transaction's draft of them. */
export class MemoryRows<Row> {
  readonly #rows;
  readonly #key: (row: Row) => unknown;
  readonly #origin: MemoryRows<Row> | undefined;
  readonly #base: readonly Row[];
  readonly #writes: (readonly [Row | undefined, Row | undefined])[] = [];
  #isOver = false;

  constructor(rows: readonly Row[], key: (row: Row) => unknown, origin?: MemoryRows<Row>) {
    this.#rows = signal(rows);
    this.#base = rows;
    this.#key = key;
    this.#origin = origin;
  }

  /** It is tracked. */
  get all(): readonly Row[] {
    return this.#rows.value;
  }

  /** The stored row with the key of this one. */
  find(row: Row): Row | undefined {
    const rows = this.#rows.peek();
    return rows[this.#indexIn(rows, row)];
  }

  /** With no `before` it adds a row, and with no `after` it removes one. */
  write(before: Row | undefined, after: Row | undefined): void {
    if (this.#isOver) throw new Error('This transaction has ended.');
    this.#rows.value = this.#written(this.#rows.peek(), before, after);
    if (this.#origin) this.#writes.push([before, after]);
  }

  draft(): MemoryRows<Row> {
    return new MemoryRows(this.#rows.peek(), this.#key, this);
  }

  /** Gives what commits a draft, which cannot fail. Throws if one of its rows has been changed outside it. */
  prepare(): () => void {
    const origin = this.#origin!;
    let rows = origin.#rows.peek();
    if (rows === this.#base) rows = this.#rows.peek();
    else for (const [before, after] of this.#writes) rows = this.#written(rows, before, after);
    return () => {
      origin.#rows.value = rows;
      if (origin.#origin) for (const write of this.#writes) origin.#writes.push(write);
    };
  }

  end(): void {
    this.#isOver = true;
  }

  #indexIn(rows: readonly Row[], row: Row): number {
    return indexOfKey(rows, this.#key, this.#key(row), rows.indexOf(row));
  }

  #written(rows: readonly Row[], before: Row | undefined, after: Row | undefined): readonly Row[] {
    const index = before === undefined ? rows.length : rows.indexOf(before);
    if (index < 0) throw failure(phrase('Someone else has changed this record.'));
    if (after === undefined) return rows.toSpliced(index, 1);
    const other = indexOfKey(rows, this.#key, this.#key(after), index);
    if (other >= 0 && other !== index)
      throw failure(
        phrase('There is already a record with the key {key}.', { key: plainText(this.#key(after)) }),
      );
    return rows.toSpliced(index, 1, after);
  }
}
