import { signal } from '@preact/signals-core';
import { clamp } from '../../geometry/numbers.js';
import { type Point, Rect } from '../../geometry/rect.js';
import type { KeyEvent, MouseEvent, TerminalEvent } from '../../input/events.js';
import { scrolls } from '../../layout/dimensions.js';
import type { CellBuffer } from '../../screen/cells/cell-buffer.js';
import { every } from '../../tree/model/clock.js';
import { pathOf } from '../../tree/model/handlers.js';
import type { Node } from '../../tree/model/node.js';
import type { Stage } from '../../tree/model/stage.js';
import { locate, viewportOf } from '../../tree/placement/location.js';
import { scrollByUser, scrollLimit } from '../../tree/placement/scroll.js';
import type { Runner } from '../../tree/widget/runner.js';
import { Widget, widgetOf } from '../../tree/widget/widget.js';
import { copyIn } from './clipboard.js';
import { Passage } from './passage.js';
import { type End, TextRange } from './text-range.js';

/** Milliseconds between the steps by which a drag past an edge scrolls. */
const SCROLL_INTERVAL = 50;
const SCROLL_KEYS = ['@up', '@down', '@left', '@right', '@pageUp', '@pageDown', '@home', '@end'];

/** Marks the selected cells, over whatever shows there. */
class Highlight extends Widget {
  static override cssType: string = 'Selection';
  static override parts: readonly string[] = ['text'];
  static override defaultCss: string = `
    Selection { width: 100%; height: 100%; }
    Selection-text { color: $selection-text; background: $selection-background; }
    Selection-text:nocolor { text-style: reverse; }
  `;

  readonly range = signal<TextRange | undefined>(undefined);

  override render(_area: Rect, buffer: CellBuffer): void {
    for (const row of this.range.value?.cells ?? []) buffer.restyle(row, this.partStyle('text'));
  }
}

/** A press that may become a selection. */
interface Drag {
  readonly node: Node;
  readonly anchor: End;
  readonly unit: 'word' | 'line' | undefined;
  at: Point;
  stopScrolling?: () => void;
}

/** Selects text with drags and double clicks that no widget wants. It copies at the release, and at Ctrl+C. */
export class TextSelection {
  #highlight: Highlight | undefined;
  #drag: Drag | undefined;
  #wasCopied = false;
  #passages = new WeakMap<Node, Passage>();
  #stopWatching: (() => void)[] = [];

  constructor(
    readonly stage: Stage,
    readonly runner: Runner,
  ) {}

