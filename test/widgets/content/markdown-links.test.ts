import { expect, test, vi } from 'vitest';
import { ScrollView, footer, text } from 'casement';
import { markdown } from 'casement/content';
import { expectFresh, show } from '../../support/screen.js';
import { cellOf, drawn, numbered } from './support.js';

const FILLER = numbered(30).join('\n\n');
const LONG = `[one](a.md) [down](#the-end)\n\n${FILLER}\n\n## The *end*!\n\n[three](c.md)\n\n${FILLER}`;

test('web links are sent as OSC 8, and a click reports any link', async () => {
  const heard = vi.fn();
  const pilot = await show(
    markdown('> 漢 [site](https://example.com/?a=1&amp;b) and [file](b.md)').onLink(heard),
  );
  expect(pilot.backend.written).toMatch(/\x1b\]8;[^;]*;https:\/\/example\.com\/\?a=1&b\x1b\\/);
  for (const word of ['site', 'and', 'file']) await pilot.click(pilot.find(word));
  expect(heard.mock.calls).toEqual([['https://example.com/?a=1&b'], ['b.md']]);
});

test('keys select links, scroll to them and follow them', async () => {
  const heard = vi.fn();
  const document = markdown(LONG).onLink(heard);
  const pilot = await show([document, footer()], { height: 10 });
  await pilot.press('enter', 'n');
  expect(cellOf(pilot, 'one').bg).not.toBe(cellOf(pilot, 'down').bg);
  await pilot.press('n', 'n');
  expect(pilot.text()).toContain('three');
  await pilot.press('enter', 'n');
  expect(document.selectedLink).toBe('a.md');
  await pilot.press('p');
  expect(document.selectedLink).toBe('c.md');
  await pilot.resize(20, 10);
  expect(document.selectedLink).toBe('c.md');
  await pilot.press('escape', 'enter');
  expect(heard.mock.calls).toEqual([['c.md']]);
  await expectFresh(pilot);
});

test('after scrolling, the next link is the first in view', async () => {
  const document = markdown(LONG);
  const pilot = await show(document, { height: 10 });
  await pilot.press('n');
  await pilot.wheel(document, 60);
  await pilot.press('n');
  expect(document.selectedLink).toBe('c.md');
});

test('the selection shows without colours, and goes with its link', async () => {
  const document = markdown('[one](a) [two](b)');
  const pilot = await show(document, { colorDepth: 'none' });
  await pilot.press('n');
  expect([cellOf(pilot, 'one').reverse, cellOf(pilot, 'two').reverse]).toEqual([true, false]);
  document.content('[other](c)');
  expect(document.selectedLink).toBeUndefined();
});

test.each([
  ['by itself', (document) => document],
  ['in a box that scrolls', (document) => new ScrollView(text('Above'), document)],
])('a link to a heading brings it to the top, %s', async (_, wrap) => {
  const heard = vi.fn();
  const pilot = await show(wrap(markdown(LONG).onLink(heard)), { height: 10 });
  await pilot.click(pilot.find('down'));
  expect(pilot.lines()[0]).toMatch(/^The end!/);
  expect(heard).not.toHaveBeenCalled();
});

test('headings have the ids that GitHub gives them, before it is mounted too', async () => {
  const document = markdown(`# Café & \`tea\`\n\n${FILLER}\n\n## Use\n> ### Use\n\n${FILLER}`);
  expect(document.headings).toEqual([
    { level: 1, text: 'Café & tea', id: 'café--tea' },
    { level: 2, text: 'Use', id: 'use' },
    { level: 3, text: 'Use', id: 'use-1' },
  ]);
  expect(['caf%C3%A9--tea', '%', 'use-1'].map((id) => document.scrollToHeading(id))).toEqual([
    true,
    false,
    true,
  ]);
  const pilot = await show(document, { height: 10 });
  expect(pilot.lines()[0]).toMatch(/^▎ Use/);
});

test('a disabled document follows no link', async () => {
  const heard = vi.fn();
  const pilot = await show(markdown('[one](a)').onLink(heard).disabled());
  await pilot.click(pilot.find('one'));
  await pilot.press('n', 'enter');
  expect(heard).not.toHaveBeenCalled();
});

test('addresses can be written out', async () => {
  expect(await drawn(markdown('[a](b.md) <https://example.com>').showUrls())).toEqual([
    'a (b.md) https://example.com',
  ]);
});
