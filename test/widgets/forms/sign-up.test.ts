import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { compile } from '../../../scripts/compile.mjs';
import { PtyApp } from '../../support/pty.js';

const SAMPLE = `${import.meta.dirname}/fixtures/sign-up.ts`;

test('the sign-up sample runs in a terminal', async () => {
  const app = await PtyApp.start(SAMPLE);
  await app.shows('Attempts: 0');
  app.press('tab', 'tab', 'enter');
  await app.shows(/Field is required[^]*Attempts: 1/);
  app.send('a@example.com');
  app.press('tab', 'space', 'tab', 'enter');
  expect((await app.exited).exitCode).toBe(0);
  expect(app.screen.text()).toContain('{"email":"a@example.com","newsletter":false}');
});

test('and line by line, on pipes', async () => {
  const env = { ...process.env, CASEMENT_ACCESSIBLE: '1' };
  const { stdout, status } = spawnSync(process.execPath, [await compile(SAMPLE)], {
    env,
    input: 'a@example.com\n\n',
    encoding: 'utf8',
  });
  expect([status, stdout]).toEqual([
    0,
    'Sign up\nEmail (required): \nNewsletter (yes or no) [Yes]: \n{"email":"a@example.com","newsletter":true}\n',
  ]);
});
