import {
  type Child,
  PostedEvent,
  Widget,
  type WidgetMessage,
  type Words,
  languageOf,
  phrase,
  say,
  translatedKeys,
  widgetMessage,
  wordsOf,
} from '../../core/authoring.js';
import { messageOf } from '../../core/base/error-message.js';
import type { Bindings } from '../../core/input/bindings.js';
import { Paragraph } from '../display/text/paragraph.js';
import { ScrollView } from './boxes.js';

const MOST_CAUSES = 8;

/** An error's message, with its stack and its causes in a box that scrolls. */
export class ErrorDisplay extends Widget {
  static override cssType: string = 'ErrorDisplay';
  static override parts: readonly string[] = ['message', 'trace'];
  static override defaultCss: string = `
    ErrorDisplay {
      border: rounded $error; padding: 0 1; color: $text;
      border-title-color: $text-error; border-title-style: bold; border-subtitle-color: $text-muted;
    }
    ErrorDisplay:focus-within { border-subtitle-color: $text-error; }
    ErrorDisplay-message { height: auto; text-style: bold; }
    ErrorDisplay-trace { color: $text-muted; overflow-x: hidden; }
  `;

  constructor(error: unknown) {
    super();
    const trace = traceOf(error);
    const message = (): string => messageOf(error) && languageOf(this).word(wordsOf(error));
    this.borderTitle(() =>
      error instanceof Error && error.name !== 'Error' ? error.name : say(this, 'Error'),
    ).add(
      this.asPart('message', new Paragraph(message)),
      trace.length > 0 &&
        this.asPart(
          'trace',
          new ScrollView(new Paragraph(() => trace.map((line) => languageOf(this).word(line)).join('\n'))),
        ),
    );
  }
}

function traceOf(error: unknown): Words[] {
  const lines: Words[] = [];
  for (let depth = 0; error instanceof Error && depth < MOST_CAUSES; depth++) {
    lines.push(
      ...(error.stack ?? '').split('\n').flatMap((line) => (/^\s+at /.test(line) ? line.trim() : [])),
    );
    error = error.cause;
    if (error !== undefined) lines.push(phrase('Caused by {error}', { error: String(error) }));
  }
  return lines;
}

/**
 * Shows a fallback in place of its children when one of them throws: while it is composed, measured or painted,
 * or in a handler, a timer or a watcher. The rest of the app goes on.
 *
 *     errorBoundary(new Report()).fallback((error, retry) => button('Try again').onPress(retry))
 */
export class ErrorBoundary extends Widget {
  /** Posted with what `onError()` hears. */
  static readonly Failed: WidgetMessage<ErrorBoundary, { error: unknown }> = widgetMessage('error');
  static override cssType: string = 'ErrorBoundary';
  static override bindings: Bindings = translatedKeys({ retry: { keys: ['ctrl+r'], label: 'Retry' } });

  readonly #failed = new PostedEvent<[error: unknown]>('Failed');
  #fallback = (error: unknown, _retry: () => void): Child =>
    new ErrorDisplay(error).focusable('fallback').borderSubtitle(() => `^r ${say(this, 'Retry')}`);
  /** The children, while the fallback shows. */
  #set: Widget[] | undefined;

  constructor(...children: Child[]) {
    super();
    this.add(children);
  }

  /** What to show for an error. By default, an `ErrorDisplay`. */
  fallback(build: (error: unknown, retry: () => void) => Child): this {
    this.#fallback = build;
    return this;
  }

  /** Hears each error that it takes. */
  onError(handler: (error: unknown) => unknown): this {
    this.#failed.add(handler);
    return this;
  }

  /** Shows the children again, with the state that they had. */
  retry(): void {
    const children = this.#set;
    this.#set = undefined;
    if (children) this.setChildren(children);
  }

  override canRun(action: string): boolean {
    return action !== 'retry' || this.#set !== undefined;
  }

  override handleError(error: unknown, source: Widget): boolean {
    const inside = (widget: Widget | undefined): boolean =>
      widget !== undefined && (this.#set!.includes(widget) || inside(widget.parent));
    // The fallback's own errors go on up. A second one from the children is only reported.
    if (this.#set && !inside(source)) return false;
    if (!this.#set) {
      this.#set = this.children;
      this.setChildren(this.#fallback(error, () => this.retry()));
    }
    this.emit(this.#failed, error);
    return true;
  }
}
