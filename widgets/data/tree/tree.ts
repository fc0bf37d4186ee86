import { type Signal, signal } from '@preact/signals-core';
import {
  type Live,
  type PartState,
  PostedEvent,
  type Widget,
  type WidgetMessage,
  followSetting,
  isHeard,
  say,
  translatedKeys,
  widgetMessage,
} from '../../../core/authoring.js';
import type { Rect } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { MouseEvent } from '../../../core/input/events.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Line } from '../../../core/text/line.js';
import type { Style } from '../../../core/text/style/style.js';
import { Text, type TextLike } from '../../../core/text/text.js';
import { markWords } from '../rows/filter-words.js';
import {
  type ItemContent,
  ItemView,
  type RowRecipe,
  checkedRow,
  columnOf,
  itemContent,
} from '../rows/item-view.js';
import { reasonFor } from '../rows/reason.js';
import { rowCss } from '../rows/row-css.js';
import { rowWindow } from '../rows/row-panel.js';
import {
  ARROW_WIDTH,
  GUIDE_STYLE,
  GUIDE_WIDTH,
  type GuideStyle,
  TREE_ARROWS,
  arrowsOf,
  guidesBelow,
  guidesOf,
  levelsShown,
} from './guides.js';
import { decorate, isHeldOpen, revision, rowAt, rowCount, successor, toggles } from './members.js';
import type { TreeNode } from './tree-node.js';
import { TreeState } from './tree-state.js';

/**
 * Nodes that expand and collapse, with a cursor. Only the rows in view are looked at.
 *
 *     tree(TreeNode.of('src', TreeNode.of('main.ts')).expanded()).onActivate((node) => open(node))
 */
export class Tree<T = unknown> extends ItemView<TreeNode<T>> {
  /** Posted with what `onSelect()` hears. */
  static readonly Selected: WidgetMessage<Tree<unknown>, { item: TreeNode<unknown>; index: number }> =
    widgetMessage('item', 'index');
  /** Posted with what `onActivate()` hears. */
  static readonly Activated: WidgetMessage<Tree<unknown>, { item: TreeNode<unknown>; index: number }> =
    widgetMessage('item', 'index');
  /** Posted with what `onCheck()` hears. */
  static readonly Checked: WidgetMessage<Tree<unknown>, { items: TreeNode<unknown>[] }> =
    widgetMessage('items');
  /** Posted with what `onToggle()` hears. */
  static readonly Toggled: WidgetMessage<Tree<unknown>, { node: TreeNode<unknown>; expanded: boolean }> =
    widgetMessage('node', 'expanded');
  static override cssType: string = 'Tree';
  static override bindings: Bindings = translatedKeys({
    expand: { keys: ['@right'], description: 'Expand, or go to the first child' },
    collapse: { keys: ['@left'], description: 'Collapse, or go to the parent' },
    expandAll: { keys: ['shift+right'], description: 'Expand all below' },
    collapseAll: { keys: ['shift+left'], description: 'Collapse all below' },
  });
  static override parts: readonly string[] = ['node', 'guide', 'arrow', 'icon', 'match'];
  static override defaultCss: string = `
    Tree-node { padding: 0 1; }
    ${rowCss('Tree-node')}
    Tree-loading:selected, Tree-empty:selected { color: $text; }
    Tree-match { color: $text-primary; text-style: bold underline; }
    Tree-guide { color: $border; }
    Tree-arrow:enabled, Tree-guide:selected { color: $text-muted; }
  `;

