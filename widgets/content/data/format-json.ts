// Works on the text and not on parsed values, so that long numbers, the order of keys and repeated keys all stay.
import { phrase, type Words } from '../../../core/authoring.js';
import { type ContentError, checkLimit, contentError } from '../content-error.js';
import { MAX_CODE_LENGTH } from '../code/code.js';

/** How deep arrays and objects may nest. */
const MAX_JSON_DEPTH = 100;

type Expected = 'a value' | 'a key in double quotes' | '":"' | '","';

const CLOSERS: Partial<Record<string, string>> = { '{': '}', '[': ']' };
const SCALAR = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;

function isString(token: string): boolean {
  if (!token.startsWith('"')) return false;
  try {
    JSON.parse(token);
    return true;
  } catch {
    return false;
  }
}

/** The strings, words and marks of a text, each with its offset. */
function* tokensOf(text: string): Generator<[token: string, offset: number]> {
  const next = /[{}[\]:,"]|[^ \t\r\n{}[\]:,"]+/g;
  for (let match; (match = next.exec(text));) {
    let end = next.lastIndex;
    if (match[0] === '"') {
      while (end < text.length && text[end] !== '"' && text[end] !== '\n') end += text[end] === '\\' ? 2 : 1;
      next.lastIndex = ++end;
    }
    yield [text.slice(match.index, end), match.index];
  }
}

function mistake(text: string, offset: number, expected: Words, token: string): ContentError {
  const lines = text.slice(0, offset).split('\n');
  const found = token ? token.slice(0, 20).trim() : phrase('the end');
  const [line, column] = [String(lines.length), String(lines.at(-1)!.length + 1)];
  return contentError(
    phrase('This is not JSON: at line {line}, column {column}, expected {expected} but found {found}', {
      line,
      column,
      expected,
      found,
    }),
  );
}

/** JSON with one value on each line. Documents on lines of their own, as in JSON Lines, are each indented. */
export function formatJson(text: string, indent: number): string {
  checkLimit(text.length, MAX_CODE_LENGTH, (values) =>
    phrase('This JSON has {count} characters. The limit is {limit}.', values),
  );
  const open: string[] = [];
  const newLine = (): string => `\n${' '.repeat(indent * open.length)}`;
  let [output, justOpened, ended] = ['', false, 0];
  let expected = 'a value' as Expected;
  const wanted = (): Words => {
    if (expected === '","') return phrase('"," or "{bracket}"', { bracket: open.at(-1)! });
    if (expected === '":"') return expected;
    return phrase(expected === 'a value' ? 'a value' : 'a key in double quotes');
  };

  for (const [token, offset] of tokensOf(text)) {
    const closer = Object.hasOwn(CLOSERS, token) ? CLOSERS[token] : undefined;
    if (open.length === 0 && output && !text.slice(ended, offset).includes('\n'))
      throw mistake(text, offset, phrase('the end'), token);
    ended = offset + token.length;
    const closes = token === open.at(-1) && (justOpened || expected === '","');
    if (!closes && (justOpened || (open.length === 0 && output))) output += newLine();
    if (closes) {
      open.pop();
      output += justOpened ? token : newLine() + token;
      expected = open.length > 0 ? '","' : 'a value';
    } else if (expected === '","' && token === ',') {
      output += token + newLine();
      expected = open.at(-1) === '}' ? 'a key in double quotes' : 'a value';
    } else if (expected === '":"' && token === ':') {
      output += ': ';
      expected = 'a value';
    } else if (expected === 'a key in double quotes' && isString(token)) {
      output += token;
      expected = '":"';
    } else if (expected === 'a value' && closer) {
      if (open.push(closer) > MAX_JSON_DEPTH)
        throw contentError(
          phrase('This JSON is nested too deeply. The limit is {limit} levels.', { limit: MAX_JSON_DEPTH }),
        );
      output += token;
      expected = closer === '}' ? 'a key in double quotes' : 'a value';
    } else if (expected === 'a value' && (SCALAR.test(token) || isString(token))) {
      output += token;
      expected = open.length > 0 ? '","' : 'a value';
    } else throw mistake(text, offset, wanted(), token);
    justOpened = closer !== undefined;
    checkLimit(output.length, MAX_CODE_LENGTH, (values) =>
      phrase('Once indented, this JSON has {count} or more characters. The limit is {limit}.', values),
    );
  }
  if (open.length > 0) throw mistake(text, text.trimEnd().length, wanted(), '');
  return output;
}
