import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { nodeNamed } from '../../../widgets/forms/state/form-state.js';
import { ENGINES } from '../../support/databases.js';
import { edit, formOf, open, rowsOf } from './opened.js';

const bytes = (hex) => Buffer.from(hex, 'hex');
const FIXED = Symbol('read-only');
const shownAs = (text) => ({ asymmetricMatch: (value) => String(value) === text });

// The type, a stored literal, its value in a row, the text to type, the literal that must then be stored, and texts to refuse.
const CASES = {
  sqlite: [
    [
      'INTEGER',
      '-9223372036854775808',
      -(2n ** 63n),
      '9007199254740993',
      '9007199254740993',
      '9223372036854775808',
      '1.5',
      'x',
    ],
    ['INTEGER', "'n/a'", 'n/a', 'unknown', "'unknown'", '99999999999999999999'],
    ['INTEGER', '1.5', 1.5, '2.25', '2.25'],
    ['INTEGER', "x'1234'", bytes('1234'), "x'56'", "x'56'", 'text'],
    ['REAL', '0.1', 0.1, '1e-20', '1e-20', '0.12345678901234567890123', 'NaN'],
    ['REAL', '9e999', Infinity, '-Infinity', '-9e999'],
    ['NUMERIC', '7', 7, '7.5', '7.5', 'seven'],
    ['DECIMAL(10,2)', '1.5', '1.50', '19.99', '19.99', '12345678901234567.89'],
    ['DECIMAL(10,2)', '1.005', '1.005', '3', '3'],
    ['TEXT', "' a '", ' a ', ' b  ', "' b  '"],
    ['TEXT', "''", '', '007', "'007'"],
    ['TEXT', 'NULL', null, ' ', "' '"],
    ['TEXT', "'a'", 'a', '', 'NULL'],
    ['TEXT', "'a' || char(13, 10) || 'b'", 'a\r\nb', 'a\nc', "'a' || char(13, 10) || 'c'"],
    ['TEXT', "char(65279) || 'x'", '\ufeffx', '日本😀', "'日本😀'"],
    ['TEXT', "'a' || char(0) || 'b'", 'a\0b', FIXED],
    ['TEXT', "CAST(x'61ff' AS TEXT)", shownAs('a\ufffd'), FIXED],
    ['', '5', 5, '007', "'007'"],
    ['', '5', 5, '6', '6'],
    ['', "'5'", '5', '6', "'6'"],
    ['BLOB', "x''", bytes(''), 'C0ffee', "x'c0ffee'", 'abc'],
    ['BLOB', "x'00'", bytes('00'), "x''", "x''"],
    ['BLOB', 'zeroblob(100000)', shownAs(`${'00'.repeat(16)}… (100.0 kB)`), FIXED],
    ['BOOLEAN', '1', true, 'No', '0'],
    ['BOOLEAN NOT NULL', '0', false, 'Yes', '1'],
    ['BOOLEAN NOT NULL', '2', 2, '3', '3'],
    ['DATE', "'2026-03-09'", '2026-03-09', '2026-03-10', "'2026-03-10'", '2026-02-30'],
    ['DATE', '1700000000', 1700000000, '1700000001', '1700000001'],
    [
      'DATETIME',
      "'2026-03-09 14:30:00'",
      '2026-03-09 14:30:00',
      '2026-03-09 15:00:00',
      "'2026-03-09 15:00:00'",
      'soon',
    ],
    ['JSON', `'{"a":12345678901234567890}'`, '{"a":12345678901234567890}', 'null', "'null'", '{'],
    ["TEXT CHECK (v IN ('a', 'it''s'))", "'a'", 'a', "it's", "'it''s'", 'b'],
    ['INT AS (id + 1)', undefined, 2, FIXED],
  ],
  postgres: [
    ['smallint', '1', 1, '-32768', '-32768', '32768', '1.5'],
    [
      'bigint',
      '9223372036854775807',
      2n ** 63n - 1n,
      '9007199254740993',
      '9007199254740993',
      '9223372036854775808',
    ],
    [
      'numeric(30,2)',
      '1234567890123456789012.10',
      '1234567890123456789012.10',
      '-0.05',
      '-0.05',
      '1.005',
      '1'.repeat(29),
    ],
    ['numeric', "'NaN'", 'NaN', '1.500', '1.500'],
    ['numeric(4,-2)', '1200', '1200', '300', '300', '350'],
    ['real', '0.1', 0.1, '16777216', '16777216', '16777217', '1e39'],
    ['float8', "'-Infinity'", -Infinity, 'NaN', "'NaN'", '0.12345678901234567890123'],
    ['float8', "'NaN'", NaN, '0.30000000000000004', '0.30000000000000004'],
    ['money', '1234.5', '1234.50', '-92233720368547758.08', "'-92233720368547758.08'", '0.001'],
    ['boolean', 'true', true, 'No', 'false'],
    ['boolean NOT NULL', 'false', false, 'Yes', 'true'],
    ['char(4)', "'ab'", 'ab', 'c', "'c   '", 'abcde'],
    ['varchar(2)', "'a'", 'a', '😀😀', "'😀😀'", 'ab '],
    ['text', "E'a\\n\\tb '", 'a\n\tb ', 'a\n\tc ', "E'a\\n\\tc '", 'a\0'],
    ['date', "'2026-03-09'", '2026-03-09', '2024-02-29', "'2024-02-29'", '2026-02-30'],
    ['date', "'infinity'", 'infinity', '0044-03-15 BC', "'0044-03-15 BC'", '2026-03-09 10:00'],
    ['time(3)', "'14:30:00.123'", '14:30:00.123', '09:05:01.5', "'09:05:01.5'", '09:05:01.1234'],
    ['time', "'24:00'", '24:00:00', '23:59:59.999999', "'23:59:59.999999'"],
    ['timetz', "'14:30+02'", '14:30:00+02', '10:00:00-05:30', "'10:00-05:30'"],
    [
      'timestamp',
      "'2026-03-09 14:30:00.123456'",
      '2026-03-09T14:30:00.123456',
      '2026-03-29 02:30:00.000001',
      "'2026-03-29 02:30:00.000001'",
      '2026-03-09 14:30:00.1234567',
    ],
    [
      'timestamp(0)',
      "'-infinity'",
      '-infinity',
      '2026-03-09 14:30',
      "'2026-03-09 14:30'",
      '2026-03-09 14:30:00.5',
      '2026-03-09 14:30+02',
    ],
    [
      'timestamptz',
      "'2026-03-09 14:30:00.123456+01'",
      '2026-03-09T13:30:00.123456Z',
      '2026-03-09T00:00:00.000001-08:00',
      "'2026-03-09 08:00:00.000001+00'",
    ],
    [
      'interval',
      "'1 mon 2 days 00:00:00.000001'",
      '1 mon 2 days 00:00:00.000001',
      '36 hours',
      "'36 hours'",
      'long',
    ],
    [
      'uuid',
      "'123e4567-e89b-12d3-a456-426614174000'",
      '123e4567-e89b-12d3-a456-426614174000',
      '00000000-0000-0000-0000-00000000000A',
      "'00000000-0000-0000-0000-00000000000a'",
      '12',
    ],
    [
      'json',
      `'{"a":1, "a":12345678901234567890}'`,
      '{"a":1, "a":12345678901234567890}',
      '{"b":1e400,"b":2}',
      `'{"b":1e400,"b":2}'`,
      '{',
    ],
    ['jsonb', "'null'", 'null', '[12345678901234567890.10]', "'[12345678901234567890.10]'", '{"a":1,"a":2}'],
    ['jsonb', `'"text"'`, '"text"', '', 'NULL'],
    [
      'text[]',
      `'{a,NULL,"NULL","","b, \\"c\\\\"}'`,
      ['a', null, 'NULL', '', 'b, "c\\'],
      '["x y", null, "{"]',
      `'{"x y",NULL,"{"}'`,
      'a, b',
    ],
    [
      'bigint[]',
      "'{{1,2},{9007199254740993,NULL}}'",
      [
        [1, 2],
        [9007199254740993n, null],
      ],
      '[["9007199254740995"]]',
      "'{{9007199254740995}}'",
      '[1.5]',
      '[[1], 2]',
    ],
    ['int[]', "'[0:1]={1,2}'", '[0:1]={1,2}', '[]', "'{}'"],
    ['numeric(4,1)[]', "'{}'", [], '[1.5, "2"]', "'{1.5,2.0}'", '[1.55]'],
    ['bytea[]', `ARRAY['\\x00ff'::bytea]`, [bytes('00ff')], '["01"]', `ARRAY['\\x01'::bytea]`],
    ['mood', "'sad'", 'sad', "it's fine", "'it''s fine'", 'angry'],
    ['mood[]', "'{sad,sad}'", ['sad', 'sad'], '["sad"]', "'{sad}'", '["angry"]'],
    ['code', "'ab'", 'ab', 'abc', "'abc'", 'a', 'abcd'],
    ['bytea', "'\\x00ff'", bytes('00ff'), '\\xC0FFEE', "'\\xc0ffee'", 'xyz'],
    ['bytea', "repeat('a', 100000)::bytea", shownAs(`${'61'.repeat(16)}… (100.0 kB)`), FIXED],
    ['bit(4)', "B'0101'", '0101', '0011', "B'0011'", '1', '00111'],
    ['varbit(4)', "B'01'", '01', '001', "B'001'", '00111'],
    ['int4range', "'[1,5)'", '[1,5)', 'empty', "'empty'", '[5,1)'],
    ['inet', "'10.0.0.1'", '10.0.0.1', '::1/64', "'::1/64'", 'host'],
    ['point', "'(1.5,2)'", '(1.5,2)', '(0.1,3)', "'(0.1,3)'", 'here'],
    ['pair', `'(1,"a b")'`, '(1,"a b")', '(2,)', "'(2,)'"],
    ['tsvector', "'a b'", "'a' 'b'", FIXED],
    ['int GENERATED ALWAYS AS (id + 1) STORED', undefined, 2, FIXED],
  ],
  mysql: [
    ['tinyint unsigned', '255', 255, '0', '0', '256', '-1'],
    ['int(5) zerofill', '12', 12, '13', '13'],
    [
      'bigint unsigned',
      '18446744073709551615',
      2n ** 64n - 1n,
      '18446744073709551614',
      '18446744073709551614',
      '18446744073709551616',
    ],
    ['decimal(30,2)', '1234567890123456789012.10', '1234567890123456789012.10', '-0.05', '-0.05', '1.005'],
    ['float', '1.2345678', 1.2345678, '0.1', '0.1', '16777217'],
    ['float(5,2)', '1.25', 1.25, '1.1', '1.1', '1.255'],
    ['double', '0.1', 0.1, '0.30000000000000004', '0.30000000000000004', 'NaN'],
    ['boolean NOT NULL', '1', true, 'No', '0'],
    ['tinyint(1)', '7', 7, '8', '8'],
    ['bit(1) NOT NULL', "b'1'", true, 'No', "b'0'"],
    ['bit(64)', '1', '1'.padStart(64, '0'), '1'.repeat(64), '18446744073709551615', '2'],
    ['char(4)', "'ab'", 'ab', 'c', "'c'", 'abcde'],
    ['varchar(2)', "'a '", 'a ', '😀\\', "'😀\\\\'", 'ab '],
    ['varchar(9) CHARACTER SET latin1', "'é'", 'é', 'ü', "'ü'", '日本'],
    ['text', "'a\\0b'", 'a\0b', FIXED],
    ['date', "'0000-00-00'", '0000-00-00', '2024-02-29', "'2024-02-29'", '2026-02-30'],
    [
      'datetime(6)',
      "'2026-03-09 14:30:00.123456'",
      '2026-03-09T14:30:00.123456',
      '2026-03-09 14:30:00.000001',
      "'2026-03-09 14:30:00.000001'",
    ],
    [
      'datetime',
      "'0000-00-00 00:00:00'",
      '0000-00-00T00:00:00',
      '2026-03-09 14:30',
      "'2026-03-09 14:30'",
      '2026-03-09 14:30:00.5',
    ],
    [
      'timestamp(3) NULL',
      'from_unixtime(86400.5)',
      '1970-01-02T00:00:00.5Z',
      '1970-01-03T01:00:00.25+01:00',
      'from_unixtime(172800.25)',
      '2026-03-09T14:30:00.1234Z',
    ],
    ['time(1)', "'-838:59:59'", '-838:59:59.0', '100:00:00.5', "'100:00:00.5'", '900:00:00', '1:00:00.25'],
    ['year', '2026', 2026, '1901', '1901', '26'],
    ["enum('b','a','it''s','c\\\\d')", "'a'", 'a', 'c\\d', "'c\\\\d'", 'x'],
    ["enum('a😀','b😢')", "'a😀'", 'a😀', 'b😢', "'b😢'", 'x'],
    ["set('b','a','c')", "'a,b'", ['b', 'a'], 'c, b', "'b,c'", 'x'],
    ['json', "'[18446744073709551615]'", '[18446744073709551615]', 'null', "'null'", '{'],
    ['binary(2)', "x'00ff'", bytes('00ff'), 'c0ff', "x'c0ff'", 'c0'],
    ['blob', "''", bytes(''), '00', "x'00'"],
    ['point', "ST_GeomFromText('POINT(1.5 2)')", 'POINT(1.5 2)', FIXED],
    ['int AS (id + 1)', undefined, 2, FIXED],
  ],
};

