import { type Signal, computed, signal } from '@preact/signals-core';
import { type Words, phrase } from '../../../core/authoring.js';
import { counted } from '../../../core/text/words.js';
import { sameValue } from '../../records/same-value.js';
import type { RowsBlueprint } from './blueprint.js';
import { FormNode, type NodeMaker, type Source, isLoad } from './form-node.js';

/** What a list was last given. With no rows, that tells an empty list from an absent one. */
interface Given {
  readonly value: unknown;
  readonly isLoaded: boolean;
}

/** A part that repeats, whose value is an array. */
export class RowsNode extends FormNode<RowsBlueprint> {
  readonly #rows: Signal<readonly FormNode[]> = signal([]);
  readonly #clean: Signal<readonly FormNode[]> = signal([]);
  readonly #indexes = computed(() => new Map(this.children.map((row, index) => [row, index])));
  readonly #given = signal<Given>({ value: undefined, isLoaded: false });
  #wasGiven = this.#given.peek();
  readonly #nodeFor: NodeMaker;

  constructor(blueprint: RowsBlueprint, parent: FormNode | undefined, nodeFor: NodeMaker) {
    super(blueprint, parent);
    this.#nodeFor = nodeFor;
  }

  override get cleanChildren(): readonly FormNode[] {
    return this.#clean.value;
  }

  override get children(): readonly FormNode[] {
    return this.#rows.value;
  }

  override get isEmpty(): boolean {
    return this.children.length === 0 && !this.#isMisfit;
  }

  /** A stored list whose rows are all removed is still a list, unless it may not be empty. */
  override get isLeftOut(): boolean {
    const { value } = this.#given.value;
    const isStoredList = Array.isArray(this.stored.value?.value) && Array.isArray(value);
    return super.isLeftOut && !sameValue(value, []) && !(isStoredList && this.blueprint.min === 0);
  }

  override get isDirty(): boolean {
    const [rows, clean] = [this.#rows.value, this.#clean.value];
    if (rows.length === 0) return !sameValue(this.value, this.baseline.value?.value);
    return rows.length !== clean.length || rows.some((row, index) => row !== clean[index] || row.isDirty);
  }

  get canAdd(): boolean {
    return this.children.length < this.blueprint.max;
  }

  get canRemove(): boolean {
    return this.children.length > this.blueprint.min || this.blueprint.blank !== undefined;
  }

  override nameOf(child: FormNode): string {
    return String(this.#indexes.value.get(child) ?? -1);
  }

  override child(name: string): FormNode | undefined {
    return /^(0|[1-9]\d*)$/.test(name) ? this.children[Number(name)] : undefined;
  }

  /** Adds a row at the end, unless there are as many as there may be. */
  add(value?: unknown): FormNode | undefined {
    if (!this.canAdd) return undefined;
    const row = this.#newRow();
    if (value !== undefined) row.write(value);
    this.#rows.value = [...this.#rows.peek(), row];
    return row;
  }

  /** Removes a row, unless there are as few as there may be. */
  remove(index: number): boolean {
    this.#expectRow(index);
    if (!this.canRemove) return false;
    this.#rows.value = this.#rows.peek().toSpliced(index, 1);
    return true;
  }

  /** Adds a row that was removed, with all that it held. */
  putBack(row: FormNode): void {
    if (!this.#rows.peek().includes(row)) this.#rows.value = [...this.#rows.peek(), row];
  }

  move(from: number, to: number): void {
    this.#expectRow(to);
    const row = this.#expectRow(from);
    this.#rows.value = this.#rows.peek().toSpliced(from, 1).toSpliced(to, 0, row);
  }

  override write(given?: unknown, source: Source = 'user'): void {
    const value = this.inputFor(given, source);
    const { min, blank } = this.blueprint;
    if (!Array.isArray(value ?? []) && this.refuses(source))
      throw new TypeError(`"${this.path}" takes an array, not ${String(value)}.`);
    const blanks = blank || (value ?? undefined) !== undefined ? 0 : min;
    const values: unknown[] = Array.isArray(value) ? value : Array.from({ length: blanks });
    const old = this.#rows.peek();
    const free = new Set(old);
    const take = (row?: FormNode): FormNode | undefined => (row && free.delete(row) ? row : undefined);
    // A row that is only moved stays the same row, with all that it holds and does not show.
    const moved = values.map((each) =>
      !isLoad(source) ? take(old.find((row) => free.has(row) && sameValue(row.value, each))) : undefined,
    );
    const rows = moved.map((row, index) => row ?? take(old[index]) ?? this.#newRow());
    this.#rows.value = rows;
    this.#given.value = { value, isLoaded: isLoad(source) };
    const inner = this.sourceWithin(given, value, source);
    for (const [index, row] of rows.entries()) if (!moved[index]) row.write(values[index], inner);
  }

  override adopt(stored: { value: unknown } | undefined): void {
    super.adopt(stored);
    const items = Array.isArray(stored?.value) ? stored.value : [];
    this.children.forEach((row, index) => row.adopt(stored && { value: items[index] }));
  }

  override markClean(): void {
    this.#wasGiven = this.#given.value = { value: this.value, isLoaded: true };
    this.#clean.value = this.#rows.peek();
    super.markClean();
  }

  /** Returns what makes the present rows, at a later time, the ones that count as unchanged. */
  cleanMark(): () => void {
    const [rows, value] = [this.#rows.peek(), this.value];
    return () => {
      this.#clean.value = rows;
      this.#wasGiven = { value, isLoaded: true };
      this.baseline.value = { ...this.baseline.peek()!, value };
    };
  }

  override reset(): void {
    this.#given.value = this.#wasGiven;
    this.#rows.value = this.#clean.peek();
    super.reset();
  }

  protected override read(asTyped: boolean): unknown {
    const { value, isLoaded } = this.#given.value;
    if (this.#isMisfit && !asTyped) return value;
    if (this.isLeftOut) return this.blankFor(value, isLoaded);
    return this.children.map((row) => (asTyped ? row.typedValue : row.value));
  }

  protected override problem(): Words | undefined {
    const { min, max } = this.blueprint;
    const { length } = this.children;
    if (this.#isMisfit) return this.misfit;
    if (length > max)
      return phrase(
        { one: 'Must have at most {count} row', other: 'Must have at most {count} rows' },
        { count: max },
      );
    return length < min && !this.isLeftOut
      ? phrase(
          { one: 'Must have at least {count} row', other: 'Must have at least {count} rows' },
          { count: min },
        )
      : undefined;
  }

  get #isMisfit(): boolean {
    return this.children.length === 0 && !Array.isArray(this.#given.value.value ?? []);
  }

  #newRow(): FormNode {
    return this.#nodeFor(this.blueprint.row, this).start();
  }

  #expectRow(index: number): FormNode {
    const rows = this.#rows.peek();
    if (rows[index]) return rows[index];
    throw new RangeError(`"${this.path}" has no row ${index}: it has ${counted(rows.length, 'row')}.`);
  }
}
