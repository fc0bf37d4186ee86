import { type Live, LiveValue, Widget } from '../../../core/authoring.js';
import type { TextLike } from '../../../core/text/text.js';
import { Button } from '../../inputs/button.js';
import { optionalText } from '../text/optional-text.js';

/**
 * Says, in the middle of its room, that there is nothing to show and what to do about it.
 *
 *     emptyState('No users yet', 'They appear here once they sign up.').action('Invite', () => invite())
 */
export class EmptyState extends Widget {
  static override cssType: string = 'EmptyState';
  static override parts: readonly string[] = ['icon', 'title', 'description', 'actions'];
  static override defaultCss: string = `
    EmptyState { flex-grow: 1; justify-content: center; padding: 0 1; text-align: center; }
    EmptyState-icon, EmptyState-description { color: $text-muted; }
    EmptyState-title { text-style: bold; }
    EmptyState-actions { flex-direction: row; flex-wrap: wrap; justify-content: center; column-gap: 2; margin-top: 1; }
    EmptyState:disabled { color: $text-disabled; }
  `;

  readonly #icon = new LiveValue<TextLike>('');
  readonly #title: LiveValue<TextLike>;
  readonly #description: LiveValue<TextLike>;
  readonly #actions = this.asPart('actions', new Widget().visible(false));

  constructor(title: Live<TextLike> = '', description: Live<TextLike> = '') {
    super();
    this.#title = new LiveValue(title);
    this.#description = new LiveValue(description);
    this.add(
      this.asPart('icon', optionalText(this.#icon)),
      this.asPart('title', optionalText(this.#title)),
      this.asPart('description', optionalText(this.#description)),
      this.#actions,
    );
  }

  /** A symbol, or a small picture of several lines, above the title. */
  icon(icon: Live<TextLike>): this {
    this.#icon.set(icon);
    return this;
  }

  /** Replaces the title. */
  title(title: Live<TextLike>): this {
    this.#title.set(title);
    return this;
  }

  /** Replaces the text under the title. */
  description(description: Live<TextLike>): this {
    this.#description.set(description);
    return this;
  }

  /** Adds a button. The first is the primary one. */
  action(label: Live<TextLike>, run: () => unknown): this {
    const button = new Button(label).onPress(run);
    this.#actions.add(this.#actions.children.length === 0 ? button.primary() : button).visible();
    return this;
  }
}
