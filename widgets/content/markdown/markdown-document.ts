import type { Token, Tokens } from 'marked';
import { Language } from '../../../core/authoring.js';
import { type Link, textOf } from '../document/runs.js';
import { type Row, Sheet, type Typeset } from '../document/sheet.js';
import { byWidth } from '../memo.js';
import { type BlockLayout, type BlockOptions, BlockWriter, isShown } from './block-writer.js';
import { inlineLines } from './inline.js';
import type { Block } from './lex.js';

/** A heading of a document. */
export interface MarkdownHeading {
  /** From 1 to 6. */
  readonly level: number;
  readonly text: string;
  /** What a link to it has after the `#`, as on GitHub. */
  readonly id: string;
}

interface LaidBlock {
  readonly unwrapped: BlockLayout;
  at(width: number): BlockLayout;
}

const GAP: Row = { runs: [] };

/** @internal The layouts of blocks under one set of options. A block that is read again is laid out again. */
export class BlockLayouts {
  readonly #kept = new WeakMap<Token, LaidBlock>();

  constructor(readonly options: BlockOptions) {}

  of(token: Token): LaidBlock {
    let laid = this.#kept.get(token);
    if (laid) return laid;
    const unwrapped = new BlockWriter(token, Infinity, this.options);
    const wrapped = byWidth((width) => new BlockWriter(token, width, this.options));
    laid = { unwrapped, at: (width) => (unwrapped.width <= width ? unwrapped : wrapped(width)) };
    this.#kept.set(token, laid);
    return laid;
  }
}

/** @internal The blocks of a document, an empty row apart. */
export class MarkdownDocument implements Typeset {
  readonly width: number;
  readonly sheet: (width: number) => Sheet;
  readonly #blocks: readonly LaidBlock[];
  #links: ReadonlySet<Link> | undefined;
  #headings: readonly MarkdownHeading[] | undefined;

  constructor(blocks: readonly Block[], layouts: BlockLayouts) {
    const laid = (this.#blocks = blocks
      .filter(({ token }) => isShown(token))
      .map(({ token }) => layouts.of(token)));
    this.width = laid.reduce((widest, { unwrapped }) => Math.max(widest, unwrapped.width), 1);
    // The even items are the blocks. An empty document has one empty row, where the cursor can show.
    const rowsOf = (item: number, width: number): readonly Row[] => laid[item / 2]?.at(width).rows ?? [GAP];
    this.sheet = byWidth(
      (width) =>
        new Sheet(
          Math.max(1, 2 * laid.length - 1),
          (item) => (item % 2 ? 1 : rowsOf(item, width).length),
          (item) => (item % 2 ? [GAP] : rowsOf(item, width)),
        ),
    );
  }

  get headings(): readonly MarkdownHeading[] {
    const uses = new Map<string, number>();
    return (this.#headings ??= this.#blocks
      .flatMap(({ unwrapped }) => [...unwrapped.headings.keys()] as Tokens.Heading[])
      .map(({ depth, tokens }) => {
        const text = inlineLines(tokens, [], { codeQuote: '', showUrls: false, language: Language.DEFAULT })
          .map(textOf)
          .join(' ');
        const slug = text
          .toLowerCase()
          .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, '')
          .replaceAll(' ', '-');
        const count = uses.get(slug) ?? 0;
        uses.set(slug, count + 1);
        return { level: depth, text, id: count > 0 ? `${slug}-${count}` : slug };
      }));
  }

  get links(): ReadonlySet<Link> {
    return (this.#links ??= new Set(this.#blocks.flatMap(({ unwrapped }) => [...unwrapped.links.keys()])));
  }

  /** The row of each heading. */
  headingRows(width: number): number[] {
    return this.#place(width, ({ headings }) => headings).map(([, row]) => row);
  }

  /** Each link with its row. */
  linkRows(width: number): [Link, number][] {
    return this.#place(width, ({ links }) => links);
  }

  #place<T>(width: number, pick: (layout: BlockLayout) => ReadonlyMap<T, number>): [T, number][] {
    const sheet = this.sheet(width);
    return this.#blocks.flatMap((block, index) =>
      Array.from(pick(block.at(width)), ([thing, row]): [T, number] => [thing, sheet.topOf(2 * index) + row]),
    );
  }
}
