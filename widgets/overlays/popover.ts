import { signal } from '@preact/signals-core';
import {
  type Child,
  type FloatOptions,
  PostedEvent,
  Screen,
  type Widget,
  type WidgetMessage,
  isWithin,
  translated,
  translatedKeys,
  widgetMessage,
} from '../../core/authoring.js';
import type { Side } from '../../core/geometry/edges.js';
import type { Bindings } from '../../core/input/bindings.js';
import { Wrapper, addOwnChildren, bodyOf } from '../containers/wrapper.js';
import { Button } from '../inputs/button.js';

/**
 * A widget that opens a panel beside itself, on the other side if the screen ends there. Escape closes the panel,
 * and so does a click or the focus going elsewhere.
 *
 *     popover(button('Filters'), checkbox('Open only'), checkbox('Mine only'))
 */
export class Popover extends Wrapper {
  /** Posted with what `onToggle()` hears. */
  static readonly Toggled: WidgetMessage<Popover, { open: boolean }> = widgetMessage('open');
  static override cssType: string = 'Popover';
  static override bindings: Bindings = translatedKeys({
    close: { keys: ['@cancel'], description: 'Close the popover' },
  });
  static override parts: readonly string[] = ['panel'];
  static override defaultCss: string = `
    Popover { width: auto; height: auto; flex-shrink: 0; }
    Popover-panel { padding: 0 1; overflow-y: auto; color: $text; background: $panel; border: rounded $border; }
  `;

  readonly #trigger: Widget;
  readonly #open = signal(false);
  readonly #toggled = new PostedEvent<[open: boolean]>('Toggled');
  #where: FloatOptions = { onPressOutside: () => this.close() };

  constructor(trigger: Widget, ...children: Child[]) {
    super();
    this.#trigger = trigger;
    if (trigger instanceof Button) trigger.onPress(() => this.toggle());
    else {
      trigger.focusable().onClick(() => this.toggle());
      trigger.bind(
        '@select',
        () => this.toggle(),
        translated({ action: 'togglePopover', description: 'Open the popover' }),
      );
    }
    const panel = this.asPart('panel', bodyOf(this))
      .focusable('fallback')
      .floating(this.#where)
      .visible(false);
    addOwnChildren(this, trigger, panel);
    this.add(children);
    this.setPseudoClass('open', this.#open);
    // Not when a dialog covers its screen, which keeps the focus where it is.
    this.onBlur(() => {
      const focused = this.ancestor(Screen)?.focused;
      if (!isWithin(focused, this)) this.close();
    });
    this.whileMounted(() => () => this.close());
  }

  /** Whether the panel shows. */
  get isOpen(): boolean {
    return this.#open.value;
  }

  /** The side on which the panel opens, and where along it. */
  side(side: Side, align: FloatOptions['align'] = 'start'): this {
    bodyOf(this).floating((this.#where = { ...this.#where, side, align }));
    return this;
  }

  /** Hears it open and close. */
  onToggle(handler: (open: boolean) => unknown): this {
    this.#toggled.add(handler);
    return this;
  }

  /** Shows the panel, and moves the focus into it. */
  open(): this {
    if (this.#open.peek()) return this;
    this.#set(true);
    bodyOf(this).focus();
    return this;
  }

  /** Hides the panel. If that has the focus, the trigger gets it back. */
  close(): this {
    if (!this.#open.peek()) return this;
    if (bodyOf(this).hasFocusWithin) this.#trigger.focus();
    this.#set(false);
    return this;
  }

  /** Opens it or closes it. */
  toggle(): this {
    return this.#open.peek() ? this.close() : this.open();
  }

  override canRun(action: string): boolean {
    return action !== 'close' || this.isOpen;
  }

  #set(open: boolean): void {
    this.#open.value = open;
    bodyOf(this).visible(open);
    this.emit(this.#toggled, open);
  }
}
