import { Rect } from '../../geometry/rect.js';
import type { LayoutNode } from '../../layout/box.js';
import { ContentSizer } from '../../layout/content-sizer.js';
import { FlexEngine } from '../../layout/flex-engine.js';
import { layOut, place } from '../../layout/layout-pass.js';
import type { Sizer } from '../../layout/sizer.js';
import { sizeBox } from '../../layout/stacking-size.js';
import { invalidateContent } from '../model/invalidate.js';
import type { MeasureCache, Node } from '../model/node.js';
import type { Reveal } from '../model/place.js';
import type { LayoutQueue, Stage } from '../model/stage.js';
import { layOutFloat } from './floats.js';
import { locate } from './location.js';
import { Measurements } from './measurements.js';
import { reveal, settleScroll } from './scroll.js';

/** A cell takes 16 bytes. */
const MOST_CELLS = 20_000_000;

/** Lays out a stage's screens and floats, and then does the scrolling that waited for that. */
export class StageLayout implements LayoutQueue {
  readonly flex = new FlexEngine();
  readonly #stale = new Set<Node>();
  readonly #reveals = new Set<Node>();
  readonly #arranged = new Set<Node>();
  #needed = false;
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
    if (pointer.position || trees.some(({ floats }) => floats.size > 0)) this.request();
  }

  forgetLocations(): void {
    if (this.epoch >= 0) this.epoch = ++this.#epochs;
  }

  /** Whether `run()` has anything to do. */
  get isDue(): boolean {
    return this.#needed || this.#stale.size + this.#arranged.size + this.#reveals.size > 0;
  }

  measurementsFor(node: Node): MeasureCache {
    return new Measurements(node);
  }

  remeasure(node: Node): void {
    this.#stale.add(node);
    this.stage.host.requestFrame();
  }

  reveal(node: Node, part: Rect | undefined, ancestors: boolean): void {
    if (!part && this.epoch >= 0 && node.revealedIn === this.epoch && !this.isDue) return;
    // A request for a part says more than one for the whole, as when a list gets the focus.
    const earlier = node.reveal;
    node.reveal = { part: part ?? earlier?.part, ancestors: ancestors || Boolean(earlier?.ancestors) };
    // The latest request is met last.
    this.#reveals.delete(node);
    this.#reveals.add(node);
    this.stage.host.requestFrame();
  }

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

  /** Does whatever layout is due. Returns whether there was any. */
  run(): boolean {
    if (!this.isDue) return false;
    if (this.#stale.size > 0) this.#measureChanges();
    const needed = this.#needed;
    this.#needed = false;
    if (needed) this.#layOutAll();
    // A provisional layout must not move scroll positions for good.
    if (this.flex.missed) return false;
    if (needed && !this.#needed) this.epoch = ++this.#epochs;
    if (this.#arranged.size + this.#reveals.size === 0) return needed || this.isDue;
    // What a widget asks for on hearing of this layout waits for the next, since it may change sizes too.
    const reveals = this.#takeReveals();
    if (this.#arranged.size > 0) this.#settleArranged();
    for (const [node, request] of reveals) this.#reveal(node, request);
    return needed || this.isDue;
  }

  #takeReveals(): (readonly [Node, Reveal])[] {
    const requests = [...this.#reveals].map((node) => [node, node.reveal!] as const);
    for (const node of this.#reveals) node.reveal = undefined;
    this.#reveals.clear();
    return requests;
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

  #reveal(node: Node, { part, ancestors }: Reveal): void {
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
    // A float's anchor may ask what shows of a widget, which depends on the bounds.
    if (!stage.host.inline || Rect.isEmpty(stage.bounds)) stage.fitBuffer(Math.min(height, size.height));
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
