import { type Signal, signal } from '@preact/signals-core';
import type { FormValues } from '../validation/validator.js';
import type { Blueprint, GroupBlueprint, RowsBlueprint } from './blueprint.js';
import { FieldNode } from './field-node.js';
import { FormNode } from './form-node.js';
import { sameValue } from '../../records/same-value.js';
import { counted } from '../../../core/text/words.js';

function nodeFor(blueprint: Blueprint, parent: FormNode): FormNode {
  if (blueprint.kind === 'field') return new FieldNode(blueprint, parent);
  return blueprint.kind === 'group' ? new GroupNode(blueprint, parent) : new RowsNode(blueprint, parent);
}

/** A field may be called `constructor`, and a record may be an instance with getters. */
const propertyOf = (record: FormValues, name: string): unknown =>
  Object.hasOwn(record, name) || !(name in Object.prototype) ? record[name] : undefined;

/** Named parts, whose value is an object. The whole form is one. */
export class GroupNode extends FormNode<GroupBlueprint> {
  readonly #names = new Map<FormNode, string>();
  readonly #children: readonly FormNode[];
  /** Whether it was given an object, which then stays one though it holds only defaults. */
  readonly #given = signal(false);
  #wasGiven = false;
  readonly #views = new Map<FormNode | undefined, FormValues>();

  constructor(blueprint: GroupBlueprint, parent: FormNode | undefined) {
    super(blueprint, parent);
    for (const [name, child] of blueprint.children) this.#names.set(nodeFor(child, this), name);
    this.#children = [...this.#names.keys()];
    if (blueprint.initial === undefined) return;
    this.write(blueprint.initial);
    this.markClean();
  }

  override get children(): readonly FormNode[] {
    return this.#children;
  }

  override get isEmpty(): boolean {
    // A default that nobody chose is no answer, or an optional group that has one could never be left out.
    const isAnswered = (child: FormNode): boolean => {
      const { initial } = child.blueprint;
      if (initial === undefined) return !child.isEmpty;
      return sameValue(child.value, initial)
        ? this.#given.value && !child.isEmpty
        : !child.isEmpty || initial === true;
    };
    return !this.#applying().some(isAnswered);
  }

  override get isDirty(): boolean {
    return this.#applying().some((child) => child.isDirty);
  }

  override nameOf(child: FormNode): string {
    return this.#names.get(child) ?? '';
  }

  /** Each property reads its field when it is asked for, so that a reader follows only the fields that it uses. */
  override valuesWithin(upTo?: FormNode): FormValues {
    let view = this.#views.get(upTo);
    if (view) return view;
    this.#views.set(upTo, (view = {}));
    // A condition heeds only the conditions before it, so that two of them can never wait for each other.
    const end = upTo ? this.#children.indexOf(upTo) : Infinity;
    for (const name of new Set(this.#names.values())) {
      const named = [...this.#children.entries()].filter(([, child]) => this.#names.get(child) === name);
      const get = (): unknown =>
        named.find(([index, child]) => index >= end || child.meetsCondition)?.[1].value;
      Object.defineProperty(view, name, { enumerable: true, get });
    }
    return view;
  }

  override write(value: unknown = this.blueprint.initial): void {
    if (typeof (value ?? {}) !== 'object' || Array.isArray(value))
      throw new TypeError(
        `${this.parent ? `"${this.path}"` : 'A form'} takes an object, not ${String(value)}.`,
      );
    this.#given.value = value !== undefined && value !== null;
    // In order, since an earlier value may decide which of two fields of one name applies.
    for (const [child, name] of this.#names) {
      const given = value && this.child(name) === child ? propertyOf(value as FormValues, name) : undefined;
      child.write(given);
    }
  }

  override markClean(): void {
    this.#wasGiven = this.#given.peek();
    super.markClean();
  }

  override reset(): void {
    this.#given.value = this.#wasGiven;
    super.reset();
  }

  protected override read(): unknown {
    if (this.isLeftOut) return this.blueprint.blank!.value;
    const entries = this.#applying().map((child) => [child.name, child.value] as const);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  #applying(): FormNode[] {
    return this.#children.filter((child) => child.meetsCondition);
  }
}

/** A part that repeats, whose value is an array. */
export class RowsNode extends FormNode<RowsBlueprint> {
  readonly #rows: Signal<readonly FormNode[]> = signal([]);
  readonly #clean: Signal<readonly FormNode[]> = signal([]);

  constructor(blueprint: RowsBlueprint, parent: FormNode | undefined) {
    super(blueprint, parent);
    this.write();
    this.markClean();
  }

  override get children(): readonly FormNode[] {
    return this.#rows.value;
  }

  override get isEmpty(): boolean {
    return this.children.length === 0;
  }

  override get isDirty(): boolean {
    const [rows, clean] = [this.#rows.value, this.#clean.value];
    return rows.length !== clean.length || rows.some((row, index) => row !== clean[index] || row.isDirty);
  }

  get canAdd(): boolean {
    return this.children.length < this.blueprint.max;
  }

  get canRemove(): boolean {
    return this.children.length > this.blueprint.min || this.blueprint.blank !== undefined;
  }

  override nameOf(child: FormNode): string {
    return String(this.children.indexOf(child));
  }

  /** Adds a row at the end, unless there are as many as there may be. */
  add(value?: unknown): FormNode | undefined {
    if (!this.canAdd) return undefined;
    const row = nodeFor(this.blueprint.row, this);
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

  move(from: number, to: number): void {
    this.#expectRow(to);
    const row = this.#expectRow(from);
    this.#rows.value = this.#rows.peek().toSpliced(from, 1).toSpliced(to, 0, row);
  }

  override write(value: unknown = this.blueprint.initial): void {
    const { row, min, blank } = this.blueprint;
    const values = value ?? Array.from({ length: blank ? 0 : min });
    if (!Array.isArray(values)) throw new TypeError(`"${this.path}" takes an array, not ${String(value)}.`);
    const old = this.#rows.peek();
    const rows = (this.#rows.value = values.map((_, index) => old[index] ?? nodeFor(row, this)));
    rows.forEach((each, index) => each.write(values[index]));
  }

  override markClean(): void {
    this.#clean.value = this.#rows.peek();
    super.markClean();
  }

  /** Returns what makes the present rows, at a later time, the ones that count as unchanged. */
  cleanMark(): () => void {
    const rows = this.#rows.peek();
    return () => void (this.#clean.value = rows);
  }

  override reset(): void {
    this.#rows.value = this.#clean.peek();
    super.reset();
  }

  protected override read(): unknown {
    return this.isLeftOut ? this.blueprint.blank!.value : this.children.map((row) => row.value);
  }

  protected override problem(): string | undefined {
    const { min, max } = this.blueprint;
    const { length } = this.children;
    if (length > max) return `Must have at most ${counted(max, 'row')}`;
    return length < min && !this.isLeftOut ? `Must have at least ${counted(min, 'row')}` : undefined;
  }

  #expectRow(index: number): FormNode {
    const rows = this.#rows.peek();
    if (rows[index]) return rows[index];
    throw new RangeError(`"${this.path}" has no row ${index}: it has ${counted(rows.length, 'row')}.`);
  }
}