const PRELUDE = {
  postgres: `CREATE TYPE mood AS ENUM ('sad', 'it''s fine'); CREATE TYPE pair AS (a int, b text);
    CREATE DOMAIN code AS varchar(3) CHECK (length(VALUE) > 1);`,
};
/** A column as text that differs whenever the stored value does. */
const EXACT = {
  sqlite: 'typeof(v) || hex(v) || quote(v)',
  postgres: 'v::text',
  mysql: 'concat(hex(v), hex(concat(v)))',
};

describe.each(ENGINES)('%s', (engine) => {
  const cases = CASES[engine].map(([type, literal, value, typed, stored, ...refused], at) => ({
    table: `t${at}`,
    type,
    literal,
    value,
    typed,
    stored,
    refused,
  }));
  let scratch;
  beforeAll(async () => {
    // The second row stays as the first was, and the third is what the first must become.
    const tables = cases.map(({ table, type, literal, stored = literal }) => {
      const rows =
        literal === undefined
          ? '(id) VALUES (1)'
          : `(id, v) VALUES (1, ${literal}), (2, ${literal}), (3, ${stored})`;
      return `CREATE TABLE ${table} (id int NOT NULL PRIMARY KEY, other varchar(9), v ${type}); INSERT INTO ${table} ${rows};`;
    });
    scratch = await open(engine, (PRELUDE[engine] ?? '') + tables.join('\n'));
  }, 60_000);
  afterAll(() => scratch.close());

  test.each(cases)('$type holding $literal', async ({ table, literal, value, typed, refused }) => {
    const exact = async () =>
      (await scratch.run(`SELECT ${EXACT[engine]} FROM ${table} ORDER BY id`)).map(
        (row) => Object.values(row)[0],
      );
    const source = await scratch.database.source(table);
    const [first] = await rowsOf(source);
    expect(first.v).toEqual(value);
    const before = await exact();
    const ids = async (query) => (await rowsOf(source, query)).map(({ id }) => id);
    if (source.filters.v.includes('in') && !value?.asymmetricMatch)
      expect(await ids({ where: [{ column: 'v', operator: 'in', values: [first.v] }] })).toContain(1);
    if (source.sorts.includes('v')) {
      const query = { order: [{ column: 'v', direction: 'ascending' }], reading: {} };
      const paged = [];
      for (const offset of before.keys()) paged.push(...(await ids({ ...query, offset, limit: 1 })));
      expect(paged).toEqual(await ids({ order: query.order }));
    }
    await ids({ filter: 'a' });

    const { changes, row } = await edit(source, first, { other: 'edited' });
    expect(changes).toEqual({ other: 'edited' });
    for (const text of refused) await expect(edit(source, row, { v: text }), text).rejects.toThrow();
    expect(await exact()).toEqual(before);
    expect(nodeNamed(formOf(source, row), 'v').isReadOnly).toBe(typed === FIXED);
    if (typed === FIXED) return;

    const edited = await edit(source, row, { v: typed });
    expect((await exact())[0]).toEqual(before[2]);
    await source.update(edited.row, { v: first.v });
    expect(await exact(), `${literal} is written back as it was read`).toEqual(before);
  });
});