  /** Sees each key before the widgets do. Only scrolling keeps the selection, so a second Ctrl+C quits. */
  handleKey(event: KeyEvent): void {
    if (!this.#highlight && !this.#drag) return;
    // A log may have dropped the selected lines since. The key was still meant to copy, and not to quit.
    if (event.matches('ctrl+c') && (this.#copy() || this.#wasCopied)) event.stop();
    if (!event.matches(...SCROLL_KEYS) || this.stage.front?.focus.holder?.widget.acceptsText()) this.clear();
  }

  /** Hears each event after the widgets have. */
  handle(event: TerminalEvent): void {
    if (event.type === 'paste') return this.clear();
    if (event.type !== 'mouse') return;
    if (event.kind === 'down') return this.#press(event);
    if (!this.#drag || event.kind === 'move') return;
    if (event.kind === 'up') {
      this.#endDrag();
      this.#wasCopied = this.#copy();
    } else if (event.kind === 'drag' && event.handled) this.clear();
    else this.#extend({ x: event.x, y: event.y });
  }

  clear(): void {
    this.#endDrag();
    for (const stop of this.#stopWatching.splice(0)) stop();
    this.#highlight?.remove();
    this.#highlight = undefined;
    this.#wasCopied = false;
  }

  #endDrag(): void {
    this.#drag?.stopScrolling?.();
    this.#drag = undefined;
  }

  #copy(): boolean {
    this.stage.sync();
    const range = this.#highlight?.range.peek();
    const text = range?.exists ? range.text : '';
    if (text.trim()) copyIn(this.runner, text);
    return text.trim() !== '';
  }

  #press(event: MouseEvent): void {
    // A press on a scrollbar only moves the view.
    const node = this.stage.hitTest(event.x, event.y);
    if (event.handled && node && !Rect.contains(visibleContent(node), event.x, event.y)) return;
    this.clear();
    if (!node || event.handled || event.button !== 'left') return;
    // A press on a control is for that control, however far it slips.
    if (node.focusable === true && !scrolls(node.style, 'height')) return;
    this.#passages = new WeakMap();
    const unit = event.clicks < 2 || node.focusable === true ? undefined : event.clicks > 2 ? 'line' : 'word';
    const anchor = endAt(this.#passagesIn(node), event, unit);
    if (!anchor) return;
    this.#drag = { node, anchor, unit, at: event };
    if (unit && Rect.contains(anchor.passage.place.shown, event.x, event.y))
      this.#show(new TextRange([anchor.passage], anchor, anchor), anchor);
  }

  #extend(at: Point): void {
    const drag = this.#drag!;
    const { node, anchor, unit } = drag;
    this.stage.sync();
    if (!node.tree || !anchor.passage.node.tree) return this.clear();
    drag.at = at;
    const scroller = this.#scrollerAt(at);
    if (scroller)
      drag.stopScrolling ??= every(this.stage.frames.clock, SCROLL_INTERVAL, () => this.#scroll());
    const over = this.stage.hitTest(at.x, at.y);
    // It stays inside a box with a border, so that the panes beside it are not copied.
    const scope =
      scroller?.node ??
      pathOf(node).find((each) => each.contains(over) || each.style.border.left > 0 || each.float) ??
      node;
    const area = visibleContent(scope);
    const y = clamp(at.y, area.y, area.y + area.height - 1);
    const passages = this.#passagesIn(scope);
    const head = endAt(passages, { x: y === at.y ? at.x : (at.y - y) * Infinity, y }, unit);
    if (head && passages.includes(anchor.passage)) this.#show(new TextRange(passages, anchor, head), anchor);
  }

  /** The nearest box that has more to show on the side where the pointer has left it, or has met the screen's edge. */
  #scrollerAt({ y }: Point): { node: Node; rows: number } | undefined {
    const { passage } = this.#drag!.anchor;
    // The rows of a list are known only once they have been drawn, so it does not scroll by itself.
    for (const node of pathOf(passage.knowsText ? passage.node : passage.node.parent)) {
      const area = visibleContent(node);
      const top = Math.max(area.y, 1);
      const bottom = Math.min(area.y + area.height, this.stage.bounds.height - 1) - 1;
      const rows = y - clamp(y, top, Math.max(top, bottom));
      const offset = node.scroll?.y ?? 0;
      const room = rows < 0 ? offset : scrollLimit(node, 'height') - offset;
      if (rows !== 0 && room > 0 && scrolls(node.style, 'height')) return { node, rows };
    }
    return undefined;
  }

  #scroll(): void {
    const { at } = this.#drag!;
    const scroller = this.#scrollerAt(at);
    if (!scroller) return;
    scrollByUser(scroller.node, 0, scroller.rows);
    this.#extend(at);
  }

  #show(range: TextRange, anchor: End): void {
    if (!this.#highlight) {
      const highlight = (this.#highlight = new Highlight().clickThrough().floating({ position: 'top-left' }));
      this.runner.overlay.add(highlight);
      const screens = this.stage.screens.peek();
      this.#stopWatching = [
        highlight.watch(this.stage.screens, (now) => now !== screens && this.clear()),
        widgetOf(anchor.passage.node).whileMounted(() => () => this.clear()),
      ];
    }
    this.#highlight!.range.value = range;
  }

  /** The widgets in a box that draw, in the order of reading. */
  #passagesIn(scope: Node, found: Passage[] = []): Passage[] {
    if (scope.draws && scope.style.values.visibility === 'visible') {
      if (!this.#passages.has(scope)) this.#passages.set(scope, new Passage(scope));
      found.push(this.#passages.get(scope)!);
    }
    for (const child of scope.children)
      if (child.displayed && child.box.placed && !child.float) this.#passagesIn(child, found);
    return found;
  }
}

/** The place in the text that shows nearest to a cell. */
function endAt(passages: readonly Passage[], point: Point, unit: Drag['unit']): End | undefined {
  const distance = ({ place: { shown } }: Passage): number => {
    const x = clamp(point.x, -1e4, 1e4);
    const across = Math.abs(x - clamp(x, shown.x, shown.x + shown.width - 1));
    return Math.abs(point.y - clamp(point.y, shown.y, shown.y + shown.height - 1)) * 1e5 + across;
  };
  const nearest = passages
    .filter(({ place }) => !Rect.isEmpty(place.shown))
    .map((passage) => ({ passage, far: distance(passage) }))
    // Of two that lie over each other, the later is in front.
    .reverse()
    .sort((a, b) => a.far - b.far);
  for (const { passage } of nearest) {
    passage.look();
    const spot = passage.spotAt(point);
    if (spot) return { passage, spot: unit ? passage.widened(spot, unit) : spot };
  }
  return undefined;
}

function visibleContent(node: Node): Rect {
  const location = locate(node);
  return location ? Rect.intersection(viewportOf(node, location.region), location.clip) : Rect.EMPTY;
}
