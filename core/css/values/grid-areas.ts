import type { GridArea } from './style-values.js';
import { MAX_COUNT } from './numbers.js';
import type { Reader } from './reader.js';
import { quote } from './terms.js';
import { ValueError, excerpt } from './value-error.js';
import type { ValueType } from './value-type.js';

type Areas = ReadonlyMap<string, GridArea>;

function read(reader: Reader): Areas {
  const rows = reader
    .list(() => reader.takeKind('string') ?? reader.fail('a row of area names in quotes, such as "nav main"'))
    .flatMap(({ name, offset }) =>
      name
        .replace(/;\s*$/, '')
        .split(';')
        .map((row) => ({ names: row.match(/\S+/g) ?? [], offset })),
    );
  const width = rows[0]!.names.length;
  const found = new Map<string, { area: GridArea; cells: number; offset: number }>();
  rows.forEach(({ names, offset }, row) => {
    if (width === 0 || width > MAX_COUNT || row >= MAX_COUNT) {
      throw new ValueError(`expected from 1 to ${MAX_COUNT} rows and columns.`, offset);
    }
    if (names.length !== width) {
      throw new ValueError(`expected ${width} names as in the first row, found ${names.length}.`, offset);
    }
    names.forEach((name, column) => {
      if (/^\.+$/.test(name)) return;
      const { area, cells } = found.get(name) ?? { area: { row, column, rows: 1, columns: 1 }, cells: 0 };
      const left = Math.min(area.column, column);
      const columns = Math.max(area.column + area.columns, column + 1) - left;
      const grown = { row: area.row, column: left, rows: row - area.row + 1, columns };
      found.set(name, { area: grown, cells: cells + 1, offset });
    });
  });
  const areas = new Map<string, GridArea>();
  for (const [name, { area, cells, offset }] of found) {
    if (cells !== area.rows * area.columns) {
      throw new ValueError(`the area "${excerpt(name)}" is not one rectangle.`, offset);
    }
    areas.set(name, area);
  }
  return areas;
}

function format(areas: Areas): string {
  const all = [...areas];
  const width = Math.max(1, ...all.map(([, area]) => area.column + area.columns));
  const height = Math.max(1, ...all.map(([, area]) => area.row + area.rows));
  const grid = Array.from({ length: height }, () => Array<string>(width).fill('.'));
  for (const [name, { row, rows, column, columns }] of all) {
    for (const names of grid.slice(row, row + rows)) names.fill(name, column, column + columns);
  }
  return grid.map((names) => quote(names.join(' '))).join(' ');
}

/** One string for each row, or one string with `;` between the rows. */
export const gridAreas: ValueType<Areas> = { syntax: '<string>+', read, format };
