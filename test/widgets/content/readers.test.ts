import fc from 'fast-check';
import { expect, test } from 'vitest';
import { renderToString } from 'casement/console';
import { decodeText, markdown, parseCsv } from 'casement/content';
import { checkSize } from '../../../widgets/content/data/csv-size.js';

test.each([
  ['Preis\n3,50\n4\n1.009,99 €', ['Preis'], 3],
  ['name,,\nAl,1,2\nBo,3,4', ['name', 'Column 2', 'Column 3'], 2],
  ['name,,\nAl,yes,Bern\nBo,yes,Oslo', ['name', 'Column 2', 'Column 3'], 2],
  ['Report,\nname,\nAl,2026-01-02\nBo,2026-03-04', ['name', 'Column 2'], 2],
  ['Al,1.5\nBo,2', ['Column 1', 'Column 2'], 2],
  ['al@example.com\nbo@example.com', ['Column 1'], 2],
  ['Report\nland,2024,2025\nPeru,1999,7\nChad,5,6', ['land', '2024', '2025'], 2],
  ['id,10,20\n1,2,3', ['id', '10', '20'], 1],
  [',1,2\nAl,3,4', ['Column 1', '1', '2'], 1],
])('no row of %j is taken for the header', (text, columns, count) => {
  const csv = parseCsv(text);
  expect([csv.columns, csv.rows.length]).toEqual([columns, count]);
});

test.each(['Name\nSmith, Ann\nDoe, Jo', 'Report\nAl,1\nBo,2'])(
  '%j is refused, since it has two readings',
  (text) => {
    expect(() => parseCsv(text)).toThrow('Line 2 has 2 cells, but the header on line 1 has 1');
  },
);

test('the size is refused before the cells are read', () => {
  // Reading the cells would stop at the quote in the last line.
  expect(() => parseCsv(`${'a,'.repeat(1000)}\n${'1\n'.repeat(10_001)}"`)).toThrow('has 10,001,000 cells');
});

test('the size is that of the table that is read', () => {
  const cell = fc.constantFrom('', ' ', 'a', '""', '" "', '"a,\n""b"', ' "a,b"', '5"');
  const rows = fc.array(fc.array(cell, { maxLength: 4 }).map((cells) => cells.join(',')));
  const [header, filler] = [`${'h,'.repeat(1000)}\n`, 'a\n'.repeat(10_001)];
  const agrees = fc.property(rows, (lines) => {
    const text = lines.join('\n');
    const count = parseCsv(text, { header: false, delimiter: ',' }).rows.length + 10_001;
    expect(() => checkSize(header + filler + text, ',', 1)).toThrow(
      `${(count * 1000).toLocaleString('en')} cells`,
    );
  });
  fc.assert(agrees, { seed: 1, numRuns: 60 });
});

test.each([
  ['山田太郎 in shift_jis', '8e52936391be9859'],
  ['山田 in shift_jis', '8e529363'],
  ['田中 in shift_jis', '93639286'],
  ['佐藤 in shift_jis', '8db293a1'],
  ['鈴木 in shift_jis', '97e996d8'],
  ['林 in shift_jis', '97d1'],
  ['東京 in shift_jis', '938c8b9e'],
  ['伊藤 in shift_jis', '88c993a1'],
  ['山本 in shift_jis', '8e52967b'],
  ['中村 in shift_jis', '928691ba'],
  ['木村 in shift_jis', '96d891ba'],
  ['ｱｲ in shift_jis', 'b1b2'],
  ['はい in shift_jis', '82cd82a2'],
  ['男 in shift_jis', '926a'],
  ['王 in gbk', 'cdf5'],
  ['李 in gbk', 'c0ee'],
  ['北京 in gbk', 'b1b1bea9'],
  ['张三 in gbk', 'd5c5c8fd'],
  ['김 in euc_kr', 'b1e8'],
  ['서울 in euc_kr', 'bcadbfef'],
  ['台北 in big5', 'a578a55f'],
  ['王明 in big5', 'a4fda9fa'],
  ['山田 in euc_jp', 'bbb3c5c4'],
  ['Да in cp1251', 'c4e0'],
  ['Нет in cp1251', 'cde5f2'],
  ['Ναι in cp1253', 'cde1e9'],
  ['Łódź in cp1250', 'a3f3649f'],
  ['Wałęsa in cp1250', '5761b3ea7361'],
  ['Dvořák in cp1250', '44766ff8e16b'],
  ['Barış in cp1254', '426172fdfe'],
  ['Müller in mac_roman', '4d9f6c6c6572'],
])('%s is not read as Windows-1252', (_, hex) => {
  const bytes = Buffer.concat([Buffer.from('id,name\r\n1,'), Buffer.from(hex, 'hex'), Buffer.from('\r\n')]);
  expect(() => decodeText(bytes)).toThrow('Line 2 is not UTF-8');
});

test.each([
  ['“À l’été”—cœur…', '93c0206c92e974e99497639c757285'],
  ['¿Qué? ¡Sí! 1º n°2', 'bf5175e93f20a153ed212031ba206eb032'],
  ['reconèixer ouzbèke', '7265636f6ee869786572206f757a62e86b65'],
  ['„Größe“ äöü Ø 5', '844772f6df659320e4f6fc20d82035'],
  ['±½° 3 m³ 5 µg €–£', 'b1bdb02033206db3203520b567208096a3'],
  ['Þórður þú ação Škoda™', 'def372f0757220fefa2061e7e36f208a6b6f646199'],
])('%s is read as Windows-1252', (text, hex) => expect(decodeText(Buffer.from(hex, 'hex'))).toBe(text));

test('a first letter that resembles a byte order mark is checked too', () => {
  expect(() => decodeText(Buffer.from('ffe7fbea', 'hex'))).toThrow('Line 1 is not UTF-8');
});

test.each([
  ['[^1]: Ibid.', '[^1]: Ibid.'],
  ['[^1]: https://example.com "Title"\n[^2]: Two', '[^1]: https://example.com "Title"\n\n[^2]: Two'],
  ['[^1]:\n    Below', '[^1]: Below'],
  ['> [^1]: *Quoted*', '▎ [^1]: Quoted'],
  ['- [^1]: Listed', '• [^1]: Listed'],
])('the footnote %j shows', (note, shown) => {
  const text = renderToString(markdown(`Claim.[^1]\n\n${note}\n`), { width: 60 });
  expect(text.replace(/ +$/gm, '').trimEnd()).toBe(`Claim.[^1]\n\n${shown}`);
});
