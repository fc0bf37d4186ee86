import {
  type Live,
  LiveValue,
  PostedEvent,
  Widget,
  type WidgetMessage,
  translatedKeys,
  widgetMessage,
} from '../../core/authoring.js';
import type { Rect, Size } from '../../core/geometry/rect.js';
import type { Bindings } from '../../core/input/bindings.js';
import type { MouseEvent } from '../../core/input/events.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../core/text/characters/truncate.js';
import { Line } from '../../core/text/line.js';
import type { TextLike } from '../../core/text/text.js';
import { SPINNER_STYLES } from '../display/progress/spinner-styles.js';

/** What kind of action a button stands for. Selectors see it as `[variant=primary]`. */
export type ButtonVariant = 'default' | 'primary' | 'success' | 'warning' | 'error' | 'flat';

const tinted = (role: string): string => `
  Button[variant=${role}] { color: $text-${role}; background: $${role}-muted; text-style: bold; }
  Button[variant=${role}]:hover, Button[variant=${role}]:focus { color: $on-${role}; background: $${role}; }
`;

/**
 * A label that does something when it is clicked, or when Enter or Space is pressed on it.
 *
 *     button('Save').primary().onPress(() => save())
 */
export class Button extends Widget {
  /** Posted with what `onPress()` hears. */
  static readonly Pressed: WidgetMessage<Button> = widgetMessage();
  static override cssType: string = 'Button';
  static override bindings: Bindings = translatedKeys({
    press: { keys: ['@select'], description: 'Press the button' },
  });
  static override parts: readonly string[] = ['marker', 'spinner'];
  static override defaultCss: string = `
    Button {
      width: auto; height: auto; flex-shrink: 0; text-align: center; content-align-vertical: middle;
      color: $text; background: $foreground 12%; background-clip: padding-box;
    }
    Button:hover { background: $foreground 20%; }
    Button[variant=flat] { background: transparent; color: $text-primary; }
    Button[variant=flat]:hover { background: $hover-background; }
    Button:focus, Button[variant=flat]:focus { color: $on-primary; background: $primary; text-style: bold; }
    ${['primary', 'success', 'warning', 'error'].map(tinted).join('')}
    Button:active { text-opacity: 70%; }
    Button:disabled, Button[variant]:disabled, Button[variant]:disabled:hover {
      color: $text-disabled; background: $foreground 5%; text-style: none;
    }
    Button:nocolor:focus { text-style: bold reverse; }
    Button:nocolor:disabled { text-style: dim; }
  `;

  readonly #label: LiveValue<TextLike>;
  readonly #loading = new LiveValue(false);
  readonly #pressed = new PostedEvent('Pressed');

  constructor(label: Live<TextLike> = '') {
    super();
    this.#label = new LiveValue(label);
    this.focusable();
  }

  /** Replaces the label. */
  label(label: Live<TextLike>): this {
    this.#label.set(label);
    return this;
  }

  /** What kind of action it stands for. */
  variant(variant: Live<ButtonVariant>): this {
    return this.attr('variant', variant);
  }

  /** Marks it as the main action. */
  primary(): this {
    return this.variant('primary');
  }

  /** Shows a spinner and ignores presses. It keeps its size and the focus, and matches `:loading`. */
  loading(flag: Live<boolean> = true): this {
    this.#loading.set(flag);
    this.setPseudoClass('loading', flag);
    return this;
  }

  /** Hears each press. */
  onPress(handler: () => unknown): this {
    this.#pressed.add(handler);
    return this;
  }

  /** Presses it, unless it is disabled or loading. */
  press(): void {
    if (!this.isDisabled && !this.#loading.value) this.emit(this.#pressed);
  }

  override handleClick(event: MouseEvent): void {
    event.stop();
    this.press();
  }

  override measure(): Size {
    return { width: Line.from(this.#label.value).width + 4, height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const label = Line.from(this.#label.value);
    // The spinner takes its room from the margins.
    const lead = this.#loading.value ? 2 : 0;
    const inset = Math.max(0, Math.min(2, Math.floor((area.width - label.width - lead) / 2)));
    const room = area.width - 2 * inset - lead;
    const x = area.x + inset + alignOffset(label.width, room, this.computedStyle.textAlign);
    if (this.computedStyle.reverse) buffer.fill(area);
    if (lead > 0) buffer.write(x, area.y, this.#spinnerFrame(), this.partStyle('spinner'));
    buffer.writeLine(x + lead, area.y, label, undefined, room);
    // Where its background cannot show and it has no border, brackets tell it from text.
    if (inset === 0 || !this.isUnshaded || this.computedStyle.borderLeftStyle !== 'none') return;
    buffer.write(area.x, area.y, '[', this.partStyle('marker'));
    buffer.write(area.x + area.width - 1, area.y, ']', this.partStyle('marker'));
  }

  #spinnerFrame(): string {
    const [frames, interval] = SPINNER_STYLES.dots;
    this.repaintAfter(interval - (this.now % interval));
    return frames[Math.floor(this.now / interval) % frames.length]!;
  }
}
