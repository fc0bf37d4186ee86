import type { MarkedToken, Token, Tokens } from 'marked';
import { type Language } from '../../../core/authoring.js';
import type { Link, Run } from '../document/runs.js';
import { decodeEntities } from './entities.js';

/** What changes the text of inline content. */
export interface InlineOptions {
  readonly language: Language;
  /** Written before and after inline code. */
  readonly codeQuote: string;
  readonly showUrls: boolean;
}

const PARTS = { strong: 'strong', em: 'emphasis', del: 'strike' } as const;
const LINE_BREAK_TAG = /^<br\s*\/?>$/i;

/** A link is the same object at every width, so that it stays selected. */
const links = new WeakMap<Token, Link>();

function linkOf(token: Tokens.Link | Tokens.Image): Link {
  const isLiteral = 'autolink' in token && token.autolink;
  if (!links.has(token)) links.set(token, { href: isLiteral ? token.href : decodeEntities(token.href) });
  return links.get(token)!;
}

/** Inline tokens as lines of runs. Only a hard break starts a line, and HTML other than `<br>` stays text. */
export function inlineLines(
  tokens: readonly Token[],
  base: readonly string[],
  options: InlineOptions,
): Run[][] {
  const lines: Run[][] = [[]];
  const add = (text: string, parts: readonly string[], link?: Link): void => {
    if (text) lines.at(-1)!.push({ text: text.replace(/ ?\n[ \t]*|\t/g, ' '), parts, link });
  };
  const visit = (children: readonly Token[], parts: readonly string[], link?: Link): void => {
    for (const token of children as MarkedToken[]) {
      switch (token.type) {
        case 'strong':
        case 'em':
        case 'del':
          visit(token.tokens, [...parts, PARTS[token.type]], link);
          break;
        case 'link':
        case 'image': {
          const target = link ?? linkOf(token);
          const inside = [...parts, token.type];
          if (token.type === 'image')
            add(token.text ? '▣ ' : `▣ ${options.language.say('image')}`, inside, target);
          if (token.type === 'link' && token.autolink) add(token.text, inside, target);
          else visit(token.tokens, inside, target);
          const isSpelledOut = token.type === 'link' && (token.autolink || token.text === token.href);
          if (options.showUrls && !link && !isSpelledOut) add(` (${target.href})`, [...parts, 'url']);
          break;
        }
        case 'codespan':
          add(options.codeQuote + token.text + options.codeQuote, [...parts, 'code'], link);
          break;
        case 'br':
        case 'html':
          if (token.type === 'br' || LINE_BREAK_TAG.test(token.text)) lines.push([]);
          else add(token.text, [...parts, 'html'], link);
          break;
        case 'escape':
          add(token.text, parts, link);
          break;
        case 'text':
          if (token.tokens) visit(token.tokens, parts, link);
          else add(token.escaped ? token.text : decodeEntities(token.text), parts, link);
      }
    }
  };
  visit(tokens, base);
  return lines;
}
