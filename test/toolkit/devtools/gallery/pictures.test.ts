import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as main from 'casement';
import * as content from 'casement/content';
import { adminPicture } from '../../../../scripts/docs/admin-picture.js';
import { PAGES } from '../../../../toolkit/devtools/gallery/pages.js';
import { pictureOf } from '../../../../toolkit/devtools/gallery/pictures.js';

test.each([
  ...Object.entries(PAGES).map(([name, page]) => [name, () => pictureOf(page, 'dark')]),
  ['admin', adminPicture],
])('the picture of %s is small, the same each time, and names no folder of this machine', async (_, draw) => {
  const picture = await draw();
  expect(await draw()).toBe(picture);
  expect(Buffer.byteLength(picture)).toBeLessThan(100_000);
  expect([process.cwd(), 'casement-'].filter((place) => picture.includes(place))).toEqual([]);
});

test('the manual has a picture of each page, and no others', () => {
  expect(readdirSync('docs/pictures').sort()).toEqual(
    [...Object.keys(PAGES), 'admin'].map((name) => `${name}.svg`).sort(),
  );
});

test('the index of widgets names every one, and only factories that exist', () => {
  const all = { ...main, ...content };
  const index = readFileSync('docs/widgets.md', 'utf8');
  const widgets = Object.keys(all).filter((name) => all[name]?.prototype instanceof main.Widget);
  expect(widgets.filter((name) => !index.includes(`\`${name}\``)).sort()).toEqual(['InputControl', 'Screen']);
  expect([...index.matchAll(/`(\w+)\(\)`/g)].filter(([, name]) => !(name in all))).toEqual([]);
});
