import { expect, test } from 'vitest';
import { MarkdownReader } from '../../examples/markdown-viewer/viewer.js';
import { expectFresh, show } from '../support/screen.js';

const TOUR = new URL('../../examples/markdown-viewer/tour.md', import.meta.url);

test('follows links between files, and goes back to where it was', async () => {
  const pilot = await show(new MarkdownReader(TOUR), { height: 16 });
  await pilot.press('down', 'n', 'n');
  const before = pilot.lines().slice(0, -2);
  expect(pilot.lines().at(-2)).toBe(' keys.md');
  await pilot.press('enter');
  expect(pilot.text()).toMatch(/^ keys\.md[^]*What it does/);
  await pilot.press('n', 'enter');
  expect(pilot.text()).toContain('export function greet');
  await pilot.press('b', 'b');
  expect(pilot.lines().slice(0, -2)).toEqual(before);
  await expectFresh(pilot);
});

test('the outline leads to a heading', async () => {
  const pilot = await show(new MarkdownReader(TOUR), { height: 16 });
  await pilot.click(pilot.find('Quotes'));
  expect(pilot.lines()[2]).toMatch(/│ {2}Quotes/);
});

test('a web link is copied, and a dead link leaves the page as it is', async () => {
  const viewer = new MarkdownReader(TOUR);
  const pilot = await show(viewer, { width: 160 });
  await pilot.click(pilot.find('the web'));
  expect(pilot.clipboard).toBe('https://example.com');
  for (const [href, cause] of [
    ['missing.md', 'there is no such file'],
    ['a%2Fb.md', 'not the address of a file'],
    ['100%.md', 'not the address of a file'],
  ]) {
    await viewer.viewer.open(new URL(href, TOUR));
    await pilot.settle();
    expect(pilot.text()).toMatch(new RegExp(`A tour of Markdown[^]*${cause}`));
  }
});
