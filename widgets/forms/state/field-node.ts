import { type Signal, computed, signal } from '@preact/signals-core';
import { type Words, phrase, speakAs } from '../../../core/authoring.js';
import { draftOf } from '../../inputs/draft.js';
import { EditorState } from '../../inputs/editing/editor-state.js';
import { dayOf } from '../../records/dates.js';
import { isPlainObject, sameValue } from '../../records/same-value.js';
import { plainText } from '../../records/value-text.js';
import { type FormValues, isBlank } from '../validation/validator.js';
import type { FieldBlueprint } from './blueprint.js';
import type { Control } from './control.js';
import { FormNode, type Source, isLoad } from './form-node.js';

/** A value that the field was given, with what the control made of it. */
interface Given {
  readonly value: unknown;
  readonly entered: unknown;
  /** Whether it is given back as it came. If not, it is read from the control, as typed text is. */
  readonly isExact: boolean;
  readonly isLoaded?: boolean;
  /** A stored secret, which is kept out of the control. */
  readonly isHidden?: boolean;
  /** Whether it is of a type that the control cannot hold. */
  readonly isMisfit?: boolean;
}

interface Restorable extends Given {
  restore(): void;
}

const owners = new WeakMap<object, FieldNode>();

/** The field of a `FormState` that an input's state belongs to. */
export const fieldOf = (state: object): FieldNode | undefined => owners.get(state);

