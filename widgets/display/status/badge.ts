import { type ColorValue, type Live, LiveValue, Widget, readLive } from '../../../core/authoring.js';
import type { Rect, Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Line } from '../../../core/text/line.js';
import type { TextLike } from '../../../core/text/text.js';
import { type Variant, checkedVariant, perVariant } from '../variant.js';

/**
 * A short label on a coloured background, for a status or a count.
 *
 *     badge('Passing').variant('success').subtle()
 */
export class Badge extends Widget {
  static override cssType: string = 'Badge';
  static override defaultCss: string = `
    Badge { width: auto; height: auto; flex-shrink: 0; text-style: bold; color: $text; background: $foreground 14%; }
    ${perVariant(
      (role) => `
        Badge:where([variant=${role}]) { color: $on-${role}; background: $${role}; }
        Badge:where([variant=${role}][subtle]) { color: $text-${role}; background: $${role}-muted; }`,
    )}
    Badge:where([subtle]) { text-style: none; }
    Badge:disabled { color: $text-disabled; background: $foreground 5%; }
    Badge:where(:nocolor:enabled:not([subtle])) { text-style: bold reverse; }
  `;

  readonly #label: LiveValue<TextLike>;

  constructor(label: Live<TextLike> = '') {
    super();
    this.#label = new LiveValue(label);
    this.variant('primary');
  }

  /** Replaces the label. */
  label(label: Live<TextLike>): this {
    this.#label.set(label);
    return this;
  }

  /** Gives it one of the theme's colours. It starts as `'primary'`, and `'default'` is grey. */
  variant(variant: Live<Variant>): this {
    return this.attr('variant', checkedVariant(variant));
  }

  /** Makes it coloured text on a tint, for where there are many. */
  subtle(flag: Live<boolean> = true): this {
    return this.attr('subtle', () => (readLive(flag) ? '' : undefined));
  }

  /** Gives it any colour, with black or white text to suit. */
  color(color: ColorValue): this {
    return this.bg(color).fg(() => readLive(color) && 'auto');
  }

  override measure(): Size {
    return { width: Line.from(this.#label.value).width + 2, height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const label = Line.from(this.#label.value);
    if (area.width < 3) return void buffer.writeLine(area.x, area.y, label, undefined, area.width);
    // Where its background cannot show, brackets tell it from text.
    const [open, close] = this.isUnshaded && !this.computedStyle.reverse ? '[]' : '  ';
    const shown = label.fit(area.width - 2, 'center');
    buffer.writeLine(area.x, area.y, shown.prepend(open!).append(close!));
  }
}
