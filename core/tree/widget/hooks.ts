// These are functions, because a released subclass may have a method of any of their names.
import { computed } from '@preact/signals-core';
import type { Size } from '../../geometry/rect.js';
import { Screen } from './screen.js';
import { layoutBox } from './viewing.js';
import type { Widget } from './widget.js';

/** Hears a widget's size, with its border, when it is first laid out and at each change. Returns the cancel. */
export function onResize(widget: Widget, handler: (size: Size) => unknown): () => void {
  const width = computed(() => layoutBox(widget)?.width);
  const height = computed(() => layoutBox(widget)?.height);
  return widget.watch(
    () => ({ width: width.value, height: height.value }),
    (size) => size.width !== undefined && handler(size as Size),
  );
}

/** Calls back each time that something becomes `wanted`, but not for how it is at the mount. */
function onChangeTo(
  widget: Widget,
  read: () => boolean,
  wanted: boolean,
  handler: () => unknown,
): () => void {
  let last: boolean | undefined;
  const stopForgetting = widget.whileMounted(() => () => (last = undefined));
  const stop = widget.watch(read, (now) => {
    const isChange = last === !wanted && now === wanted;
    last = now;
    return isChange && handler();
  });
  return () => (stopForgetting(), stop());
}

/** Hears the pointer come over a widget, or over something in it. Returns the cancel. */
export function onPointerEnter(widget: Widget, handler: () => unknown): () => void {
  return onChangeTo(widget, () => widget.isHovered, true, handler);
}

/** Hears the pointer leave a widget and all that is in it. Returns the cancel. */
export function onPointerLeave(widget: Widget, handler: () => unknown): () => void {
  return onChangeTo(widget, () => widget.isHovered, false, handler);
}

function isCovered(widget: Widget): boolean {
  const screens = widget.runner?.screens ?? [];
  const index = screens.indexOf(widget instanceof Screen ? widget : widget.ancestor(Screen)!);
  return index >= 0 && index < screens.length - 1;
}

/** Hears another screen or a dialog come in front of a widget's screen. Returns the cancel. */
export function onCover(widget: Widget, handler: () => unknown): () => void {
  return onChangeTo(widget, () => isCovered(widget), true, handler);
}

/** Hears a widget's screen come back to the front. Returns the cancel. */
export function onUncover(widget: Widget, handler: () => unknown): () => void {
  // An app that ends closes its screens from the front.
  return onChangeTo(
    widget,
    () => isCovered(widget),
    false,
    () => !widget.runner?.ended && handler(),
  );
}
