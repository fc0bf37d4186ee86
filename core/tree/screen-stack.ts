import { signal, untracked } from '@preact/signals-core';
import type { ColorDepth } from '../color/depth.js';
import type { Cascade } from '../css/cascade/cascade.js';
import { type Point, Rect, type Size } from '../geometry/rect.js';
import { CellBuffer } from '../screen/cells/cell-buffer.js';
import { Burst } from './model/burst.js';
import { type Clock, FrameClock } from './model/clock.js';
import { pathOf } from './model/handlers.js';
import { hitTest } from './placement/hit-test.js';
import { InputHolds } from './model/input-holds.js';
import { Keyboard } from './events/keyboard.js';
import { areaOf, locate, viewportOf } from './placement/location.js';
import { Due, type Node } from './model/node.js';
import { Pointer } from './events/pointer.js';
import type { Runner } from './widget/runner.js';
import { StageLayout } from './placement/stage-layout.js';
import { StagePaint } from './paint/stage-paint.js';
import { mount, unmount } from './model/structure.js';
import { Tree } from './model/tree.js';

/** What a stage needs from whatever shows it. */
export interface StageHost {
  readonly clock: Clock;
  readonly depth: ColorDepth;
  /** Whether screens are only as tall as their content. */
  readonly inline: boolean;
  /** Whether they may then be taller than the terminal, as printed output is. */
  readonly unbounded?: boolean;
  readonly runner: Runner | undefined;
  requestFrame(): void;
  /** An error that no boundary took. */
  fail(error: unknown): void;
}

/** How many widgets were styled, had their content arranged, and were painted. */
export interface Work {
  styled: number;
  laidOut: number;
  painted: number;
}

/** A stack of screens, and the buffer that shows them. It knows no terminal. */
export class Stage {
  readonly buffer = new CellBuffer(0, 0);
  readonly work: Work = { styled: 0, laidOut: 0, painted: 0 };
  readonly layout: StageLayout = new StageLayout(this);
  readonly keyboard: Keyboard = new Keyboard(this);
  readonly pointer: Pointer = new Pointer(this);
  readonly burst: Burst = new Burst();
  readonly holds = new InputHolds();
  readonly frames: FrameClock;
  /** What the app provides to every widget. */
  readonly provided = new Map<object, unknown>();
  /** From the back to the front. */
  readonly screens = signal<readonly Tree[]>([]);
  /** The last of them. Unlike `screens`, it is not tracked. */
  front: Tree | undefined = undefined;
  /** The screen over all others, which takes no keys. */
  overlay: Tree | undefined = undefined;
  /** The screens and the overlay. */
  trees: readonly Tree[] = [];
  /** The room that screens have. */
  size: Size = Rect.EMPTY;
  bounds = Rect.EMPTY;
  /** The area of the widget that is being rendered. */
  rendering = Rect.EMPTY;
  readonly #paint: StagePaint = new StagePaint(this);
  /** Has a node painted again, wherever it is by then. */
  readonly repaint: (node: Node, due?: Due) => void = this.#paint.enqueue.bind(this.#paint);
  readonly #failures: (() => void)[] = [];
  #busy = false;

  constructor(readonly host: StageHost) {
    this.frames = new FrameClock(host.clock);
  }

  /** Mounts a screen in front of the others, or as the overlay. */
  open(root: Node, cascade: Cascade, kind: 'screen' | 'modal' | 'overlay'): Tree {
    if (root.tree) throw new RangeError(`This ${root.info.name} is already shown.`);
    const tree = new Tree(this, root, cascade, kind === 'modal');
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
  }

  /** Tells the cascades what `@media` sees now. */
  updateMedia(): void {
    const { trees } = this;
    const changed = [...new Set(trees.map(({ cascade }) => cascade))].filter((cascade) =>
      cascade.setMedia({ ...this.size, depth: this.host.depth }),
    );
    for (const tree of trees) if (changed.includes(tree.cascade)) tree.restyleAll();
  }

  /** Gives the buffer the size that layout found. */
  fitBuffer(height: number): void {
    if (this.size.width === this.bounds.width && height === this.bounds.height) return;
    this.bounds = Rect.of(0, 0, this.size.width, height);
    this.buffer.resize(this.size.width, height);
    this.damageAll();
  }

  requestLayout(): void {
    this.layout.request();
  }

  scrolled(node: Node): void {
    if (node.patch) this.repaint(node, Due.Patch);
    else this.damage(node);
    this.layout.shifted(node);
  }

  /** Marks the cells that a node covers now to be painted again, as before it moves or leaves. */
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

  /** Brings styles and focus up to date. */
  restyle(): void {
    if (this.#busy || !this.#needsRestyle()) return;
    this.#exclusively(this.#restyle);
  }

  /** Brings styles and layout up to date, unless a frame is doing that right now. */
  sync(): void {
    // What one round changes, such as the widget under the pointer, can need another.
    for (let round = 0; round < 12 && !this.#busy && (this.layout.isDue || this.#needsRestyle()); round++)
      if (!this.#exclusively(this.#layOut)) return;
  }

  /** Brings the buffer up to date, and returns the rectangles that were painted. */
  paint(): Rect[] {
    return (this.#paint.isDue && this.#exclusively(this.#repaint)) || [];
  }

  /** Where the terminal's cursor belongs: at the caret of the focused widget, if that shows. */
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

  /** The widget that takes the mouse at a cell: one on the overlay, or else one on the front screen. */
  hitTest(x: number, y: number): Node | undefined {
    const above = this.overlay && hitTest(this.overlay, x, y);
    return above?.parent ? above : this.front && hitTest(this.front, x, y);
  }

  /** Takes an error to the nearest boundary above a node, or to the host. During a frame, that waits for its end. */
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
    const { trees } = this;
    for (let index = 0; index < trees.length; index++) if (trees[index]!.isStale) return true;
    return false;
  }

  readonly #restyle = (): void => {
    for (const tree of this.trees) tree.restyle();
  };

  readonly #layOut = (): boolean => {
    if (this.#needsRestyle()) this.#restyle();
    const again = this.layout.run();
    if (again) this.pointer.refresh();
    return again;
  };

  readonly #repaint = this.#paint.run.bind(this.#paint);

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
