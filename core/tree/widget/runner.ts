import type { Color } from '../../color/color.js';
import type { Size } from '../../geometry/rect.js';
import type { TerminalEvent } from '../../input/events.js';
import type { KeyMap } from '../../input/key-map.js';
import type { Graphic } from '../../screen/cells/graphics.js';
import type { ImageSupport } from '../../terminal/backend.js';
import type { TextLike } from '../../text/text.js';
import type { ActiveBinding } from '../events/key-bindings.js';
import type { BindOptions } from '../events/own-binding.js';
import type { Clock } from '../model/clock.js';
import type { Screen } from './screen.js';
import type { Widget } from './widget.js';

/** What a mounted widget can ask of the app that it runs in. `TuiRunner` is one. */
export interface Runner {
  readonly clock: Clock;
  /** The terminal's size. A live function that reads it follows a resize. */
  readonly size: Size;
  /** From the back to the front. */
  readonly screens: readonly Screen<unknown>[];
  /** A screen over all the others that takes no keys, for toasts and the like. */
  readonly overlay: Screen;
  /** The name or the file of the theme. */
  readonly theme: string;
  readonly keyMap: KeyMap;
  /** Whether the run is over. */
  readonly ended: boolean;
  /** Shows a screen in front. Resolves with what it is closed with. */
  pushScreen<Result>(screen: Screen<Result>): Promise<Result | undefined>;
  /** Changes to a built-in theme, a `.tcss` file or `'auto'`. Throws if it has errors. */
  setTheme(theme: string | URL): void;
  /** The colour of a theme variable, such as `'$primary'`. */
  color(variable: string): Color | undefined;
  /** The bindings that would answer a key on a screen, by default the front one, nearest first. */
  activeBindings(screen?: Screen<unknown>): ActiveBinding[];
  /** Like `activeBindings()`, and also those that are off now, have no key, or lose their keys to a nearer one. */
  allBindings(screen?: Screen<unknown>): ActiveBinding[];
  /** @internal Tells the pilot to wait for code that is being imported. */
  importing<T>(module: Promise<T>): Promise<T>;
  /** Binds keys on every screen that is not modal. Returns what removes the binding. */
  bind(keys: string | readonly string[], run: () => unknown, options?: BindOptions): () => void;
  /** The widget that takes the mouse at a cell. */
  widgetAt(x: number, y: number): Widget | undefined;
  /** Hears every event before any widget does. Returns what removes the listener. */
  onEvent(listener: (event: TerminalEvent) => unknown): () => void;
  /** Gives the terminal to `work`, such as an editor, and takes it back afterwards. */
  suspend<T>(work: () => T | Promise<T>): Promise<T>;
  /** Prints above an inline app. A full-screen app prints it when it ends. */
  print(text: TextLike): void;
  /** Puts text on the clipboard, where the terminal allows it. */
  copy(text: string): void;
  bell(): void;
  /** Asks how the terminal can show pictures. */
  imageSupport(): Promise<ImageSupport>;
  /** Calls back with the time before each frame, on the clock that all animations share. Returns the cancel. */
  everyFrame(callback: (now: number) => unknown): () => void;
  /** Treats an error as one that a handler threw: see `onError` in the config. */
  reportError(error: unknown): void;
  /** Adds an action, and the state after it, to the inspector's log. */
  trace(action: unknown, state?: unknown): void;
  /** @internal Shows pixels over the cells, and returns what removes them. Only a full-screen app can. */
  addGraphic(graphic: Graphic): (() => void) | undefined;
  /** Ends the app with no result. */
  quit(): void;
}
