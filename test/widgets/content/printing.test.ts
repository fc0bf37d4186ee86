import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { renderToString } from 'casement/console';
import { StreamingTextState, code, csvTable, inspect, markdown, qrCode } from 'casement/content';
import { contentPage } from '../../../toolkit/devtools/gallery/pages/content.js';
import { drawn, numbered } from './support.js';

const printed = (widget, width = 40) =>
  stripVTControlCharacters(renderToString(widget, { width, colorDepth: 'none' }))
    .trimEnd()
    .split('\n');

// The viewer fills a screen, so it has no length to compare.
test.each(contentPage.specimens.filter(({ name }) => name !== 'MarkdownViewer'))(
  '$name prints as it shows in an app',
  async ({ build, width = 36 }) => {
    const shown = await drawn(build(), width, { colorDepth: 'none' });
    const words = (lines) => lines.map((line) => line.replace(/▌$/, '').trimEnd());
    expect(words(printed(build(), width))).toEqual(words(shown));
  },
);

test('nothing is cut to the height of a screen', () => {
  const lines = numbered(300);
  expect(printed(code(lines.join('\n')))).toEqual(lines);
  expect(printed(markdown(lines.join('  \n')))).toEqual(lines);
  expect(printed(csvTable(['name', ...lines].join('\n')))).toHaveLength(301);
  expect(printed(inspect(lines.slice(0, 100)))).toHaveLength(101);

  expect(printed(qrCode('a'.repeat(300)), 80).length).toBeGreaterThan(35);
});

test('text that is still streaming prints with no cursor', () => {
  const state = new StreamingTextState();
  state.start();
  state.push('So far');
  expect(printed(markdown(state))).toEqual(['So far']);
});
