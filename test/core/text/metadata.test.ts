import { expect, test } from 'vitest';
import { Style, Text, markup, metadata, metadataOf, text } from 'casement';
import { drawn } from '../../support/drawn.js';

const valuesIn = (line) => line.spans.map(({ content, style }) => [content, metadataOf(style)]);

test('metadata stays with its text through wrapping and restyling, and keeps spans apart', () => {
  const source = Text.assemble(['aa bb', metadata({ id: 1 })], ['cc', metadata({ id: 2 })]).stylize('bold');
  expect(source.wrap(4).lines.map(valuesIn)).toEqual([
    [['aa', { id: 1 }]],
    [
      ['bb', { id: 1 }],
      ['cc', { id: 2 }],
    ],
  ]);
});

test('the values on top win, and a copy is kept', () => {
  const values = { a: 1, b: 1 };
  const style = metadata(values)
    .patch('style=note')
    .patch(metadata({ b: 2 }));
  values.a = 9;
  expect(metadataOf(style)).toEqual({ a: 1, b: 2 });
  expect([metadata({}).isEmpty, metadata({ a: 1 }).equals(metadata({ a: 1 }))]).toEqual([true, true]);
  expect(metadataOf(Style.parse('bold'))).toEqual({});
});

test('markup takes it in a tag', () => {
  const [line] = markup`[${metadata({ id: 1 })} bold]a[/]b`.lines;
  expect(valuesIn(line)).toEqual([
    ['a', { id: 1 }],
    ['b', {}],
  ]);
  expect(line.spans[0].style.toString()).toBe('bold');
});

test('it does not show', async () => {
  const source = Text.assemble(['a', metadata({ id: 1 })]);
  expect([source.toAnsi(), Text.fromMarkup(source.toMarkup()).plain]).toEqual(['a', 'a']);
  expect(await drawn(text(source), 3, 1)).toEqual(['a']);
});
