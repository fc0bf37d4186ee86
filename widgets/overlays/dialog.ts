import {
  type Child,
  type Live,
  LiveValue,
  PostedEvent,
  Screen,
  type ScreenPosition,
  Widget,
  type WidgetMessage,
  holdInput,
  onClosed,
  translated,
  translatedKeys,
  widgetMessage,
} from '../../core/authoring.js';
import { checkWord } from '../../core/base/arguments.js';
import type { Rect, Size } from '../../core/geometry/rect.js';
import type { Bindings } from '../../core/input/bindings.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { Line } from '../../core/text/line.js';
import { Style } from '../../core/text/style/style.js';
import type { TextLike } from '../../core/text/text.js';
import { scrollByKey } from '../containers/scroll-by-key.js';
import { Wrapper, addOwnChildren, bodyOf } from '../containers/wrapper.js';
import { Button, type ButtonVariant } from '../inputs/button.js';
import { type OverlayHost, runnerOf } from './host.js';
import { ModalLayer } from './modal-layer.js';
import { POSITIONS } from './overlay.js';

const alignmentOf = (position: ScreenPosition): string =>
  `${/left|right/.exec(position) ?? 'center'} ${/top|bottom/.exec(position) ?? 'middle'}`;

/** Dims what is behind a dialog, and places the dialog. */
class Backdrop extends Widget {
  static override cssType: string = 'Backdrop';
  static override defaultCss: string = `
    Backdrop { layout: stack; content-align: center middle; background: $backdrop; }
    Backdrop:inline { background: transparent; }
  `;

  override render(area: Rect, buffer: CellBuffer): void {
    // Colours that are unknown, or not sent, cannot be darkened.
    if (this.isUnshaded || !this.runner?.color('$background')?.toRgb())
      buffer.restyle(area, Style.parse('dim'));
  }
}

/**
 * A box over the dimmed screen that keeps the keys and the mouse until it closes with a result.
 *
 *     const answer = await dialog<'save' | 'discard'>('Unsaved changes', text('Save them first?'))
 *       .choice('Discard', 'discard')
 *       .choice('Save', 'save', 'primary')
 *       .show(this);                          // undefined after Escape
 */
export class Dialog<Result = void> extends Wrapper {
  /** Posted with what `onClose()` hears. */
  static readonly Closed: WidgetMessage<Dialog<unknown>, { result: unknown }> = widgetMessage('result');
  static override cssType: string = 'Dialog';
  static override bindings: Bindings = translatedKeys({
    cancel: { keys: ['@cancel'], description: 'Close the dialog' },
    accept: { keys: ['@confirm'], description: 'Press the primary button' },
  });
  static override parts: readonly string[] = ['body', 'buttons'];
  static override defaultCss: string = `
    Dialog {
      width: 60; max-width: 100%; max-height: 100%; padding: 1 2; row-gap: 1;
      color: $text; background: $surface; border: rounded $border-focus;
      border-title-color: $text; border-title-style: bold; border-subtitle-color: $text-muted;
    }
    Dialog-body { overflow-y: auto; scrollbar-gap: 1; flex-grow: 1; }
    Dialog-body:focus { scrollbar-color: $scrollbar-active; }
    Dialog-buttons { flex-direction: row; flex-wrap: wrap; justify-content: end; column-gap: 2; flex-shrink: 0; }
    @media (max-height: 9) { Dialog { padding: 0 1; row-gap: 0; } }
  `;

  readonly #body = this.asPart('body', bodyOf(this));
  readonly #buttons = this.asPart('buttons', new Widget()).visible(false);
  readonly #title = new LiveValue<TextLike>('');
  readonly #closed = new PostedEvent<[result: Result | undefined]>('Closed');
  #dismissible: boolean | (() => boolean | Promise<boolean>) = true;
  #dismissesOnBackdrop = false;
  #position: ScreenPosition | undefined;
  #shown: { layer: ModalLayer; result: Promise<Result | undefined>; value?: Result } | undefined;

