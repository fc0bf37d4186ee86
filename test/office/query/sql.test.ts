import { describe, expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../../toolkit/sql/index.js';
import { ENGINES, scratchDatabase } from '../../support/databases.js';
import { openOffice } from '../fixture.js';

const [RIGHT, BACK_TAB] = ['\x1b[C', '\x1b[Z'];
const MOMENT = { sqlite: 'DATETIME', postgres: 'timestamptz', mysql: 'DATETIME(6)' };

const CASES = [
  ['Total: 10.00 – 100.50', 'ftotal\r10.00\t100.50\r', 'total BETWEEN 10.00 AND 100.50'],
  ['Big: ≥ 9007199254740993', 'fbig\r9007199254740993\r', 'big >= 9007199254740993'],
  ['Small: ≤ 2', 'fsmall\r\t2\r', 'small <= 2'],
  ['Ratio: ≥ 1.5', 'fratio\r1.5\r', 'ratio >= 1.5'],
  [
    'Placed: 2026-03-09',
    'fplaced\r2026-03-09\t2026-03-09\r',
    "placed > '2026-03-08 23:59:59.9' AND placed < '2026-03-10'",
  ],
  ['Note: contains “%”', 'fnote\r%\r', "note = '5%'"],
  ['Note: empty', `fnote\r${BACK_TAB}${RIGHT}${RIGHT}\r`, "note IS NULL OR note = ''"],
  ['Note: not empty', `fnote\r${BACK_TAB}${RIGHT}${RIGHT}${RIGHT}\r`, "note <> ''"],
  ['Gift: Yes', 'fgift\r \r', 'gift'],
  ['Sample Bob ✕', 'fbuyer\rbob\r\r', 'buyer_id = 2'],
];

describe.each(ENGINES)('%s', (engine) => {
  test('each filter keeps the rows that the database does', { timeout: 60_000 }, async () => {
    const zone = engine === 'postgres' ? 'Z' : '';
    const scratch = await scratchDatabase(
      engine,
      `CREATE TABLE buyers (id INTEGER PRIMARY KEY, name VARCHAR(20));
       CREATE TABLE orders (
         name VARCHAR(20) PRIMARY KEY, total DECIMAL(8,2), big BIGINT, small INTEGER, ratio DOUBLE PRECISION,
         placed ${MOMENT[engine]}, note VARCHAR(20), gift BOOLEAN, buyer_id INTEGER,
         FOREIGN KEY (buyer_id) REFERENCES buyers (id));
       INSERT INTO buyers VALUES (1, 'Sample Ann'), (2, 'Sample Bob');
       INSERT INTO orders VALUES
         ('row-a', 9.99, 9007199254740992, 1, 0.5, '2026-03-08 23:59:59${zone}', NULL, FALSE, 1),
         ('row-b', 10, 9007199254740993, 2, 1.5, '2026-03-09 00:00:00${zone}', '', TRUE, 2),
         ('row-c', 100.5, 3, 3, 2.5, '2026-03-09 23:59:59.999999${zone}', '5%', FALSE, 2),
         ('row-d', 250, 4, NULL, NULL, '2026-03-10 00:00:00${zone}', 'other', TRUE, NULL);`,
    );
    const database = await openDatabase(scratch.url);
    onTestFinished(() => database.close().then(() => scratch.drop()));
    const { pilot, until, shows } = await openOffice({ database, resources: { orders: {} } });
    const waitFor = (chip, rows) =>
      until(async () => {
        await pilot.advance(250);
        expect(pilot.text()).toContain(chip);
        expect(pilot.text().match(/row-\w/g), pilot.text()).toEqual(rows);
      });
    await waitFor('4 rows', ['row-a', 'row-b', 'row-c', 'row-d']);
    for (const [chip, keys, test] of CASES) {
      const utc = engine === 'postgres' ? "SET TIME ZONE 'UTC';" : '';
      const expected = await scratch.run(`${utc}SELECT name FROM orders WHERE ${test} ORDER BY name`);
      await pilot.send(`F${keys}`);
      await waitFor(chip, expected.flat());
    }
    // SQLite's columns hold any number.
    const refused =
      engine === 'sqlite'
        ? []
        : [
            ['ftotal\r9.995\r', 'at most 2 decimals'],
            ['fsmall\r99999999999\r', 'Must be from'],
          ];
    for (const [keys, reason] of refused) {
      await pilot.send(keys);
      await shows(reason);
      expect(pilot.query('FilterDialog')).toBeDefined();
      await pilot.press('escape');
    }
  });
});
