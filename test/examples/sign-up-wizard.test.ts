import { expect, test } from 'vitest';
import { SignUp } from '../../examples/sign-up-wizard/sign-up.js';
import { show } from '../support/screen.js';

test("the wizard ends with the schema's output", async () => {
  const pilot = await show(new SignUp(async (name) => name === 'admin'));
  await pilot.type('admin\nlong enough\nlong enough\n');
  expect(pilot.text()).toContain('✗ Already taken');
  await pilot.type('2\n\n\nSample User\nuser@example.com\n1 May 1990\n');
  await pilot.press('down');
  await pilot.type('\tExample\t\t \t\t\n');
  expect(pilot.text()).toMatch(/Birthday +1990-05-01/);
  await pilot.press('enter');
  expect(pilot.result).toEqual({
    login: { username: 'admin2', password: 'long enough' },
    name: 'Sample User',
    email: 'user@example.com',
    birthday: '1990-05-01',
    plan: { kind: 'Team', company: 'Example', seats: 5 },
    terms: true,
  });
});
