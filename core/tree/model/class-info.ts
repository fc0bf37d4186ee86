import { didYouMean } from '../../base/suggest.js';
import { parseSheet } from '../../css/sheets/parse.js';
import { normalizeType } from '../../css/selectors/selector.js';
import type { Sheet } from '../../css/sheets/sheet.js';
import type { Binding, Bindings } from '../../input/bindings.js';

/** The statics that a widget class, or an app class, may declare. */
export interface ClassStatics {
  readonly name: string;
  readonly cssType?: string;
  readonly cssAliases?: readonly string[];
  readonly parts?: readonly string[];
  readonly defaultCss?: string;
  readonly bindings?: Bindings;
}

const infos = new WeakMap<object, ClassInfo>();
const privateActions = new WeakMap<object, ReadonlyMap<string, (target: never) => unknown>>();
const privateBindings = new WeakMap<object, Bindings>();

/**
 * Adds bindings that rank after a class's `static bindings` without being listed there. A subclass may spread
 * that object ahead of its own bindings, so an entry that is added to it could take one of the subclass's keys.
 */
export function defineBindings(type: object, bindings: Bindings): void {
  privateBindings.set(type, bindings);
}

const declaredBindings = (type: ClassStatics): Bindings => ({
  ...(Object.hasOwn(type, 'bindings') ? type.bindings : undefined),
  ...privateBindings.get(type),
});

/**
 * Says what some of a class's bindings do, in place of methods whose names a subclass could collide with. Call it
 * in a static block, where the functions can reach private members.
 */
export function defineActions<Target>(
  type: { readonly prototype: Target },
  actions: Readonly<Record<string, (target: Target) => unknown>>,
): void {
  privateActions.set(type, new Map(Object.entries(actions)));
}

/** What a class and its base classes declare, worked out once. */
export class ClassInfo {
  /** The type as it is written in a selector. */
  readonly name: string;
  /** The same as nodes answer to it. */
  readonly type: string;
  /** In lower case, the most derived first. */
  readonly types: ReadonlySet<string>;
  readonly parts: ReadonlySet<string>;
  readonly bindings: ReadonlyMap<string, Binding>;
  readonly hasPriorityBinding: boolean;
  readonly base: ClassInfo | undefined;
  readonly depth: number;
  readonly #type: ClassStatics;
  readonly #lineage: readonly ClassInfo[];
  readonly #css: string | undefined;
  readonly #partTypes = new Map<string, ReadonlySet<string>>();
  #sheet: Sheet | undefined;

  private constructor(type: ClassStatics) {
    const parent: unknown = Object.getPrototypeOf(type);
    // A class with no `cssType`, own or inherited, is above the root of the hierarchy.
    const base = (this.base =
      'cssType' in (parent as object) ? ClassInfo.of(parent as ClassStatics) : undefined);
    const own = <Key extends keyof ClassStatics>(key: Key): ClassStatics[Key] | undefined =>
      Object.hasOwn(type, key) ? type[key] : undefined;
    this.name = own('cssType') || type.name || base!.name;
    this.type = normalizeType(this.name);
    this.#type = type;
    this.#lineage = [this, ...(base ? base.#lineage : [])];
    this.depth = base ? base.depth + 1 : 0;
    this.types = new Set([
      ...[this.name, ...(own('cssAliases') ?? [])].map(normalizeType),
      ...(base?.types ?? []),
    ]);
    this.parts = new Set([...(own('parts') ?? []), ...(base?.parts ?? [])]);
    this.#css = own('defaultCss') || undefined;

    const bindings = new Map<string, Binding>();
    const declared = declaredBindings(type);
    for (const [action, binding] of Object.entries(declared)) if (binding) bindings.set(action, binding);
    for (const [action, binding] of base?.bindings ?? [])
      if (!(action in declared)) bindings.set(action, binding);
    this.bindings = bindings;
    this.hasPriorityBinding = [...bindings.values()].some(({ priority }) => priority);
  }

  static of(type: ClassStatics): ClassInfo {
    let info = infos.get(type);
    if (!info) infos.set(type, (info = new ClassInfo(type)));
    return info;
  }

  /** Whether it, or a base class, has another class's name and is not derived from it. */
  isNamesakeOf(other: { readonly type: string }): boolean {
    let shares = false;
    for (const info of this.#lineage) {
      if (info === other) return false;
      shares ||= info.type === other.type;
    }
    return shares;
  }

  /** The class's own default CSS, parsed at first use. */
  get sheet(): Sheet | undefined {
    if (this.#css === undefined) return undefined;
    return (this.#sheet ??= parseSheet({ name: `${this.name}.defaultCss`, text: this.#css }));
  }

  /** What a bound action does to an instance. A method counts only in or below a class that binds keys to it. */
  actionOf(action: string, target: object): ((...args: unknown[]) => unknown) | undefined {
    const type = this.#type;
    const run = privateActions.get(type)?.get(action);
    if (run) return () => run(target as never);
    const methods = target as Record<string, (...args: unknown[]) => unknown>;
    const binding = declaredBindings(type)[action];
    const name = binding?.method ?? action;
    if (binding && typeof methods[name] === 'function') return (...args) => methods[name]!(...args);
    return this.base?.actionOf(action, target);
  }

  /** Refuses a declaration that lacks `static`, which compiles and would do nothing. */
  checkInstance(instance: object): void {
    const { defaultCss, bindings } = instance as { defaultCss?: unknown; bindings?: unknown };
    const binds =
      bindings instanceof Object && Object.values(bindings).some((each) => Array.isArray(each?.keys));
    const field = binds ? 'bindings' : typeof defaultCss === 'string' ? 'defaultCss' : undefined;
    if (field)
      throw new TypeError(`${this.name}.${field} must be static: write "static override ${field} = …".`);
  }

  /** The type selectors that a part answers to. Throws for a part that the class does not declare. */
  partTypes(part: string): ReadonlySet<string> {
    let types = this.#partTypes.get(part);
    if (types) return types;
    if (!this.parts.has(part)) {
      throw new RangeError(
        `${this.name} has no part "${part}". List it in \`static parts\`.${didYouMean(part, this.parts)}`,
      );
    }
    types = new Set([...this.types].map((type) => `${type}-${part.toLowerCase()}`));
    this.#partTypes.set(part, types);
    return types;
  }
}
