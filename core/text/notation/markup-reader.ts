// Reads markup into spans. Interpolated values are never read as markup: each stands in the source as one
// placeholder, which is known by its offset, so that no text can imitate it.
import { Color } from '../../color/color.js';
import { emojiNamed } from './emoji.js';
import { MarkupError } from './markup-error.js';
import { sanitizeUrl } from '../characters/sanitize.js';
import { mergeSpans, overBase } from '../spans/span-list.js';
import { Span } from '../spans/span.js';
import { explainStyle } from '../style/style-notation.js';
import { Style, metadata, metadataOf } from '../style/style.js';

/** How markup is read. */
export interface MarkupOptions {
  /** Whether codes such as `:rocket:` become emoji. The default is true. */
  emoji?: boolean;
}

/** An interpolated value: text, or something to use in a tag. */
export type Slot = readonly Span[] | Style | Color;

export const PLACEHOLDER = '\ufffc';

// An escape, a tag, an emoji code or a placeholder.
const TOKEN =
  /\\([\\[\]:])|\[((?:[a-z#/\ufffc]|\$[a-z])[^[\]\\\n]*(?:\\.[^[\]\\\n]*)*)\]|:([a-z\d_+-]+):|\ufffc/g;
const IN_TAG = /\\([\\[\]])|\ufffc/g;
const ENDS_IN_LINK = /(?:^|\s)link(?:=|\s+)\S*$/i;

interface OpenTag {
  readonly own: Style;
  /** With the tags around it. */
  readonly combined: Style;
}

const isText = (slot: Slot | undefined): slot is readonly Span[] => Array.isArray(slot);
const wordsOf = (slot: Slot): string => (isText(slot) ? slot.join('') : String(slot));

class MarkupReader {
  readonly #spans: Span[] = [];
  readonly #open: OpenTag[] = [];
  /** Where the last emoji code ended. Another may follow it at once. */
  #emojiEnd = 0;

  constructor(
    readonly source: string,
    readonly slots: ReadonlyMap<number, Slot>,
    readonly emoji: boolean,
  ) {}

  get #style(): Style {
    return this.#open.at(-1)?.combined ?? Style.EMPTY;
  }

  read(): Span[] {
    const tokens = new RegExp(TOKEN);
    let done = 0;
    for (let match; (match = tokens.exec(this.source));) {
      this.#write(this.source.slice(done, match.index));
      if (!this.#take(match)) {
        this.#write(match[0][0]!);
        tokens.lastIndex = match.index + 1;
      }
      done = tokens.lastIndex;
    }
    this.#write(this.source.slice(done));
    return mergeSpans(this.#spans);
  }

  #write(text: string): void {
    if (text) this.#spans.push(new Span(text, this.#style));
  }

  /** Acts on a token. False if it only looked like one. */
  #take({ 1: escaped, 2: tag, 3: code, index }: RegExpExecArray): boolean {
    if (tag !== undefined) return this.#takeTag(tag, index);
    const slot = this.slots.get(index);
    if (isText(slot)) {
      for (const span of overBase(slot, this.#style)) this.#spans.push(span);
      return true;
    }
    const text = slot?.toString() ?? escaped ?? (code && this.emoji ? this.#emojiAt(code, index) : undefined);
    if (text !== undefined) this.#write(text);
    return text !== undefined;
  }

  #emojiAt(code: string, start: number): string | undefined {
    const end = start + code.length + 2;
    const before = start === this.#emojiEnd ? '' : this.source.charAt(start - 1);
    const standsApart = /^[\s\]("']?$/.test(before) && /^[\s[)"'.,;:!?]?$/.test(this.source.charAt(end));
    const emoji = emojiNamed(code, !standsApart);
    if (emoji) this.#emojiEnd = end;
    return emoji;
  }

  #takeTag(tag: string, at: number): boolean {
    const closes = tag.startsWith('/');
    const start = at + (closes ? 2 : 1);
    // Text in brackets, as in `[${level}]`, stays text.
    const first = this.slots.get(start);
    if (this.source[start] === PLACEHOLDER && (!first || isText(first))) return false;
    const words = this.#fillIn(tag.slice(closes ? 1 : 0), start).trim();
    if (closes) this.#close(words, at);
    else {
      const style =
        Style.tryParse(words) ?? this.#fail(`${explainStyle(words)} For a plain bracket, write \\[.`, at);
      this.#push(this.#withMetadata(style, tag, start));
    }
    return true;
  }

  /** Words cannot spell metadata, so it is taken from the styles that were interpolated in the tag. */
  #withMetadata(style: Style, tag: string, start: number): Style {
    for (let at = tag.indexOf(PLACEHOLDER); at >= 0; at = tag.indexOf(PLACEHOLDER, at + 1)) {
      const slot = this.slots.get(start + at);
      if (slot instanceof Style) style = style.patch(metadata(metadataOf(slot)));
    }
    return style;
  }

  /** A tag's words, with its values put in. Text may be part of a URL, or a colour, and nothing more. */
  #fillIn(body: string, start: number): string {
    return body.replace(IN_TAG, (found, escaped: string | undefined, offset: number) => {
      const slot = this.slots.get(start + offset);
      if (!slot) return escaped ?? found;
      const words = wordsOf(slot);
      // Quotes stand for an empty URL, which would otherwise take the next word as its own.
      if (ENDS_IN_LINK.test(body.slice(0, offset)))
        return sanitizeUrl(words) || (isWholeUrl(body, offset) ? '""' : '');
      if (isText(slot) && !(Color.tryParse(words) ?? Color.tryVariable(words))) {
        this.#fail(
          `${JSON.stringify(words)} is not a colour. A tag takes a Style, a colour or a link's URL.`,
          start + offset,
        );
      }
      return words;
    });
  }

  #push(own: Style): void {
    this.#open.push({ own, combined: this.#style.patch(own) });
  }

  #close(words: string, at: number): void {
    const named = Style.tryParse(words);
    const index = this.#open.findLastIndex(
      ({ own }) =>
        words === '' ||
        own.equals(named?.patch(metadata(metadataOf(own)))) ||
        (words === 'link' && (own.url !== undefined || own.isEmpty)),
    );
    if (index < 0) this.#fail(`${JSON.stringify(`[/${words}]`)} closes no open tag.`, at);
    for (const { own } of this.#open.splice(index).slice(1)) this.#push(own);
  }

  #fail(reason: string, at: number): never {
    throw new MarkupError(reason, this.source, at);
  }
}

function isWholeUrl(body: string, offset: number): boolean {
  return /link(?:=|\s+)$/i.test(body.slice(0, offset)) && !/\S/.test(body[offset + 1] ?? '');
}

/** The spans that markup describes. `slots` holds the value of each placeholder, by offset. */
export function readMarkup(
  source: string,
  options?: MarkupOptions,
  slots: ReadonlyMap<number, Slot> = new Map(),
): Span[] {
  return new MarkupReader(source, slots, options?.emoji ?? true).read();
}
