// Controls, line and paragraph separators, bidi overrides, and lone surrogates. An override can disguise text,
// so it shows. The other direction marks have no width, and so never reach a cell.
const UNSAFE = /[\x00-\x1f\x7f-\x9f\u2028\u2029\u202d\u202e\ud800-\udfff]/gu;

function visible(character: string): string {
  const code = character.charCodeAt(0);
  if (code === 9) return ' ';
  if (code < 0x20) return String.fromCharCode(0x2400 + code);
  return code === 0x7f ? '␡' : '\ufffd';
}

/** Replaces each character that a terminal would obey with a visible one of one cell. Offsets stay valid. */
export function sanitize(text: string): string {
  return text.search(UNSAFE) < 0 ? text : text.replace(UNSAFE, visible);
}

/** Percent-encodes all but printable ASCII: anything else could end a link's escape sequence early. */
export function sanitizeUrl(url: string): string {
  return url.replace(/[^!-~]+/g, (run) =>
    Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}
