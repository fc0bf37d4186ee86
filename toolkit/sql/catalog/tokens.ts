// Just enough of a reader of SQL for the defaults and checks that a catalog gives as text.
import type { Engine } from '../statement.js';

export interface Token {
  /** A `word` has no quotes, so it may be a keyword or a name. */
  readonly kind: 'string' | 'number' | 'name' | 'word' | 'sign';
  /** With no quotes. */
  readonly text: string;
  /** Where it starts in the source. */
  readonly at: number;
}

const pattern = (string: string, name: string): RegExp =>
  new RegExp(
    String.raw`--.*|/\*[^]*?\*/|(${string})|("(?:[^"]|"")*"|\x60(?:[^\x60]|\x60\x60)*\x60${name})|((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?![\w$]))|([\w$\u0080-\uffff]+)|(::|[<>!=]=|<>|\S)`,
    'gi',
  );
const PLAIN = "'(?:[^']|'')*'";
const PATTERNS: Readonly<Record<Engine, RegExp>> = {
  sqlite: pattern(PLAIN, String.raw`|\[[^\]]*\]`),
  postgres: pattern(PLAIN, ''),
  mysql: pattern(String.raw`'(?:[^'\\]|''|\\[^])*'`, ''),
};
const ESCAPES: Readonly<Record<string, string>> = { 0: '\0', n: '\n', r: '\r', t: '\t', b: '\b', Z: '\x1a' };

function unquoted(source: string, hasEscapes: boolean): string {
  const [quote, inner] = [source[0]!, source.slice(1, -1)];
  if (hasEscapes) return inner.replace(/''|\\([^])/g, (_, letter = "'") => ESCAPES[letter] ?? letter);
  return quote === '[' ? inner : inner.replaceAll(quote + quote, quote);
}

export function tokensOf(source: string, engine: Engine): Token[] {
  return [...source.matchAll(PATTERNS[engine])].flatMap((match): Token[] => {
    const [{ index: at }, [, string, name, number, word, sign]] = [match, match];
    if (string) return [{ kind: 'string', text: unquoted(string, engine === 'mysql'), at }];
    if (name) return [{ kind: 'name', text: unquoted(name, false), at }];
    if (number) return [{ kind: 'number', text: number, at }];
    if (word) return [{ kind: 'word', text: word, at }];
    return sign ? [{ kind: 'sign', text: sign, at }] : [];
  });
}

/** Whether a token is one of some keywords or signs, which are given in lower case. */
export const is = (token: Token | undefined, ...texts: readonly string[]): boolean =>
  (token?.kind === 'word' || token?.kind === 'sign') && texts.includes(token.text.toLowerCase());

/** The index of the bracket that closes the one at `start`. */
export function closing(tokens: readonly Token[], start: number): number {
  let depth = 0;
  for (let at = start; at < tokens.length; at++) {
    depth += Number(is(tokens[at], '(')) - Number(is(tokens[at], ')'));
    if (depth === 0) return at;
  }
  return tokens.length - 1;
}

const TYPE_WORDS = ['varying', 'precision', 'with', 'without', 'time', 'zone', '[', ']'];
/** A cast to one of these keeps a column's value. */
const WIDE_TYPES = ['text', 'numeric', 'double', 'bpchar'];

/** Drops what servers add to an expression: casts that change nothing, and the character sets of strings. */
export function simplified(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const [token, next] = [tokens[at]!, tokens[at + 1]];
    const isOnLiteral = ['string', 'number'].includes(kept.at(-1)?.kind ?? '');
    if (
      is(token, '::') &&
      (kept.at(-1)?.kind === 'string' || is(next, ...WIDE_TYPES) || (isOnLiteral && next))
    ) {
      at++;
      while (is(tokens[at + 1], '.')) at += 2;
      while (is(tokens[at + 1], ...TYPE_WORDS) && !(is(tokens[at + 1], ']') && !is(tokens[at], '['))) at++;
    } else if (
      is(token, '-') &&
      next?.kind === 'number' &&
      (kept.length === 0 || is(kept.at(-1), '(', ',', '<', '>', '<=', '>=', '=', 'and', 'between'))
    ) {
      kept.push({ ...next, text: `-${next.text}` });
      at++;
    } else if (!(token.kind === 'word' && token.text.startsWith('_') && next?.kind === 'string'))
      kept.push(token);
  }
  return kept;
}

/** The text of the one literal that an expression is, if it is one. */
export function literalIn(source: string, engine: Engine): string | undefined {
  const [only, ...rest] = simplified(tokensOf(source, engine)).filter((token) => !is(token, '(', ')'));
  const isLiteral = only?.kind === 'string' || only?.kind === 'number' || is(only, 'true', 'false');
  return isLiteral && rest.length === 0 ? only!.text : undefined;
}
