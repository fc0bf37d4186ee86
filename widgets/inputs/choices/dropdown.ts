import { batch, signal } from '@preact/signals-core';
import { type Widget, viewOf } from '../../../core/authoring.js';
import { type Point, Rect } from '../../../core/geometry/rect.js';

/** The default look of the `dropdown` part of a type. */
export const dropdownCss = (type: string): string => `
  ${type}-dropdown { color: $text; background: $panel; border: rounded $border-focus; text-style: none; }
  ${type}-dropdown { border-subtitle-color: $text-muted; }
`;

/** The sign at the end of a field that has a dropdown. */
export const arrowOf = (isOpen: boolean): string => (isOpen ? '▴' : '▾');

/** A terminal that is too small to show anything does not count. */
function isInView(widget: Widget): boolean {
  const view = viewOf(widget);
  return (
    !view || Rect.isEmpty(view.clip) || Rect.isEmpty(view.viewport) || Rect.overlaps(view.viewport, view.clip)
  );
}

/** What floats under a field while that is open. It closes when the user turns to something else. */
export class Dropdown<Content extends Widget> {
  readonly #content = signal<Content | undefined>(undefined);
  readonly #owner: Widget;
  readonly #close: () => void;
  #companions: Widget[] = [];
  #stopWatching: (() => void) | undefined;

  /** `close` is the owner's, which may have more to end. `leave` is for when the user turns to something else. */
  constructor(
    owner: Widget,
    close: () => void,
    readonly leave: () => void = close,
  ) {
    this.#owner = owner;
    this.#close = close;
    owner.onBlur(leave);
    owner.whileMounted(() => close);
  }

  /** What shows. Tracked. */
  get content(): Content | undefined {
    return this.#content.value;
  }

  /** Shows the content. `focus`, which is the content or a new child of the owner, has the focus meanwhile. */
  show(content: Content, { matchWidth, focus }: { matchWidth: boolean; focus?: Widget }): void {
    this.hide();
    this.#companions = focus && focus !== content ? [focus, content] : [content];
    this.#owner.add(
      content.floating({ matchWidth, onPressOutside: this.leave }),
      this.#companions.slice(0, -1),
    );
    this.#content.value = content;
    // It is never left behind when its field scrolls away. A field that is still on its way into view keeps it.
    let wasInView = false;
    this.#stopWatching = content.watch(
      () => isInView(this.#owner),
      (inView) => {
        if (wasInView && !inView) this.#close();
        wasInView = inView;
      },
    );
    // Closing first lets Tab and Shift+Tab start from the field.
    focus?.onKey(
      (event) => !event.handled && (event.isFocusNext() || event.isFocusPrevious()) && this.leave(),
    );
    focus?.focusable('click').focus();
  }

  hide(): void {
    this.#stopWatching?.();
    const leaving = this.#companions.splice(0);
    batch(() => {
      if (leaving.some((each) => each.hasFocusWithin)) this.#owner.focus();
      for (const each of leaving) each.remove();
      this.#content.value = undefined;
    });
  }

  /** Whether a mouse event is on it. Those pass through the owner too. */
  holds({ x, y }: Point): boolean {
    return Rect.contains(this.#content.peek()?.region ?? Rect.EMPTY, x, y);
  }
}
