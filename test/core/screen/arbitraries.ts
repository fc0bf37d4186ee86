import fc from 'fast-check';
import { surfaceOf } from '../../../core/screen/cells/cell-buffer.js';
import { Color } from '../../../core/color/color.js';
import { Rect } from '../../../core/geometry/rect.js';
import { BORDER_KINDS } from '../../../core/screen/borders/border-kinds.js';
import { drawBorder } from '../../../core/screen/borders/border.js';
import { drawKeylines } from '../../../core/screen/borders/keylines.js';
import { Line } from '../../../core/text/line.js';
import { Span } from '../../../core/text/spans/span.js';
import { Style } from '../../../core/text/style/style.js';

export const RICH = {
  depth: 'truecolor',
  synchronized: true,
  hyperlinks: true,
  styledUnderlines: true,
} as const;

const PIECES = [
  'a',
  'bc',
  'word',
  ' ',
  '   ',
  ' '.repeat(12),
  '漢',
  '字字',
  '─│',
  'é',
  'e\u0301',
  '👍🏽',
  '🇸🇪',
  '⚠\ufe0f',
  '👩‍🔬',
  '😀',
  '\x1b[2J',
  '\t',
];

const color = fc.constantFrom(
  ...['#102030', '#f0e0d0', '#e03c3c', 'red', 'bright-blue', '#00ff0080', '#00000030'].map((name) =>
    Color.parse(name),
  ),
  Color.palette(123),
  Color.DEFAULT,
  Color.auto(0.6),
  Color.auto(),
);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const seldom = (arbitrary) =>
  fc.oneof({ weight: 4, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });

const style = fc
  .record({
    foreground: maybe(color),
    background: maybe(color),
    underlineColor: seldom(color),
    url: seldom(fc.constantFrom('https://example.com/a', 'https://example.com/b')),
    set: seldom(fc.tuple(fc.nat(255), fc.nat(5)).map(([bits, underline]) => bits | (underline << 8))),
  })
  .map((parts) => Style.of(parts));

const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 9 }).map((pieces) => pieces.join(''));
const x = fc.integer({ min: -4, max: 30 });
const y = fc.integer({ min: -1, max: 9 });
export const rect = fc.tuple(x, y, fc.nat(34), fc.nat(10)).map((numbers) => Rect.of(...numbers));
export const caret = maybe(fc.record({ x: fc.nat(30), y: fc.nat(9) }));
export const size = fc.record({
  width: fc.integer({ min: 2, max: 32 }),
  height: fc.integer({ min: 1, max: 10 }),
});

const side = fc.record({ kind: fc.constantFrom(...BORDER_KINDS), color: maybe(color) });
const line = fc
  .array(fc.tuple(text, style), { maxLength: 3 })
  .map((spans) => new Line(spans.map((span) => new Span(...span))));
const label = maybe(fc.record({ text: line, align: fc.constantFrom('left', 'center', 'right'), style }));
const border = fc.record({
  top: side,
  right: side,
  bottom: side,
  left: side,
  outer: maybe(color),
  title: label,
  subtitle: label,
});

const call = (name, ...parts) => fc.tuple(fc.constant(name), ...parts);

/** One drawing call, as data so that a failure prints it. */
export const stroke = fc.oneof(
  { weight: 6, arbitrary: call('write', x, y, text, maybe(style), seldom(fc.nat(12))) },
  call('writeLine', x, y, line, maybe(style), maybe(fc.nat(20))),
  call('fill', rect, maybe(style), fc.constantFrom(' ', ' ', '#', '漢', '╱╲')),
  call('restyle', rect, style),
  call('blank', rect),
  call('paintBackground', rect, color),
  call('tint', rect, color),
  call('border', rect, border),
  call('keylines', fc.array(rect, { maxLength: 3 }), fc.constantFrom('thin', 'heavy', 'double'), color),
);

export function paint(buffer, [name, ...parts]) {
  if (name === 'border') drawBorder(buffer, ...parts);
  else if (name === 'keylines') drawKeylines(buffer, ...parts);
  else (name in buffer ? buffer : surfaceOf(buffer))[name](...parts);
}

/** A long document whose rows differ in text and style, to show a window of. */
export const document = fc.array(fc.tuple(text, style), { minLength: 25, maxLength: 25 });
