import { say, translatedKeys } from '../../core/authoring.js';
import type { Bindings } from '../../core/input/bindings.js';
import { Screen } from '../../core/tree/widget/screen.js';
import type { Child } from '../../core/tree/widget/widget.js';
import { ScrollView } from '../../widgets/containers/boxes.js';
import { Paragraph } from '../../widgets/display/text/paragraph.js';

/** Content that scrolls, with the keys of `less`. */
export class Pager extends Screen {
  static override cssType: string = 'Pager';
  static override parts: readonly string[] = ['status'];
  static override bindings: Bindings = translatedKeys({
    close: { keys: ['q', '@cancel'], description: 'Close the pager' },
    forward: { keys: ['space', 'f'], description: 'Go a page down' },
    back: { keys: ['b'], description: 'Go a page up' },
  });
  static override defaultCss: string = `
    Pager ScrollView > * { flex-shrink: 0; }
    Pager-status { dock: bottom; height: 1; padding: 0 1; color: $text-muted; background: $panel; text-wrap: none; }
  `;

  readonly #view: ScrollView;

  constructor(content: Child) {
    super();
    const view = (this.#view = new ScrollView(content).fill().focusable().focus());
    const share = (): number => Math.round((100 * view.scrollOffset.y) / (view.scrollLimit.y || 1));
    this.add(
      view,
      this.asPart(
        'status',
        new Paragraph(() => say(this, '{percent}%  ↑↓ scroll  space page  q quit', { percent: share() })),
      ),
    );
  }

  forward(): void {
    this.#view.scrollBy({ y: this.#view.viewport?.height });
  }

  back(): void {
    this.#view.scrollBy({ y: -(this.#view.viewport?.height ?? 0) });
  }
}
