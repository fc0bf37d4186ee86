import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { MemorySource } from 'casement/admin';
import { RecordSplitter } from '../../../toolkit/office/transfer/records.js';
import { temporaryFolder } from '../../support/temporary-folder.js';
import { transferOf } from './harness.js';

const properties = {
  name: { type: 'string' },
  price: { type: ['number', 'null'] },
  day: { type: ['string', 'null'], format: 'date' },
  note: { type: ['string', 'null'] },
};

async function read(content, choices?) {
  const source = new MemorySource([], { schema: { type: 'object', properties, required: ['name'] } });
  await (await transferOf(source, temporaryFolder())).import(content, choices);
  return source.rows().map(({ name, price, day, note }) => [name, price, day, note]);
}

const PLAIN = 'name,price,day,note\nZoë €,-1234.5,2026-03-14,\n"a, ""b""",2,2026-12-25,\'tis\n';

test.each([
  ['as it is', PLAIN],
  ['with a byte order mark and CRLF', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`],
  ['with CR and no last line end', PLAIN.trim().replaceAll('\n', '\r')],
  ['in a code fence', `\`\`\`csv\n${PLAIN}\`\`\`\n`],
  ['in UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['in big-endian UTF-16 with no mark', Buffer.from(PLAIN, 'utf16le').swap16()],
  ['in Windows-1252', Buffer.from(PLAIN.replace('€', '\x80'), 'latin1')],
  [
    'from a German spreadsheet',
    'Name;Price;Day;Note\nZoë €;-1.234,50;14.03.2026;\n"a, ""b""";2;25.12.2026;\'tis\n;;;\n',
  ],
  [
    'with sep= and tabs',
    'sep=\t\nname\tprice\tday\tnote\nZoë €\t-1,234.5\t3/14/2026\na, "b"\t2\tDec 25, 2026\t\'tis',
  ],
  [
    'with quotes on all',
    '"name","price","day","note"\n"Zoë €","-1234.5","2026-03-14",""\n"a, ""b""","2","2026-12-25","\'tis"',
  ],
  [
    'typed by hand',
    'Prices\n\nname, price, day, note\n Zoë € , -1234.5, 2026-03-14\n\n "a, ""b""" , 2, 2026-12-25, \'tis,,\n',
  ],
])('a file %s gives the same rows', async (_, content) => {
  expect(await read(content)).toEqual([
    ['Zoë €', -1234.5, '2026-03-14', null],
    ['a, "b"', 2, '2026-12-25', "'tis"],
  ]);
});

test.each([
  ['name,price\na,"1,234"', 2, 'may be 1234 or 1.234'],
  ['name;price\na;1,5\nb;1.5\nc;1.234', 4, 'may be 1.234 or 1234'],
  ['name,price\na,0.12345678901234567890', 2, 'too many digits'],
  ['name,day\na,today', 2, 'YYYY-MM-DD'],
  ['name,day\na,2026-02-30', 2, 'Day'],
  ['name,note\n"a\nb",c\nd,"e\nf', 4, 'quoted cell'],
  ['id,name\n7,a\n7,b', 3, 'Line 2 has the key 7 too'],
  [Buffer.concat([Buffer.from('name\né\n'), Buffer.from('é\n', 'latin1')]), 3, 'not UTF-8'],
])('%j is refused at line %i', async (content, line, reason) => {
  await expect(read(content)).rejects.toMatchObject({ line, message: expect.stringContaining(reason) });
});

test('an accent far into the file decides its encoding', async () => {
  const rows = await read(Buffer.from(`name,note\na,${'x'.repeat(200_000)}\nZoë,\n`, 'latin1'));
  expect(rows[1][0]).toBe('Zoë');
});

test('records are split as Papa Parse wrote them, wherever the pieces end', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a ",\r\n'), maxLength: 5 });
  const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 2 }), { minLength: 1 });
  const agrees = fc.property(
    table,
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.integer({ min: 1, max: 9 }),
    (rows, newline, size) => {
      const text = Papa.unparse(rows, { newline });
      const splitter = new RecordSplitter(',');
      const pieces = text.match(new RegExp(`.{1,${size}}`, 'gs'))!;
      const records = [...pieces.flatMap((piece) => [...splitter.take(piece)]), ...splitter.take('', true)];
      expect(records.map(({ cells }) => cells.map((each) => each ?? ''))).toEqual(rows);
      expect(records.at(-1)!.line).toBe(
        rows.length === 1 ? 1 : Papa.unparse(rows.slice(0, -1), { newline }).split(/\r\n?|\n/).length + 1,
      );
    },
  );
  fc.assert(agrees, { seed: 1, numRuns: 300 });
});

test('the values of a Standard Schema come back from an export', async () => {
  const schema = z.object({
    text: z.string().nullable(),
    big: z.bigint(),
    at: z.date(),
    tags: z.array(z.string()),
    on: z.boolean(),
  });
  const rows = [
    {
      id: 3,
      text: null,
      big: -(2n ** 70n),
      at: new Date('2026-03-09T01:02:03.456Z'),
      tags: ['a, b', '=c'],
      on: true,
    },
    { id: 9, text: ' =x\r\n', big: 0n, at: new Date('2026-03-09'), tags: [], on: false },
    { id: 10, text: '', big: 1n, at: new Date(1), tags: ['"'], on: false },
  ];
  const folder = temporaryFolder();
  const from = await transferOf(new MemorySource(rows, { schema }), folder);
  await from.export();
  const copy = new MemorySource([], { schema });
  await (await transferOf(copy, folder)).importFile(from.path);
  expect(copy.rows()).toEqual(rows);
});
