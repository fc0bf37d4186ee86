import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ContentError, decodeText, parseCsv, readText } from 'casement/content';

const CLEAN = 'name,city,sum\nZoë,"Bern, BE",1\nSam,Oslo,2\n';
const TABLE = {
  columns: ['name', 'city', 'sum'],
  rows: [
    ['Zoë', 'Bern, BE', '1'],
    ['Sam', 'Oslo', '2'],
  ],
};
const SEMICOLONS = 'name;city;sum\nZoë;Bern, BE;1\nSam;Oslo;2\n';

describe('parseCsv', () => {
  test.each([
    ['clean', CLEAN],
    ['a byte order mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['UTF-16, big-endian and unmarked', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['semicolons', SEMICOLONS],
    ['tabs', SEMICOLONS.replaceAll(';', '\t')],
    ['a stated delimiter', `sep=:\n${SEMICOLONS.replaceAll(';', ':')}`],
    ['empty rows', `\n,,\n${CLEAN.replace('Sam', '\n , ,\nSam')},,\n`],
    ['a title', `Sales report\n\n${CLEAN}`],
    ['a padded title', `Sales report,,\nMarch,,\n${CLEAN}`],
    ['a title with a comma, over semicolons', `Sales, March\n${SEMICOLONS}`],
    ['a title with a comma, and an empty row', `Sales, March\n\n${CLEAN}`],

    ['empty columns around it', CLEAN.replace(/^(.+)$/gm, ',$1,,')],
    ['spaces after the commas', 'name, city, sum\nZoë, "Bern, BE", 1\nSam, Oslo , 2'],
    ['a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ])('%s', (_, source) => expect(parseCsv(source)).toMatchObject(TABLE));

  test('a title and the names of groups are kept', () => {
    expect(parseCsv('Report\nWho,,What,\na,b,c,d\n1,2,3,4')).toMatchObject({
      title: 'Report\nWho, What',
      columns: ['a', 'b', 'c', 'd'],
    });
  });

  test.each([
    [
      'decimal commas',
      'a;b\n1,5;2,5\n3,5;4,5',
      ['a', 'b'],
      [
        ['1,5', '2,5'],
        ['3,5', '4,5'],
      ],
    ],
    ['one column', 'name\na;b\nc\nd', ['name'], [['a;b'], ['c'], ['d']]],
    ['an unnamed index', ',a\n0,x', ['Column 1', 'a'], [['0', 'x']]],
    [
      'short rows and repeated names',
      'a,a,c\n1\n1,2,3',
      ['a', 'a', 'c'],
      [
        ['1', '', ''],
        ['1', '2', '3'],
      ],
    ],
    ['values as typed', 'a,b,c\n007,=1+1,5" nail', ['a', 'b', 'c'], [['007', '=1+1', '5" nail']]],
    ['only a header', 'a;b', ['a', 'b'], []],
    ['only a title and a header', 'Report\na,b', ['a', 'b'], []],
    ['nothing', '', [], []],
  ])('%s', (_, source, columns, rows) => expect(parseCsv(source)).toMatchObject({ columns, rows }));

  test('options settle what cannot be told', () => {
    expect(parseCsv('1,2', { header: false })).toMatchObject({
      columns: ['Column 1', 'Column 2'],
      rows: [['1', '2']],
    });
    expect(parseCsv('x,y\n\na,b\n1,2', { header: 3 })).toMatchObject({ title: 'x, y', columns: ['a', 'b'] });
    expect(parseCsv('a,b;c', { delimiter: ',' }).columns).toEqual(['a', 'b;c']);
  });

  test.each([
    ['a,b\n"1\n1",2\n3,4,5\n6,7', 'Line 4 has 3 cells, but the header on line 1 has 2'],
    ['a,b\n1,2,3\n4,5,6', 'Line 2 has 3 cells'],
    ['a,b\n1,2\n"3,4\n5,6', 'Line 3 has a quoted cell that does not end'],
    ['a,'.repeat(1001), 'has 1,001 columns. The limit is 1,000'],
    [Buffer.from('PK\x03\x04'), 'such as an .xlsx'],
  ])('refuses, and names the cause (%#)', (source, message) =>
    expect(() => parseCsv(source)).toThrow(message),
  );

  test('whatever is quoted comes back', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a,;\t|"\n 漢') }).map((text) => `x${text}x`);
    const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 1 });
    fc.assert(
      fc.property(rows, fc.constantFrom(...',;\t|'), (table, delimiter) => {
        const text = table
          .map((row) => row.map((each) => `"${each.replaceAll('"', '""')}"`).join(delimiter))
          .join('\r\n');
        expect(parseCsv(text)).toMatchObject({ columns: table[0], rows: table.slice(1) });
      }),
      { seed: 10, numRuns: 300 },
    );
  });
});

describe('text files', () => {
  const CYRILLIC = Buffer.from('ok\n\xcf\xf0\xe8\xe2\xe5\xf2', 'latin1');

  test('Windows-1252 has its own quotes and euro, named or not', () => {
    for (const encoding of [undefined, 'windows-1252'])
      expect(decodeText(Buffer.from('\x93\x80 Gr\xf6\xdfe\x94', 'latin1'), { encoding })).toBe('“€ Größe”');
  });

  test('another code page is not guessed, and can be named', () => {
    expect(() => decodeText(CYRILLIC)).toThrow('Line 2 is not UTF-8, UTF-16 or Windows-1252');
    expect(decodeText(CYRILLIC, { encoding: 'windows-1251' })).toBe('ok\nПривет');
    expect(() => decodeText(CYRILLIC, { encoding: 'utf-8' })).toThrow('not valid utf-8');
    expect(() => decodeText(CYRILLIC, { encoding: 'nope' })).toThrow('"nope" is not an encoding');
  });

  test.each([
    ['caf\xc3\xa9\ncaf\xe9', 'Line 2 is not UTF-8, though other text in it is'],
    ['\xff\xfe\0\0a\0\0\0', 'UTF-32'],
    ['some words\nand then a\0 zero', 'line 2 has the byte 0x00'],
  ])('refuses (%#)', (bytes, message) =>
    expect(() => decodeText(Buffer.from(bytes, 'latin1'))).toThrow(message),
  );

  test('a file is read by path or URL, and a refusal names it', () => {
    const folder = mkdtempSync(join(tmpdir(), 'casement-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, 'a b.csv');
    expect(() => readText(file)).toThrow(new ContentError(`Cannot read ${file}: there is no such file.`));
    expect(() => readText(folder)).toThrow('it is a folder');
    writeFileSync(file, `\ufeff${CLEAN}`, 'utf16le');
    expect(readText(file)).toBe(CLEAN);
    expect(parseCsv(pathToFileURL(file))).toMatchObject(TABLE);
    truncateSync(file, 64_000_001);
    expect(() => readText(file)).toThrow('a b.csv: it has 64,000,001 bytes. The limit is 64,000,000.');
  });
});

test.each([
  ['Tea,3 kg\nCoffee,4 kg', 2],
  ['A-1,true\nA-2,false', 2],
  ['Name,100 m,200 m\nSample,10.1,20.4', 1],
  ['Name,Weight\nTea,3 kg', 1],
])('%j has %i rows of data', (text, count) => {
  expect(parseCsv(text).rows).toHaveLength(count);
});
