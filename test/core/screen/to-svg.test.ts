import { expect, test } from 'vitest';
import { CellBuffer, Style } from 'casement';
import { toSvg } from '../../../core/screen/to-svg.js';

function svgOf(text, style, options) {
  const buffer = new CellBuffer(30, 1);
  buffer.write(0, 0, text, style && Style.parse(style));
  return toSvg(buffer, options);
}

test('keeps text and titles as text', () => {
  const svg = svgOf('<script>&"', undefined, { title: '</title><a>\x00' });
  expect(svg).toContain('>&#60;script&#62;&#38;&#34;</text>');
  expect(svg).toContain('<title>&#60;/title&#62;&#60;a&#62;\ufffd</title>');
});

test('keeps web links, and drops one that would run code', () => {
  expect(svgOf('a', 'link https://example.com/?a&b')).toContain('<a href="https://example.com/?a&#38;b">');
  expect(svgOf('a', 'link javascript:alert(1)')).not.toContain('javascript');
});

test('draws diagonals, which have no arms, as text', () => {
  expect(svgOf('╱╲╳').match(/[╱╲╳]/g)).toEqual(['╱', '╲', '╳']);
});

test('swaps reversed colours, and leaves hidden text out', () => {
  const svg = svgOf('a', 'reverse #112233 on #445566');
  expect(svg).toMatch(/<rect width="270" height="20" fill="#112233".*<text x="0" y="15" fill="#445566">a</s);
  expect(svgOf('secret', 'hidden')).not.toContain('secret');
});

test('puts text after a wide character at its own cell, and draws lines as shapes', () => {
  const svg = svgOf('漢a─');
  expect(svg).toMatch(/<text x="18"[^>]*>a</);
  expect(svg).toContain('<path d="M27 9.5h4.5v1h-4.5zM31.5 9.5h4.5v1h-4.5z"');
});
