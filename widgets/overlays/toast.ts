import { signal } from '@preact/signals-core';
import {
  type Live,
  PostedEvent,
  Widget,
  type WidgetMessage,
  isLive,
  widgetMessage,
  unposted,
} from '../../core/authoring.js';
import { checkWord } from '../../core/base/arguments.js';
import type { MouseEvent } from '../../core/input/events.js';
import { Text, type TextLike } from '../../core/text/text.js';
import { Paragraph } from '../display/text/paragraph.js';
import { MESSAGE_ICONS, MESSAGE_VARIANTS, type MessageVariant } from '../display/variant.js';
import { Button } from '../inputs/button.js';

/** How a toast looks, and how long it stays. */
export interface ToastOptions {
  readonly title?: TextLike;
  /** Default: `'info'`. */
  readonly variant?: MessageVariant;
  /** In milliseconds. Default: 5,000, or 10,000 for an error. With `Infinity` it stays until it is dismissed. */
  readonly timeout?: number;
  /** A button, such as Undo. Its `key` works for as long as the toast shows. */
  readonly action?: { readonly label: string; readonly key?: string; run(): unknown };
}

const tinted = (variant: string): string => `
  Toast[variant=${variant}] { border-color: $${variant}; }
  Toast-icon[variant=${variant}] { color: $text-${variant}; }
`;

/** @internal What a toast says, as a key. One with an action or a live message has none. */
export let identityOf: (toast: Toast) => string | undefined;
/** @internal Counts a toast as sent once more, which restarts its timeout. */
export let countRepeat: (toast: Toast) => void;

/** A short message that goes away by itself, or at a click. It waits while the pointer is on it. See `notify()`. */
export class Toast extends Widget {
  /** Posted with what `onDismiss()` hears. */
  static readonly Dismissed: WidgetMessage<Toast> = widgetMessage();
  static override cssType: string = 'Toast';
  static override parts: readonly string[] = ['icon', 'content', 'title', 'message', 'count', 'action'];
  static override defaultCss: string = `
    Toast {
      flex-direction: row; align-items: start; column-gap: 1; flex-shrink: 0; padding: 0 1;
      color: $text; background: $panel; border: rounded $border;
    }
    Toast-icon, Toast-title { text-style: bold; }
    Toast-icon, Toast-count { flex-shrink: 0; }
    Toast-content { flex-basis: 1fr; max-height: 8; overflow-y: auto; }
    Toast-count { color: $text-muted; }
    ${MESSAGE_VARIANTS.map(tinted).join('')}
  `;

  /** The same for toasts that say the same, and so can be shown as one. */
  readonly #identity: string | undefined;
  /** How often it was sent. */
  readonly #count = signal(1);
  readonly #dismissed = new PostedEvent('Dismissed');
  readonly #timeout: number;
  readonly #action: ToastOptions['action'];

  static {
    identityOf = (toast): string | undefined => toast.#identity;
    countRepeat = (toast): void => void toast.#count.value++;
  }

  constructor(message: Live<TextLike>, options: ToastOptions = {}) {
    super();
    const { title, variant = 'info', timeout = variant === 'error' ? 10_000 : 5000, action } = options;
    checkWord('A variant', variant, MESSAGE_VARIANTS);
    if (!(timeout > 0))
      throw new RangeError(`A toast's timeout must be more than 0, or Infinity, not ${timeout}.`);
    this.#timeout = timeout;
    this.#action = action;
    if (!action && !isLive(message))
      this.#identity = JSON.stringify([
        variant,
        `${timeout}`,
        Text.from(title ?? '').plain,
        Text.from(message).plain,
      ]);
    this.attr('variant', variant).add(
      this.asPart('icon', new Paragraph(MESSAGE_ICONS[variant])).attr('variant', variant),
      this.asPart('content', new Widget()).add(
        title ? this.asPart('title', new Paragraph(title)) : undefined,
        this.asPart('message', new Paragraph(message)),
      ),
      this.asPart('count', new Paragraph(() => `×${this.#count.value}`)).visible(() => this.#count.value > 1),
      action &&
        this.asPart('action', unposted(new Button(action.label)).focusable(false)).onPress(() => this.#act()),
    );
    this.#countDown();
    if (action?.key)
      this.whileMounted(() =>
        this.runner!.bind(action.key!, () => this.#act(), { action: 'toastAction', label: action.label }),
      );
  }

  /** Hears it go, whether by a click, by its timeout or by `dismiss()`. */
  onDismiss(handler: () => unknown): this {
    const stop = this.#dismissed.add(() => {
      stop();
      return handler();
    });
    return this;
  }

  /** Takes it away now. */
  dismiss(): void {
    this.emit(this.#dismissed);
    this.remove();
  }

  override handleClick(event: MouseEvent): void {
    event.stop();
    this.dismiss();
  }

  #act(): unknown {
    this.dismiss();
    return this.#action!.run();
  }

  #countDown(): void {
    // Node's timers take a longer delay as 1 millisecond.
    if (this.#timeout >= 2 ** 31) return;
    let cancel: (() => void) | undefined;
    this.watch(
      () => (this.isHovered ? 0 : this.#count.value),
      (running) => {
        cancel?.();
        if (running) cancel = this.setTimeout(() => this.dismiss(), this.#timeout);
      },
    );
  }
}
