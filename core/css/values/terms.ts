import { tokenTypes, tokenize } from 'css-tree/tokenizer';
import type { Color } from '../../color/color.js';
import { unescape } from '../syntax/tokens.js';
import { ValueError, excerpt } from './value-error.js';

/** The most terms in one value, counted after variables are filled in. */
const MAX_TERMS = 2000;
/** How deep functions may nest, and how long a chain of variables may be. */
export const MAX_DEPTH = 64;

/** One piece of a value: a word, a number with its unit, a string, a function with its arguments… */
export interface Term {
  readonly kind: 'word' | 'number' | 'string' | 'hash' | 'function' | 'variable' | 'color' | 'mark';
  /** As written. For a function, up to and including its opening bracket. */
  readonly text: string;
  /** A word, function or unit in lower case; a variable without its `$`; the content of a string. */
  readonly name: string;
  /** From the start of the value. A term that stands in for a variable has the variable's offset. */
  readonly offset: number;
  readonly number?: number;
  readonly args?: readonly Term[];
  readonly color?: Color;
  /** The variable that the term stands in for. */
  readonly from?: string;
  /** Whether it continues a variable's value, as the `4%` of `$boost: white 4%` does. */
  readonly continues?: boolean;
}

const NUMBER = /^[+-]?\d*\.?\d+(?:e[+-]?\d+)?/i;
const CLOSED_STRING = /^(["'])(?:\\.|(?!\1)[^\\])*\1$/s;

/** Splits a value into terms. */
export function readTerms(value: string): Term[] {
  const open: Term[][] = [[]];
  let count = 0;
  tokenize(value, (type, offset, end) => {
    if (type === tokenTypes.WhiteSpace || type === tokenTypes.Comment) return;
    if (++count > MAX_TERMS) throw tooManyTerms(0);
    const terms = open.at(-1)!;
    const text = value.slice(offset, end);
    if (type === tokenTypes.RightParenthesis) {
      if (open.length === 1) throw new ValueError('this ")" closes nothing.', offset);
      open.pop();
    } else if (type === tokenTypes.Function || type === tokenTypes.LeftParenthesis) {
      if (open.length > MAX_DEPTH) throw new ValueError(`functions nest past ${MAX_DEPTH} deep.`, offset);
      const args: Term[] = [];
      terms.push({ kind: 'function', text, name: text.slice(0, -1).toLowerCase(), offset, args });
      open.push(args);
    } else if (terms.at(-1)?.text === '$' && value[offset - 1] === '$' && /^[\w\P{ASCII}-]+$/u.test(text)) {
      terms[terms.length - 1] = { kind: 'variable', text: `$${text}`, name: text, offset: offset - 1 };
    } else {
      terms.push(plainTerm(type, text, offset));
    }
  });
  const unclosed = open.at(-2)?.at(-1);
  if (unclosed) throw new ValueError(`"${excerpt(unclosed.text)}" is never closed.`, unclosed.offset);
  return open[0]!;
}

function plainTerm(type: number, text: string, offset: number): Term {
  switch (type) {
    case tokenTypes.Ident:
      return { kind: 'word', text, name: text.toLowerCase().replaceAll('_', '-'), offset };
    case tokenTypes.Hash:
      return { kind: 'hash', text, name: text, offset };
    case tokenTypes.Number:
    case tokenTypes.Percentage:
    case tokenTypes.Dimension: {
      const digits = NUMBER.exec(text)![0];
      const unit = text.slice(digits.length).toLowerCase();
      // Adding 0 turns -0 into 0.
      return { kind: 'number', text, name: unit, offset, number: Number(digits) + 0 };
    }
    case tokenTypes.String:
    case tokenTypes.BadString:
      if (text.length > 10_000) throw new ValueError('a string holds at most 10000 characters.', offset);
      if (!CLOSED_STRING.test(text)) throw new ValueError('this string is never closed.', offset);
      return { kind: 'string', text, name: unescape(text.slice(1, -1)), offset };
    default:
      return { kind: 'mark', text, name: text, offset };
  }
}

/** Writes text as a TCSS string. */
export function quote(text: string): string {
  const escaped = text.replace(/["\\]/g, '\\$&');
  return `"${escaped.replace(/[\x00-\x1f]/g, (char) => `\\${char.charCodeAt(0).toString(16)} `)}"`;
}

/** Writes terms back as text. */
export function writeTerms(terms: readonly Term[]): string {
  let text = '';
  for (const term of terms) {
    if (text && term.text !== ',') text += ' ';
    text += term.args ? `${term.text}${writeTerms(term.args)})` : term.text;
  }
  return text;
}

/** The terms and all their arguments, at any depth. */
export function flatten(terms: readonly Term[]): Term[] {
  return terms.flatMap((term) => (term.args ? [term, ...flatten(term.args)] : term));
}

/** Replaces each term for which `replace` has a replacement, within the limit on a value's size. */
export function substitute(
  terms: readonly Term[],
  replace: (term: Term) => readonly Term[] | undefined,
): Term[] {
  let count = 0;
  const copy = (term: Term, use: Term): Term => {
    count += weightOf(term);
    if (count > MAX_TERMS) throw tooManyTerms(use.offset);
    return { ...term, offset: use.offset, from: use.text, args: term.args?.map((arg) => copy(arg, use)) };
  };
  const visit = (list: readonly Term[]): Term[] =>
    list.flatMap(
      (term) =>
        replace(term)?.map((part, index) => ({ ...copy(part, term), continues: index > 0 })) ??
        (term.args ? { ...term, args: visit(term.args) } : term),
    );
  return visit(terms);
}

/** A long word or string counts as many terms, so that it cannot be multiplied without bound. */
function weightOf(term: Term): number {
  return 1 + (term.text.length >> 6);
}

function tooManyTerms(offset: number): ValueError {
  return new ValueError(`the value grows past ${MAX_TERMS} terms.`, offset);
}
