// Works on the text and not on parsed values, so that long numbers, the order of keys and repeated keys all stay.
import { ContentError, checkLimit } from '../content-error.js';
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

function mistake(text: string, offset: number, expected: string, token: string): ContentError {
  const lines = text.slice(0, offset).split('\n');
  const found = token ? token.slice(0, 20).trim() : 'the end';
  const place = `line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
  return new ContentError(`This is not JSON: at ${place}, expected ${expected} but found ${found}`);
}

/** JSON with one value on each line. Documents on lines of their own, as in JSON Lines, are each indented. */
export function formatJson(text: string, indent: number): string {
  checkLimit('This JSON', text.length, MAX_CODE_LENGTH, 'characters');
  const open: string[] = [];
  const newLine = (): string => `\n${' '.repeat(indent * open.length)}`;
  let [output, justOpened, ended] = ['', false, 0];
  let expected = 'a value' as Expected;
  const wanted = (): string => (expected === '","' ? `"," or "${open.at(-1)}"` : expected);

  for (const [token, offset] of tokensOf(text)) {
    const closer = Object.hasOwn(CLOSERS, token) ? CLOSERS[token] : undefined;
    if (open.length === 0 && output && !text.slice(ended, offset).includes('\n'))
      throw mistake(text, offset, 'the end', token);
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
        throw new ContentError(`This JSON is nested too deeply. The limit is ${MAX_JSON_DEPTH} levels.`);
      output += token;
      expected = closer === '}' ? 'a key in double quotes' : 'a value';
    } else if (expected === 'a value' && (SCALAR.test(token) || isString(token))) {
      output += token;
      expected = open.length > 0 ? '","' : 'a value';
    } else throw mistake(text, offset, wanted(), token);
    justOpened = closer !== undefined;
    checkLimit('Once indented, this JSON', output.length, MAX_CODE_LENGTH, 'or more characters');
  }
  if (open.length > 0) throw mistake(text, text.trimEnd().length, wanted(), '');
  return output;
}
