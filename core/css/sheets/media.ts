import { tokenTypes as Type } from 'css-tree/tokenizer';
import type { ColorDepth } from '../../color/depth.js';
import { closest } from '../../base/suggest.js';
import type { Token, Tokens } from '../syntax/tokens.js';

/** What `@media` can ask about. Sizes are in cells. */
export interface MediaContext {
  width: number;
  height: number;
  dark: boolean;
  depth: ColorDepth;
}

type Comparison = '<' | '<=' | '=' | '>=' | '>';

/** The condition of one `@media` rule. */
export type MediaQuery =
  | { readonly kind: 'and' | 'or'; readonly queries: readonly MediaQuery[] }
  | { readonly kind: 'not'; readonly query: MediaQuery }
  | { readonly kind: Comparison; readonly feature: Feature; readonly value: number };

interface Feature {
  read(context: MediaContext): number;
  /** The values it takes, as numbers that compare. With none it takes a number of cells. */
  readonly keywords?: Readonly<Record<string, number>>;
}

const DEPTHS = { none: 0, 16: 1, 256: 2, truecolor: 3 };
const SCHEME = 'prefers-color-scheme';
const FEATURES = new Map<string, Feature>([
  ['width', { read: (context) => context.width }],
  ['height', { read: (context) => context.height }],
  ['color-depth', { read: (context) => DEPTHS[context.depth], keywords: DEPTHS }],
  [SCHEME, { read: (context) => Number(context.dark), keywords: { light: 0, dark: 1 } }],
]);
const MIRRORED = { '<': '>', '<=': '>=', '=': '=', '>=': '<=', '>': '<' } as const;

/** Whether all the queries hold. */
export function matchesMedia(queries: readonly MediaQuery[], context: MediaContext): boolean {
  return queries.every((query) => holds(query, context));
}

function holds(query: MediaQuery, context: MediaContext): boolean {
  switch (query.kind) {
    case 'and':
      return matchesMedia(query.queries, context);
    case 'or':
      return query.queries.some((each) => holds(each, context));
    case 'not':
      return !holds(query.query, context);
    default: {
      const difference = query.feature.read(context) - query.value;
      return query.kind.includes(difference < 0 ? '<' : difference > 0 ? '>' : '=');
    }
  }
}

/** Reads the rest of the tokens as a comma-separated list of conditions. Throws `StyleError`. */
export function readMediaQuery(tokens: Tokens): MediaQuery {
  const queries: MediaQuery[] = [];
  do queries.push(readCondition(tokens));
  while (tokens.take(','));
  if (!tokens.done) tokens.expected('"and", "or" or ","');
  return { kind: 'or', queries };
}

/** Takes a keyword, also when a bracket follows with no space and so makes it a function token. */
function takeKeyword(tokens: Tokens, keyword: string): boolean {
  tokens.skipSpace();
  const { text, start } = tokens.peek();
  if (text.toLowerCase() !== `${keyword}(`) return tokens.take(keyword) !== undefined;
  tokens.all[tokens.index] = { type: Type.LeftParenthesis, text: '(', start: start + keyword.length };
  return true;
}

function readCondition(tokens: Tokens): MediaQuery {
  const queries = [readTerm(tokens)];
  for (const kind of ['and', 'or'] as const) {
    while (takeKeyword(tokens, kind)) queries.push(readTerm(tokens));
    if (queries.length === 1) continue;
    if (/^(and|or)\(?$/i.test(tokens.peek().text)) tokens.fail('Use brackets to mix "and" with "or"');
    return { kind, queries };
  }
  return queries[0]!;
}

function readTerm(tokens: Tokens): MediaQuery {
  const negated = takeKeyword(tokens, 'not');
  if (!negated) takeKeyword(tokens, 'only');
  tokens.skipSpace();
  let query: MediaQuery = { kind: 'and', queries: [] };
  if (tokens.take('screen') ?? tokens.take('all')) {
    // Before a media type, "not" negates the whole query.
    if (negated && takeKeyword(tokens, 'and')) {
      do query = { kind: 'and', queries: [query, readBracket(tokens)] };
      while (takeKeyword(tokens, 'and'));
    }
  } else query = readBracket(tokens);
  return negated ? { kind: 'not', query } : query;
}

function readBracket(tokens: Tokens): MediaQuery {
  tokens.skipSpace();
  tokens.expect('(', 'a condition in brackets, such as (min-width: 80)');
  return tokens.bracketed(() =>
    /^(\(|not\(?)$/i.test(tokens.peek().text) ? readCondition(tokens) : readFeature(tokens),
  );
}

function readOperand(tokens: Tokens): Token {
  tokens.skipSpace();
  const token =
    tokens.take(Type.Ident) ??
    tokens.take(Type.Dimension) ??
    tokens.expect(Type.Number, 'a media feature or its value');
  tokens.skipSpace();
  return token;
}

function readComparison(tokens: Tokens): Comparison | undefined {
  const sign = (tokens.take('<') ?? tokens.take('>'))?.text ?? '';
  return (sign + (tokens.take('=')?.text ?? '') || undefined) as Comparison | undefined;
}

function readFeature(tokens: Tokens): MediaQuery {
  const first = readOperand(tokens);
  if (tokens.take(':')) {
    const bound = /^(min|max)-/i.exec(first.text)?.[0].toLowerCase() ?? '';
    const kind = bound === '' ? '=' : bound === 'min-' ? '>=' : '<=';
    return compare(tokens, first, kind, readOperand(tokens), bound);
  }
  const kind = readComparison(tokens) ?? tokens.expected('":" or a comparison');
  const second = readOperand(tokens);
  const valueFirst = first.type !== Type.Ident || FEATURES.has(second.text.toLowerCase());
  if (!valueFirst) return compare(tokens, first, kind, second);
  const queries = [compare(tokens, second, MIRRORED[kind], first)];
  const upper = readComparison(tokens);
  if (upper) queries.push(compare(tokens, second, upper, readOperand(tokens)));
  return { kind: 'and', queries };
}

function compare(tokens: Tokens, name: Token, kind: Comparison, operand: Token, bound = ''): MediaQuery {
  const key = name.text.slice(bound.length).toLowerCase();
  const feature = FEATURES.get(key);
  if (!feature) {
    const names = [...FEATURES.keys()].flatMap((each) =>
      each === SCHEME ? each : [each, `min-${each}`, `max-${each}`],
    );
    tokens.fail(`Unknown media feature "${name.text}"`, name, closest(name.text.toLowerCase(), names));
  }
  if (key === SCHEME && kind !== '=') tokens.fail(`${SCHEME} has no range: it is light or dark`, name);
  const word = operand.text.toLowerCase();
  const { keywords } = feature;
  if (!keywords) {
    if (operand.type === Type.Number) return { kind, feature, value: Number(word) };
    tokens.fail(`${key} takes a number of cells, with no unit`, operand, /^\d+/.exec(word)?.[0]);
  }
  const words = Object.keys(keywords);
  if (!words.includes(word)) {
    tokens.fail(`${key} takes one of ${words.join(', ')}`, operand, closest(word, words));
  }
  return { kind, feature, value: keywords[word]! };
}
