// Reads the simple parts of CHECK constraints, so that a form can offer choices and object early. The database has the last word.
import { type Token, closing, is, simplified } from './tokens.js';

/** What a check demands of one column. */
export type Rule = { readonly column: string } & (
  | { readonly kind: 'choices'; readonly literals: readonly string[] }
  | { readonly kind: 'value' | 'length'; readonly operator: string; readonly limit: number }
  | { readonly kind: 'json' }
);

export interface Check {
  /** What the database calls it in an error. */
  readonly name: string;
  readonly expression: string;
  readonly columns: readonly string[];
  readonly rules: readonly Rule[];
}

/** Gives the column that a name in an expression stands for. */
export type ColumnFinder = (name: string) => string | undefined;

function columnAt(tokens: readonly Token[], at: number, find: ColumnFinder): string | undefined {
  const { kind, text } = tokens[at]!;
  const isName =
    (kind === 'name' || kind === 'word') && !is(tokens[at + 1], '(') && !is(tokens[at - 1], '::');
  return isName ? find(text) : undefined;
}

export const columnsIn = (tokens: readonly Token[], find: ColumnFinder): string[] => [
  ...new Set(tokens.flatMap((_, at) => columnAt(tokens, at, find) ?? [])),
];

export function readCheck(
  name: string,
  expression: string,
  tokens: readonly Token[],
  find: ColumnFinder,
): Check {
  const rules = conjunctsOf(simplified(tokens)).flatMap((part) => rulesOf(part, find));
  return { name, expression, columns: columnsIn(tokens, find), rules };
}

/** The parts of an expression that must all hold. */
function conjunctsOf(tokens: readonly Token[]): (readonly Token[])[] {
  if (is(tokens[0], '(') && closing(tokens, 0) === tokens.length - 1) return conjunctsOf(tokens.slice(1, -1));
  const cuts = [-1];
  let isInBetween = false;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (is(token, '(')) at = closing(tokens, at);
    else if (is(token, 'or', 'xor', 'case')) return [tokens];
    else if (is(token, 'and') && !isInBetween) cuts.push(at);
    else if (is(token, 'and', 'between')) isInBetween = !isInBetween;
  }
  if (cuts.length === 1) return [tokens];
  return cuts.flatMap((cut, index) => conjunctsOf(tokens.slice(cut + 1, cuts[index + 1])));
}

/** Matches the shape of an expression, in which `#` is its one column and `?` a literal. */
function rulesOf(tokens: readonly Token[], find: ColumnFinder): Rule[] {
  const [column, ...others] = columnsIn(tokens, find);
  if (column === undefined || others.length > 0) return [];
  const isLiteral = ({ kind }: Token): boolean => kind === 'string' || kind === 'number';
  const literals = tokens.filter(isLiteral).map(({ text }) => text);
  const shape = tokens
    .map((token, at) =>
      isLiteral(token) ? '?' : columnAt(tokens, at, find) === undefined ? token.text.toLowerCase() : '#',
    )
    .filter((text) => !'()[],'.includes(text))
    .join(' ')
    // A check passes for NULL anyway.
    .replace(/^# is null or | or # is null$/, '');
  if (/^# (in|= any array)( \?)+$|^# = \?( or # = \?)*$/.test(shape))
    return [{ column, kind: 'choices', literals }];
  if (shape === 'json_valid #') return [{ column, kind: 'json' }];
  if (/^# (<>|!=) \?$/.test(shape) && literals[0] === '')
    return [{ column, kind: 'length', operator: '>', limit: 0 }];
  const [, length, operator] = /^((?:char_|character_)?length )?# (?:([<>]=?) \?|between \? and \?)$/.exec(
    shape,
  ) ?? [shape, '', ''];
  const limits = literals.map((text) => (text.trim() === '' ? NaN : Number(text)));
  if (operator === '' || !limits.every((limit) => Math.abs(limit) < Number.MAX_SAFE_INTEGER)) return [];
  const kind = length ? 'length' : 'value';
  return (operator ? [operator] : ['>=', '<=']).map((each, at) => ({
    column,
    kind,
    operator: each,
    limit: limits[at]!,
  }));
}

export const holdsJson = (checks: readonly Check[], column: string): boolean =>
  checks.some(({ rules }) => rules.some((rule) => rule.kind === 'json' && rule.column === column));
