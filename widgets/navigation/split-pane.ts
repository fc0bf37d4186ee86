import { signal } from '@preact/signals-core';
import {
  type Child,
  PostedEvent,
  Widget,
  type WidgetMessage,
  translated,
  widgetMessage,
} from '../../core/authoring.js';
import { clamp } from '../../core/geometry/numbers.js';
import type { Rect } from '../../core/geometry/rect.js';
import type { MouseEvent } from '../../core/input/events.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { foldable } from '../containers/reveal.js';
import { SplitPaneState, setInitialRatio } from './split-pane-state.js';

/** `'horizontal'` puts the panes side by side, and `'vertical'` one above the other. */
export type SplitDirection = 'horizontal' | 'vertical';

/** What one key moves the handle by. */
const STEP = 0.05;
/** Shares that add up to less than `1fr` would leave room unused. */
const SHARES = 1000;

class Handle extends Widget {
  static override cssType: string = 'Widget';

  /** Where on it the press was, while it is dragged. */
  readonly grip = signal<number | undefined>(undefined);

  constructor(readonly direction: SplitDirection) {
    super();
    this.focusable('tab').setPseudoClass('dragging', () => this.grip.value !== undefined);
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const heavy = this.isFocused || this.grip.value !== undefined;
    buffer.fill(area, undefined, (this.direction === 'horizontal' ? '│┃' : '─━')[Number(heavy)]);
  }
}

/**
 * Two panes with a handle between them, which the mouse drags and the arrow keys move.
 *
 *     splitPane(files, preview).ratio(0.3).minSizes(12, 20)
 */
export class SplitPane extends Widget {
  /** Posted with what `onResize()` hears. */
  static readonly Resized: WidgetMessage<SplitPane, { ratio: number }> = widgetMessage('ratio');
  static override cssType: string = 'SplitPane';
  static override parts: readonly string[] = ['pane', 'handle'];
  static override defaultCss: string = `
    SplitPane { flex-grow: 1; flex-shrink: 1; min-height: 0; min-width: 0; }
    SplitPane[direction=horizontal] { flex-direction: row; }
    SplitPane-pane { overflow: hidden; min-width: 0; min-height: 0; }
    SplitPane-pane > * { flex-grow: 1; }
    SplitPane-handle { flex-basis: 1; flex-shrink: 0; color: $border; }
    SplitPane-handle:hover, SplitPane-handle:focus, SplitPane-handle:dragging { color: $border-focus; }
    SplitPane-handle:disabled { color: $border; }
  `;

  readonly #state: SplitPaneState;
  readonly #panes: readonly [Widget, Widget];
  readonly #handle: Handle;
  readonly #at: 'x' | 'y';
  readonly #axis: 'width' | 'height';
  readonly #resized = new PostedEvent<[ratio: number]>('Resized');
  #least: readonly [number, number] = [0, 0];

  constructor(
    first?: Child,
    second?: Child,
    direction: SplitDirection = 'horizontal',
    state: SplitPaneState = new SplitPaneState(),
  ) {
    super();
    this.#state = state;
    const horizontal = direction === 'horizontal';
    [this.#at, this.#axis] = horizontal ? ['x', 'width'] : ['y', 'height'];
    const pane = (content: Child, share: () => number): Widget =>
      this.asPart('pane', new Widget())
        .add(content)
        .fill(() => Number((share() * SHARES).toFixed(6)));
    this.#panes = [pane(first, () => state.ratio()), pane(second, () => 1 - state.ratio())];
    for (const each of this.#panes) foldable(each, { open: () => this.#uncollapse(each) });
    this.#handle = this.asPart('handle', new Handle(direction)).onMouse((event) => this.#drag(event));
    this.#handle.bind(
      '@confirm',
      () => this.#reset(),
      translated({ action: 'resetSplit', description: 'Put the handle back', group: 'Split pane' }),
    );
    this.#handle.bind(
      '@end',
      () => this.#moveTo(Infinity),
      translated({ action: 'splitToEnd', description: 'Move the handle to the end', group: 'Split pane' }),
    );
    this.#handle.bind(
      '@home',
      () => this.#moveTo(0),
      translated({
        action: 'splitToStart',
        description: 'Move the handle to the start',
        group: 'Split pane',
      }),
    );
    this.#handle.bind(
      horizontal ? '@right' : '@down',
      () => this.#step(1),
      translated({ action: 'growSplit', description: 'Grow the first pane', group: 'Split pane' }),
    );
    this.#handle.bind(
      horizontal ? '@left' : '@up',
      () => this.#step(-1),
      translated({ action: 'shrinkSplit', description: 'Shrink the first pane', group: 'Split pane' }),
    );
    this.attr('direction', direction).add(this.#panes[0], this.#handle, this.#panes[1]);
  }

  /** How it shares its room. */
  state(): SplitPaneState {
    return this.#state;
  }

  /** The share of the first pane, from 0 to 1. A double click on the handle comes back to it. */
  ratio(ratio: number): this {
    setInitialRatio(this.#state, ratio);
    return this;
  }

  /** The fewest cells that each pane keeps. */
  minSizes(first: number, second: number = first): this {
    this.#least = [first, second];
    this.#panes.forEach((pane, index) => pane.style(`min-${this.#axis}`, this.#least[index]));
    return this;
  }

  /** Hears each move of the handle by the user. */
  onResize(handler: (ratio: number) => unknown): this {
    this.#resized.add(handler);
    return this;
  }

  #sizes(): { first: number; both: number } {
    const [first = 0, second = 0] = this.#panes.map((pane) => pane.region?.[this.#axis]);
    return { first, both: first + second };
  }

  #step(way: 1 | -1): void {
    const { first, both } = this.#sizes();
    this.#moveTo(first + way * Math.max(1, Math.round(both * STEP)));
  }

  /** Gives the first pane so many cells. */
  #moveTo(cells: number): void {
    const { both } = this.#sizes();
    const [first, second] = this.#least;
    if (both > first + second)
      this.#change(() => this.#state.setRatio(clamp(cells, first, both - second) / both));
  }

  /** A pane that has less than one step of the room gets half of it. */
  #uncollapse(pane: Widget): void {
    const size = pane.region?.[this.#axis];
    if (size !== undefined && size <= this.#sizes().both * STEP)
      this.#change(() => this.#state.setRatio(0.5));
  }

  #reset(): void {
    this.#change(() => this.#state.reset());
  }

  #change(change: () => unknown): void {
    const before = this.#state.ratio();
    change();
    if (this.#state.ratio() !== before) this.emit(this.#resized, this.#state.ratio());
  }

  #drag(event: MouseEvent): void {
    const { grip } = this.#handle;
    if (event.button !== 'left') return;
    event.stop();
    const end = this.#panes[0].region![this.#at] + this.#sizes().first;
    if (event.kind === 'down') grip.value = event[this.#at] - end;
    else if (event.kind === 'up') grip.value = undefined;
    else if (grip.value !== undefined) this.#moveTo(this.#sizes().first + event[this.#at] - grip.value - end);
    if (event.kind === 'down' && event.clicks === 2) this.#reset();
  }
}
