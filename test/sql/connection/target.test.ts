import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { locateDriver } from '../../../toolkit/sql/connection/drivers.js';
import { addressOf } from '../../../toolkit/sql/connection/target.js';

test.each([
  ['shop.db', { path: 'shop.db' }],
  ['C:\\a@b\\shop.db', { path: 'C:\\a@b\\shop.db' }],
  ['sqlite:shop.db', { path: 'shop.db' }],
  ['sqlite:///data/a%20b.db', { path: '/data/a b.db' }],
  ['file:./shop.db?mode=ro', { path: './shop.db', readOnly: true }],
  ['sqlite::memory:', { path: ':memory:' }],
  [
    'postgresql://a:p%2F@ss@[::1]:6/d%20b',
    { settings: { user: 'a', password: 'p/@ss', host: '::1', dbname: 'd b' } },
  ],
  ['postgres://a@/d?host=/run/pg&password=a+b=', { settings: { host: '/run/pg', password: 'a+b=' } }],
  [
    'mariadb://h/d?ssl-mode=REQUIRED&ssl_ca=x',
    { engine: 'mysql', settings: { sslmode: 'REQUIRED', sslrootcert: 'x' } },
  ],
])('%s is understood', (target, address) => expect(addressOf(target, {})).toMatchObject(address));

test('the environment fills in what is not given', () => {
  const env = { PGHOST: 'pg', PGPASSWORD: 'p', MYSQL_DATABASE: 'shop' };
  expect(addressOf(undefined, { ...env, DATABASE_URL: 'postgres://url/d' })).toMatchObject({
    settings: { host: 'url', password: 'p' },
  });
  expect(addressOf(undefined, env)).toMatchObject({ engine: 'postgres', settings: { host: 'pg' } });
  expect(addressOf(undefined, { MYSQL_DATABASE: 'shop' })).toMatchObject({ engine: 'mysql' });
  expect(() => addressOf(undefined, {})).toThrow('DATABASE_URL');
});

test.each([
  'postgres://u:12/hunter2@h/d',
  'postgres://u:12?hunter2=1@h/d',
  'postgres://u:a@b/hunter2@h/d',
  'postgres://u:hunter2#@h/d',
  'postgres://u:hunter2%@h/d',
  'postgres://u:hunter2',
  'postgres:/u:hunter2@h/d',
  'postgres://u:hunter2@h/d?sslmod=require',
  'postgress://u:hunter2@h/d',
  'sqlite://u:hunter2@h/d',
  'u:hunter2@h/d',
  'host=h password=hunter2',
])('%s is refused without showing the password', async (target) => {
  const error = await (async () => addressOf(target, {}))().catch((error) => error);
  expect(error).toBeInstanceOf(Error);
  expect(inspect(error, { showHidden: true })).not.toContain('hunter2');
});

test('a missing driver gives the command that installs it', () => {
  expect(() => locateDriver('absent-driver')).toThrow('npm install absent-driver');
});
