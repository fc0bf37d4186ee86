import { expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../../toolkit/sql/index.js';
import { ENGINES, scratchDatabase } from '../../support/databases.js';
import { openOffice } from '../fixture.js';

const KEY = {
  sqlite: 'integer primary key',
  postgres: 'serial primary key',
  mysql: 'integer auto_increment primary key',
};

test.each(ENGINES)(
  '%s: a form tells NULL from empty text, and saves with its lines or not at all',
  async (engine) => {
    const key = KEY[engine] ?? KEY.postgres;
    const scratch = await scratchDatabase(
      engine,
      `create table bill (id ${key}, name varchar(20), memo varchar(20));
     create table bill_line (id ${key}, bill_id integer not null, code varchar(9) not null unique,
       foreign key (bill_id) references bill (id));
     insert into bill (name, memo) values ('First', 'x');
     insert into bill_line (bill_id, code) values (1, 'taken');`,
    );
    onTestFinished(() => scratch.drop());
    const database = await openDatabase(scratch.url);
    onTestFinished(() => database.close());
    const { pilot, shows } = await openOffice({ database, screen: { width: 80, height: 24 } });
    await shows('First');
    await pilot.send('e\x0e\t\x0e\x0e\x13');
    await shows('Saved');
    expect(await scratch.run('select name, memo from bill')).toEqual([[null, '']]);
    await pilot.send('nSecond\t\t\rtaken\x13');
    await shows(/Row 1, Code: Another row has this value/);
    expect(await scratch.run('select name from bill')).toHaveLength(1);
    await pilot.send('2\x13');
    await shows('Created “Second”');
    const lines = await scratch.run(
      `select code from bill_line l join bill b on b.id = l.bill_id where name = 'Second'`,
    );
    expect(lines).toEqual([['taken2']]);
  },
);

test.each(ENGINES)('%s: the digits of 64-bit integers line up in a grid of lines', async (engine) => {
  const key = KEY[engine] ?? KEY.postgres;
  const scratch = await scratchDatabase(
    engine,
    `create table bill (id ${key}, name varchar(20));
     create table bill_line (id ${key}, bill_id integer not null, amount bigint,
       foreign key (bill_id) references bill (id));
     insert into bill (name) values ('First');
     insert into bill_line (bill_id, amount) values (1, -77), (1, 98765);`,
  );
  onTestFinished(() => scratch.drop());
  const database = await openDatabase(scratch.url);
  onTestFinished(() => database.close());
  const { pilot, shows } = await openOffice({ database, screen: { width: 80, height: 24 } });
  await shows('First');
  await pilot.press('e');
  await shows('98765');
  expect(pilot.find('-77 ').x).toBe(pilot.find('98765').x + 2);
});