  /** @internal */
  protected override readonly [itemContent]: ItemContent<TreeNode<T>> = {
    part: 'node',
    rows: () => this.#rows,
    labelAt: (index) => this.#labelAt(index),
    styledLabel: (index, state) => this.#styledLabel(index, state),
    recipeAt: (index) => this.#recipeAt(index),
    stateAt: (index) => this.#stateAt(index),
    leadWidth: (index, room) => this.#leadWidth(index, room),
    renderLead: (...row) => this.#renderLead(...row),
    emptyText: () => (this.#rows.roots().length > 0 ? say(this, 'No matches') : undefined),
  };
  readonly #state: Signal<TreeState<T>>;
  readonly #format = signal<((node: TreeNode<T>) => TextLike) | undefined>(undefined);
  readonly #renderer = signal<((node: TreeNode<T>) => Widget) | undefined>(undefined);
  readonly #toggled = new PostedEvent<[node: TreeNode<T>, expanded: boolean]>('Toggled');
  readonly #textOf = (node: TreeNode<T>): TextLike => this.#format.value?.(node) ?? node.label();
  #words: Live<string> | undefined;

  constructor(state: TreeState<T> = new TreeState()) {
    super();
    this.#state = signal(state);
    this.#followToggles();
    this.#keepFoundNode();
  }

  /** Its state, or a state to use from now on. One that has no roots takes over the tree's. */
  state(): TreeState<T>;
  state(state: TreeState<T>): this;
  state(state?: TreeState<T>): TreeState<T> | this {
    if (!state) return this.#rows;
    if (state.roots().length === 0) state.setRoots(this.#state.peek().roots());
    if (this.#words !== undefined) state.setFilter(this.#words, this.#textOf);
    this.#state.value = state;
    return this;
  }

  /** Replaces the roots. A new node takes over the cursor and the expansion of the old one with its key. */
  roots(roots: Live<readonly TreeNode<T>[]>): this {
    followSetting(this, 'roots', roots, (nodes) => this.#state.peek().setRoots(nodes));
    return this;
  }

  /** What a node shows in place of its label. */
  format(format: (node: TreeNode<T>) => TextLike): this {
    this.#format.value = format;
    return this;
  }

  /** Shows only the loaded nodes whose text has each of these words, and the way to them. */
  filter(words: Live<string>): this {
    this.#state.peek().setFilter((this.#words = words), this.#textOf);
    return this;
  }

  /** Makes the widget that shows in place of a node's icon and label, each time it comes into view or changes. */
  nodeRenderer(build: (node: TreeNode<T>) => Widget): this {
    this.#renderer.value = build;
    return this;
  }

  /** The lines that join the nodes. */
  guideStyle(style: Live<GuideStyle>): this {
    return this.style('guide-style', style);
  }

  /** Hears each time that a node is expanded or collapsed. */
  onToggle(handler: (node: TreeNode<T>, expanded: boolean) => unknown): this {
    this.#toggled.add(handler);
    return this;
  }

  /** Expands the cursor's node, or goes to its first child. After an error, it loads the children again. */
  expand(): void {
    const node = this.#rows.selectedNode();
    if (!node || node.isLeaf()) return;
    if (!this.#isOpen(node)) node.expanded();
    else if (node.status() === 'error') node.reload();
    else if (node.children().length > 0) this.#rows.selectNext();
  }

  /** Collapses the cursor's node, or goes to its parent. */
  collapse(): void {
    const node = this.#rows.selectedNode();
    if (node?.isExpanded() && !this.#rows[isHeldOpen](node)) node.expanded(false);
    else if (node) this.#rows.selectKey(node.parent());
  }

  /** Expands the cursor's node and all that is loaded below it. */
  expandAll(): void {
    const node = this.#rows.selectedNode();
    if (node) this.#rows.expandAll(node);
  }

  /** Collapses the cursor's node and all below it. */
  collapseAll(): void {
    const node = this.#rows.selectedNode();
    if (node) this.#rows.collapseAll(node);
  }

  /** Expands or collapses the cursor's node, and tells `onActivate()` of it. */
  override activate(): boolean {
    const node = this.#rows.selectedNode();
    const canToggle = node !== undefined && this.#canToggle(node);
    if (canToggle) node.toggle();
    return super.activate() || canToggle;
  }

  override handleMouse(event: MouseEvent): void {
    const node = event.kind === 'down' && event.button === 'left' ? this.#arrowUnder(event) : undefined;
    super.handleMouse(event);
    node?.toggle();
  }

  override handleClick(event: MouseEvent): void {
    if (!this.#arrowUnder(event)) super.handleClick(event);
  }

  /** @internal Lets a subclass style a node's label with its own parts. */
  protected [decorate](label: TextLike, _node: TreeNode<T>, _state: PartState): TextLike {
    return label;
  }

  get #rows(): TreeState<T> {
    return this.#state.value;
  }

  #stateAt(index: number): PartState {
    const node = this.#rows.itemAt(index)!;
    const [expanded, status] = [this.#isOpen(node), node.status()];
    return {
      expanded,
      collapsed: !expanded && !node.isLeaf(),
      loading: status === 'loading',
      invalid: status === 'error',
    };
  }

  #labelAt(index: number): TextLike {
    return this.#textOf(this.#rows.itemAt(index)!);
  }

  #styledLabel(index: number, state: PartState): TextLike {
    const node = this.#rows.itemAt(index)!;
    const label = markWords(this[decorate](this.#labelAt(index), node, state), this.#rows.filter(), () =>
      this.partStyle('match', state),
    );
    const note = this.#noteOf(node, state);
    return note ? Text.assemble(label, ' ', note) : label;
  }

  #recipeAt(index: number): RowRecipe | undefined {
    const render = this.#renderer.value;
    const node = render && this.#rows.itemAt(index)!;
    // A node that has failed, or is loading its first children, is drawn as text, which can say so.
    const status = node?.isExpanded() ? node.status() : undefined;
    if (!node || status === 'error' || (status === 'loading' && node.children().length === 0))
      return undefined;
    return {
      sources: [node, node[revision], render],
      build: () => checkedRow(render(node), 'nodeRenderer()'),
    };
  }

  #leadWidth(index: number, room: number): number {
    const { node, continues } = this.#rows[rowAt](index)!;
    const icon = this.#iconOf(node);
    return this.#indent(continues.length, room) + ARROW_WIDTH + (icon ? icon.width + 1 : 0);
  }

  #renderLead(index: number, area: Rect, buffer: CellBuffer, state: PartState, row: Style): void {
    const { node, continues } = this.#rows[rowAt](index)!;
    const [style, width] = [this.styleValue(GUIDE_STYLE), this.styleValue(GUIDE_WIDTH)];
    const indent = this.#indent(continues.length, area.width);
    const levels = indent / width;
    const styleOf = (part: string): Style => row.patch(this.partStyle(part, state));
    buffer.write(area.x, area.y, guidesOf(continues, levels, node.isLeaf(), style, width), styleOf('guide'));
    for (let line = 1; line < area.height; line++)
      buffer.write(
        area.x,
        area.y + line,
        guidesBelow(continues, levels, node[rowCount] > 1 || this.#rows[isHeldOpen](node), style, width),
        styleOf('guide'),
      );
    const arrows = this.styleValue(TREE_ARROWS) ?? arrowsOf(style);
    if (!node.isLeaf())
      buffer.write(
        area.x + indent,
        area.y,
        arrows.at(state.expanded ? -1 : 0)!,
        styleOf('arrow'),
        ARROW_WIDTH,
      );
    const icon = this.#iconOf(node);
    if (icon) buffer.writeLine(area.x + indent + ARROW_WIDTH, area.y, icon, styleOf('icon'));
  }

  #isOpen(node: TreeNode<T>): boolean {
    return node.isExpanded() || this.#rows[isHeldOpen](node);
  }

  #canToggle(node: TreeNode<T>): boolean {
    return !node.isLeaf() && !this.#rows[isHeldOpen](node);
  }

  /** When a filter ends, the cursor stays on the node that was found, whose ancestors may be collapsed. */
  #keepFoundNode(): void {
    let found: TreeNode<T> | undefined;
    const read = (): TreeNode<T> | undefined | false =>
      this.#rows.filter().trim() !== '' && this.#rows.selectedNode();
    this.watch(read, (node) => {
      if (node === false && found) this.#rows.selectNode(found[successor]);
      found = node || undefined;
    });
  }

