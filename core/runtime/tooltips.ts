import type { Point } from '../geometry/rect.js';
import type { TerminalEvent } from '../input/events.js';
import { pathOf } from '../tree/model/handlers.js';
import type { Node } from '../tree/model/node.js';
import type { Stage } from '../tree/model/stage.js';
import { locate } from '../tree/placement/location.js';
import type { Runner } from '../tree/widget/runner.js';
import { widgetOf } from '../tree/widget/widget.js';
import { Message } from './notices.js';

const POINTER_DELAY = 500;
/** Longer, so that tabbing through a form raises none. */
const FOCUS_DELAY = 1000;

export class Tooltip extends Message {
  static override cssType: string = 'Tooltip';
  static override defaultCss: string = `
    Tooltip { max-width: 44; padding: 0 1; color: $text; background: $panel; border: rounded $border; }
  `;
}

const ownerAbove = (node: Node | undefined): Node | undefined =>
  pathOf(node).find(({ tooltip }) => tooltip?.value);

/** Shows the tooltip of the widget on which the pointer or the focus has come to rest. */
export class Tooltips {
  #hovered: Node | undefined;
  #focused: Node | undefined;
  #end: (() => void) | undefined;

  constructor(
    readonly stage: Stage,
    readonly runner: Runner,
  ) {}

  /** Hears each event after the widgets have. */
  handle(event: TerminalEvent): void {
    const { stage } = this;
    const wasHovered = this.#hovered;
    const wasFocused = this.#focused;
    this.#focused = stage.front?.focus.holder;
    if (event.type === 'mouse') this.#hovered = ownerAbove(stage.hitTest(event.x, event.y));
    const moves = event.type === 'mouse' && event.kind === 'move';
    if (moves && this.#hovered === wasHovered) return;
    if (this.#end) this.hide();
    if (moves) this.#schedule(this.#hovered, POINTER_DELAY, () => stage.pointer.position);
    else if (event.type === 'key' && !event.text && this.#focused !== wasFocused)
      this.#schedule(ownerAbove(this.#focused), FOCUS_DELAY);
  }

  hide(): void {
    this.#end?.();
    this.#end = undefined;
  }

  /** All of it belongs to the owner's lifetime, so that it goes when the owner does. */
  #schedule(owner: Node | undefined, delay: number, pointer?: () => Point | undefined): void {
    if (!owner?.tree) return;
    const widget = widgetOf(owner);
    this.#end = widget.whileMounted(() => {
      const tooltip = new Tooltip(() => owner.tooltip?.value ?? '').clickThrough();
      const cancel = widget.setTimeout(() => {
        const at = pointer?.();
        const anchor = (): Point | undefined => {
          const region = locate(owner)?.region;
          // Beside a small widget, so as not to cover it. In a tall one, at the pointer.
          return region && at ? (region.height > 3 ? at : { ...region, x: at.x }) : region;
        };
        const inFront = (): boolean =>
          [this.stage.screens.value.at(-1), this.stage.overlay].includes(owner.tree);
        tooltip.floating({ anchor }).visible(() => inFront() && Boolean(owner.tooltip?.value));
        if (locate(owner)) this.runner.overlay.add(tooltip);
      }, delay);
      return () => {
        cancel();
        tooltip.remove();
      };
    });
  }
}
