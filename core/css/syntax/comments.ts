/** A stylesheet's text with its comments turned into spaces, so that offsets still hold. */
interface BlankedText {
  text: string;
  /** The offsets of the quotes that are never closed, in order. They are blanked too. */
  strayQuotes: number[];
}

const isLineEnd = (char: string | undefined): boolean => char === undefined || char === '\n' || char === '\r';

function lineEnd(text: string, from: number): number {
  while (!isLineEnd(text[from])) from++;
  return from;
}

/** The offset after the string that opens at `start`, or -1 when its line ends first. */
function stringEnd(text: string, start: number): number {
  for (let index = start + 1; !isLineEnd(text[index]) && text[index] !== '\f'; index++) {
    if (text[index] === text[start]) return index + 1;
    if (text[index] === '\\') index += text.startsWith('\r\n', index + 1) ? 2 : 1;
  }
  return -1;
}

/**
 * Blanks block comments and Textual's `# comment` lines. This runs before the tokenizer, which knows only
 * the first kind and would take an apostrophe in the second for the start of a string. No-break and other
 * wide spaces, which come with text that is pasted from a web page, become plain ones outside strings.
 */
export function blankComments(text: string, report: (offset: number, message: string) => void): BlankedText {
  const opener = /["']|\\[^]|\/\*|#+|(?<![^\s;{}])\/\/|[\u00a0\u2000-\u200a\u202f\u3000]/g;
  const strayQuotes: number[] = [];
  let blanked = '';
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const { index: start, 0: found } = match;
    let end: number;
    if (found === '"' || found === "'") {
      end = stringEnd(text, start);
      if (end >= 0) {
        opener.lastIndex = end;
        continue;
      }
      report(start, `This string is never closed: expected ${found} before the end of the line`);
      strayQuotes.push(start);
      end = start + 1;
    } else if (found === '/*') {
      const close = text.indexOf('*/', start + 2);
      if (close < 0) report(start, 'This comment is never closed: expected "*/"');
      end = close < 0 ? text.length : close + 2;
    } else if (found === '//') {
      report(start, '"//" does not start a comment: write /* … */');
      end = lineEnd(text, start);
    } else if (found[0] === '#' && (text[opener.lastIndex] ?? '').trim() === '') end = lineEnd(text, start);
    else if (found.trim() === '') end = start + 1;
    else continue;
    blanked += text.slice(blanked.length, start) + text.slice(start, end).replace(/[^\r\n]+/g, blank);
    opener.lastIndex = end;
  }
  return { text: blanked + text.slice(blanked.length), strayQuotes };
}

const blank = (text: string): string => ' '.repeat(text.length);
