import { Stylable } from '../style/stylable.js';
import { Style, type StyleLike } from '../style/style.js';
import { type Truncation, truncate } from '../characters/truncate.js';
import { stringWidth } from '../characters/width.js';

/**
 * An immutable piece of text in one style.
 *
 * @example new Span('failed', 'bold red')
 */
export class Span extends Stylable<Span> {
  readonly content: string;
  readonly style: Style;
  #width = -1;

  constructor(content: string, style: StyleLike = Style.EMPTY) {
    super();
    this.content = content;
    this.style = Style.from(style);
  }

  /** The cells it takes. */
  get width(): number {
    return this.#width < 0 ? (this.#width = stringWidth(this.content)) : this.#width;
  }

  override styled(style: StyleLike): Span {
    return new Span(this.content, this.style.patch(style));
  }

  /** Shortened to at most `width` cells. */
  truncate(width: number, where: Truncation = 'end'): Span {
    return this.width <= width ? this : new Span(truncate(this.content, width, where), this.style);
  }

  /** The text without its style. */
  override toString(): string {
    return this.content;
  }
}
