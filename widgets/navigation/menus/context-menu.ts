import { type Widget, terminalCursor, translated } from '../../../core/authoring.js';
import type { Point } from '../../../core/geometry/rect.js';
import { RowView, cursorRegion } from '../../data/rows/row-view.js';
import { bindCommands } from '../commands/command.js';
import { showMenu } from './menu-layer.js';
import { type Menu, commandsOf } from './menu.js';

/** Opens a menu on a right click or Shift+F10, and binds its keys while the focus is in the widget. */
export function attachMenu(widget: Widget, menu: Menu): void {
  let unbind: (() => void) | undefined;
  widget.watch(
    () => commandsOf(menu),
    (commands) => {
      unbind?.();
      unbind = bindCommands(widget, commands);
    },
  );
  // On the release, so that a list has moved its cursor to the row first.
  widget.onMouse((event) => {
    if (event.kind !== 'up' || event.button !== 'right') return undefined;
    event.stop();
    return showMenu(widget, menu, { x: event.x, y: event.y });
  });
  const openByKey = (): unknown =>
    showMenu(widget, menu, cursorOf(widget.runner?.screens.at(-1)?.focused ?? widget));
  widget.bind(
    ['shift+f10', 'menu'],
    openByKey,
    translated({ action: 'openContextMenu', description: 'Open the context menu' }),
  );
}

/** Where the user is in a widget: its caret, its cursor's row, or else its corner. */
function cursorOf(widget: Widget): Point {
  const caret = terminalCursor(widget);
  const { x = 0, y = 0 } = (widget instanceof RowView ? widget[cursorRegion]() : widget.region) ?? {};
  return caret ?? { x: x + 1, y };
}
