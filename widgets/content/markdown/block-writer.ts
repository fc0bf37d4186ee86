import type { MarkedToken, Token, Tokens } from 'marked';
import { type Phrase, phrase } from '../../../core/authoring.js';
import { SourceLines } from '../code/source-lines.js';
import { type Link, type Run, blank, run, under, untab, widthOf } from '../document/runs.js';
import { type Row, wrapLine } from '../document/sheet.js';
import { type InlineOptions, inlineLines } from './inline.js';
import { tableRows } from './table-rows.js';

/** All that changes which characters go where. */
export interface BlockOptions extends InlineOptions {
  readonly tabSize: number;
  /** By depth, starting again when they run out. */
  readonly bullets: readonly string[];
  /** For an open task and a done one. */
  readonly taskMarks: readonly string[];
  /** What underlines each level of heading, if anything. */
  readonly headingRules: readonly string[];
  readonly codePadding: {
    readonly top: number;
    readonly right: number;
    readonly bottom: number;
    readonly left: number;
  };
}

/** One top-level block at one width. */
export interface BlockLayout {
  readonly rows: readonly Row[];
  /** The cells that its widest row takes. */
  readonly width: number;
  /** The row on which each heading and each link starts, in the order of the text. */
  readonly headings: ReadonlyMap<Token, number>;
  readonly links: ReadonlyMap<Link, number>;
}

/** What a quote or a list item puts before its rows. */
interface Indent {
  next: readonly Run[];
  readonly rest: readonly Run[];
}

const ALERT_TITLES: Readonly<Record<string, Phrase>> = {
  note: phrase('Note'),
  tip: phrase('Tip'),
  important: phrase('Important'),
  warning: phrase('Warning'),
  caution: phrase('Caution'),
};
const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(\n|$)/i;

/** A code block is highlighted once for all widths. */
const sources = new WeakMap<Token, SourceLines>();

/** Whether a token takes any rows. */
export const isShown = ({ type }: Token): boolean =>
  type !== 'space' && type !== 'def' && type !== 'checkbox';

/** The tokens of an alert, without the `[!NOTE]` that makes it one. */
function withoutAlertTag([first, ...rest]: readonly Token[]): Token[] {
  const [lead, ...inline] = (first as Tokens.Paragraph).tokens as Tokens.Text[];
  const text = lead!.text.replace(ALERT, '');
  const tokens = text
    ? [{ ...lead!, text }, ...inline]
    : inline.slice((inline[0] as Token)?.type === 'br' ? 1 : 0);
  return tokens.length > 0 ? [{ ...first!, tokens } as Token, ...rest] : rest;
}

/** Lays out one top-level block. */
export class BlockWriter implements BlockLayout {
  readonly rows: Row[] = [];
  readonly headings = new Map<Token, number>();
  readonly links = new Map<Link, number>();
  width = 0;
  readonly #options: BlockOptions;
  readonly #indents: Indent[] = [];
  #room: number;
  #listDepth = 0;

  constructor(token: Token, room: number, options: BlockOptions) {
    this.#room = room;
    this.#options = options;
    this.#block(token as MarkedToken, []);
  }

  #gutter(width: number): Run[] {
    const gutter = this.#indents.flatMap(({ next }) => next);
    for (const indent of this.#indents) indent.next = indent.rest;
    this.width = Math.max(this.width, widthOf(gutter) + width);
    return gutter;
  }

  #add(runs: readonly Run[], more?: Pick<Row, 'fill' | 'alignedBy' | 'of'>): void {
    for (const { link } of runs) if (link && !this.links.has(link)) this.links.set(link, this.rows.length);
    this.rows.push({ gutter: this.#gutter(widthOf(runs)), runs, ...more });
  }

  #lines(lines: readonly (readonly Run[])[], alignedBy?: string): void {
    for (const line of lines)
      for (const { runs, of } of wrapLine(line, this.#room)) this.#add(runs, { alignedBy, of });
  }

  #indented(first: readonly Run[], rest: readonly Run[], write: () => void): void {
    const [width, count] = [widthOf(first), this.rows.length];
    // Where the indent would leave no room for the text, the marker takes a row of its own.
    if (this.#room - width < 2) {
      this.#lines([first]);
      return write();
    }
    this.#indents.push({ next: first, rest });
    this.#room -= width;
    write();
    if (this.rows.length === count) this.#add([]);
    this.#room += width;
    this.#indents.pop();
  }

  #blocks(tokens: readonly Token[], parts: readonly string[], spaced: boolean): void {
    tokens.filter(isShown).forEach((token, index) => {
      if (index > 0 && spaced) this.#add([]);
      this.#block(token as MarkedToken, parts);
    });
  }

