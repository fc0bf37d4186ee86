import { signal } from '@preact/signals-core';
import {
  type Live,
  LiveValue,
  PostedEvent,
  type WidgetMessage,
  languageOf,
  translatedKeys,
  widgetMessage,
} from '../../../core/authoring.js';
import { type Point, Rect } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { MouseEvent } from '../../../core/input/events.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import type { Style } from '../../../core/text/style/style.js';
import { StreamingTextState } from '../chat/streaming-text-state.js';
import { ContentError, attempt } from '../content-error.js';
import { DocumentView, IS_RECEIVING, RUN_STYLE, TYPESET, documentRows } from '../document/document-view.js';
import type { Link, Run } from '../document/runs.js';
import type { Typeset } from '../document/sheet.js';
import { Memo } from '../memo.js';
import { BlockReader } from './block-reader.js';
import type { BlockOptions } from './block-writer.js';
import type { Block } from './lex.js';
import { BlockLayouts, MarkdownDocument, type MarkdownHeading } from './markdown-document.js';
import * as look from './markdown-look.js';

/** A terminal hands a link to whichever program claims its scheme, so a document may name only these. */
const OPENABLE = /^(https?:\/\/|mailto:)/i;

/** @internal The key of what a viewer does with every link, in place of what the document would. */
export const FOLLOW: unique symbol = Symbol('follow');

function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

/**
 * A Markdown document: CommonMark, with GitHub's tables, task lists, strike-through and alerts.
 *
 *     markdown(readText('README.md')).onLink((href) => open(href))
 */
export class Markdown extends DocumentView {
  /** Posted with what `onLink()` hears. */
  static readonly LinkFollowed: WidgetMessage<Markdown, { href: string }> = widgetMessage('href');
  static override cssType: string = 'Markdown';
  static override bindings: Bindings = translatedKeys({
    nextLink: { keys: ['n'], label: 'Next link' },
    previousLink: { keys: ['p', 'N'], description: 'Select the previous link' },
    followLink: { keys: ['@confirm'], label: 'Follow' },
    deselectLink: { keys: ['@cancel'], description: 'Select no link' },
  });
  static override parts: readonly string[] = look.MARKDOWN_PARTS;
  static override defaultCss: string = look.MARKDOWN_CSS;

  /** @internal */
  [FOLLOW]: ((href: string) => unknown) | undefined;
  readonly #source = new LiveValue<string | StreamingTextState>('');
  readonly #appended = signal('');
  readonly #showUrls = new LiveValue(false);
  readonly #selected = signal<Link | undefined>(undefined);
  readonly #followed = new PostedEvent<[href: string]>('LinkFollowed');
  readonly #reader = new BlockReader();
  readonly #blocks = new Memo<readonly Block[] | ContentError>();
  readonly #layouts = new Memo<BlockLayouts>();
  readonly #document = new Memo<MarkdownDocument>();
  readonly #rows = documentRows(this);

  constructor(source: Live<string> | StreamingTextState = '') {
    super();
    this.#source.set(source);
    this.setPseudoClass('loading', () => this[IS_RECEIVING]());
  }

  /** Replaces the document. */
  content(source: Live<string> | StreamingTextState): this {
    this.#appended.value = '';
    this.#source.set(source);
    return this;
  }

  /** Adds text at the end. Only the last blocks are read and laid out again. */
  append(text: string): this {
    this.#appended.value = this.#appended.peek() + text;
    return this;
  }

  /** Writes each link's address after it, for output in which links cannot be followed. */
  showUrls(flag: Live<boolean> = true): this {
    this.#showUrls.set(flag);
    return this;
  }

  /** Hears the address of each link that is clicked or followed, unless it leads to a heading of this document. */
  onLink(handler: (href: string) => unknown): this {
    this.#followed.add(handler);
    return this;
  }

  /** The headings, in order. */
  get headings(): readonly MarkdownHeading[] {
    return this.#parsed()?.headings ?? [];
  }

  /** The address of the link that the keyboard has selected. */
  get selectedLink(): string | undefined {
    return this.#selection()?.href;
  }

  /** Scrolls the heading with an id to the top, and tells whether there is one. */
  scrollToHeading(id: string): boolean {
    const wanted = decodeFragment(id).toLowerCase();
    const index = this.headings.findIndex((heading) => heading.id === wanted);
    if (index >= 0) this.#rows.revealAtTop(() => this.#parsed()?.headingRows(this.#rows.width)[index] ?? 0);
    return index >= 0;
  }

  /** Selects the next link, or the first in view if the selected one has been scrolled away. */
  nextLink(): void {
    this.#step(1);
  }

