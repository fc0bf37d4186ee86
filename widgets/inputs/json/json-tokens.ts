/** What a piece of JSON is. A `key` is a string before a colon, and a `literal` is `true`, `false` or `null`. */
export type JsonTokenKind = 'key' | 'string' | 'number' | 'literal' | 'punctuation';

export interface JsonToken {
  readonly kind: JsonTokenKind;
  readonly start: number;
  readonly end: number;
}

/** The offset of the quote that closes the string at `start`, or else that of the end of its line. */
export function closingQuote(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"' && text[at] !== '\n')
    at += text[at] === '\\' && text[at + 1] !== '\n' ? 2 : 1;
  return Math.min(at, text.length);
}

/** The tokens of one line, which need not be valid. No token of JSON spans lines, so each line stands alone. */
export function tokensIn(line: string): JsonToken[] {
  const tokens: JsonToken[] = [];
  const pattern = /["{}[\]:,]|[\w.+-]+/g;
  const colon = /\s*:/y;
  for (let match; (match = pattern.exec(line));) {
    const { 0: text, index: start } = match;
    if (text === '"')
      colon.lastIndex = pattern.lastIndex = Math.min(line.length, closingQuote(line, start) + 1);
    const kind = text === '"' ? (colon.test(line) ? 'key' : 'string') : kindOf(text);
    if (kind) tokens.push({ kind, start, end: pattern.lastIndex });
  }
  return tokens;
}

function kindOf(text: string): JsonTokenKind | undefined {
  if (/^(true|false|null)$/.test(text)) return 'literal';
  if (/^-?\d/.test(text)) return 'number';
  return '{}[]:,'.includes(text) ? 'punctuation' : undefined;
}
