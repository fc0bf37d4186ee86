import { type Live, LiveValue, Widget } from '../../../core/authoring.js';
import type { Rect, Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Line } from '../../../core/text/line.js';
import type { TextLike } from '../../../core/text/text.js';

/**
 * A key cap, and what the key does. The text is shown as it is: `formatKey()` spells a key as the footer does.
 *
 *     keyHint('Ctrl+S', 'Save')
 */
export class KeyHint extends Widget {
  static override cssType: string = 'KeyHint';
  static override parts: readonly string[] = ['key', 'label'];
  static override defaultCss: string = `
    KeyHint { width: auto; height: auto; flex-shrink: 0; }
    KeyHint-key { color: $text; background: $foreground 14%; text-style: bold; }
    KeyHint-key:nocolor { text-style: bold reverse; }
    KeyHint-label { color: $text-muted; }
    KeyHint-key:disabled, KeyHint-label:disabled { color: $text-disabled; }
  `;

  readonly #key: LiveValue<TextLike>;
  readonly #label: LiveValue<TextLike>;

  constructor(key: Live<TextLike>, label: Live<TextLike> = '') {
    super();
    this.#key = new LiveValue(key);
    this.#label = new LiveValue(label);
  }

  /** Replaces the text after the key. */
  label(label: Live<TextLike>): this {
    this.#label.set(label);
    return this;
  }

  override measure(): Size {
    const label = Line.from(this.#label.value).width;
    return { width: Line.from(this.#key.value).width + 2 + (label && label + 1), height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const key = Line.from(this.#key.value);
    const cap =
      this.isUnshaded && !this.partValues('key').reverse ? key.prepend('[').append(']') : key.pad(1);
    const used = buffer.writeLine(area.x, area.y, cap, this.partStyle('key'), area.width) + 1;
    buffer.writeLine(area.x + used, area.y, this.#label.value, this.partStyle('label'), area.width - used);
  }
}
