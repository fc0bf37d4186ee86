/** An element of a feed. `text` is all the text inside it. */
export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: Element[];
  text: string;
}

// prettier-ignore
const ENTITIES = new Map(Object.entries({
  amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ', hellip: '…', mdash: '—', ndash: '–',
  lsquo: '‘', rsquo: '’', ldquo: '“', rdquo: '”', copy: '©',
}));

const TOKEN =
  /<!\[CDATA\[([^]*?)(?:\]\]>|$)|<!--[^]*?(?:-->|$)|<[?!][^<>]*>|<(\/?)([a-z][\w:.-]*)((?:\s(?:"[^"<]*"|'[^'<]*'|[^<>"'])*?)?)(\/?)>|([^<]+|<)/gi;
const BLOCKS = /^(p|div|h[1-6]|ul|ol|blockquote|pre|table|figure|hr)$/;

function decode(text: string): string {
  return text.replace(/&(?:#(\d+)|#x([\da-f]+)|(\w+));/gi, (whole, decimal, hex, name) => {
    if (name) return ENTITIES.get(name) ?? whole;
    const code = decimal ? Number(decimal) : parseInt(hex, 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

/** Reads as much of XML as feeds use. It is lenient, since many feeds are not well formed. */
export function parseXml(source: string): Element {
  const open: Element[] = [{ name: '', attributes: {}, children: [], text: '' }];
  const closeTo = (depth: number): void => {
    while (open.length > depth) {
      const { text } = open.pop()!;
      open.at(-1)!.text += text;
    }
  };
  for (const [, data, closing, name, rest = '', empty, text] of source.matchAll(TOKEN)) {
    if (!name) open.at(-1)!.text += data ?? decode(text ?? '');
    else if (closing) {
      const depth = open.findLastIndex((element) => element.name === name);
      if (depth > 0) closeTo(depth);
    } else {
      const pairs = [...rest.matchAll(/\s([\w:.-]+)\s*=\s*(["'])([^]*?)\2/g)];
      const attributes = Object.fromEntries(pairs.map(([, key, , value]) => [key, decode(value!)]));
      const element = { name, attributes, children: [], text: '' };
      open.at(-1)!.children.push(element);
      if (!empty) open.push(element);
    }
  }
  closeTo(1);
  return open[0]!;
}

/** The text of some HTML, with its paragraphs and list items on lines of their own. */
export function htmlToText(html: string): string {
  let result = '';
  let inside: string | undefined;
  for (const [, , closing, tag = '', , , text] of html.matchAll(TOKEN)) {
    const name = tag.toLowerCase();
    if (/^(script|style|pre)$/.test(name)) inside = closing ? undefined : name;
    if (text && inside === 'pre') result += decode(text).replaceAll(' ', '\u00a0');
    else if (text && !inside) result += decode(text.replace(/\s+/g, ' '));
    else if (BLOCKS.test(name)) result += '\n\n';
    else if (name === 'li' && !closing) result += '\n• ';
    else if (name === 'br' || name === 'tr') result += '\n';
  }
  const lines = result.split('\n').map((line) => line.replace(/ +/g, ' ').replace(/^ | $/g, ''));
  return lines
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .replaceAll('\u00a0', ' ')
    .trim();
}
