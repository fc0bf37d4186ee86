import { type Child, type Live, type Widget, isLive } from '../../core/authoring.js';
import type { TextLike } from '../../core/text/text.js';
import { bindCommands } from '../../widgets/navigation/commands/command.js';
import {
  Accordion,
  AccordionGroup,
  Breadcrumb,
  type Command,
  CommandPalette,
  Footer,
  Header,
  KeyHelp,
  Menu,
  MenuBar,
  type MenuEntry,
  type SplitDirection,
  SplitPane,
  SplitPaneState,
  Tabs,
  TabsState,
} from '../../widgets/navigation/index.js';
import { attachMenu } from '../../widgets/navigation/menus/context-menu.js';

/** A bar with a title. Its children go at its right end. */
export function header(title?: Live<TextLike>, ...children: Child[]): Header {
  return new Header(title, children);
}

/** A bar of the keys that work now. */
export function footer(): Footer {
  return new Footer();
}

/** Every key that works now, with what it does. */
export function keyHelp(): KeyHelp {
  return new KeyHelp();
}

/** Tabs, with a state of your own if it comes first. Titles that are given here have no content; `tab()` gives both. */
export function tabs(state?: TabsState | Live<TextLike>, ...titles: Live<TextLike>[]): Tabs {
  if (state instanceof TabsState || state === undefined) return new Tabs(state).titles(...titles);
  return new Tabs().titles(state, ...titles);
}

/** A title and some entries, for a menu bar or another menu. */
export function menu(title: string, ...entries: MenuEntry[]): Menu {
  return new Menu(title, ...entries);
}

/** A row of menus. */
export function menuBar(...menus: Menu[]): MenuBar {
  return new MenuBar(...menus);
}

/** Gives any widget a menu on the right button and Shift+F10: `list.with(contextMenu(rename, remove))`. */
export function contextMenu(...entries: MenuEntry[]): (widget: Widget) => void {
  const items = new Menu('', ...entries);
  return (widget) => attachMenu(widget, items);
}

/** Gives a widget or a screen commands that apply while the focus is in it: `editor.with(commands(save))`. */
export function commands(...list: Command[]): (widget: Widget) => void {
  return (widget) => void bindCommands(widget, list);
}

/** A dialog that finds one of these commands by a few of its letters. */
export function commandPalette(list: Live<readonly Command[]>): CommandPalette {
  return new CommandPalette(list);
}

type SplitArguments = [first: Child, second: Child] | [state: SplitPaneState, first: Child, second: Child];

function split(direction: SplitDirection, [first, second, third]: SplitArguments): SplitPane {
  return first instanceof SplitPaneState
    ? new SplitPane(second, third, direction, first)
    : new SplitPane(first, second, direction);
}

/** Two panes side by side, with a handle to drag between them. */
export function splitPane(...panes: SplitArguments): SplitPane {
  return split('horizontal', panes);
}

/** Two panes, one above the other, with a handle to drag between them. */
export function vsplitPane(...panes: SplitArguments): SplitPane {
  return split('vertical', panes);
}

/** A title that shows and hides its content. */
export function accordion(title: Live<TextLike>, ...children: Child[]): Accordion {
  return new Accordion(title, children);
}

/** Accordions of which one is open at a time. */
export function accordionGroup(...sections: Child[]): AccordionGroup {
  return new AccordionGroup(sections);
}

/** The path to where the user is: its segments, or a list of them that may be live. */
export function breadcrumb(...segments: TextLike[] | [Live<readonly TextLike[]>]): Breadcrumb {
  const [first] = segments;
  const isList = segments.length === 1 && (Array.isArray(first) || isLive(first));
  return new Breadcrumb((isList ? first : segments) as Live<readonly TextLike[]>);
}
