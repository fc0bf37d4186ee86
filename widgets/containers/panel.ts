import { type Child, type Live, LiveValue, Widget } from '../../core/authoring.js';
import type { Size } from '../../core/geometry/rect.js';
import { Line } from '../../core/text/line.js';
import type { TextLike } from '../../core/text/text.js';

/** A space and a stroke of the border on each side of a title. */
const TITLE_ROOM = 4;

/**
 * A column with a border and a title. The border takes the accent colour while the focus is inside.
 *
 *     panel('Account', text('Signed in')).rounded()
 */
export class Panel extends Widget {
  static override cssType: string = 'Panel';
  static override cssAliases: readonly string[] = ['Block'];
  static override defaultCss: string = `
    Panel {
      border: solid $border;
      border-title-color: $text; border-title-style: bold; border-subtitle-color: $text-muted;
    }
    Panel:focus-within { border-color: $border-focus; border-title-color: $text-primary; }
    Panel:disabled { color: $text-disabled; border-title-color: $text-disabled; }
    Panel:focus-within:nocolor { border-title-style: bold reverse; }
    Panel:disabled:nocolor { border-title-style: dim; }
  `;

  readonly #title = new LiveValue<TextLike>('');
  readonly #subtitle = new LiveValue<TextLike>('');

  constructor(...children: Child[]) {
    super();
    this.add(children);
  }

  /** The text in the top border. Selectors see it as `[title="…"]`. */
  title(title: Live<TextLike>): this {
    this.#title.set(title);
    return this.borderTitle(() => this.#title.value).attr('title', () => Line.from(this.#title.value).plain);
  }

  /** The text in the bottom border. */
  subtitle(subtitle: Live<TextLike>): this {
    this.#subtitle.set(subtitle);
    return this.borderSubtitle(() => this.#subtitle.value);
  }

  override measure(): Size {
    const { paddingLeft, paddingRight } = this.computedStyle;
    const label = Math.max(Line.from(this.#title.value).width, Line.from(this.#subtitle.value).width);
    return { width: label && label + TITLE_ROOM - paddingLeft - paddingRight, height: 0 };
  }
}
