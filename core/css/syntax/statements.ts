import { tokenize, tokenTypes as Type } from 'css-tree/tokenizer';
import { blankComments } from './comments.js';

/** The text between two of `;`, `{` and `}`, trimmed. */
export interface Statement {
  start: number;
  end: number;
  /** What ended it; empty at the end of the text. */
  terminator: ';' | '{' | '}' | '';
  terminatorAt: number;
  /** Where further declarations or at-rules seem to begin in it, as they do when a `;` is missing. */
  restarts: number[];
  /** Whether an error in it has been reported, which makes the rest of it not worth reading. */
  broken: boolean;
}

/** Splits a stylesheet into statements. The text handed to `visit` has its comments blanked. */
export function scanStatements(
  source: string,
  report: (offset: number, message: string) => void,
  visit: (statement: Statement, text: string) => void,
): void {
  const { text, strayQuotes } = blankComments(source, report);
  let quotesPassed = 0;
  let start = -1;
  let end = 0;
  let restarts: number[] = [];
  let broken = false;
  /** Where the name just read starts, if white space came before it. */
  let nameStart = -1;
  let spaced = false;
  const brackets: number[] = [];

  const fail = (offset: number, message: string): void => {
    if (!broken && !((strayQuotes[quotesPassed] ?? Infinity) < end)) report(offset, message);
    broken = true;
  };

  const finish = (terminator: Statement['terminator'], terminatorAt: number): void => {
    for (; (strayQuotes[quotesPassed] ?? Infinity) < terminatorAt; quotesPassed++) broken = true;
    const open = brackets.at(-1);
    if (open !== undefined) fail(open, `This "${text[open]}" is never closed`);
    if (start < 0) start = end = terminatorAt;
    visit({ start, end, terminator, terminatorAt, restarts, broken }, text);
    start = nameStart = -1;
    restarts = [];
    broken = false;
    brackets.length = 0;
  };

  tokenize(text, (type, from, to) => {
    switch (type) {
      case Type.WhiteSpace:
        spaced = true;
        return;
      case Type.Semicolon:
      case Type.LeftCurlyBracket:
      case Type.RightCurlyBracket:
        return finish(text[from] as Statement['terminator'], from);
      case Type.Function:
      case Type.LeftParenthesis:
      case Type.LeftSquareBracket:
        brackets.push(to - 1);
        break;
      case Type.RightParenthesis:
      case Type.RightSquareBracket:
        if (text[brackets.at(-1) ?? -1] === (text[from] === ')' ? '(' : '[')) brackets.pop();
        else fail(from, `This "${text[from]}" closes nothing`);
        break;
      case Type.BadUrl:
        fail(from, 'This url() is not closed, or needs quotes');
        break;
      case Type.Url:
        if (text[to - 1] !== ')') fail(from, 'This url() is never closed');
        break;
      case Type.Colon:
        if (nameStart > start && brackets.length === 0) restarts.push(nameStart);
        break;
      case Type.AtKeyword:
        if (start >= 0 && spaced && brackets.length === 0) restarts.push(from);
    }
    if (start < 0) start = from;
    if (type === Type.Ident) {
      if (spaced) nameStart = from;
      else if (text[from - 1] !== '$') nameStart = -1;
    } else nameStart = spaced && text[from] === '$' ? from : -1;
    spaced = false;
    end = to;
  });
  finish('', text.length);
}
