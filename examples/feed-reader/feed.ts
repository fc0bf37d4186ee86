import { readFile } from 'node:fs/promises';
import { type Element, htmlToText, parseXml } from './markup.js';

export interface Article {
  readonly id: string;
  readonly title: string;
  readonly link: string;
  readonly author: string;
  /** As 2024-03-01, or empty. */
  readonly date: string;
  readonly body: string;
}

export interface Feed {
  readonly title: string;
  readonly articles: readonly Article[];
}

const TIMEOUT = 15_000;
const MOST_BYTES = 20 * 2 ** 20;

/** The first of these children that an element has. */
const child = ({ children }: Element, ...names: string[]): Element | undefined =>
  names.map((name) => children.find((each) => each.name === name)).find(Boolean);

const lineOf = (element: Element | undefined): string => element?.text.replace(/\s+/g, ' ').trim() ?? '';

function bodyOf(element: Element | undefined, isAtom: boolean): string {
  const type = element?.attributes.type ?? (isAtom ? 'text' : 'html');
  if (type === 'html') return htmlToText(element?.text ?? '');
  const blocks = type === 'xhtml' ? element?.children[0]?.children : undefined;
  return blocks?.length ? blocks.map(lineOf).join('\n\n') : (element?.text.trim() ?? '');
}

function articleOf(item: Element): Article {
  const links = item.children.filter(
    ({ name, attributes: { rel = 'alternate' } }) => name === 'link' && rel === 'alternate',
  );
  const link = links[0]?.attributes.href ?? lineOf(links[0]);
  const title = lineOf(child(item, 'title')) || 'Untitled';
  const author = child(item, 'dc:creator', 'author');
  const time = Date.parse(lineOf(child(item, 'pubDate', 'published', 'updated', 'dc:date')));
  return {
    id: lineOf(child(item, 'guid', 'id')) || `${link} ${title}`,
    title,
    link,
    author: lineOf((author && child(author, 'name')) ?? author),
    date: Number.isNaN(time) ? '' : new Date(time).toISOString().slice(0, 10),
    body: bodyOf(child(item, 'content:encoded', 'content', 'description', 'summary'), item.name === 'entry'),
  };
}

/** Reads RSS or Atom. */
export function parseFeed(xml: string): Feed {
  const root = child(parseXml(xml), 'rss', 'feed', 'rdf:RDF');
  if (!root) throw new Error('This is not an RSS or Atom feed.');
  const channel = child(root, 'channel') ?? root;
  const items = [...new Set([...channel.children, ...root.children])].filter(
    ({ name }) => name === 'item' || name === 'entry',
  );
  return { title: lineOf(child(channel, 'title')) || 'Untitled feed', articles: items.map(articleOf) };
}

/** What is wrong with the address of a feed, if anything. */
export function faultOfAddress(address: string): string | undefined {
  return URL.canParse(address) && /^https?:$/.test(new URL(address).protocol)
    ? undefined
    : 'An address starts with http:// or https://';
}

async function download(url: string, signal: AbortSignal): Promise<Buffer> {
  const response = await fetch(url, {
    signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT)]),
  }).catch((error: Error) => {
    throw new Error(`Cannot reach ${new URL(url).host}: ${((error.cause as Error) ?? error).message}`);
  });
  if (!response.ok) throw new Error(`The server answered ${response.status} ${response.statusText}.`);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    if ((size += chunk.length) > MOST_BYTES) throw new Error('The feed is larger than 20 MiB.');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Loads the feed at an address, or with none, the sample. */
export async function loadFeed(address: string | undefined, signal: AbortSignal): Promise<Feed> {
  const bytes = address
    ? await download(address, signal)
    : await readFile(new URL('./sample-feed.xml', import.meta.url));
  const encoding = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  return parseFeed(new TextDecoder(encoding).decode(bytes));
}
