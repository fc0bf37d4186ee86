import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { signal } from '@preact/signals-core';
import {
  Latest,
  type Live,
  LiveValue,
  PostedEvent,
  Widget,
  type WidgetMessage,
  holdInput,
  preferFocus,
  Screen,
  translatedKeys,
  widgetMessage,
  unposted,
} from '../../../core/authoring.js';
import type { Bindings } from '../../../core/input/bindings.js';
import { ListState } from '../../data/list/list-state.js';
import { List } from '../../data/list/list.js';
import { reasonFor } from '../../data/rows/reason.js';
import { Paragraph } from '../../display/text/paragraph.js';
import { readText } from '../files/read-text.js';
import { FOLLOW, Markdown } from './markdown.js';

/** Where a `MarkdownViewer` gets its pages. */
export interface MarkdownViewerOptions {
  /** Gives a page's text. Default: it reads a file. */
  load?(url: URL, signal: AbortSignal): string | Promise<string>;
}

interface Visit {
  readonly url: URL;
  readonly source: string;
  /** How far it was scrolled when it was left. */
  y: number;
}

const pageOf = ({ href }: URL): string => href.replace(/#.*/, '');

/**
 * Markdown pages beside their contents. It follows links to other pages of the same place, and goes back and forward.
 *
 *     markdownViewer('docs/index.md').onLink((href) => open(href))
 */
export class MarkdownViewer extends Widget {
  /** Posted with what `onLink()` hears. */
  static readonly LinkFollowed: WidgetMessage<MarkdownViewer, { href: string }> = widgetMessage('href');
  static override cssType: string = 'MarkdownViewer';
  static override bindings: Bindings = translatedKeys({
    back: { keys: ['b', 'backspace', 'alt+left'], label: 'Back' },
    forward: { keys: ['f', 'alt+right'], label: 'Forward' },
    toggleContents: { keys: ['o'], label: 'Contents' },
    reload: { keys: ['r'], label: 'Reload' },
  });
  static override parts: readonly string[] = ['body', 'contents', 'document', 'status'];
  static override defaultCss: string = `
    MarkdownViewer { flex-basis: 1fr; min-height: 0; }
    MarkdownViewer-body { flex-direction: row; flex-basis: 1fr; min-height: 0; }
    MarkdownViewer-contents { width: 30%; max-width: 32; flex-shrink: 0; padding-top: 1; border-right: solid $border; }
    MarkdownViewer-contents:focus { border-right-color: $border-focus; }
    @media (max-width: 70) { MarkdownViewer-contents { display: none; } }
    MarkdownViewer-document { flex-basis: 1fr; min-width: 0; padding: 1 2 0; scrollbar-gap: 1; }
    MarkdownViewer-status { flex-shrink: 0; padding: 0 1; color: $text-muted; text-wrap: none; text-overflow: ellipsis; }
    MarkdownViewer-status.-error { color: $text-error; text-wrap: word; }
  `;

  readonly #history = signal<{ visits: readonly Visit[]; at: number }>({ visits: [], at: -1 });
  /** The page that shows. */
  readonly document: Markdown = this.asPart('document', new Markdown(() => this.#visit?.source ?? ''));
  readonly #load: NonNullable<MarkdownViewerOptions['load']>;
  readonly #latest = new Latest();
  readonly #failure = signal<unknown>(undefined);
  readonly #showsContents = new LiveValue(true);
  readonly #followed = new PostedEvent<[href: string]>('LinkFollowed');

  /** `location` is a path or a URL. */
  constructor(location: string | URL, { load = (url) => readText(url) }: MarkdownViewerOptions = {}) {
    super();
    this.#load = load;
    const { document } = this;
    const contents = this.asPart(
      'contents',
      unposted(new List(new ListState(() => document.headings, { key: ({ id }) => id }))),
    )
      .format(({ level, text }) => '  '.repeat(level - 1) + text)
      .typeAhead(false)
      .activateOnClick()
      .onActivate(({ id }) => (document.focus(), this.#follow(`#${id}`)))
      .visible(() => this.#showsContents.value && document.headings.length > 0);
    const status = (): string =>
      this.#failure.value ? `✗ ${reasonFor(this, this.#failure.value)}` : (document.selectedLink ?? '');
    document[FOLLOW] = (href) => this.#follow(href);
    preferFocus(document);
    this.add(
      this.asPart('body', new Widget()).add(contents, document),
      this.asPart('status', new Paragraph(status)).toggleClass('-error', () => Boolean(this.#failure.value)),
    );
    this.whileMounted(() => {
      if (!this.ancestor(Screen)?.focused) document.focus();
      if (!this.#visit) void this.open(location);
      return () => this.#latest.cancel();
    });
  }

  /** The address of the page that shows. */
  get location(): URL | undefined {
    return this.#visit?.url;
  }

  /** Shows a page, and tells whether it could. If not, it says why under the page that stays. */
  open(location: string | URL): Promise<boolean> {
    const isUrl = location instanceof URL || /^[a-z][\w+.-]+:/i.test(location);
    const url = isUrl ? new URL(location) : pathToFileURL(resolve(location));
    const current = this.#visit;
    const go = (source: string): void => {
      const { visits, at } = this.#history.peek();
      this.#goTo([...visits.slice(0, at + 1), { url, source, y: 0 }], at + 1);
      if (url.hash) this.document.scrollToHeading(url.hash.slice(1));
    };
    if (!current || pageOf(current.url) !== pageOf(url)) return this.#read(url, go);
    go(current.source);
    return Promise.resolve(true);
  }

  /** Goes to the page before, where it was left. */
  back(): void {
    this.#step(-1);
  }

  /** Undoes `back()`. */
  forward(): void {
    this.#step(1);
  }

  /** Reads the page again, and tells whether it could. */
  async reload(): Promise<boolean> {
    const visit = this.#visit;
    if (!visit) return false;
    return this.#read(visit.url, (source) => {
      const { visits, at } = this.#history.peek();
      this.#history.value = { visits: visits.with(at, { ...visit, source }), at };
    });
  }

  /** Whether the headings are listed beside the page, as they are at first. */
  showContents(flag: Live<boolean> = true): this {
    this.#showsContents.set(flag);
    return this;
  }

  /** Shows or hides the headings. */
  toggleContents(): void {
    this.showContents(!this.#showsContents.value).document.focus();
  }

  /** Hears each link that it does not follow itself: one to another place, or to what is not Markdown. */
  onLink(handler: (href: string) => unknown): this {
    this.#followed.add(handler);
    return this;
  }

  override canRun(action: string): boolean {
    const { visits, at } = this.#history.value;
    return action === 'back' ? at > 0 : action !== 'forward' || at < visits.length - 1;
  }

  get #visit(): Visit | undefined {
    const { visits, at } = this.#history.value;
    return visits[at];
  }

  #follow(href: string): unknown {
    const from = this.#visit!.url;
    const url = URL.canParse(href, from.href) ? new URL(href, from) : undefined;
    // A page from a server must not lead to the user's files, nor a file to another machine.
    const isNear = url?.protocol === from.protocol && url.host === from.host;
    if (isNear && (pageOf(url) === pageOf(from) || /\.(md|markdown)$/i.test(url.pathname)))
      return this.open(url);
    return this.emit(this.#followed, href);
  }

  #read(url: URL, show: (source: string) => void): Promise<boolean> {
    const abort = this.#latest.start();
    const read = async (): Promise<boolean> => {
      try {
        const loaded = this.#load(new URL(pageOf(url)), abort);
        // A page that is there at once is in the first frame.
        const source = typeof loaded === 'string' ? loaded : await loaded;
        if (abort.aborted) return false;
        this.#failure.value = undefined;
        show(source);
        return true;
      } catch (error) {
        if (!abort.aborted) this.#failure.value = error;
        return false;
      }
    };
    return holdInput(this, read());
  }

  #step(step: 1 | -1): void {
    const { visits, at } = this.#history.peek();
    if (visits[at + step]) this.#goTo(visits, at + step);
  }

  #goTo(visits: readonly Visit[], at: number): void {
    this.#latest.cancel();
    if (this.#visit) this.#visit.y = this.document.scrollOffset.y;
    this.#failure.value = undefined;
    this.#history.value = { visits, at };
    this.document.scrollTo({ y: visits[at]!.y });
  }
}