  #indent(depth: number, room: number): number {
    const width = this.styleValue(GUIDE_WIDTH);
    return levelsShown(depth, width, room) * width;
  }

  #iconOf(node: TreeNode<T>): Line | undefined {
    const icon = node.icon();
    return icon === '' || this.#renderer.value ? undefined : Line.from(icon);
  }

  /** What an expanded node says after its label while it has no children to show. */
  #noteOf(node: TreeNode<T>, state: PartState): Line | undefined {
    if (!state.expanded) return undefined;
    const note = (part: string, text: string): Line => Line.from(text).styled(this.partStyle(part, state));
    if (state.invalid) return note('error', `✗ ${reasonFor(this, node.error())}`);
    if (node.children().length > 0) return undefined;
    return state.loading
      ? note('loading', say(this, 'Loading…'))
      : note('empty', say(this, 'tree node|empty'));
  }

  #arrowUnder(event: MouseEvent): TreeNode<T> | undefined {
    const row = this.#rows[rowAt](this[rowWindow].rowUnder(event) ?? -1);
    if (!row || !this.#canToggle(row.node)) return undefined;
    const { x, room } = this[columnOf](event);
    const from = x - this.#indent(row.continues.length, room);
    return from >= 0 && from < ARROW_WIDTH ? row.node : undefined;
  }

  /** Listeners hear of a toggle once the change is whole, so that they can read the rows. */
  #followToggles(): void {
    const queued = signal(0);
    let queue: [TreeNode<T>, boolean][] = [];
    let stop: (() => void) | undefined;
    this.whileMounted(() => () => stop?.());
    this.watch(this.#state, (state) => {
      stop?.();
      stop = state[toggles].add((node) => {
        if (!isHeard(this, this.#toggled)) return;
        queue.push([node, node.isExpanded()]);
        queued.value = queued.peek() + 1;
      });
    });
    this.watch(queued, () => {
      const due = queue;
      queue = [];
      for (const toggle of due) this.emit(this.#toggled, ...toggle);
    });
  }
}
