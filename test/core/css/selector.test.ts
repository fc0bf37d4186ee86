import { describe, expect, it } from 'vitest';
import { StyleError } from '../../../core/css/syntax/diagnostics.js';
import { normalizeType, parseSelectors, typesOf } from '../../../core/css/selectors/selector.js';

const one = (text) => parseSelectors(text)[0]!;

function failure(text) {
  try {
    parseSelectors(text);
  } catch (error) {
    if (error instanceof StyleError) return error.diagnostics[0];
  }
}

describe('parseSelectors', () => {
  it('splits a list and tidies its text', () => {
    const texts = parseSelectors(' A>B  +C~*.d , /* note */ #e[f="a, b"]:NOT( .g,.h ) ').map(
      ({ text }) => text,
    );
    expect(texts).toEqual(['A > B + C ~ .d', '#e[f="a, b"]:not(.g, .h)']);
  });

  it.each([
    ['*', 0, 0, 0],
    ['List-item', 0, 0, 1],
    ['A.b#c > D:focus[e]', 1, 3, 2],
    [':is(A, #b)', 1, 0, 0],
    ['A:not(.b.c, D)', 0, 2, 1],
    ['A:where(#b)', 0, 0, 1],
    [':only-child:blur', 0, 2, 0],
  ])('counts the specificity of %s', (text, ids, classes, types) => {
    expect(one(text).specificity).toBe((ids << 20) + (classes << 10) + types);
  });

  it('reads escapes in names', () => {
    expect(one('.a\\:b\\31 ').compounds[0].tests).toEqual([{ kind: 'class', name: 'a:b1' }]);
  });

  it.each([
    ['', 1, 'Expected a selector'],
    ['A,', 3, 'Expected a selector'],
    ['> A', 1, 'found ">"'],
    ['A > > B', 5, 'found ">"'],
    ['A)', 2, 'found ")"'],
    ['A. b', 3, 'a class name'],
    ['A::before', 3, 'Type-part'],
    ['A:not', 3, 'needs an argument'],
    ['A:focus(1)', 3, 'takes no argument'],
    ['A:not(.b', 9, 'Expected ")"'],
    ['A:nth-child(2x)', 13, '2n+1'],
    ['A[b=]', 5, 'a word or a quoted value'],
    ['A[b="c', 7, 'Expected "]"'],
    ['& A', 1, 'enclosing rule'],
    [':is('.repeat(40), 133, 'more than 32 deep'],
    ['A '.repeat(3000), 1, 'longer than 4096'],
  ])('rejects bad selector %#', (text, column, message) => {
    expect(failure(text)).toMatchObject({ column, message: expect.stringContaining(message) });
  });

  it('suggests a pseudo-class', () => {
    expect(failure('A:hovr')).toMatchObject({
      message: 'Unknown pseudo-class ":hovr"',
      suggestion: ':hover',
    });
    expect(failure('A:nth-chld(2)')?.suggestion).toBe(':nth-child');
  });
});

it.each([
  ['Button', 'button'],
  ['TreeElement', 'tree'],
  ['TreeElement-scrollbar-thumb', 'tree-scrollbar-thumb'],
  ['Element', 'element'],
  ['Elementary', 'elementary'],
  ['List-subelement', 'list-subelement'],
])('normalizes the type %s', (written, name) => {
  expect(normalizeType(written)).toBe(name);
});

it('lists the types of a selector with their positions', () => {
  const types = typesOf(one('Panel :not(ListElement-item)'));
  expect(types.map(({ name, text, at }) => [name, text, at.offset])).toEqual([
    ['panel', 'Panel', 0],
    ['list-item', 'ListElement-item', 11],
  ]);
});
