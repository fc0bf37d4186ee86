import type { Child, Live, ScreenPosition, Widget } from '../../core/authoring.js';
import type { TextLike } from '../../core/text/text.js';
import { Dialog, Overlay, Popover } from '../../widgets/overlays/index.js';

/** A modal box. `show()` it and await its result. */
export function dialog<Result = void>(title?: Live<TextLike>, ...children: Child[]): Dialog<Result> {
  return new Dialog(title, children);
}

/** A trigger, such as a button, and the panel that it opens beside itself. */
export function popover(trigger: Widget, ...children: Child[]): Popover {
  return new Popover(trigger, children);
}

/** Widgets that lie over their screen at one of nine places. */
export function overlay(position: ScreenPosition, ...children: Child[]): Overlay {
  return new Overlay(position, children);
}
