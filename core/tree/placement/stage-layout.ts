import type { Rect } from '../../geometry/rect.js';
import type { LayoutNode } from '../../layout/box.js';
import { ContentSizer } from '../../layout/content-sizer.js';
import { FlexEngine } from '../../layout/flex-engine.js';
import { layOut, place } from '../../layout/layout-pass.js';
import type { Sizer } from '../../layout/sizer.js';
import { sizeBox } from '../../layout/stacking-size.js';
import { layOutFloat } from './floats.js';
import { invalidateContent } from '../model/invalidate.js';
import { locate } from './location.js';
import type { Node } from '../model/node.js';
import { reveal, settleScroll } from './scroll.js';
import type { Stage } from '../model/stage.js';

/** A cell takes 16 bytes. */
const MOST_CELLS = 20_000_000;

/** A request to scroll a node, or a part of its content, into view. */
export interface Reveal {
  readonly node: Node;
  readonly part: Rect | undefined;
  readonly ancestors: boolean;
}

/** Lays out a stage's screens and floats, and then does the scrolling that waited for that. */
export class StageLayout {
  readonly flex = new FlexEngine();
  readonly #stale = new Set<Node>();
  #reveals: Reveal[] = [];
  readonly #arranged = new Set<Node>();
  #needed = false;
  /** Changes whenever a widget may have moved. It is negative while a layout is due or under way. */
  epoch = -1;
  #epochs = 0;

  constructor(readonly stage: Stage) {}

  request(): void {
    this.#needed = true;
    this.epoch = -1;
    this.stage.host.requestFrame();
  }

  /** Something scrolled, which moves what floats beside it and what is under the pointer. */
  shifted(node: Node): void {
    const { pointer, trees } = this.stage;
    if (node.children.length > 0) this.forgetLocations();
    if (pointer.position) return this.request();
    for (let index = 0; index < trees.length; index++) if (trees[index]!.floats.size > 0) this.request();
  }

  /** Drops what was kept of where widgets are, and of what is behind them. */
  forgetLocations(): void {
    if (this.epoch >= 0) this.epoch = ++this.#epochs;
  }

  /** Whether `run()` has anything to do. */
  get isDue(): boolean {
    return this.#needed || this.#stale.size + this.#arranged.size + this.#reveals.length > 0;
  }

  remeasure(node: Node): void {
    this.#stale.add(node);
    this.stage.host.requestFrame();
  }

  reveal(node: Node, part: Rect | undefined, ancestors: boolean): void {
    if (!part && this.epoch >= 0 && node.revealedIn === this.epoch && !this.isDue) return;
    // A request for a part says more than one for the whole, as when a list gets the focus.
    const earlier = node.reveal;
    node.reveal = { node, part: part ?? earlier?.part, ancestors: ancestors || Boolean(earlier?.ancestors) };
    this.#reveals.push(node.reveal);
    this.stage.host.requestFrame();
  }

  /** Applies a node's wanted scroll position after the next layout. */
  settle(node: Node): void {
    this.#arranged.add(node);
    this.stage.host.requestFrame();
  }

  /** Drops all that containers worked out, but not what widgets measured. */
  invalidateAll(): void {
    for (const { root } of this.stage.trees) {
      root.walk(({ box, children }) => {
        box.forget();
        box.dirty ||= children.length > 0;
      });
    }
    this.request();
  }

  /** Does whatever layout is due, and tells whether there was any. */
  run(): boolean {
    if (!this.isDue) return false;
    if (this.#stale.size > 0) this.#measureChanges();
    const needed = this.#needed;
    this.#needed = false;
    if (needed) this.#layOutAll();
    // A provisional layout must not move scroll positions for good.
    if (this.flex.missed) return false;
    if (needed && !this.#needed) this.epoch = ++this.#epochs;
    if (this.#arranged.size + this.#reveals.length === 0) return needed || this.isDue;
    // What a widget asks for on hearing of this layout waits for the next, since it may change sizes too.
    const reveals = this.#takeReveals();
    if (this.#arranged.size > 0) this.#settleArranged();
    for (let index = 0; index < reveals.length; index++) this.#reveal(reveals[index]!);
    return needed || this.isDue;
  }

  /** The latest request for each node, in the order of those. */
  #takeReveals(): Reveal[] {
    const all = this.#reveals;
    const latest: Reveal[] = [];
    this.#reveals = [];
    for (let index = 0; index < all.length; index++) {
      const request = all[index]!;
      if (request.node.reveal !== request) continue;
      request.node.reveal = undefined;
      latest.push(request);
    }
    return latest;
  }

  #settleArranged(): void {
    const arranged = [...this.#arranged];
    this.#arranged.clear();
    for (const node of arranged) {
      if (!node.tree || !node.box.placed) continue;
      settleScroll(node);
      node.notify('layout');
    }
  }

  #reveal({ node, part, ancestors }: Reveal): void {
    if (locate(node)) {
      reveal(node, part, ancestors);
      if (!part && ancestors) node.revealedIn = this.epoch;
    } else if (part && node.scroll) node.scroll.wanted ??= { y: part.y };
  }

  #measureChanges(): void {
    for (const node of this.#stale) if (node.tree) measureAgain(node, this.#isShown(node));
    this.#stale.clear();
  }

  /** What was located in this epoch has a place, and saves a walk up the tree. */
  #isShown(node: Node): boolean {
    return (this.epoch >= 0 && node.locatedIn === this.epoch && node.location !== undefined) || node.shown;
  }

  #layOutAll(): void {
    const { stage } = this;
    const { size, trees } = stage;
    const sizer: Sizer = new ContentSizer({
      viewport: size,
      flex: this.flex,
      moving: (node: LayoutNode) => stage.damage(node as Node),
      arranged: (node: LayoutNode, changed: boolean) => {
        stage.work.laidOut++;
        if (changed) stage.damage(node as Node);
        this.#arranged.add(node as Node);
      },
    });
    let height = stage.host.inline ? this.#contentHeight(sizer) : size.height;
    for (const { root, floats } of trees) {
      place({ node: root, x: 0, y: 0, width: size.width, height }, sizer);
      layOut(root, sizer);
      for (const float of floats) layOutFloat(float, sizer);
    }
    for (const { floats } of trees)
      for (const { box } of floats) if (box.placed) height = Math.max(height, box.y + box.height);
    if (!stage.host.unbounded) height = Math.min(height, size.height);
    else if (height * size.width > MOST_CELLS)
      throw new RangeError(
        `${height} rows of ${size.width} columns are too much to draw at once. The limit is ${MOST_CELLS} cells.`,
      );
    stage.fitBuffer(height);
  }

  #contentHeight(sizer: Sizer): number {
    const { size, trees } = this.stage;
    const space = this.stage.host.unbounded ? { ...size, height: 0, open: true } : { ...size, open: false };
    const heights = trees.map(
      ({ root }) => sizeBox(root, space, sizer, { fit: { height: true }, capped: true }).height,
    );
    return Math.floor(Math.max(0, ...heights));
  }
}

/** A hidden widget is not asked: what it shows may rely on the very state whose end has hidden it. */
function measureAgain(node: Node, shown: boolean): void {
  const { measurements } = node;
  if (!measurements) return;
  if (!shown) measurements.clear();
  else if (!measurements.refresh()) return;
  invalidateContent(node);
}
