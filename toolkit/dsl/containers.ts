import { type Child, type Live, type SizeValue, Widget } from '../../core/authoring.js';
import type { TextLike } from '../../core/text/text.js';
import {
  Centered,
  Column,
  Columns,
  Dock,
  Dynamic,
  Each,
  ErrorBoundary,
  ErrorDisplay,
  Flow,
  Grid,
  GutterView,
  Panel,
  Row,
  ScrollView,
  Spacer,
  Stack,
} from '../../widgets/containers/index.js';
import { ContentSwitcher } from '../../widgets/containers/content-switcher.js';

/** A bordered column. If the first argument is text, it is the title. */
export function panel(title?: Live<TextLike> | Child, ...children: Child[]): Panel {
  const isChild = title instanceof Widget || Array.isArray(title) || title === false || title == null;
  return isChild ? new Panel(title as Child, children) : new Panel(children).title(title as Live<TextLike>);
}

/** Children from top to bottom. */
export function column(...children: Child[]): Column {
  return new Column(children);
}

/** Children from left to right. */
export function row(...children: Child[]): Row {
  return new Row(children);
}

/** Children from left to right, wrapping into rows. */
export function flow(...children: Child[]): Flow {
  return new Flow(children);
}

/** Children on top of each other. */
export function stack(...children: Child[]): Stack {
  return new Stack(children);
}

/** Children in the middle of the room that is left. */
export function centered(...children: Child[]): Centered {
  return new Centered(children);
}

/** A column that scrolls. */
export function scrollView(...children: Child[]): ScrollView {
  return new ScrollView(children);
}

/** A column that scrolls, with a number or another label beside each row. */
export function gutterView(...children: Child[]): GutterView {
  return new GutterView(children);
}

/** Children in rows and columns. */
export function grid(...children: Child[]): Grid {
  return new Grid(children);
}

/** Children in columns of equal width. */
export function columns(...children: Child[]): Columns {
  return new Columns(children);
}

/** Bars and side panels around a centre. */
export function dock(): Dock {
  return new Dock();
}

/** Empty room: all that is left, or a number of cells. */
export function spacer(size?: SizeValue): Spacer {
  return new Spacer(size);
}

/** Children that are made again whenever a live value changes. */
export function dynamic<T>(source: Live<T>, build: (value: T) => Child): Dynamic<T> {
  return new Dynamic(source, build);
}

/** One child for each item of a live list, kept for as long as the item's key is there. */
export function each<T>(
  items: Live<readonly T[]>,
  build: (item: T) => Widget,
  keyOf?: (item: T) => unknown,
): Each<T> {
  return new Each(items, build, keyOf);
}

/** Children that give way to a fallback when one of them throws. */
export function errorBoundary(...children: Child[]): ErrorBoundary {
  return new ErrorBoundary(children);
}

/** An error's message, with its stack in a box that scrolls. */
export function errorDisplay(error: unknown): ErrorDisplay {
  return new ErrorDisplay(error);
}

/** A `ContentSwitcher`, which shows the pane that `current` names. */
export function contentSwitcher<Name extends string>(
  current: Live<NoInfer<Name> | undefined>,
  panes: Readonly<Record<Name, Child | (() => Child)>>,
): ContentSwitcher<Name> {
  return new ContentSwitcher(current, panes);
}
