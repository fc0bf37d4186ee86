import { type Diagnostic, formatDiagnostic, shortened } from '../css/syntax/diagnostics.js';
import type { Rect, Size } from '../geometry/rect.js';
import type { Bindings } from '../input/bindings.js';
import { type Words, phrase } from '../language/phrase.js';
import { languageOf, say } from '../language/speakers.js';
import type { CellBuffer } from '../screen/cells/cell-buffer.js';
import { Text, type TextLike } from '../text/text.js';
import { wrapText } from '../text/wrap.js';
import { translatedKeys } from '../tree/events/translated-keys.js';
import { Screen } from '../tree/widget/screen.js';
import { Widget } from '../tree/widget/widget.js';

/** Text that wraps, for what the runner itself has to say. */
export class Message extends Widget {
  static override cssType: string = 'Widget';

  readonly #text: () => Text;

  constructor(text: () => TextLike) {
    super();
    this.#text = () => Text.from(text());
  }

  override measure(availableWidth: number): Size {
    const text = this.#text();
    return { width: text.width, height: wrapText(text, availableWidth).length };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    wrapText(this.#text(), area.width).forEach((line, row) => buffer.writeLine(area.x, area.y + row, line));
  }
}

/** A framed message. */
class Notice extends Message {
  static override cssType: string = 'Notice';
  static override defaultCss: string = `
    Notice {
      color: $text; background: $error-muted; border: rounded $error; padding: 0 1; overflow-y: auto;
      border-title-color: $text-error; border-title-style: bold; border-subtitle-color: $text-muted;
    }
  `;

  constructor(title: Words, text: string, hint: Words) {
    super(() => text);
    this.borderTitle(() => languageOf(this).word(title)).borderSubtitle(() => languageOf(this).word(hint));
  }
}

/** Lists what is wrong in the stylesheets, at the bottom of the screen. */
export function styleNotice(errors: readonly Diagnostic[]): Notice {
  const title =
    errors.length === 1
      ? phrase('Stylesheet error')
      : phrase(
          { one: '{count} stylesheet error', other: '{count} stylesheet errors' },
          { count: errors.length },
        );
  return new Notice(
    title,
    errors.map(shortened).map(formatDiagnostic).join('\n\n'),
    phrase('The last good styles are in use'),
  )
    .floating({ position: 'bottom' })
    .width('100%')
    .maxHeight('60%');
}

/** Says why keys have no effect yet. */
export class WaitingNotice extends Message {
  static override cssType: string = 'WaitingNotice';
  static override defaultCss: string = `
    WaitingNotice { width: 100%; padding: 0 1; color: $text; background: $warning-muted; }
    WaitingNotice:nocolor { text-style: reverse; }
  `;

  constructor() {
    super(() => say(this, 'Waiting for an answer. Your keys will follow it; Esc drops them.'));
    this.floating({ position: 'bottom' });
  }
}

/** The screen that lies over all others. */
export class OverlayScreen extends Screen {
  static override cssType: string = 'OverlayScreen';

  constructor() {
    super();
    // An app's rules for `Screen` are meant for the screens that it made.
    const plain = {
      background: 'transparent',
      border: 'none',
      padding: 0,
      overflow: 'hidden',
      hatch: 'none',
    };
    for (const [property, value] of Object.entries(plain)) this.style(property, value);
  }
}

/** Shows an error until the user closes it. */
export class ErrorScreen extends Screen {
  static override cssType: string = 'ErrorScreen';
  static override defaultCss: string =
    'ErrorScreen { background: $backdrop; padding: 1 2; align: center middle; }';
  static override bindings: Bindings = translatedKeys({
    close: { keys: ['@cancel', '@confirm'], label: 'Continue' },
  });

  override readonly isModal = true;

  constructor(error: unknown) {
    const text = error instanceof Error ? (error.stack ?? error.message) : String(error);
    super(new Notice(phrase('Error'), text, phrase('Esc to continue, Ctrl+C to quit')).focusable());
  }
}