/** One value of a form. */
export class FieldNode extends FormNode<FieldBlueprint> {
  readonly control: Control;
  readonly #written: Signal<Given>;
  readonly #clean = signal<Restorable | undefined>(undefined);
  /** What the control still shows, or shows again since an edit was undone. It may hold more than the control can. */
  readonly #given = computed((): Given | undefined => {
    const [written, clean, entered] = [this.#written.value, this.#clean.value, this.control.entered()];
    if ((written.isExact || written.isLoaded) && sameValue(written.entered, entered))
      return written.isExact ? written : undefined;
    // An empty control says nothing of a secret that code has since cleared.
    if (clean?.isHidden && !written.isHidden) return undefined;
    return clean && sameValue(clean.entered, entered) ? clean : undefined;
  });

  constructor(blueprint: FieldBlueprint, parent: FormNode | undefined) {
    super(blueprint, parent);
    const control = (this.control = blueprint.control());
    this.#written = signal({ value: undefined, entered: control.entered(), isExact: false });
    speakAs(this.control.state, this.root);
    control.attach?.({ form: this.root, siblings: () => this.#valuesBeside() });
    if (parent) owners.set(control.state, this);
    else this.markClean();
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

  /** Whether it stands for a stored secret, which its empty input leaves as it is. */
  get holdsSecret(): boolean {
    return this.#given.value?.isHidden === true;
  }

  /** What an edit of a stored record will be stored as, if the field would then show something else. */
  get storedAs(): string | undefined {
    const isEdit = this.root.stored.value && this.isDirty && !this.isEmpty;
    if (!isEdit || this.options.masked || this.plan.isInvertible) return undefined;
    const text = plainText(this.root.judge?.outputOf(this));
    return text === '' || text === plainText(this.value) ? undefined : text;
  }

  override get isReadOnly(): boolean {
    const value = this.control.type === 'json' && this.#clean.value?.value;
    // An edit would turn what JSON cannot hold, such as bytes or a Map, into something else.
    const isForeign =
      Object(value) === value && !(Array.isArray(value) || isPlainObject(value) || value instanceof Date);
    return isForeign || this.#isComputed || this.control.isFixed?.() === true || super.isReadOnly;
  }

  /** A computed value that fails keeps the form from being saved without it, unless it failed for the stored record too. */
  override get error(): string | undefined {
    return (this.#failure && !this.isAsStored ? this.#failure : undefined) ?? super.error;
  }

  /** A computed field is never left, so its failure shows at once. */
  override get shownError(): string | undefined {
    return this.#failure ?? super.shownError;
  }

  override get isEmpty(): boolean {
    if (draftOf(this.control.state)?.refusal) return false;
    if (this.holdsSecret || this.#given.value?.isMisfit) return false;
    return this.#keepsSpaces ? this.control.entered() === '' : this.control.isEmpty();
  }

  override get isDirty(): boolean {
    if (draftOf(this.control.state)) return true;
    const clean = this.#clean.value;
    if (!sameValue(this.value, clean?.value)) return true;
    return this.problem() !== undefined && !sameValue(this.control.entered(), clean?.entered);
  }

  override write(given?: unknown, source: Source = 'user'): void {
    draftOf(this.control.state)?.discard();
    const isLoaded = isLoad(source);
    const isSecret = this.options.masked && (source === 'stored' || source === 'encoded') && !isBlank(given);
    const shown = isSecret ? { value: given, isExact: true, isHidden: true } : undefined;
    if (isSecret) this.control.write(null);
    const held = shown ?? this.#show(this.ownCopy(this.inputFor(given, source)), source);
    // The spread comes last. Properties after it give each object a hidden class of its own, which fills the heap
    // during an import.
    this.#written.value = { entered: this.control.entered(), isLoaded, ...held };
  }

  /** A list or an object is copied on its way in and out, since the caller may go on to change it. */
  ownCopy(value: unknown): unknown {
    return this.control.copy ? this.control.copy(value) : value;
  }

  override markClean(): void {
    this.#written.value = this.#clean.value = this.#present();
    super.markClean();
  }

  /** Returns what makes the present value, at a later time, the one that counts as unchanged. */
  cleanMark(): () => void {
    const clean = this.#present();
    return () => void (this.#clean.value = clean);
  }

  override reset(): void {
    draftOf(this.control.state)?.discard();
    const clean = this.#clean.peek()!;
    clean.restore();
    this.#written.value = { ...clean, entered: this.control.entered() };
    super.reset();
  }

  protected override read(asTyped: boolean): unknown {
    if (this.#isComputed) return this.control.read();
    const given = this.#given.value;
    if (given && this.#givesBack(given, asTyped)) return given.value;
    if (this.isLeftOut) return this.plan.blank!.value;
    if (this.control.readEditOf && this.stored.value)
      return this.control.readEditOf(this.#clean.value?.value);
    const read = this.control.read();
    if (typeof read !== 'string' || ['json', 'reference'].includes(this.control.type)) return read;
    // A text area holds only line feeds, and an edit of one line must not change how the others end.
    const before = this.#clean.value?.value;
    const hadReturns = typeof before === 'string' && before.includes('\r\n') && !/(?<!\r)\n/.test(before);
    const text = hadReturns ? read.replace(/\r?\n/g, '\r\n') : read;
    return this.#trims ? text.trim() : text;
  }

  protected override problem(): Words | undefined {
    return (
      draftOf(this.control.state)?.refusal ??
      this.control.problem?.() ??
      (this.#given.value?.isMisfit ? this.misfit : undefined) ??
      (this.#lacksAutomatic ? phrase('A value is required') : undefined)
    );
  }

  #present(): Restorable {
    const { control, value } = this;
    return {
      ...this.#given.value,
      value,
      entered: control.entered(),
      isExact: true,
      restore: control.save(),
    };
  }

  /** Puts a value in the control. One of another type is converted if nothing is lost by that. */
  #show(value: unknown, source: Source): Omit<Given, 'entered'> {
    const { control } = this;
    const isLoaded = isLoad(source);
    try {
      control.write(value);
    } catch (cause) {
      if (this.refuses(source))
        throw new TypeError(`Cannot set "${this.path}": ${(cause as Error).message}`, { cause });
      if (control.type === 'date' && value instanceof Date) {
        control.write(dayOf(value));
        return { value, isExact: false };
      }
      control.write(control.state instanceof EditorState ? plainText(value) : null);
      return { value, isExact: true, isMisfit: true };
    }
    if (value === undefined || value === null) {
      // A box that was never answered, and a value that the server assigns, are left out.
      if (value === null && isLoaded && this.plan.keepsNull) return { value, isExact: true };
      if (
        this.plan.isOptional &&
        (control.type === 'checkbox' || (value === undefined && (this.isReadOnly || this.plan.isAutomatic)))
      )
        return { value: undefined, isExact: true };
      return { value, isExact: isLoaded || (value === null && this.plan.blank?.value === null) };
    }
    if (control.fits?.(value) ?? true) return { value, isExact: true };
    // A schema may well have made a list or an object from text.
    const isReadable = typeof value !== 'object' || value instanceof Date || source === 'stored';
    const isMisfit = !isReadable || control.problem?.() !== undefined;
    return { value, isExact: isMisfit, isMisfit };
  }

  #givesBack({ value, isHidden, isMisfit }: Given, asTyped: boolean): boolean {
    const { isOptional, blank } = this.plan;
    if (value === undefined) return isOptional === true;
    if (value === null && (blank?.value === null || this.plan.keepsNull)) return true;
    if (value === null) return !asTyped && !this.root.blueprint.isFromSchema;
    return !(asTyped && (isHidden || isMisfit));
  }

  /** A store fills in only a new record. */
  get #lacksAutomatic(): boolean {
    const { isAutomatic, keepsNull } = this.plan;
    return isAutomatic === true && !keepsNull && this.stored.value !== undefined && this.isEmpty;
  }

  get #isComputed(): boolean {
    return this.control.type === 'computed';
  }

  get #failure(): string | undefined {
    return this.#isComputed && this.applies ? this.language.word(this.control.problem?.()) : undefined;
  }

  /** Computed fields from this one on can be read by name, but are not listed: a spread would lead back here. */
  #valuesBeside(): FormValues {
    const fields = this.parent?.children ?? [];
    const later = fields
      .slice(fields.indexOf(this))
      .filter((each) => each instanceof FieldNode && each.#isComputed);
    const properties = Object.getOwnPropertyDescriptors(this.parent?.valuesWithin() ?? {});
    for (const { name } of later) if (properties[name]) properties[name].enumerable = false;
    delete properties[this.name];
    return Object.defineProperties({}, properties);
  }

  get #trims(): boolean {
    return (
      this.options.trim ?? (this.control.type === 'text' && !this.options.masked && !this.control.isSpelled)
    );
  }

  /** In a password, a space is a character like any other. */
  get #keepsSpaces(): boolean {
    return this.control.type === 'text' && !this.#trims && !this.control.isSpelled;
  }
}
