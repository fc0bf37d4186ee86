import { type Child, type Live, Widget } from '../../core/authoring.js';
import type { TextLike } from '../../core/text/text.js';
import { Paragraph } from '../display/text/paragraph.js';

/**
 * A bar at the top with a title and a subtitle. Its children go at its right end.
 *
 *     header('Orders', text('Sample User 1')).subtitle(() => `${count.value} open`)
 */
export class Header extends Widget {
  static override cssType: string = 'Header';
  static override parts: readonly string[] = ['title', 'subtitle', 'clock'];
  static override defaultCss: string = `
    Header {
      dock: top; height: auto; flex-direction: row; column-gap: 2; padding: 0 1;
      color: $text-muted; background: $panel;
    }
    Header > Paragraph { text-wrap: none; text-overflow: ellipsis; }
    Header-title { color: $text-primary; text-style: bold; min-width: 0; min-height: 1; flex-shrink: 1; }
    Header-subtitle { flex-basis: 1fr; min-width: 0; }
    Header-clock { flex-shrink: 0; }
  `;

  readonly #title = this.asPart('title', new Paragraph());
  readonly #subtitle = this.asPart('subtitle', new Paragraph());
  #clock: Paragraph | undefined;

  constructor(title: Live<TextLike> = '', ...children: Child[]) {
    super();
    this.title(title).add(this.#title, this.#subtitle, children);
  }

  /** Replaces the title. */
  title(title: Live<TextLike>): this {
    this.#title.content(title);
    return this;
  }

  /** Quiet text after the title. It is the first to give way in a narrow terminal. */
  subtitle(subtitle: Live<TextLike>): this {
    this.#subtitle.content(subtitle);
    return this;
  }

  /** Shows the local time, in hours and minutes. */
  showClock(flag: Live<boolean> = true): this {
    if (!this.#clock) this.add((this.#clock = this.asPart('clock', new WallClock())));
    this.#clock.visible(flag);
    return this;
  }
}

class WallClock extends Paragraph {
  override mounted(): void {
    const now = new Date();
    this.content(now.toTimeString().slice(0, 5));
    this.setTimeout(() => this.mounted(), 60_000 - (now.getTime() % 60_000));
  }
}