  constructor(title: Live<TextLike> = '', ...children: Child[]) {
    super();
    addOwnChildren(this, this.#body, this.#buttons);
    this.add(children);
    this.focusable('fallback').title(title);
    // Text that scrolls is reached through the buttons, so it needs the focus only where there are none.
    this.#body.focusable('fallback');
    this.#buttons
      .bind(
        '@left',
        () => this.ancestor(Screen)?.focusPrevious(this.#buttons),
        translated({ action: 'previousButton', description: 'Previous button' }),
      )
      .bind(
        '@right',
        () => this.ancestor(Screen)?.focusNext(this.#buttons),
        translated({ action: 'nextButton', description: 'Next button' }),
      )
      .onKey((event) => scrollByKey(this.#body, event));
  }

  /** The text in the top border. */
  title(title: Live<TextLike>): this {
    this.#title.set(title);
    return this.borderTitle(() => this.#title.value);
  }

  /** Adds to the row at the bottom, which stays in view while the body scrolls. */
  buttons(...buttons: Child[]): this {
    this.#buttons.add(buttons).visible(this.#buttons.children.length > 0);
    this.#body.focusable(this.#buttons.children.length > 0 ? false : 'fallback');
    return this;
  }

  /** Adds a button that closes it with a result. */
  choice(label: Live<TextLike>, result?: Result, variant: ButtonVariant = 'default'): this {
    return this.buttons(new Button(label).variant(variant).onPress(() => this.close(result)));
  }

  /** Whether Escape closes it. A function is asked each time, and may ask the user. */
  dismissible(flag: boolean | (() => boolean | Promise<boolean>) = true): this {
    this.#dismissible = flag;
    return this;
  }

  /** Lets a click outside it count as Escape. */
  dismissOnBackdrop(flag = true): this {
    this.#dismissesOnBackdrop = flag;
    return this;
  }

  /** Where on the screen `show()` puts it. Its margin keeps it off the edges. */
  position(where: ScreenPosition): this {
    this.#position = checkWord('A position', where, POSITIONS);
    return this;
  }

  /** Hears it close. */
  onClose(handler: (result: Result | undefined) => unknown): this {
    this.#closed.add(handler);
    return this;
  }

  /** Shows it, unless it shows already. Resolves with its result, or with `undefined` if it is dismissed. */
  show(host: OverlayHost): Promise<Result | undefined> {
    if (this.#shown?.layer.isMounted) return this.#shown.result;
    const runner = runnerOf(host, 'a dialog');
    const backdrop = new Backdrop()
      .style('content-align', this.#position && alignmentOf(this.#position))
      .add(this);
    let pressedOutside = false;
    backdrop
      .onMouse((event) => {
        if (event.kind === 'down') pressedOutside = runner.widgetAt(event.x, event.y) === backdrop;
      })
      .onClick(() => pressedOutside && this.#dismissesOnBackdrop && this.cancel());
    const layer = new ModalLayer(runner, backdrop);
    let settle!: (result: Result | undefined) => void;
    const shown = { layer, result: new Promise<Result | undefined>((resolve) => (settle = resolve)) };
    // Set first, since a `mounted()` inside may close it at once.
    this.#shown = shown;
    const current = this.#shown;
    onClosed(layer, () => this.emit(this.#closed, current.value));
    void runner.pushScreen(layer).then(() => settle(current.value));
    return shown.result;
  }

  /** Closes it with a result. */
  close(result?: Result): void {
    const shown = this.#shown;
    if (!shown) return this.emit(this.#closed, result);
    if (!shown.layer.isMounted || 'value' in shown) return;
    shown.value = result;
    shown.layer.close();
  }

  /** Does what Escape does: closes it with no result, if it may be dismissed. */
  cancel(): unknown {
    const allowed = typeof this.#dismissible === 'function' ? this.#dismissible() : this.#dismissible;
    const close = (yes: boolean): void => void (yes && this.close());
    return allowed instanceof Promise ? holdInput(this, allowed.then(close)) : close(allowed);
  }

  /** Does what Enter does where no widget takes it: presses the primary button. */
  accept(): unknown {
    return this.#primary()?.press();
  }

  override canRun(action: string): boolean {
    return action === 'accept' ? this.#primary() !== undefined : action !== 'cancel' || !!this.#dismissible;
  }

  override measure(): Size {
    return { width: Line.from(this.#title.value).width, height: 0 };
  }

  #primary(): Button | undefined {
    return this.#buttons.query('[variant=primary]:enabled', Button);
  }
}
