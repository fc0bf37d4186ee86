import { expect, test } from 'vitest';
import { CellBuffer, Style } from 'casement';
import { toSvg } from '../../../core/screen/export/to-svg.js';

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
  expect(svg).toContain('<path d="m27 9.5h9v1h-9z"');
});

test('joins boxes of one colour, across and down', () => {
  const buffer = new CellBuffer(6, 2);
  for (const y of [0, 1]) buffer.write(1, y, '██ █');
  expect(toSvg(buffer).match(/<path d="[^"]*"/g)).toEqual(['<path d="m9 0h18v40h-18zm27 0h9v40h-9z"']);
});

test('draws braille as dots, and shades as flat colours', () => {
  expect(svgOf('⠉')).toContain('<path d="m2 2.5h0m4.5 0h0" stroke=');
  expect(svgOf('▒', '#c80000 on #000000')).toContain('<path d="m0 0h9v20h-9z" fill="#640000"/>');
});
