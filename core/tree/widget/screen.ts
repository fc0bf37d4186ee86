import { untracked } from '@preact/signals-core';
import { Emitter } from '../../reactive/emitter.js';
import { type Child, Widget, nodeOf, widgetOf } from './widget.js';

/** Hears a screen's `close()`. Returns what removes the listener. */
export let onClosed: <Result>(screen: Screen<Result>, listener: (result: unknown) => unknown) => () => void;

/**
 * The root of a tree of widgets, with its own focus, bindings and stylesheets.
 *
 *     const name = await app.pushScreen(new RenameScreen());   // what it calls close() with
 */
export class Screen<Result = void> extends Widget {
  static override cssType: string = 'Screen';
  static override defaultCss: string = `
    Screen {
      color: $text; background: $background; overflow-y: auto; link-color: $link;
      scrollbar-color: $scrollbar; scrollbar-color-hover: $scrollbar-hover;
      scrollbar-color-active: $scrollbar-active; scrollbar-background: $scrollbar-background;
    }
    Screen:inline { background: transparent; }
  `;

  /** Files that style this screen alone, over the app's. */
  stylesheets: readonly (string | URL)[] = [];
  /** Whether the app's bindings are off while it is in front, except those with `priority`. */
  readonly isModal: boolean = false;
  readonly #closed = new Emitter<[result: unknown]>();

  static {
    onClosed = (screen, listener) => screen.#closed.add(listener);
  }

  constructor(...children: Child[]) {
    super();
    this.add(children);
  }

  /** The widget that has its focus. A screen that is covered remembers it. */
  get focused(): Widget | undefined {
    const node = nodeOf(this).tree?.focus.current;
    return node && widgetOf(node);
  }

  /** Moves the focus to the next tab stop, or the next inside `within`. Tells whether there is one. */
  focusNext(within?: Widget): boolean {
    return this.#move(1, within);
  }

  /** Moves the focus to the previous tab stop. */
  focusPrevious(within?: Widget): boolean {
    return this.#move(-1, within);
  }

  /** Takes it off the stack, and gives a result to whoever pushed it. Closing the last screen ends the app. */
  close(result?: Result): void {
    untracked(() => this.emit(this.#closed, result));
  }

  #move(step: 1 | -1, within: Widget | undefined): boolean {
    const { tree } = nodeOf(this);
    tree?.stage.restyle();
    return tree?.focus.move(step, within && nodeOf(within)) ?? false;
  }
}
