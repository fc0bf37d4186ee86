import { signal } from '@preact/signals-core';
import {
  type Live,
  LiveValue,
  PostedEvent,
  Widget,
  type WidgetMessage,
  translatedKeys,
  widgetMessage,
} from '../../core/authoring.js';
import { clamp } from '../../core/geometry/numbers.js';
import type { Rect, Size } from '../../core/geometry/rect.js';
import type { Bindings } from '../../core/input/bindings.js';
import type { MouseEvent } from '../../core/input/events.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { Line } from '../../core/text/line.js';
import type { TextLike } from '../../core/text/text.js';

/** A segment, or the `…` for some that have no room, which stands for the last of those. */
interface Crumb {
  readonly index: number;
  readonly line: Line;
  readonly x: number;
}

/**
 * The path to where the user is. Where it does not fit, its middle becomes `…`. With `onActivate()`, each segment
 * before the last can be chosen.
 *
 *     breadcrumb('Home', 'Settings', 'Profile').onActivate((index) => goUpTo(index))
 */
export class Breadcrumb extends Widget {
  /** Posted with what `onActivate()` hears. */
  static readonly Activated: WidgetMessage<Breadcrumb, { index: number }> = widgetMessage('index');
  static override cssType: string = 'Breadcrumb';
  static override bindings: Bindings = translatedKeys({
    selectPrevious: { keys: ['@left'], description: 'Previous segment' },
    selectNext: { keys: ['@right'], description: 'Next segment' },
    activate: { keys: ['@select'], description: 'Go to the segment' },
  });
  static override parts: readonly string[] = ['segment', 'current', 'separator'];
  static override defaultCss: string = `
    Breadcrumb { height: auto; min-width: 0; }
    Breadcrumb-segment, Breadcrumb-separator { color: $text-muted; }
    Breadcrumb-segment:can-focus { color: $link; }
    Breadcrumb-segment:hover { text-style: underline; }
    Breadcrumb-segment:selected { color: $selection-text; background: $selection-background; }
    Breadcrumb-segment:selected:nocolor { text-style: reverse; }
    Breadcrumb-current { text-style: bold; }
    Breadcrumb-segment:disabled, Breadcrumb-current:disabled { color: $text-disabled; }
  `;

  readonly #segments: LiveValue<readonly TextLike[]>;
  readonly #separator = new LiveValue<TextLike>(' › ');
  readonly #selected = new PostedEvent<[index: number]>('Activated');
  readonly #linked = signal(false);
  readonly #wanted = signal(Infinity);

  constructor(segments: Live<readonly TextLike[]> = []) {
    super();
    this.#segments = new LiveValue(segments);
    this.focusable(() => this.#links() > 0 && 'tab');
    this.onBlur(() => (this.#wanted.value = Infinity));
  }

  /** Replaces the path. */
  segments(segments: Live<readonly TextLike[]>): this {
    this.#segments.set(segments);
    return this;
  }

  /** The text between two segments. */
  separator(text: Live<TextLike>): this {
    this.#separator.set(text);
    return this;
  }

  /** Hears a click or Enter on a segment before the last. */
  onActivate(handler: (index: number) => unknown): this {
    this.#selected.add(handler);
    this.#linked.value = true;
    return this;
  }

  /** Moves the cursor towards the start. */
  selectPrevious(): void {
    this.#wanted.value = this.#cursor() - 1;
  }

  /** Moves the cursor towards the end. */
  selectNext(): void {
    this.#wanted.value = this.#cursor() + 1;
  }

  /** Chooses the segment under the cursor. */
  activate(): void {
    if (this.#links() > 0) this.emit(this.#selected, this.#cursor());
  }

  override handleClick(event: MouseEvent): void {
    const index = this.#linkAt(this.#crumbs(this.viewport?.width ?? 0), this.toLocal(event).x);
    if (index === undefined) return;
    event.stop();
    this.emit(this.#selected, index);
  }

  override measure(): Size {
    return { width: endOf(this.#crumbs(Infinity)), height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const crumbs = this.#crumbs(area.width);
    const hovered = this.isDisabled ? undefined : this.#linkAt(crumbs, this.pointer?.x ?? -1);
    const cursor = this.isFocused ? this.#cursor() : undefined;
    for (const { index, line, x } of crumbs) {
      const last = index === this.#segments.value.length - 1;
      const state = { hover: index === hovered, selected: index === cursor };
      const style = this.partStyle(last ? 'current' : 'segment', state);
      const end = x + buffer.writeLine(area.x + x, area.y, line, style, area.width - x);
      if (!last) buffer.writeLine(area.x + end, area.y, this.#separator.value, this.partStyle('separator'));
    }
  }

  /** How many segments can be chosen. */
  #links(): number {
    return this.#linked.value ? this.#segments.value.length - 1 : 0;
  }

  #cursor(): number {
    return clamp(this.#wanted.value, 0, this.#links() - 1);
  }

  #linkAt(crumbs: readonly Crumb[], column: number): number | undefined {
    return crumbs.find(
      ({ index, line, x }) => index < this.#links() && column >= x && column < x + line.width,
    )?.index;
  }

  /** Leaves segments out until the rest fit: from the second onwards, then the first, but never the cursor's. */
  #crumbs(room: number): Crumb[] {
    const lines = this.#segments.value.map((segment) => Line.from(segment));
    const gap = Line.from(this.#separator.value).width;
    const cursor = this.isFocused ? this.#cursor() : undefined;
    const order = lines
      .slice(1, -1)
      .map((_, index) => index + 1)
      .concat(lines.length > 1 ? [0] : []);
    const hidden = new Set<number>();
    const place = (): Crumb[] => {
      let x = 0;
      return lines.flatMap((whole, index) => {
        if (hidden.has(index) && hidden.has(index + 1)) return [];
        const line = hidden.has(index) ? Line.from('…') : whole;
        return { index, line, x: (x += line.width + gap) - line.width - gap };
      });
    };
    for (const index of order) if (index !== cursor && endOf(place()) > room) hidden.add(index);
    return place();
  }
}

function endOf(crumbs: readonly Crumb[]): number {
  const last = crumbs.at(-1);
  return last ? last.x + last.line.width : 0;
}
