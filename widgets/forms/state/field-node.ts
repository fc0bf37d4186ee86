import { type Signal, signal } from '@preact/signals-core';
import { draftOf } from '../../inputs/draft.js';
import type { FieldBlueprint } from './blueprint.js';
import type { Control } from './control.js';
import { FormNode } from './form-node.js';
import { sameValue } from '../../records/same-value.js';

/** A value, with what the control made of it. */
interface Kept {
  readonly value: unknown;
  readonly entered: unknown;
}

const owners = new WeakMap<object, FieldNode>();

/** The field of a `FormState` that an input's state belongs to. */
export const fieldOf = (state: object): FieldNode | undefined => owners.get(state);

/** One value of a form. */
export class FieldNode extends FormNode<FieldBlueprint> {
  readonly control: Control;
  /** What was last written. Until it is edited it is given back as it came, even if the control cannot hold it all. */
  readonly #written: Signal<Kept>;
  readonly #clean: Signal<Kept>;

  constructor(blueprint: FieldBlueprint, parent: FormNode | undefined) {
    super(blueprint, parent);
    const control = (this.control = blueprint.control());
    if (blueprint.initial !== undefined) control.write(blueprint.initial);
    this.#written = signal({ value: blueprint.initial, entered: control.entered() });
    this.#clean = signal({ value: this.value, entered: control.entered() });
    if (parent) owners.set(control.state, this);
  }

  override get children(): readonly FormNode[] {
    return [];
  }

  get type(): Control['type'] {
    return this.options.type ?? this.control.type;
  }

  /** The value in words. A secret gives away nothing, not even its length. */
  get summary(): string {
    return this.options.masked && !this.isEmpty ? '********' : this.control.summary();
  }

  override get isEmpty(): boolean {
    if (draftOf(this.control.state)?.refusal) return false;
    return this.#keepsSpaces ? this.control.entered() === '' : this.control.isEmpty();
  }

  override get isDirty(): boolean {
    if (draftOf(this.control.state)) return true;
    const clean = this.#clean.value;
    if (!sameValue(this.value, clean.value)) return true;
    return this.problem() !== undefined && !sameValue(this.control.entered(), clean.entered);
  }

  override write(value: unknown = this.blueprint.initial): void {
    draftOf(this.control.state)?.discard();
    try {
      this.control.write(value);
    } catch (cause) {
      throw new TypeError(`Cannot set "${this.path}": ${(cause as Error).message}`, { cause });
    }
    this.#written.value = { value, entered: this.control.entered() };
  }

  override markClean(): void {
    this.#clean.value = { value: this.value, entered: this.control.entered() };
    super.markClean();
  }

  /** Returns what makes the present value, at a later time, the one that counts as unchanged. */
  cleanMark(): () => void {
    const clean = { value: this.value, entered: this.control.entered() };
    return () => void (this.#clean.value = clean);
  }

  override reset(): void {
    this.write(this.#clean.peek().value ?? null);
    super.reset();
  }

  protected override read(): unknown {
    const { value, entered } = this.#written.value;
    if (value !== undefined && value !== null && sameValue(entered, this.control.entered())) return value;
    if (this.isLeftOut) return this.blueprint.blank!.value;
    const read = this.control.read();
    return typeof read === 'string' && this.#trims ? read.trim() : read;
  }

  protected override problem(): string | undefined {
    return draftOf(this.control.state)?.refusal ?? this.control.problem?.();
  }

  get #trims(): boolean {
    return this.options.trim ?? (this.control.type === 'text' && !this.options.masked);
  }

  /** In a password, a space is a character like any other. */
  get #keepsSpaces(): boolean {
    return this.control.type === 'text' && !this.#trims;
  }
}
