// What a widget may ask of the engine besides the members of `Widget`. These are functions, because a subclass is
// free to use any name for a member of its own.
import { normalizeType } from '../../css/selectors/selector.js';
import type { StyleValues } from '../../css/values/style-values.js';
import type { Point } from '../../geometry/rect.js';
import { languageOf, speakAs } from '../../language/speakers.js';
import type { Live } from '../../reactive/live.js';
import type { TextLike } from '../../text/text.js';
import { type BindOptions, ownBinding } from '../events/own-binding.js';
import { stopsIn } from '../events/tab-order.js';
import { addBinding } from '../model/handlers.js';
import { partsOf } from '../style/parts.js';
import { follow } from './follow.js';
import { type Widget, nodeOf, widgetOf } from './widget.js';
import type { Runner } from './runner.js';

/** Runs the app's code for a widget. What it throws or rejects with goes to the nearest error boundary. */
export function guard<T>(widget: Widget, run: () => T): T | undefined {
  return nodeOf(widget).guard(run);
}

/** Takes an error to the nearest error boundary above a widget. It throws the error if the widget was never mounted. */
export function reportError(widget: Widget, error: unknown): void {
  nodeOf(widget).fail(error);
}

/** The app that a widget runs in, or last ran in if it has been removed. */
export function lastRunnerOf(widget: Widget): Runner | undefined {
  return nodeOf(widget).lastStage?.host.runner as Runner | undefined;
}

/** Keeps keys and clicks from a widget and all that is in it. Unlike a disabled one, it keeps the focus. */
export function setBusy(widget: Widget, isBusy: boolean): void {
  nodeOf(widget).busy = isBusy;
  nodeOf(widget).force('loading', isBusy);
  nodeOf(widget).tree?.stage.keyboard.bindingsChanged();
}

/** Applies a setting now and, if it is live, at each change. A later call with the same name replaces it. */
export function followSetting<T>(
  widget: Widget,
  name: string,
  value: Live<T>,
  apply: (value: T) => void,
): void {
  follow(nodeOf(widget), `setting ${name}`, value, apply);
}

/** Binds keys as `bind()` does, but replaces no other binding. Returns what removes it. */
export function bindKeys(
  widget: Widget,
  keys: string | readonly string[],
  run: () => unknown,
  options: BindOptions = {},
): () => void {
  return addBinding(nodeOf(widget), ownBinding(keys, run, options));
}

/** Runs some work now or, while text arrives in one read, once after its last character. */
export function afterTyping(widget: Widget, work: () => void): void {
  nodeOf(widget).tree?.stage.burst.after(work);
}

/** Whether a widget is `outer`, or is inside it. */
export function isWithin(widget: Widget | undefined, outer: Widget): boolean {
  return widget !== undefined && nodeOf(outer).contains(nodeOf(widget));
}

/** Whether a widget answers to a type in selectors. */
export function hasCssType(widget: Widget, type: string): boolean {
  return nodeOf(widget).types.has(normalizeType(type));
}

/** Whether a widget matches a pseudo-class, such as `'active'` or `'nocolor'`. It is not tracked. */
export function hasPseudoClass(widget: Widget, name: string): boolean {
  return nodeOf(widget).hasState(name);
}

/** Whether keys go to a widget or into it. Unlike `hasFocusWithin` it is not tracked, and ignores a state that the inspector forces. */
export function takesKeys(widget: Widget): boolean {
  return nodeOf(widget).holdsFocus;
}

/** Whether neither `visible(false)` nor `display: none` hides the widget itself. Its ancestors may be hidden. */
export function isDisplayed(widget: Widget): boolean {
  return nodeOf(widget).displayed;
}

/** Whether `floating()` has lifted a widget out of its parent's layout. */
export function isFloating(widget: Widget): boolean {
  return nodeOf(widget).float !== undefined;
}

/** Whether a widget is an ordinary tab stop while it shows and is enabled. */
export function isFocusable(widget: Widget): boolean {
  return nodeOf(widget).focusable === true;
}

/** The last widget in another that Tab stops at. */
export function lastTabStop(widget: Widget): Widget | undefined {
  const [last] = stopsIn(nodeOf(widget), -1);
  return last && widgetOf(last);
}

const starts = new WeakSet<object>();

/** Marks a widget as the place to start in whatever holds it, although other tab stops come before it. */
export function preferFocus(widget: Widget): void {
  starts.add(nodeOf(widget));
}

/** Gives the focus to the place to start in a widget, or else to its first tab stop that passes a test. */
export function focusInside(widget: Widget, suits: (stop: Widget) => boolean = () => true): void {
  nodeOf(widget).tree?.stage.restyle();
  const stops = [...stopsIn(nodeOf(widget))].map(widgetOf);
  (stops.find((stop) => starts.has(nodeOf(stop))) ?? stops.find(suits))?.focus();
}

/** What `borderTitle()` was given. */
export function borderTitleOf(widget: Widget): TextLike | undefined {
  return nodeOf(widget).title?.value;
}

/** A widget's values as it was last styled. Unlike `computedStyle`, it does not bring the styles up to date first. */
export function styleOf(widget: Widget): StyleValues {
  return nodeOf(widget).style.values;
}

/** Whether some rule styles a part by its place among its kind, as `:odd` does. */
export function isStyledByPlace(widget: Widget, part: string): boolean {
  return partsOf(nodeOf(widget)).isOrdered(part);
}

/** Where the terminal's cursor shows in a widget's app, if it does. */
export function terminalCursor(widget: Widget): Point | undefined {
  return nodeOf(widget).tree?.stage.cursor();
}

/** Sizes a widget by its content under `layout: vertical` too, where others take the whole width. */
export function fitToContent(widget: Widget): void {
  nodeOf(widget).hugs = true;
}

/** Has a state, which knows no app, use the language of the widget that shows it. Call it in the constructor. */
export function shareLanguage(widget: Widget, state: object): void {
  widget.whileMounted(() => speakAs(state, languageOf(widget)));
}
