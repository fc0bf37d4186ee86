import { createServer } from 'node:http';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { FeedReader } from '../../examples/feed-reader/feed-reader.js';
import { parseFeed } from '../../examples/feed-reader/feed.js';
import { htmlToText } from '../../examples/feed-reader/markup.js';
import { expectFresh, show } from '../support/screen.js';

const ATOM = `<?xml version="1.0" encoding="ISO-8859-1"?>
<feed><title>Café</title><entry>
  <title>First &#27;[2J post</title><id>1</id><updated>2024-01-02T03:04:05Z</updated>
  <link rel="self" href="https://example.com/self"/><link href="https://example.com/1?a=1&amp;b=2"/>
  <author><name>Sample User 1</name><email>user1@example.com</email></author>
  <content type="html">&lt;p&gt;One&lt;/p&gt;&lt;p&gt;Two&lt;/p&gt;</content>
</entry></feed>`;

async function serve(answer) {
  const server = createServer(answer);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

const shows = (pilot, text) =>
  vi.waitFor(async () => {
    await pilot.settle();
    expect(pilot.text()).toContain(text);
  }, 10_000);

describe('the feed reader', () => {
  it('searches the sample, reads on from an article, and comes back to it', async () => {
    const pilot = await show(new FeedReader());
    await shows(pilot, '7 of 7 unread');
    await pilot.type('/text\n\n');
    expect(pilot.text()).toMatch(
      /Text stays text: \[b\] & <i>[^]*\[bold\]markup\[\/bold\] or <tags>[^]*\n {4}swap/,
    );
    await pilot.press('escape', 'escape', 'home', 'enter', 'n', 'c');
    expect(pilot.lines()[0]).toBe(' Sample feed › Screens keep their own focus');
    expect(pilot.clipboard).toBe('https://example.com/articles/2');
    await pilot.press('escape', 'm');
    expect(pilot.text()).toMatch(/5 of 7 unread[^]*● 2024-03-25/);
    await pilot.press('M');
    expect(pilot.text()).toContain('0 of 7');
    await pilot.press('u');
    expect(pilot.text()).toContain('5 of 7');
    await expectFresh(pilot);
  });

  it('opens an address, and keeps the articles when a reload fails', async () => {
    let status = 200;
    const address = await serve((_, response) => response.writeHead(status).end(Buffer.from(ATOM, 'latin1')));
    const pilot = await show(new FeedReader());
    await pilot.type('ofeed.xml\n');
    expect(pilot.text()).toContain('starts with http');
    await pilot.press('ctrl+u');
    await pilot.paste(address);
    await pilot.press('enter');
    await shows(pilot, 'Café  1 of 1 unread');
    status = 503;
    await pilot.press('r');
    await shows(pilot, 'The server answered 503');
    expect(pilot.text()).toMatch(/First .*post/);
    expect(pilot.backend.written).not.toContain('\x1b[2J post');
  });

  it('says so when an address has no feed', async () => {
    const pilot = await show(
      new FeedReader(await serve((_, response) => response.end('<html>Hello</html>'))),
    );
    await shows(pilot, 'not an RSS or Atom feed');
    await pilot.press('enter', 'm');
    expect(pilot.runner.screens).toHaveLength(1);
  });

  it('reads Atom', () => {
    expect(parseFeed(ATOM).articles).toMatchObject([
      {
        link: 'https://example.com/1?a=1&b=2',
        author: 'Sample User 1',
        date: '2024-01-02',
        body: 'One\n\nTwo',
      },
    ]);
  });

  it('turns HTML into text', () => {
    expect(
      htmlToText('<style>p{}</style>a < b<br/>c&#x21;<ul><li title="x>y">one<li>two</ul>&#99999999;'),
    ).toBe('a < b\nc!\n\n• one\n• two\n\n&#99999999;');
  });
});