  /** Selects the previous link. */
  previousLink(): void {
    this.#step(-1);
  }

  /** Follows the selected link. */
  followLink(): void {
    const link = this.#selection();
    if (link) this.#follow(link);
  }

  /** Selects no link. */
  deselectLink(): void {
    this.#selected.value = undefined;
  }

  override canRun(action: string): boolean {
    if (action === 'followLink' || action === 'deselectLink') return this.#selection() !== undefined;
    return (action !== 'nextLink' && action !== 'previousLink') || (this.#parsed()?.links.size ?? 0) > 0;
  }

  override handleClick(event: MouseEvent): void {
    if (!Rect.contains(this.viewport ?? Rect.EMPTY, event.x, event.y)) return;
    const link = this.#linkAt(this.toLocal(event));
    if (!link) return;
    event.stop();
    this.#follow(link);
  }

  /** @internal */
  protected override [IS_RECEIVING](): boolean {
    const source = this.#source.value;
    return source instanceof StreamingTextState && source.isStreaming();
  }

  /** @internal */
  protected override [RUN_STYLE](run: Run): Style {
    const { link, parts } = run;
    let style = super[RUN_STYLE](run);
    if (!link) return style;
    if (link === this.#selected.value && this.isFocused)
      style = style.patch(this.partStyle(parts.includes('link') ? 'link' : 'image', { selected: true }));
    return OPENABLE.test(link.href) ? style.link(link.href) : style;
  }

  /** @internal */
  protected override [TYPESET](): Typeset | ContentError {
    const source = this.#source.value ?? '';
    const [text, appended] = [
      source instanceof StreamingTextState ? source.text() : source,
      this.#appended.value,
    ];
    if (typeof text !== 'string')
      throw new TypeError('Markdown takes a string. For bytes, use decodeText().');
    const blocks = this.#blocks.get([text, appended], () =>
      attempt(() => this.#reader.read(text + appended)),
    );
    if (blocks instanceof ContentError) return blocks;
    const options = this.#options();
    const layouts = this.#layouts.get(
      [JSON.stringify(options), options.language],
      () => new BlockLayouts(options),
    );
    return this.#document.get([blocks, layouts], () => new MarkdownDocument(blocks, layouts));
  }

  #options(): BlockOptions {
    const { tabSize } = this.computedStyle;
    const block = this.partValues('code-block');
    return {
      language: languageOf(this),
      tabSize,
      showUrls: this.#showUrls.value,
      codeQuote: this.styleValue(look.CODE_QUOTE),
      bullets: this.styleValue(look.LIST_BULLETS),
      taskMarks: this.styleValue(look.TASK_MARKS),
      headingRules: look.HEADING_PARTS.map((part) => this.styleValue(look.HEADING_RULE, part)),
      codePadding: {
        top: block.paddingTop,
        right: block.paddingRight,
        bottom: block.paddingBottom,
        left: block.paddingLeft,
      },
    };
  }

  #parsed(): MarkdownDocument | undefined {
    const typeset = this[TYPESET]();
    return typeset instanceof MarkdownDocument ? typeset : undefined;
  }

  /** The selected link, unless the text has changed so that it is gone. */
  #selection(): Link | undefined {
    const link = this.#selected.value;
    return link && this.#parsed()?.links.has(link) ? link : undefined;
  }

  #step(step: 1 | -1): void {
    const links = this.#parsed()?.linkRows(this.#rows.width) ?? [];
    if (links.length === 0) return;
    const { top, bottom } = this.#rows.inView;
    const current = links.findIndex(([link, y]) => link === this.#selected.peek() && y >= top && y < bottom);
    let index = current + step;
    if (current < 0)
      index =
        step > 0
          ? Math.max(
              0,
              links.findIndex(([, y]) => y >= top),
            )
          : links.findLastIndex(([, y]) => y < bottom);
    const [link, y] = links.at(index % links.length)!;
    this.#selected.value = link;
    this.scrollIntoView(Rect.of(0, y, 1, 1));
  }

  #linkAt({ x, y }: Point): Link | undefined {
    const row = this.#rows.sheetAt().rowAt(y);
    if (!row) return undefined;
    let end = this.#rows.indentOf(row, this.#rows.width);
    return x < end ? undefined : row.runs.find(({ text }) => x < (end += stringWidth(text)))?.link;
  }

  #follow({ href }: Link): void {
    if (this[FOLLOW]) return void this[FOLLOW](href);
    if (!(href.startsWith('#') && this.scrollToHeading(href.slice(1)))) this.emit(this.#followed, href);
  }
}
