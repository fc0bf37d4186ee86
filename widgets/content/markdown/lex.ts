import type { Links, MarkedToken, Token } from 'marked';
import { phrase } from '../../../core/authoring.js';
import { checkLimit, contentError } from '../content-error.js';
import { loadMarked } from '../libraries.cjs';

/** How deep quotes, lists, emphasis and links may nest. */
export const MAX_DEPTH = 32;

/** Short rows are filled up to the header, so a small text can ask for millions of cells. */
const MAX_PIECES = 200_000;

/** A footnote, with the lines that continue it. */
const FOOTNOTE = /^ {0,3}\[\^[^\]\n]+\]:.*(?:\n(?: {2,}(?!\[\^)\S|\t|\p{L}).*)*/u;

/** A block at the top level of a document. */
export interface Block {
  readonly token: MarkedToken;
  /** Where it starts in the document. */
  readonly start: number;
}

/** The blocks of a document from an offset on. `links` has the definitions before it, and gains those after. */
export function lexFrom(source: string, offset: number, links: Links): Block[] {
  const { Lexer } = loadMarked();
  const starts: number[] = [];
  let depth = -1;

  const nested = <T>(lex: () => T): T => {
    if (++depth > MAX_DEPTH)
      throw contentError(
        phrase('This document is nested too deeply. The limit is {limit} levels.', { limit: MAX_DEPTH }),
      );
    const tokens = lex();
    depth--;
    return tokens;
  };
  // The lengths of the tokens do not always add up to the source's, so each start is noted as it is reached.
  const noteStart = (rest: string, tokens: Token[]): undefined => {
    if (tokens === lexer.tokens) starts[tokens.length] = source.length - rest.length;
  };
  // CommonMark has no footnotes, and would take a short one for the definition of a link, which does not show.
  const footnote = (rest: string): Token | undefined => {
    const raw = FOOTNOTE.exec(rest)?.[0];
    if (raw === undefined) return undefined;
    const text = raw.trim();
    return { type: 'paragraph', raw, text, tokens: lexer.inline(text) };
  };
  const lexer: InstanceType<typeof Lexer> = new Lexer({
    gfm: true,
    extensions: { renderers: {}, childTokens: {}, block: [noteStart, footnote] },
  });
  const [blockTokens, inlineTokens] = [lexer.blockTokens.bind(lexer), lexer.inlineTokens.bind(lexer)];
  lexer.blockTokens = ((...args: Parameters<typeof blockTokens>) =>
    nested(() => blockTokens(...args))) as typeof blockTokens;
  lexer.inlineTokens = (...args) => nested(() => inlineTokens(...args));
  const inline = lexer.inline.bind(lexer);
  let pieces = 0;
  lexer.inline = (...args) => {
    checkLimit(++pieces, MAX_PIECES, (values) =>
      phrase(
        'This document has {count} or more paragraphs, list items and table cells. The limit is {limit}.',
        values,
      ),
    );
    return inline(...args);
  };
  lexer.tokens.links = links;

  return (lexer.lex(source.slice(offset)) as MarkedToken[])
    .map((token, index) => ({ token, start: starts[index]! }))
    .filter(({ token }) => token.type !== 'space');
}
