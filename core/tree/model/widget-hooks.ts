import type { Rect, Size } from '../../geometry/rect.js';
import type { KeyEvent, MouseEvent, PasteEvent } from '../../input/events.js';
import type { CellBuffer } from '../../screen/cells/cell-buffer.js';

/** What the engine calls on a widget. `Widget` documents each of these. */
export interface WidgetHooks {
  mounted(): unknown;
  unmounted(): void;
  measure(availableWidth: number): Size;
  render(area: Rect, buffer: CellBuffer): void;
  handleKey(event: KeyEvent): void;
  handleUnusedKey(event: KeyEvent): void;
  handlePaste(event: PasteEvent): void;
  handleMouse(event: MouseEvent): void;
  handleClick(event: MouseEvent): void;
  handleError(error: unknown, source: WidgetHooks): boolean;
  acceptsText(): boolean;
  canRun(action: string): boolean;
  compose(): unknown;
  insert(index: number, ...children: unknown[]): unknown;
  focus(): unknown;
}
