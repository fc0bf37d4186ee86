import type { Combinator, Compound, Selector, Test } from './compound.js';
import type { StyleNode } from './style-node.js';

type Mark = (node: StyleNode) => void;

/** How far from a changed node the styled one can be: so many siblings on, then so many levels down. */
interface Reach {
  readonly siblings: number;
  readonly depth: number;
}

/** One place in a selector where a change matters. */
interface Dependency extends Reach {
  /** What the changed node must fit: the compound with the test, and those around it if it is in brackets. */
  readonly hosts: readonly Compound[];
  readonly selector: Selector;
}

/** One place in a selector where the order of siblings matters. */
interface OrderDependency extends Dependency {
  /** What their parent must fit, or with `direct` false, it or one of its ancestors. */
  readonly container: { readonly compound: Compound; readonly direct: boolean } | undefined;
}

const SIGILS = { id: '#', class: '.', state: ':', attribute: '[' };
const SELF: Reach = { siblings: 0, depth: 0 };

/** Knows, for each class, id, state and attribute that selectors use, which nodes a change of it can restyle. */
export class Invalidation {
  readonly #byFeature = new Map<string, Dependency[]>();
  readonly #byOrder: OrderDependency[] = [];

  add(selector: Selector): void {
    this.#register(selector, selector.compounds, SELF, []);
  }

  featureChanged(node: StyleNode, feature: string, mark: Mark): void {
    const dependencies = this.#byFeature.get(feature);
    if (!dependencies) return;
    const active = dependencies.filter(({ hosts }) =>
      hosts.every((host) => fits(host, node, feature) || (host.type && draws(node, host.type.name))),
    );
    const downwards = active.filter(({ siblings }) => siblings === 0);
    markFrom(node, downwards, mark, feature);
    let sideways = active;
    for (let distance = 1; ; distance++) {
      sideways = sideways.filter(({ siblings }) => siblings >= distance);
      const sibling = sideways.length > 0 && node.parent?.children[node.index + distance];
      if (!sibling) return;
      markFrom(sibling, sideways, mark);
    }
  }

  childrenChanged(parent: StyleNode, mark: Mark): void {
    this.featureChanged(parent, ':empty', mark);
    const possible = this.#byOrder.filter((dependency) => contains(dependency, parent));
    if (possible.length === 0) return;
    for (const child of parent.children) {
      const active = possible.filter(({ hosts }) => hosts.every((host) => fits(host, child)));
      markFrom(child, active, mark);
    }
  }

  #register(selector: Selector, compounds: readonly Compound[], reach: Reach, around: Compound[]): void {
    for (let index = compounds.length - 1; index >= 0; index--) {
      const compound = compounds[index]!;
      const hosts = [compound, ...around];
      const dependency: Dependency = { ...reach, hosts, selector };
      let ordered = index > 0 && isSideways(compound.combinator);
      for (const test of compound.tests) {
        if (test.kind === 'nth') ordered = true;
        else if ('selectors' in test) {
          for (const inner of test.selectors) this.#register(selector, inner.compounds, reach, hosts);
        } else {
          const feature = featureOf(test);
          const known = this.#byFeature.get(feature);
          if (known) known.push(dependency);
          else this.#byFeature.set(feature, [dependency]);
        }
      }
      // With a sibling combinator to the right, the compound after that one covers this one.
      if (ordered && reach.siblings === 0) {
        this.#byOrder.push({ ...dependency, container: containerOf(compounds, index) });
      }
      reach = across(compound.combinator, reach);
      around = [];
    }
  }
}

const isSideways = (combinator: Combinator): boolean => combinator === '+' || combinator === '~';

function featureOf({ kind, name }: Extract<Test, { name: string }>): string {
  return SIGILS[kind] + name;
}

/** The reach of the compound to the left of a combinator, given that of the one to its right. */
function across(combinator: Combinator, { siblings, depth }: Reach): Reach {
  const steps = combinator === '>' || combinator === '+' ? 1 : Infinity;
  return isSideways(combinator)
    ? { siblings: siblings + steps, depth }
    : { siblings: 0, depth: depth + steps };
}

function containerOf(compounds: readonly Compound[], index: number): OrderDependency['container'] {
  while (index > 0 && isSideways(compounds[index]!.combinator)) index--;
  const compound = compounds[index - 1];
  return compound && { compound, direct: compounds[index]!.combinator === '>' };
}

function contains({ container }: OrderDependency, parent: StyleNode): boolean {
  if (!container) return true;
  for (let node: StyleNode | undefined = parent; node; node = node.parent) {
    if (fits(container.compound, node)) return true;
    if (container.direct) break;
  }
  return false;
}

/** Whether a node has a compound's type, id and classes, leaving aside the feature that is changing. */
function fits({ type, tests }: Compound, node: StyleNode, changing?: string): boolean {
  if (type && !node.types.has(type.name)) return false;
  for (const test of tests) {
    if (test.kind !== 'id' && test.kind !== 'class') continue;
    const has = test.kind === 'id' ? node.id === test.name : node.classes.has(test.name);
    if (!has && featureOf(test) !== changing) return false;
  }
  return true;
}

/** Whether a node is of the type that draws a part: `tree` for `tree-scrollbar-thumb`. */
function draws(node: StyleNode, part: string): boolean {
  for (let end = part.indexOf('-'); end >= 0; end = part.indexOf('-', end + 1)) {
    if (node.types.has(part.slice(0, end))) return true;
  }
  return false;
}

/** Whether a dependency's selector could style a node, or one of its parts, `level` levels down. */
function reaches(
  { selector, siblings, depth }: Dependency,
  node: StyleNode,
  level: number,
  changing?: string,
): boolean {
  const inRange = depth === 0 ? level === 0 : level > 0 && level <= depth;
  if (inRange && fits(selector.compounds.at(-1)!, node, changing)) return true;
  // A part is one level below its owner, and also changes with it.
  const partInRange = depth === 0 ? level === 0 && siblings === 0 : level < depth;
  return partInRange && selector.parts.some((part) => draws(node, part));
}

/** Marks what the dependencies reach at and below a node, in one walk. */
function markFrom(root: StyleNode, dependencies: readonly Dependency[], mark: Mark, changing?: string): void {
  const deepest = dependencies.reduce((most, { depth }) => Math.max(most, depth), -1);
  let nodes: readonly StyleNode[] = [root];
  for (let level = 0; level <= deepest && nodes.length > 0; level++) {
    for (const node of nodes) {
      const feature = level === 0 ? changing : undefined;
      if (dependencies.some((dependency) => reaches(dependency, node, level, feature))) mark(node);
    }
    if (level < deepest) nodes = nodes.flatMap((node) => node.children);
  }
}
