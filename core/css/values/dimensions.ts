import type { Dimension } from './style-values.js';
import { KEYWORD_ALIASES } from './aliases.js';
import { MAX_COUNT, MAX_NUMBER, cells, formatNumber, integer, lerp, readNumber } from './numbers.js';
import type { Reader } from './reader.js';
import type { ValueType } from './value-type.js';

export const ZERO: Dimension = { unit: 'cells', value: 0 };
export const AUTO: Dimension = { unit: 'auto', value: 0 };
export const FILL: Dimension = { unit: 'fr', value: 1 };

const LENGTH_UNITS = ['', 'ch', '%', 'w', 'h', 'vw', 'vh'];
const SIZE_UNITS = [...LENGTH_UNITS, 'fr'];
const SIZE_WORDS = ['auto', 'fill'] as const;
const SIZE_HINTS = [...SIZE_WORDS, 'fit', 'fill()', 'min()', 'max()', 'minmax()'];

function readMeasure(reader: Reader, units: readonly string[], min: number): Dimension | undefined {
  const term = reader.peek();
  if (term?.kind !== 'number' || !units.includes(term.name)) return undefined;
  const value = readNumber(reader, min, MAX_NUMBER, { units: [term.name] });
  if (term.name === '' && reader.accept('/')) {
    return { unit: '%', value: (100 * value) / readNumber(reader, 1, MAX_NUMBER) };
  }
  return { unit: term.name === '' || term.name === 'ch' ? 'cells' : (term.name as Dimension['unit']), value };
}

function readMinMax(args: Reader): Dimension {
  const min = args.word(['auto'], KEYWORD_ALIASES.content) ? 0 : cells.read(args);
  args.expect(',');
  const upper = readSize(args);
  return upper.unit === 'cells' ? { ...FILL, min, max: Math.max(min, upper.value) } : { ...upper, min };
}

function readSize(reader: Reader): Dimension {
  const measure = readMeasure(reader, SIZE_UNITS, 0);
  if (measure) return measure;
  const word = reader.word<'auto' | 'fill'>(SIZE_WORDS, KEYWORD_ALIASES.content);
  if (word) return word === 'auto' ? AUTO : FILL;
  return (
    reader.call('fill', (args) => ({ ...FILL, value: args.done ? 1 : readNumber(args, 0, MAX_NUMBER) })) ??
    reader.call('min', (args) => ({ ...FILL, min: cells.read(args) })) ??
    reader.call('max', (args) => ({ ...FILL, max: cells.read(args) })) ??
    reader.call('minmax', readMinMax) ??
    reader.fail('a size such as 10 (cells), 50%, 1fr, 1/3 or auto', SIZE_HINTS)
  );
}

function format({ unit, value, min, max }: Dimension): string {
  if (max !== undefined) return min === undefined ? `max(${max})` : `minmax(${min}, ${max})`;
  const plain = unit === 'auto' ? unit : formatNumber(value) + (unit === 'cells' ? '' : unit);
  if (min === undefined) return plain;
  return plain === '1fr' ? `min(${min})` : `minmax(${min}, ${plain})`;
}

/** Only a layout could relate two units, so between them the value jumps. A zero fits every unit. */
function interpolate(from: Dimension, to: Dimension, t: number, min: number): Dimension {
  if (t === 1 || from.unit === 'auto' || to.unit === 'auto') return to;
  if (from.unit !== to.unit && from.value !== 0 && to.value !== 0) return to;
  const model = to.value === 0 ? from : to;
  const value = Math.max(min, lerp(from.value, to.value, t));
  return { ...model, value: model.unit === 'cells' ? Math.round(value) + 0 : value };
}

export const size: ValueType<Dimension> = {
  syntax: '<size>',
  spellings: KEYWORD_ALIASES.content,
  read: readSize,
  format,
  interpolate: (from, to, t) => interpolate(from, to, t, 0),
};

/** A distance, which can be negative. */
export const distance: ValueType<Dimension> = {
  syntax: '<distance>',
  read: (reader) =>
    readMeasure(reader, LENGTH_UNITS, -MAX_NUMBER) ?? reader.fail('a distance such as 2 (cells), -1 or 50%'),
  format,
  interpolate: (from, to, t) => interpolate(from, to, t, -MAX_NUMBER),
};

function readTracks(reader: Reader): Dimension[] {
  const list: Dimension[] = [];
  do {
    const start = reader.peek();
    const [count, group] = reader.call('repeat', readRepeat) ?? [1, [readSize(reader)]];
    if (list.length + count * group.length > MAX_COUNT) reader.fail(`at most ${MAX_COUNT} tracks`, [], start);
    for (let index = 0; index < count; index++) list.push(...group);
  } while (!reader.done);
  return list;
}

function readRepeat(args: Reader): [number, Dimension[]] {
  if (args.peek()?.name.startsWith('auto-fi')) args.fail('a count (for as many as fit, use layout: columns)');
  const count = integer(1, MAX_COUNT).read(args);
  args.expect(',');
  return [count, readTracks(args)];
}

/** The sizes of a grid's rows or columns. Empty leaves them to the grid. */
export const tracks: ValueType<readonly Dimension[]> = {
  syntax: '<size>+ | none',
  read: (reader) => (reader.accept('none') ? [] : readTracks(reader)),
  format: (list) => list.map(format).join(' ') || 'none',
};
