import type { Links, Token } from 'marked';
import { phrase } from '../../../core/authoring.js';
import { checkLimit } from '../content-error.js';
import { cleanText } from '../files/read-text.js';
import { type Block, lexFrom } from './lex.js';

/** The most characters in a document. */
export const MAX_LENGTH = 2_000_000;

/** More text can change the last block, and can join that to the one before it, as `2` and `.` join a list. */
const OPEN_BLOCKS = 2;
const FRONT_MATTER = /^---\n([\w-]+:.*\n(?:.*\n){0,200}?)(?:---|\.\.\.)\n/;

const folded = (text: string): string => text.toLowerCase().toUpperCase();

const sourceOf = ({ token }: Block): string => token.raw + ('text' in token ? token.text : '');

/** Adds the definitions in some tokens, of which the first for each label counts. */
function collectLinks(tokens: readonly Token[], links: Links): void {
  for (const token of tokens) {
    if (token.type === 'def') links[token.tag] ??= { href: token.href, title: token.title };
    else if (token.type === 'list') collectLinks(token.items, links);
    else if (token.type === 'blockquote' || token.type === 'list_item') collectLinks(token.tokens!, links);
  }
}

/** Splits a document into blocks. When the document has only grown, all but its last blocks are kept as they are. */
export class BlockReader {
  #source = '';
  #frontMatter: string | undefined;
  #blocks: readonly Block[] = [];
  #links: Links = {};

  read(text: string): readonly Block[] {
    checkLimit(text.length, MAX_LENGTH, (values) =>
      phrase('This document has {count} characters. The limit is {limit}.', values),
    );
    const source = cleanText(text);
    const matter = FRONT_MATTER.exec(source);
    const grew = matter?.[0] === this.#frontMatter && source.startsWith(this.#source);
    const kept = grew ? this.#settledCount() : 0;
    let { blocks, links } = this.#readAfter(kept, source, matter);

    const changed = Object.keys({ ...this.#links, ...links }).filter(
      (label) => this.#links[label]?.href !== links[label]?.href,
    );
    if (changed.length > 0 && kept > 0) {
      // A definition reaches back to whichever block first names it.
      const words = changed.map((label) => folded(label.split(' ')[0]!));
      const names = ({ token: { raw } }: Block): boolean =>
        raw.includes(']') && words.some((word) => folded(raw).includes(word));
      const first = blocks.findIndex(names);
      if (first >= 0 && first < kept) ({ blocks, links } = this.#readAfter(first, source, matter));
    } else if (grew && changed.length === 0) {
      for (let index = kept; index < Math.min(blocks.length, this.#blocks.length); index++) {
        const old = this.#blocks[index]!;
        if (sourceOf(old) !== sourceOf(blocks[index]!)) break;
        blocks[index] = old;
      }
    }
    this.#source = source;
    this.#frontMatter = matter?.[0];
    this.#links = links;
    return (this.#blocks = blocks);
  }

  /** How many blocks no further text can change. */
  #settledCount(): number {
    const blocks = this.#blocks;
    const settled = Math.max(0, blocks.length - OPEN_BLOCKS);
    // A definition's title may run on to the next empty line, and the line after one is read differently.
    let count = settled;
    for (let index = settled; index > 0 && !this.#source.endsWith('\n\n', blocks[index]!.start); index--)
      if (blocks[index - 1]!.token.type === 'def') count = index - 1;
    return count;
  }

  #readAfter(
    kept: number,
    source: string,
    matter: RegExpExecArray | null,
  ): { blocks: Block[]; links: Links } {
    const blocks = this.#blocks.slice(0, kept);
    const links = Object.create(null) as Links;
    if (Object.keys(this.#links).length > 0)
      collectLinks(
        blocks.map(({ token }) => token),
        links,
      );
    if (kept === 0 && matter)
      blocks.push({
        start: 0,
        token: { type: 'code', raw: matter[0], lang: 'yaml', text: matter[1]!.trimEnd() },
      });
    const offset = kept > 0 ? this.#blocks[kept]!.start : (matter?.[0].length ?? 0);
    return { blocks: blocks.concat(lexFrom(source, offset, links)), links };
  }
}
