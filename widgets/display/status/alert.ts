import { signal } from '@preact/signals-core';
import {
  type Live,
  LiveValue,
  PostedEvent,
  Widget,
  type WidgetMessage,
  mapLive,
  translatedKeys,
  widgetMessage,
} from '../../../core/authoring.js';
import { checkWord } from '../../../core/base/arguments.js';
import type { Bindings } from '../../../core/input/bindings.js';
import { Text, type TextLike } from '../../../core/text/text.js';
import { optionalText } from '../text/optional-text.js';
import { Paragraph } from '../text/paragraph.js';
import { MESSAGE_ICONS, MESSAGE_VARIANTS, type MessageVariant } from '../variant.js';

const tinted = (variant: string): string => `
  Alert:where([variant=${variant}]) { background: $${variant}-muted; border-left: outer $${variant}; }
  :where(Alert[variant=${variant}]) > Alert-icon, :where(Alert[variant=${variant}] > *) > Alert-title { color: $text-${variant}; }
`;

/**
 * A message in the flow of a page, with an icon and the colour of its variant.
 *
 *     alert('The disk is nearly full.', 'warning').title('Storage').dismissible()
 */
export class Alert extends Widget {
  /** Posted with what `onDismiss()` hears. */
  static readonly Dismissed: WidgetMessage<Alert> = widgetMessage();
  static override cssType: string = 'Alert';
  static override bindings: Bindings = translatedKeys({
    dismiss: { keys: ['@select', '@cancel'], label: 'Dismiss' },
  });
  static override parts: readonly string[] = ['icon', 'body', 'title', 'message', 'close'];
  static override defaultCss: string = `
    Alert { height: auto; flex-direction: row; flex-shrink: 0; column-gap: 1; padding: 0 1; color: $text; }
    ${MESSAGE_VARIANTS.map(tinted).join('')}
    Alert-icon, Alert-close { width: auto; height: auto; flex-shrink: 0; }
    Alert-icon, Alert-title { text-style: bold; }
    Alert-body { flex-grow: 1; flex-shrink: 1; }
    Alert-close { color: $text-muted; }
    Alert-close:hover { color: $text; }
    Alert:focus > Alert-close { color: $on-primary; background: $primary; text-style: bold; }
    Alert:focus:nocolor > Alert-close { text-style: bold reverse; }
    Alert:disabled, Alert-icon:disabled, Alert-title:disabled { color: $text-disabled; }
  `;

  readonly #message: LiveValue<TextLike>;
  readonly #title = new LiveValue<TextLike>('');
  readonly #variant = new LiveValue<MessageVariant>('info');
  readonly #icon = new LiveValue<TextLike | undefined>(undefined);
  readonly #dismissible = new LiveValue(false);
  readonly #dismissedText = signal<string | undefined>(undefined);
  readonly #dismissed = new PostedEvent('Dismissed');

  constructor(message: Live<TextLike> = '', variant: Live<MessageVariant> = 'info') {
    super();
    this.#message = new LiveValue(message);
    this.variant(variant).attr('variant', () => this.#variant.value);
    this.focusable(() => this.#dismissible.value);
    this.style('display', () => (this.#dismissedText.value === undefined ? undefined : 'none'));
    this.watch(
      () => Text.from(this.#message.value).plain,
      (text) => {
        if (text !== this.#dismissedText.value) this.#dismissedText.value = undefined;
      },
    );
    const icon = new Paragraph(() => this.#icon.value ?? MESSAGE_ICONS[this.#variant.value]);
    const close = new Paragraph(' × ').visible(() => this.#dismissible.value).onClick(() => this.dismiss());
    this.add(
      this.asPart('icon', icon),
      this.asPart('body', new Widget()).add(
        this.asPart('title', optionalText(this.#title)),
        this.asPart('message', optionalText(this.#message)),
      ),
      this.asPart('close', close),
    );
  }

  /** Replaces the message. */
  message(message: Live<TextLike>): this {
    this.#message.set(message);
    return this;
  }

  /** A heading above the message. */
  title(title: Live<TextLike>): this {
    this.#title.set(title);
    return this;
  }

  /** How grave it is. */
  variant(variant: Live<MessageVariant>): this {
    this.#variant.set(mapLive(variant, (word) => checkWord("An alert's variant", word, MESSAGE_VARIANTS)));
    return this;
  }

  /** Replaces the icon of its variant. */
  icon(icon: Live<TextLike | undefined>): this {
    this.#icon.set(icon);
    return this;
  }

  /** Gives it a close button, and lets it take the focus. */
  dismissible(flag: Live<boolean> = true): this {
    this.#dismissible.set(flag);
    return this;
  }

  /** Hears when it is dismissed. */
  onDismiss(handler: () => unknown): this {
    this.#dismissed.add(handler);
    return this;
  }

  /** Hides it until its message changes. */
  dismiss(): void {
    if (this.#dismissedText.peek() !== undefined) return;
    this.#dismissedText.value = Text.from(this.#message.value).plain;
    this.emit(this.#dismissed);
  }

  override canRun(action: string): boolean {
    return action !== 'dismiss' || this.#dismissible.value;
  }
}