  #block(token: MarkedToken, parts: readonly string[]): void {
    const options = this.#options;
    switch (token.type) {
      case 'heading':
        return this.#heading(token, parts);
      case 'code':
        return this.#code(token);
      case 'blockquote':
        return this.#quote(token, parts);
      case 'list':
        return this.#list(token, parts);
      case 'hr':
        return this.#add([], { fill: run('─', 'rule') });
      case 'table':
        return tableRows(token, this.#room, parts, options).forEach((runs) => this.#add(runs));
      case 'html': {
        const lines = token.text.trimEnd().split('\n');
        return this.#lines(lines.map((line) => [run(untab(line, options.tabSize), ...parts, 'html')]));
      }
      case 'paragraph':
      case 'text':
        return this.#lines(inlineLines(token.tokens ?? [token], parts, options), 'paragraph');
    }
  }

  #heading(token: Tokens.Heading, parts: readonly string[]): void {
    const part = `h${token.depth}`;
    const rule = this.#options.headingRules[token.depth - 1];
    this.headings.set(token, this.rows.length);
    this.#lines(inlineLines(token.tokens, [...parts, 'heading', part], this.#options), part);
    if (rule) this.#add([], { fill: run(rule, 'rule') });
  }

  #code(token: Tokens.Code): void {
    const { tabSize, codePadding } = this.#options;
    if (sources.get(token)?.tabSize !== tabSize)
      sources.set(
        token,
        new SourceLines(token.text.split('\n'), token.lang?.match(/^[\w#+.-]+/)?.[0], tabSize),
      );
    const source = sources.get(token)!;
    const sides =
      this.#room > 2 * (codePadding.left + codePadding.right) ? codePadding : { left: 0, right: 0 };
    const room = this.#room - sides.left - sides.right;
    const fill = run(' ', 'code-block');
    const inset = blank(sides.left, 'code-block');

    for (let row = 0; row < codePadding.top; row++) this.#add([], { fill });
    for (const index of source.lines.keys()) {
      let wrapped: Run[][] | undefined;
      const width = Math.min(room, source.widthOf(index)) + sides.left + sides.right;
      for (let row = 0, height = source.heightOf(index, room, 'word'); row < height; row++) {
        this.rows.push({
          gutter: this.#gutter(width),
          fill,
          get of() {
            return source.partsOf(index, room, 'word', sides.left)[row]!;
          },
          // Highlighting waits until the row is drawn.
          get runs() {
            return [inset, ...under('code-block', (wrapped ??= source.rowsOf(index, room, 'word'))[row]!)];
          },
        });
      }
    }
    for (let row = 0; row < codePadding.bottom; row++) this.#add([], { fill });
  }

  #quote({ tokens }: Tokens.Blockquote, parts: readonly string[]): void {
    const [first] = tokens;
    const isTagged =
      first?.type === 'paragraph' && ALERT.test(first.text) && first.tokens?.[0]?.type === 'text';
    const alert = isTagged ? ALERT.exec(first.text)![1]!.toLowerCase() : undefined;
    const bar = [run('▎ ', alert ?? 'quote-bar')];
    this.#indented(bar, bar, () => {
      if (!alert) return this.#blocks(tokens, [...parts, 'quote'], true);
      this.#lines([[run(this.#options.language.word(ALERT_TITLES[alert]!), alert)]]);
      this.#blocks(withoutAlertTag(tokens), parts, true);
    });
  }

  #list({ items, ordered, start, loose }: Tokens.List, parts: readonly string[]): void {
    const { bullets, taskMarks } = this.#options;
    const bullet = bullets[this.#listDepth++ % bullets.length];
    const digits = String(Number(start) + items.length - 1).length;
    items.forEach(({ task, checked, tokens }, index) => {
      const marker: Run[] = [];
      if (ordered) marker.push(run(`${String(Number(start) + index).padStart(digits)}. `, 'bullet'));
      else if (!task) marker.push(run(`${bullet} `, 'bullet'));
      if (task) marker.push(run(`${taskMarks.at(checked ? -1 : 0)} `, checked ? 'task-done' : 'task'));
      if (index > 0 && loose) this.#add([]);

      this.#indented(marker, [blank(widthOf(marker))], () => this.#blocks(tokens, parts, loose));
    });
    this.#listDepth--;
  }
}
