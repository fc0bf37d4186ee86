import type { Cascade } from '../../css/cascade/cascade.js';
import type { StyleNode } from '../../css/selectors/style-node.js';
import { StyleError } from '../../css/syntax/diagnostics.js';
import type { ClassInfo } from './class-info.js';
import { invalidateStyle } from './invalidate.js';
import type { Node } from './node.js';
import type { Stage } from './stage.js';

const rematch = (node: StyleNode): void => invalidateStyle(node as Node, true);

/** What the lower rooms may ask about a screen's focus. */
export interface TreeFocus {
  /** The focused node. It is tracked, and `holder` is not. */
  readonly current: Node | undefined;
  readonly holder: Node | undefined;
  /** Whether the tree changed in a way that can make the focused widget unusable. */
  stale: boolean;
  set(node: Node | undefined, reveals?: boolean): void;
  move(step: 1 | -1, within?: Node): boolean;
  setActive(active: boolean): void;
  leaving(node: Node): void;
  validate(): void;
}

/** One mounted screen: its widgets, its styles and its focus. */
export class Tree {
  readonly focus: TreeFocus;
  /** In the order they are painted. */
  readonly floats = new Set<Node>();
  readonly #classes = new Set<ClassInfo>();
  readonly #reordered = new Set<Node>();
  #cascade: Cascade;
  /** The cascade's version when all was last styled. Any screen can add default CSS to it. */
  #version = 0;

  constructor(
    readonly stage: Stage,
    readonly root: Node,
    cascade: Cascade,
    /** Whether it keeps keys from the app's bindings. */
    readonly isModal: boolean,
    makeFocus: (tree: Tree) => TreeFocus,
  ) {
    this.#cascade = cascade;
    this.focus = makeFocus(this);
  }

  get cascade(): Cascade {
    return this.#cascade;
  }

  /** The classes of the widgets that it has had. */
  get classes(): ReadonlySet<ClassInfo> {
    return this.#classes;
  }

  /** Changes to other stylesheets. */
  setCascade(cascade: Cascade): void {
    this.#cascade = cascade;
    for (const info of this.#classes) this.#addDefaults(info);
    this.restyleAll();
    // Styled text may name a variable that no rule uses.
    this.stage.damageAll();
  }

  restyleAll(): void {
    this.#version = -1;
    this.stage.host.requestFrame();
  }

  /** The pseudo-classes that hold for every widget. */
  hasState(name: string): boolean {
    const { depth, inline } = this.stage.host;
    if (name === 'dark') return this.#cascade.variables.dark;
    if (name === 'nocolor') return depth === 'none';
    return name === 'ansi' ? depth === 16 : name === 'inline' && inline;
  }

  featureChanged(node: Node, feature: string): void {
    if (feature === ':disabled' || feature === ':can-focus') this.focusMayBeLost();
    this.#cascade.index.invalidate(node, feature, rematch);
  }

  focusMayBeLost(): void {
    this.focus.stale = true;
    this.stage.host.requestFrame();
  }

  childrenChanged(parent: Node): void {
    this.#reordered.add(parent);
    this.focusMayBeLost();
  }

  /** Called for each node that is mounted. */
  entered(node: Node): void {
    if (node.float) this.floats.add(node);
    for (let info: ClassInfo | undefined = node.info; info && !this.#classes.has(info); info = info.base) {
      this.#classes.add(info);
      this.#addDefaults(info);
    }
  }

  /** Called before a subtree is unmounted. */
  leaving(node: Node): void {
    this.stage.damage(node);
    for (const float of this.floats) {
      if (!node.contains(float)) continue;
      this.stage.damage(float);
      float.box.placed = false;
    }
    this.stage.pointer.leaving(node);
    this.focus.leaving(node);
  }

  /** Whether its styles or its focus are out of date. */
  get isStale(): boolean {
    const { root } = this;
    const rules = this.#version !== this.#cascade.version;
    return root.styleDirty || root.styleDirtyBelow || this.focus.stale || rules || this.#reordered.size > 0;
  }

  /** Marks the nodes that new rules, or a new order of children, could style differently. */
  invalidateMatches(): void {
    if (this.#version !== this.#cascade.version) this.root.walk(rematch);
    else
      for (const parent of this.#reordered)
        if (parent.tree) this.#cascade.index.invalidateChildren(parent, rematch);
    this.#version = this.#cascade.version;
    this.#reordered.clear();
  }

  #addDefaults(info: ClassInfo): void {
    const { sheet } = info;
    this.#cascade.claim(info.type);
    if (!sheet || this.#cascade.hasDefaults(sheet)) return;
    const errors = this.#cascade.addDefaults(sheet, info).filter(({ severity }) => severity === 'error');
    if (errors.length > 0) this.stage.fail(new StyleError(errors));
  }
}
