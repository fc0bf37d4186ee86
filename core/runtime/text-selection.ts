import { signal } from '@preact/signals-core';
import { clamp } from '../geometry/numbers.js';
import { type Point, Rect } from '../geometry/rect.js';
import type { MouseEvent, TerminalEvent } from '../input/events.js';
import { scrolls } from '../layout/dimensions.js';
import type { CellBuffer } from '../screen/cells/cell-buffer.js';
import { pathOf } from '../tree/model/handlers.js';
import type { Node } from '../tree/model/node.js';
import type { Stage } from '../tree/model/stage.js';
import { locate, viewportOf } from '../tree/placement/location.js';
import type { Runner } from '../tree/widget/runner.js';
import { Widget } from '../tree/widget/widget.js';

/** Marks the selected cells, over whatever shows there. */
class Highlight extends Widget {
  static override cssType: string = 'Selection';
  static override parts: readonly string[] = ['text'];
  static override defaultCss: string = `
    Selection { width: 100%; height: 100%; }
    Selection-text { color: $selection-text; background: $selection-background; }
    Selection-text:nocolor { text-style: reverse; }
  `;

  readonly rows = signal<readonly Rect[]>([]);

  override render(_area: Rect, buffer: CellBuffer): void {
    for (const row of this.rows.value) buffer.restyle(row, this.partStyle('text'));
  }
}

/** Selects text with drags and double clicks that no widget wants, and copies it when the button is released. */
export class TextSelection {
  #highlight: Highlight | undefined;
  #anchor: { at: Point; node: Node } | undefined;

  constructor(
    readonly stage: Stage,
    readonly runner: Runner,
  ) {}

  /** Hears each event after the widgets have. */
  handle(event: TerminalEvent): void {
    if (event.type === 'focus' || (event.type !== 'mouse' && !this.#highlight && !this.#anchor)) return;
    if (event.type !== 'mouse' || event.kind === 'wheel') return this.clear();
    if (event.kind === 'down') this.#press(event);
    else if (event.kind === 'drag' && this.#anchor) this.#drag(event);
    else if (event.kind === 'up' && this.#anchor) this.#release();
  }

  clear(): void {
    this.#highlight?.remove();
    this.#highlight = this.#anchor = undefined;
  }

  #press(event: MouseEvent): void {
    this.clear();
    const node = event.handled || event.button !== 'left' ? undefined : this.stage.hitTest(event.x, event.y);
    // A press on a control is for that control, however far it slips.
    if (!node || (node.focusable === true && !scrolls(node.style, 'height'))) return;
    this.#anchor = { at: event, node };
    if (event.clicks < 2 || node.focusable === true) return;
    const area = visibleContent(node);
    const inWord = (x: number): boolean =>
      Rect.contains(area, x, event.y) &&
      (event.clicks > 2 || this.stage.buffer.cell(x, event.y).char !== ' ');
    if (!inWord(event.x)) return;
    let [left, right] = [event.x, event.x];
    while (inWord(left - 1)) left--;
    while (inWord(right + 1)) right++;
    this.#select({ x: left, y: event.y }, { x: right, y: event.y }, area);
  }

  #drag(event: MouseEvent): void {
    if (event.handled) return this.clear();
    const { at, node } = this.#anchor!;
    const over = this.stage.hitTest(event.x, event.y);
    // It stays inside a box with a border, so that borders and the panes beside it are not copied.
    const scope = pathOf(node).find(
      (each) => each.contains(over) || each.style.border.left > 0 || each.float,
    );
    const area = visibleContent(scope ?? node);
    if (!Rect.isEmpty(area)) this.#select(at, event, area);
  }

  #select(from: Point, to: Point, area: Rect): void {
    const [right, bottom] = [area.x + area.width - 1, area.y + area.height - 1];
    const [first, last] = [from, to]
      .map(({ x, y }) => ({
        x: y < area.y ? area.x : y > bottom ? right : clamp(x, area.x, right),
        y: clamp(y, area.y, bottom),
      }))
      .sort((a, b) => a.y - b.y || a.x - b.x) as [Point, Point];
    const isTail = (x: number, y: number): boolean => x <= right && this.stage.buffer.cell(x, y).char === '';
    if (!this.#highlight)
      this.runner.overlay.add(
        (this.#highlight = new Highlight().clickThrough().floating({ position: 'top-left' })),
      );
    this.#highlight.rows.value = Array.from({ length: last.y - first.y + 1 }, (_, index) => {
      const y = first.y + index;
      const start = y === first.y ? first.x - Number(isTail(first.x, y)) : area.x;
      const end = y === last.y ? last.x + Number(isTail(last.x + 1, y)) : right;
      return Rect.of(start, y, end - start + 1, 1);
    });
  }

  #release(): void {
    this.#anchor = undefined;
    const rows = this.#highlight?.rows.peek().map(({ x, y, width }) => {
      const cells = Array.from({ length: width }, (_, index) => this.stage.buffer.cell(x + index, y));
      return cells
        .map(({ char, hidden }) => (hidden ? ' ' : char))
        .join('')
        .trimEnd();
    });
    const text = rows?.join('\n') ?? '';
    if (text.trim()) this.runner.copy(text);
  }
}

function visibleContent(node: Node): Rect {
  const location = locate(node);
  return location ? Rect.intersection(viewportOf(node, location.region), location.clip) : Rect.EMPTY;
}
