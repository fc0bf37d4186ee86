import { signal } from '@preact/signals-core';
import type { Words } from '../../../core/authoring.js';
import { sameValue } from '../../records/same-value.js';
import type { FormValues } from '../validation/validator.js';
import type { GroupBlueprint } from './blueprint.js';
import { FieldNode } from './field-node.js';
import { FormNode, type NodeMaker, type Source, isLoad } from './form-node.js';
import { NarrowedField } from './narrowings.js';
import { isRecord, propertyOf } from './paths.js';

/** What a group was last given. */
interface Given {
  readonly value: unknown;
  /** The properties that no field has. */
  readonly extras: FormValues;
  /** The loaded properties whose fields a condition hid. */
  readonly hidden: FormValues;
  /** The children that it gave an answer to. */
  readonly filled: readonly FormNode[];
  readonly isLoaded: boolean;
}

const NOTHING: Given = { value: undefined, extras: {}, hidden: {}, filled: [], isLoaded: false };
const isBox = (node: FormNode): boolean => node instanceof FieldNode && node.control.type === 'checkbox';
/** A list that must have rows starts with blank ones. */
const hasOnlyBlankRows = ({ blueprint, children }: FormNode): boolean =>
  blueprint.kind === 'rows' &&
  !blueprint.blank &&
  children.length === blueprint.min &&
  children.length > 0 &&
  children.every((row) => row.isEmpty);
const kindOf = (node: FormNode): string =>
  node instanceof FieldNode ? node.control.type : node.blueprint.kind;

/** Named parts, whose value is an object. The whole form is one. */
export class GroupNode extends FormNode<GroupBlueprint> {
  readonly #names = new Map<FormNode, string>();
  readonly #children: readonly FormNode[];
  readonly #narrowed: readonly NarrowedField[];
  readonly #given = signal(NOTHING);
  readonly #clean = signal(NOTHING);
  readonly #views = new Map<FormNode | undefined, FormValues>();

