import { expect, test } from 'vitest';
import { FieldError } from 'casement';
import { Login } from '../../examples/login/login.js';
import { PtyApp } from '../support/pty.js';
import { show } from '../support/screen.js';

test('a wrong password shows on its field, and the right one signs in', async () => {
  const pilot = await show(
    new Login(async (_, password) => {
      if (password !== 'right') throw new FieldError('password', 'Wrong password');
    }),
  );
  await pilot.type('a@example.com\tnope\n');
  expect(pilot.text()).toContain('✗ Wrong password');
  await pilot.press('ctrl+u');
  await pilot.type('right\n');
  expect(pilot.result).toEqual({ email: 'a@example.com', remember: false });
});

test('line by line in a terminal, it sends no escape sequence and does not echo the password', async () => {
  const app = await PtyApp.start('examples/login/main.ts', { env: { CASEMENT_ACCESSIBLE: '1' } });
  await app.shows('Email (required):');
  app.send('a@example.com\r');
  await app.shows('Password (required):');
  app.send('samxyz\x7f\x7f\x7fple\r');
  await app.shows('Remember me');
  app.send('yes\r');
  expect((await app.exited).exitCode).toBe(0);
  expect(app.output).toMatch(/\[No\]: yes\r\nSigned in as a@example.com/);
  expect(app.output).not.toMatch(/\x1b|xyz/);
});
