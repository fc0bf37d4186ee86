import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/temporary-folder.js';
import { apiBreaks } from './api-breaks.mjs';

const RELEASED = `
  export class Widget { #private; }
  class Slice extends Widget { static parts: string[]; protected draw(width: number): void; title: string; }
  export class Table extends Slice { constructor(rows?: string[]); sort(by: string | Hidden): this; }
  interface Hidden { column: number }
  export interface Options { wrap?: boolean; make?: () => string }
  export type Align = 'left' | 'right';
  export function table(options?: Options): Table;
  export {};`;

const CHANGES = [
  ['Slice', 'Renamed', []],
  ['Hidden', 'Renamed', []],
  ['Hidden): this;', 'Hidden | number, down?: boolean): this; added(): void;', []],
  ["'right'", "'right' | 'center'", []],
  ['wrap?: boolean', 'wrap?: boolean; ruled?: boolean', []],
  ['export function', 'function', ['table is gone.']],
  ['): Table', '): Widget', ['table changed its type.']],
  ['options?', 'options', ['table changed its type.']],
  ['protected draw', 'private draw', ['Table.draw is gone.']],
  ['title', 'protected title', ['Table.title changed its visibility.']],
  ['title', 'readonly title', ['Table.title became read-only.']],
  ['static parts: string[];', '', ['Table (static).parts is gone.']],
  ['string | Hidden', 'Hidden', ['Table.sort changed its type.']],
  ['column: number', 'column: string', ['Table.sort changed its type.']],
  ['rows?: string[]', 'rows?: number[]', ['Table changed its constructor.']],
  ['Slice extends Widget', 'Slice', ['Table no longer extends Widget.']],
  [" | 'right'", '', ['Align refuses values that it took.']],
  ['wrap?: boolean', 'wrap: boolean', ['Options refuses values that it took.']],
  ['() => string', '(state: number) => string', []],
  ['() => string', '() => number', ['Options refuses values that it took.']],
  ['sort(by: string | Hidden)', 'sort()', ['Table.sort changed its type.']],
  ['wrap?: boolean;', '', ['Options.wrap is gone.']],
];

test('the API check allows growth and renamed internals, and finds each kind of break', () => {
  const folder = temporaryFolder();
  const write = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
  // All changes share one program, which loads TypeScript's own declarations once.
  const breaks = apiBreaks(
    CHANGES.map(([from, to], at) => ({
      name: `#${at}`,
      before: write(`before-${at}.d.ts`, RELEASED),
      after: write(`after-${at}.d.ts`, RELEASED.replaceAll(from, to)),
    })),
  );
  const found = (at) =>
    breaks.filter((each) => each.startsWith(`#${at}: `)).map((each) => each.replaceAll(`#${at}: `, ''));
  expect(CHANGES.map(([from, to], at) => [from, to, found(at)])).toEqual(CHANGES);
});
