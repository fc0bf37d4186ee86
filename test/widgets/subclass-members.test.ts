import { expect, it } from 'vitest';
import * as main from 'casement';
import * as content from 'casement/content';
import { drawn } from '../support/drawn.js';

const CLASSES = { ...main, ...content };
const CANDLE = { open: 1, high: 4, low: 0, close: 3 };
const PLOT = 'isEmpty draw pens usesPatterns legendSide seriesStyle legendRows drawCaptions painter';
const DOCUMENT =
  'typeset isReceiving styleOf sheetAt contentWidth rowsInView indentOf revealAtTop sourceText';

function withFields(Base, names) {
  return class extends Base {
    constructor(...given) {
      super(...given);
      for (const name of names.split(' ')) Object.defineProperty(this, name, { value: 'mine' });
    }
  };
}

it.each([
  ['Chart', PLOT, [[{ name: 'A', data: [1, 3, 2] }]]],
  ['BarChart', PLOT, [{ a: 1, b: 2 }]],
  ['Histogram', PLOT, [[1, 2, 2, 5]]],
  ['Heatmap', PLOT, [[[1, 2]]]],
  ['Treemap', PLOT, [{ a: 1, b: 2 }]],
  ['Candlestick', PLOT, [[CANDLE]]],
  ['Markdown', DOCUMENT, ['# A [link](#a)']],
  ['Json', DOCUMENT, ['{"a":1}']],
  ['Diff', DOCUMENT, ['a', 'b']],
  ['ProgressBar', 'share filledCells', [0.5]],
  ['Accordion', 'innerBox addParts heading', ['Title']],
  ['Toast', 'identity count dismissed', ['Saved']],
])('%s draws the same when a subclass has fields of its own', async (name, fields, given) => {
  const Own = withFields(CLASSES[name], fields);
  const expected = await drawn(new CLASSES[name](...given), 30, 8);
  expect(expected.join('')).not.toBe('');
  expect(await drawn(new Own(...given), 30, 8)).toEqual(expected);
});

it('leaves such names to subclasses of Line and CellBuffer too', () => {
  const line = new (withFields(main.Line, 'run rebuild'))(['one two']);
  const buffer = new (withFields(main.CellBuffer, 'grid writable begin blank scroll'))(8, 1);
  buffer.resize(9, 1);
  buffer.writeLine(0, 0, line.slice(4));
  expect(buffer.lines()).toEqual(['two']);
});
