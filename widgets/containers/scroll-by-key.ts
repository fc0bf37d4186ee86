import type { Widget } from '../../core/authoring.js';
import type { KeyEvent } from '../../core/input/events.js';

/** Scrolls a box that the focus is beside, such as a dialog's text. Tells whether it moved, and then keeps the key. */
export function scrollByKey(box: Widget, event: KeyEvent): boolean {
  const rows = Number(event.isDown()) - Number(event.isUp());
  const pages = Number(event.isPageDown()) - Number(event.isPageUp());
  if (!rows && !pages) return false;
  const { y } = box.scrollOffset;
  box.scrollBy({ y: rows + pages * Math.max(1, (box.viewport?.height ?? 0) - 1) });
  if (box.scrollOffset.y === y) return false;
  event.stop();
  return true;
}
