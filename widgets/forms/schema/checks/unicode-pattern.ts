const ESCAPE = String.raw`\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|[pP]\{[\w=]+\}|k<\w+>|[^])`;
const TOKEN = new RegExp(String.raw`${ESCAPE}|\[(?:\\[^]|[^\]\\])*\]|\{\d+,?\d*\}|[{}\]]`, 'g');
const IN_CLASS = new RegExp(String.raw`\\[dDsSwW]-?|-(?=\\[dDsSwW])|${ESCAPE}`, 'g');

function isStrict(source: string): boolean {
  try {
    return new RegExp(source, 'u').unicode;
  } catch {
    return false;
  }
}

/** An escape that means nothing stands for its character. */
const escaped = (token: string): string =>
  /^\\([1-9]|k<)/.test(token) || isStrict(token) ? token : `\\u{${token.codePointAt(1)!.toString(16)}}`;

/** A pattern as Unicode mode takes it. Schemas are often written for dialects that allow `\_`, `[\w-.]` or a lone `{`. */
export function unicodePattern(source: string): string {
  if (isStrict(source)) return source;
  const mended = source.replace(TOKEN, (token) => {
    if (token.length === 1) return `\\${token}`;
    if (token.startsWith('\\')) return escaped(token);
    return token.replace(IN_CLASS, (part) =>
      /^(\\[dDsSwW])?-$/.test(part) ? part.replace('-', '\\-') : escaped(part),
    );
  });
  // This throws for what is no pattern in any dialect.
  return new RegExp(mended, 'u').source;
}
