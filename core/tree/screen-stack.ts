import { signal, untracked } from '@preact/signals-core';
import type { Cascade } from '../css/cascade/cascade.js';
import { type Point, Rect, type Size } from '../geometry/rect.js';
import { CellBuffer } from '../screen/cells/cell-buffer.js';
import { Focus } from './events/focus.js';
import { Keyboard } from './events/keyboard.js';
import { Pointer } from './events/pointer.js';
import { Burst } from './model/burst.js';
import { FrameClock } from './model/clock.js';
import { type Audience, pathOf } from './model/handlers.js';
import { InputHolds } from './model/input-holds.js';
import { Due, type Node } from './model/node.js';
import type { Stage, StageHost, Work } from './model/stage.js';
import { mount, unmount } from './model/structure.js';
import { Tree } from './model/tree.js';
import { StagePaint } from './paint/stage-paint.js';
import { hitTest } from './placement/hit-test.js';
import { areaOf, locate, viewportOf } from './placement/location.js';
import { StageLayout } from './placement/stage-layout.js';
import { restyleTree } from './style/restyle.js';

/** The stage, put together from the rooms. It knows no terminal, which is how `casement/console` prints with it. */
export class ScreenStack implements Stage {
  readonly buffer = new CellBuffer(0, 0);
  readonly work: Work = { styled: 0, laidOut: 0, painted: 0 };
  readonly layout: StageLayout = new StageLayout(this);
  readonly keyboard: Keyboard;
  readonly pointer: Pointer = new Pointer(this);
  readonly burst: Burst = new Burst();
  readonly holds = new InputHolds();
  readonly frames: FrameClock;
  readonly provided = new Map<object, unknown>();
  readonly screens = signal<readonly Tree[]>([]);
  front: Tree | undefined = undefined;
  overlay: Tree | undefined = undefined;
  trees: readonly Tree[] = [];
  audience: Audience = { messages: [] };
  size: Size = Rect.EMPTY;
  /** The same, tracked. */
  readonly liveSize = signal<Size>(Rect.EMPTY);
  bounds = Rect.EMPTY;
  rendering = Rect.EMPTY;
  readonly #paint: StagePaint = new StagePaint(this);
  readonly #failures: (() => void)[] = [];
  #busy = false;

  constructor(readonly host: StageHost) {
    this.keyboard = new Keyboard(this);
    this.frames = new FrameClock(host.clock);
  }

  /** Mounts a screen in front of the others, or as the overlay. */
  open(root: Node, cascade: Cascade, kind: 'screen' | 'modal' | 'overlay'): Tree {
    if (root.tree) throw new RangeError(`This ${root.info.name} is already shown.`);
    const tree = new Tree(this, root, cascade, kind === 'modal', (owner) => new Focus(owner));
    if (kind === 'overlay') this.#show(this.screens.peek(), tree);
    else {
      this.front?.focus.setActive(false);
      this.#show([...this.screens.peek(), tree], this.overlay);
      tree.focus.setActive(true);
    }
    cascade.setMedia({ ...this.size, depth: this.host.depth });
    mount(root, tree);
    this.requestLayout();
    return tree;
  }

  close(tree: Tree): void {
    const screens = this.screens.peek();
    if (tree === this.overlay) this.#show(screens, undefined);
    else
      this.#show(
        screens.filter((other) => other !== tree),
        this.overlay,
      );
    tree.leaving(tree.root);
    unmount(tree.root);
    tree.root.box.placed = false;
    this.front?.focus.setActive(true);
    this.damageAll();
    this.requestLayout();
  }

  resize(size: Size): void {
    this.size = { width: size.width, height: size.height };
    this.updateMedia();
    this.layout.invalidateAll();
    const { width, height } = this.liveSize.peek();
    if (width !== size.width || height !== size.height) this.liveSize.value = this.size;
  }

  /** Tells the cascades what `@media` sees now. */
  updateMedia(): void {
    const { trees } = this;
    const changed = [...new Set(trees.map(({ cascade }) => cascade))].filter((cascade) =>
      cascade.setMedia({ ...this.size, depth: this.host.depth }),
    );
    for (const tree of trees) if (changed.includes(tree.cascade)) tree.restyleAll();
  }

  fitBuffer(height: number): void {
    if (this.size.width === this.bounds.width && height === this.bounds.height) return;
    this.bounds = Rect.of(0, 0, this.size.width, height);
    this.buffer.resize(this.size.width, height);
    this.damageAll();
  }

  requestLayout(): void {
    this.layout.request();
  }

  repaint(node: Node, due?: Due): void {
    this.#paint.enqueue(node, due);
  }

  scrolled(node: Node): void {
    if (node.patch) this.repaint(node, Due.Patch);
    else this.damage(node);
    this.layout.shifted(node);
  }

  damage(node: Node): void {
    const location = locate(node);
    if (!location) return;
    this.#paint.damage.add(location.covered);
    this.host.requestFrame();
  }

  damageAll(): void {
    this.#paint.damage.add(this.bounds);
    this.host.requestFrame();
  }

  restyle(): void {
    if (this.#busy || !this.#needsRestyle()) return;
    this.#exclusively(this.#restyle);
  }

  sync(): void {
    // What one round changes, such as the widget under the pointer, can need another.
    for (let round = 0; round < 12 && !this.#busy && (this.layout.isDue || this.#needsRestyle()); round++)
      if (!this.#exclusively(this.#layOut)) return;
  }

  /** Brings the buffer up to date, and returns the rectangles that were painted. */
  paint(): Rect[] {
    return (this.#paint.isDue && this.#exclusively(() => this.#paint.run())) || [];
  }

  cursor(): Point | undefined {
    const node = this.front?.focus.holder;
    const location = node?.caret && locate(node);
    if (!location) return undefined;
    const viewport = viewportOf(node, location.region);
    const area = areaOf(node, viewport);
    const x = area.x + (node.shift?.x ?? 0) + node.caret!.x;
    const y = area.y + (node.shift?.y ?? 0) + node.caret!.y;
    return Rect.contains(Rect.intersection(viewport, location.clip), x, y) ? { x, y } : undefined;
  }

  hitTest(x: number, y: number): Node | undefined {
    const above = this.overlay && hitTest(this.overlay, x, y);
    return above?.parent ? above : this.front && hitTest(this.front, x, y);
  }

  fail(error: unknown, node?: Node, parent = node?.parent): void {
    if (this.#busy) return void this.#failures.push(() => this.fail(error, node, parent));
    for (const { widget } of pathOf(parent)) {
      try {
        if (widget.handleError(error, node!.widget)) return;
      } catch (next) {
        error = next;
      }
    }
    this.host.fail(error);
  }

  #show(screens: readonly Tree[], overlay: Tree | undefined): void {
    this.front = screens.at(-1);
    this.overlay = overlay;
    this.trees = overlay ? [...screens, overlay] : screens;
    this.screens.value = screens;
    this.holds.announce();
  }

  #needsRestyle(): boolean {
    return this.trees.some((tree) => tree.isStale);
  }

  readonly #restyle = (): void => {
    for (const tree of this.trees) restyleTree(tree);
  };

  readonly #layOut = (): boolean => {
    if (this.#needsRestyle()) this.#restyle();
    const again = this.layout.run();
    if (again) this.pointer.refresh();
    return again;
  };

  #exclusively<T>(work: () => T): T | undefined {
    if (this.#busy) return undefined;
    this.#busy = true;
    let result: T;
    try {
      result = untracked(work);
    } finally {
      this.#busy = false;
    }
    if (this.#failures.length > 0) for (const report of this.#failures.splice(0)) report();
    return result;
  }
}
