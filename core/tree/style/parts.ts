import type { ComputedStyle, StyleChange } from '../../css/cascade/computed-style.js';
import type { StyleNode } from '../../css/selectors/style-node.js';
import type { Node, PartCache } from '../model/node.js';

/** The pseudo-classes that a widget can set on itself or on a part. */
export type PseudoClass =
  | 'checked'
  | 'selected'
  | 'invalid'
  | 'required'
  | 'empty'
  | 'expanded'
  | 'collapsed'
  | 'open'
  | 'loading'
  | 'pending'
  | 'readonly'
  | 'indeterminate'
  | 'cursor'
  | 'dragging';

/** The state of one part. A pseudo-class that is left out holds if it holds for the widget. */
export interface PartState extends Partial<
  Readonly<Record<PseudoClass | 'hover' | 'focus' | 'active' | 'disabled', boolean>>
> {
  /** Its place among its kind, from 0, for `:nth-child()`, `:odd` and `:even`. */
  readonly index?: number;
  /** How many there are of its kind, for `:last-child`. */
  readonly count?: number;
}

const KEPT = 1024;
const MOST_PARTS = 256;
/** Each of these states is a digit in base 3: left out, off or on. */
const WEIGHTS = new Map(
  ['selected', 'checked', 'hover', 'focus', 'active', 'disabled', 'cursor', 'expanded', 'collapsed'].map(
    (name, index) => [name, MOST_PARTS * 3 ** index],
  ),
);
const NO_STATE: PartState = {};
const NO_CHILDREN: readonly StyleNode[] = [];

/** A part as selectors see it: a child of its widget, with that widget's id, classes and attributes. */
export class PartNode implements StyleNode {
  readonly isPart = true;
  readonly children = NO_CHILDREN;
  readonly index: number;
  readonly siblingCount: number;

  constructor(
    readonly parent: Node,
    readonly types: ReadonlySet<string>,
    readonly state: PartState,
  ) {
    this.index = state.index ?? 0;
    this.siblingCount = state.count ?? (state.index === undefined ? 1 : Infinity);
  }

  get id(): string | undefined {
    return this.parent.id;
  }

  get classes(): ReadonlySet<string> {
    return this.parent.classes;
  }

  hasState(name: string): boolean {
    return this.state[name as PseudoClass] ?? (name !== 'root' && this.parent.hasState(name));
  }

  attribute(name: string): string | undefined {
    return this.parent.attribute(name);
  }
}

/** The styles of a node's parts. */
export const partsOf = (node: Node): PartStyles => (node.partStyles ??= new PartStyles(node)) as PartStyles;

/** The styles of the parts that a widget has asked for. */
export class PartStyles implements PartCache {
  readonly #styles = new Map<string | number, { node: PartNode; style: ComputedStyle }>();
  /** Each part's number, and whether rules look at its place among its kind. */
  readonly #parts = new Map<string, { id: number; isOrdered: boolean }>();
  #incomplete = false;

  constructor(readonly owner: Node) {}

  get(part: string, state: PartState = NO_STATE): ComputedStyle {
    const key = this.#keyOf(part, state);
    const known = this.#styles.get(key);
    if (known) return known.style;
    const node = new PartNode(this.owner, this.owner.info.partTypes(part), { ...state });
    const style = this.#compute(node);
    if (this.#styles.size >= KEPT) {
      this.#styles.clear();
      this.#incomplete = true;
    }
    this.#styles.set(key, { node, style });
    return style;
  }

  /** Whether a part's place among its kind can change its style. */
  isOrdered(part: string): boolean {
    return this.#partOf(part).isOrdered;
  }

  refresh(): Omit<StyleChange, 'inherited'> {
    // A new rule may tell apart rows that shared one entry.
    const lost =
      this.#incomplete ||
      [...this.#parts].some(([part, { isOrdered }]) => isOrdered !== this.#ordersPart(part));
    let [layout, paint] = [lost, lost];
    if (lost) {
      this.#styles.clear();
      this.#parts.clear();
      this.#incomplete = false;
    }
    for (const entry of this.#styles.values()) {
      const old = entry.style;
      const change = (entry.style = this.#compute(entry.node)).changeFrom(old);
      layout ||= change.layout;
      paint ||= change.paint;
    }
    return { layout, paint };
  }

  /** A number for the usual states, since building and hashing a string for each row is expensive. */
  #keyOf(part: string, state: PartState): string | number {
    const known = this.#partOf(part);
    let key = known.id;
    let rest = '';
    for (const name in state) {
      const value = state[name as keyof PartState];
      const weight = WEIGHTS.get(name);
      if (typeof value !== 'boolean')
        rest += value !== undefined && known.isOrdered ? `/${name}${value}` : '';
      else if (weight === undefined) rest += (value ? ':' : '!') + name;
      else key += value ? 2 * weight : weight;
    }
    return rest === '' && known.id < MOST_PARTS ? key : `${part} ${key}${rest}`;
  }

  #partOf(part: string): { id: number; isOrdered: boolean } {
    let known = this.#parts.get(part);
    if (!known) this.#parts.set(part, (known = { id: this.#parts.size, isOrdered: this.#ordersPart(part) }));
    return known;
  }

  #ordersPart(part: string): boolean {
    return this.owner.tree?.cascade.ordersPart(this.owner.info.partTypes(part)) ?? false;
  }

  #compute(node: PartNode): ComputedStyle {
    const { tree, style } = this.owner;
    return tree ? tree.cascade.compute(tree.cascade.match(node), [], style) : style;
  }
}
