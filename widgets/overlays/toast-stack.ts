import { signal, untracked } from '@preact/signals-core';
import { type Live, type ScreenPosition, Widget, say, translated } from '../../core/authoring.js';
import { PropertyType } from '../../core/css/properties/property-type.js';
import { defineProperty } from '../../core/css/properties/registry.js';
import type { Rect } from '../../core/geometry/rect.js';
import type { TextLike } from '../../core/text/text.js';
import { Paragraph } from '../display/text/paragraph.js';
import { type OverlayHost, runnerOf } from './host.js';
import { POSITIONS } from './overlay.js';
import { Toast, type ToastOptions, countRepeat, identityOf } from './toast.js';

const MOST_SHOWN = 5;
/** Rows of the screen for each toast that shows, so that they cover half of it or so. */
const ROWS_PER_TOAST = 6;

const toastPosition = defineProperty<ScreenPosition>('toast-position', {
  type: PropertyType.keyword(...POSITIONS),
  initial: 'bottom-right',
  dirties: 'layout',
  description: 'Where on the screen a ToastStack is.',
});

/** Where the buttons that end a form are, those of a dialog around it included. The next key or click is for them. */
function formButtons(screen: Widget | undefined): Rect[] {
  if (!screen?.query('Form')) return [];
  const ofRows = new Set(screen.queryAll('FormItem Button'));
  const buttons = screen.queryAll('Form Button, Dialog-buttons > *, Form ~ Button, Form ~ * Button');
  return buttons.flatMap((button) => (ofRows.has(button) ? [] : (button.region ?? [])));
}

/** The toasts of an app. A few show, and the others wait for their turn. */
class ToastStack extends Widget {
  static override cssType: string = 'ToastStack';
  static override parts: readonly string[] = ['more'];
  static override defaultCss: string = `
    ToastStack { width: 44; max-width: 100%; margin: 1; }
    ToastStack-more { align-self: end; padding: 0 1; color: $text-muted; background: $panel; }
  `;

  readonly #toasts = new Set<Toast>();
  readonly #byIdentity = new Map<string | undefined, Toast>();
  readonly #waiting = signal(0);
  readonly #more = this.asPart(
    'more',
    new Paragraph(() => say(this, '{count} more', { count: this.#waiting.value })),
  );

  constructor() {
    super();
    const position = (): ScreenPosition => this.styleValue(toastPosition);
    this.floating({
      get position() {
        return position();
      },
      avoid: () => formButtons(this.runner?.screens.at(-1)),
    });
    this.#more.visible(() => this.#waiting.value > 0);
    this.whileMounted(() =>
      this.runner!.bind(
        '@cancel',
        () => [...this.#toasts].forEach((toast) => toast.dismiss()),
        translated({ action: 'dismissToasts', description: 'Dismiss the notifications' }),
      ),
    );
  }

  push(toast: Toast): Toast {
    const identity = identityOf(toast);
    const same = this.#byIdentity.get(identity);
    if (same) {
      countRepeat(same);
      return same;
    }
    this.#toasts.add(toast);
    if (identity) this.#byIdentity.set(identity, toast);
    toast.onDismiss(() => {
      this.#toasts.delete(toast);
      this.#byIdentity.delete(identity);
      this.#update();
    });
    this.#update();
    return toast;
  }

  #update(): void {
    if (this.#toasts.size === 0) return void this.remove();
    const room = Math.min(
      MOST_SHOWN,
      Math.max(1, Math.floor((this.runner?.size.height ?? 0) / ROWS_PER_TOAST)),
    );
    const shown: Toast[] = [];
    for (const toast of this.#toasts) if (shown.push(toast) === room) break;
    this.#waiting.value = this.#toasts.size - shown.length;
    this.setChildren(shown, this.#more);
  }
}

/** Shows a toast over all screens. One that says the same as another is counted on that one. */
export function notify(host: OverlayHost, message: Live<TextLike>, options?: ToastOptions): Toast {
  return untracked(() => {
    const toast = new Toast(message, options);
    const runner = runnerOf(host, 'a toast');
    // Work that outlives the app may still report.
    if (runner.ended) return toast;
    let stack = runner.overlay.query('ToastStack', ToastStack);
    if (!stack) runner.overlay.add((stack = new ToastStack()));
    return stack.push(toast);
  });
}