  constructor(blueprint: GroupBlueprint, parent: FormNode | undefined, nodeFor: NodeMaker) {
    super(blueprint, parent);
    for (const [name, child] of blueprint.children) this.#names.set(nodeFor(child, this), name);
    this.#children = [...this.#names.keys()];
    this.#narrowed = this.#children.flatMap((child) =>
      child instanceof FieldNode && child.blueprint.narrowings ? [new NarrowedField(child)] : [],
    );
  }

  override get children(): readonly FormNode[] {
    return this.#children;
  }

  override get isEmpty(): boolean {
    // A default that nobody chose is no answer, or an optional group that has one could never be left out.
    const isAnswered = (child: FormNode): boolean => {
      const { initial = child.plan.implied } = child;
      if (initial === undefined) return !child.isEmpty && !hasOnlyBlankRows(child);
      return sameValue(child.value, initial)
        ? this.#wasGiven && !child.isEmpty
        : !child.isEmpty || (initial === true && !this.#wasGiven);
    };
    return !this.#isMisfit && !this.#applying().some(isAnswered);
  }

  /** An object stays one, unless the user has emptied it and either nothing is left or the rest cannot stand alone. */
  override get isLeftOut(): boolean {
    if (!super.isLeftOut) return false;
    const { value, extras, filled } = this.#given.value;
    if (!isRecord(value)) return true;
    const emptied = filled.filter((child) => !isBox(child));
    if (emptied.length === 0 || Object.keys(extras).length > 0) return false;
    const isGone = (child: FormNode): boolean =>
      emptied.includes(child) || propertyOf(value, child.name) === undefined;
    return emptied.some((child) => !child.plan.blank) || this.#children.every(isGone);
  }

  override get isDirty(): boolean {
    if (this.#applying().some((child) => child.isDirty)) return true;
    return this.#given.value !== this.#clean.value && !sameValue(this.value, this.baseline.value?.value);
  }

  /** What was loaded for fields that the schema's own conditions hid then, and hide now. */
  get hiddenValues(): FormValues {
    return this.#hiddenIn(this.#given.value.hidden);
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
        named.find(([index, child]) => index >= end || child.meetsCondition)?.[1].typedValue;
      Object.defineProperty(view, name, { enumerable: true, get });
    }
    return view;
  }

  override write(given?: unknown, source: Source = 'user'): void {
    if (this.blueprint.isWrapper) return this.#children[0]!.write(given, source);
    const value = this.inputFor(given, source);
    if (!isRecord(value ?? {}) && (this.refuses(source) || !this.parent))
      throw new TypeError(
        `${this.parent ? `"${this.path}"` : 'A form'} takes an object, not ${String(value)}.`,
      );
    const inner = this.sourceWithin(given, value, source);
    // In order, since an earlier value may decide which of two fields of one name applies.
    for (const child of this.#children) child.write(this.#shareOf(child, value), inner);
    this.#given.value = this.#note(value, isLoad(source), source === 'input' ? this.#hiddenIn(value) : {});
    for (const each of this.#narrowed)
      each.settle({
        isNew: !isLoad(source) && (given !== undefined || this.plan.blank === undefined) && given !== null,
        isGiven: propertyOf(given, each.field.name) !== undefined,
      });
  }

  override adopt(stored: { value: unknown } | undefined): void {
    super.adopt(stored);
    for (const child of this.#children) child.adopt(stored && { value: this.#shareOf(child, stored.value) });
  }

  override markClean(): void {
    this.#clean.value = this.#given.value = this.#note(this.value, true, this.hiddenValues);
    super.markClean();
  }

  override reset(): void {
    this.#given.value = this.#clean.peek();
    super.reset();
    for (const each of this.#narrowed) each.settle({ isNew: false });
  }

  protected override read(asTyped: boolean): unknown {
    if (this.blueprint.isWrapper) return asTyped ? this.#children[0]!.typedValue : this.#children[0]!.value;
    const { value, extras, isLoaded } = this.#given.value;
    if (this.#isMisfit && !asTyped) return value;
    if (this.isLeftOut) return this.blankFor(value, isLoaded);
    const entries = this.#applying().map((child) => [child.name, asTyped ? child.typedValue : child.value]);
    const { unknownKeys = this.parent ? 'kept' : 'ignored' } = this.plan;
    const known = Object.fromEntries(entries.filter(([, each]) => each !== undefined)) as FormValues;
    return unknownKeys === 'kept' ? { ...known, ...extras } : known;
  }

  protected override problem(): Words | undefined {
    return this.#isMisfit ? this.misfit : undefined;
  }

  /** A required group always reads as an object, so it was given only if the group around it was. */
  get #wasGiven(): boolean {
    const { parent } = this;
    if (!isRecord(this.#given.value.value)) return false;
    return this.plan.blank !== undefined || !(parent instanceof GroupNode) || parent.#wasGiven;
  }

  get #isMisfit(): boolean {
    const given = this.#given.value;
    if (isRecord(given.value ?? {})) return false;
    return given !== this.#clean.value || !this.#applying().some((child) => child.isDirty);
  }

  /** A field of another branch gets the value too if it is of the same kind, so that a switch of branch keeps it. */
  #shareOf(child: FormNode, record: unknown): unknown {
    if (this.blueprint.isWrapper) return record;
    const chosen = this.child(child.name)!;
    const isAlike = chosen === child || kindOf(chosen) === kindOf(child);
    return isAlike && isRecord(record) ? propertyOf(record, child.name) : undefined;
  }

  #note(value: unknown, isLoaded: boolean, hidden: FormValues): Given {
    if (this.blueprint.isWrapper) return NOTHING;
    if (!isRecord(value)) return { ...NOTHING, value, isLoaded };
    const names = new Set(this.#names.values());
    const extras = Object.fromEntries(Object.entries(value).filter(([name]) => !names.has(name)));
    return { value, extras, hidden, isLoaded, filled: this.#applying().filter((child) => !child.isEmpty) };
  }

  #hiddenIn(record: unknown): FormValues {
    const isHidden = (name: string): boolean => {
      const child = this.child(name);
      return child !== undefined && !child.meetsCondition && child.when.value === child.blueprint.when;
    };
    return Object.fromEntries(
      Object.entries(isRecord(record) ? record : {}).filter(([name]) => isHidden(name)),
    );
  }

  #applying(): FormNode[] {
    return this.#children.filter((child) => child.meetsCondition);
  }
}
