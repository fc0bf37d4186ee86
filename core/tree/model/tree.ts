import type { Cascade } from '../../css/cascade/cascade.js';
import { StyleError } from '../../css/syntax/diagnostics.js';
import type { StyleNode } from '../../css/selectors/style-node.js';
import type { ClassInfo } from './class-info.js';
import { Focus } from '../events/focus.js';
import { invalidateStyle } from './invalidate.js';
import type { Node } from './node.js';
import { restyle } from '../style/restyle.js';
import type { Stage } from './stage.js';

const rematch = (node: StyleNode): void => invalidateStyle(node as Node, true);

/** One mounted screen: its widgets, its styles and its focus. */
export class Tree {
  readonly focus: Focus = new Focus(this);
  /** In the order they are painted. */
  readonly floats = new Set<Node>();
  readonly #classes = new Set<ClassInfo>();
  readonly #reordered = new Set<Node>();
  #cascade: Cascade;
  /** How many rules the cascade had when all was last styled. Any screen can add default CSS to it. */
  #ruleCount = 0;

  constructor(
    readonly stage: Stage,
    readonly root: Node,
    cascade: Cascade,
    /** Whether it keeps keys from the app's bindings. */
    readonly isModal: boolean,
  ) {
    this.#cascade = cascade;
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
    this.#ruleCount = -1;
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

  /** Whether `restyle()` has anything to do. */
  get isStale(): boolean {
    const { root } = this;
    const rules = this.#ruleCount !== this.#cascade.entries.length;
    return root.styleDirty || root.styleDirtyBelow || this.focus.stale || rules || this.#reordered.size > 0;
  }

  /** Brings styles and focus up to date. */
  restyle(): void {
    const { root } = this;
    // Moving the focus changes styles, and can hide what it moved to.
    for (let round = 0; round < 8 && root.tree && this.isStale; round++) {
      if (this.#ruleCount !== this.#cascade.entries.length) root.walk(rematch);
      else
        for (const parent of this.#reordered)
          if (parent.tree) this.#cascade.index.invalidateChildren(parent, rematch);
      this.#ruleCount = this.#cascade.entries.length;
      this.#reordered.clear();
      if (root.styleDirty || root.styleDirtyBelow) restyle(root, this.#cascade.initial, this, false);
      this.focus.validate();
    }
  }

  #addDefaults({ sheet, depth }: ClassInfo): void {
    if (!sheet || this.#cascade.hasDefaults(sheet)) return;
    const errors = this.#cascade.addDefaults(sheet, depth).filter(({ severity }) => severity === 'error');
    if (errors.length > 0) this.stage.fail(new StyleError(errors));
  }
}
