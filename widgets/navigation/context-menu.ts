import type { Widget } from '../../core/tree/widget.js';
import { bindCommands } from './command.js';
import { showMenu } from './menu-layer.js';
import type { Menu } from './menu.js';

/** Opens a menu on a right click or Shift+F10, and binds its keys while the focus is in the widget. */
export function attachMenu(widget: Widget, menu: Menu): void {
  let unbind: (() => void) | undefined;
  widget.watch(
    () => menu.commands(),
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
  const openByKey = (): unknown => {
    const { x = 0, y = 0 } = (widget.runner?.screens.at(-1)?.focused ?? widget).region ?? {};
    return showMenu(widget, menu, { x: x + 1, y });
  };
  widget.bind(['shift+f10', 'menu'], openByKey, {
    action: 'openContextMenu',
    description: 'Open the context menu',
  });
}
