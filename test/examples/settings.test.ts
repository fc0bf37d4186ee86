import { expect, test } from 'vitest';
import { Settings } from '../../examples/settings/settings.js';
import { expectFresh, show } from '../support/screen.js';

test('the theme applies at once, and Revert takes it back', async () => {
  const pilot = await show(new Settings());
  await pilot.press('down');
  expect([pilot.runner.theme, pilot.lines()[0]]).toEqual(['light', ' Settings  Changed: theme']);
  await pilot.press('ctrl+r');
  expect(pilot.runner.theme).toBe('dark');
});

test('the proxy is asked for only while it is in use', async () => {
  const pilot = await show(new Settings());
  await pilot.click('FormField[name=useProxy] Checkbox');
  await pilot.press('ctrl+s');
  await expectFresh(pilot);
  expect(pilot.text()).toContain('Field is required');
  await pilot.type('proxy.example.com');
  await pilot.press('ctrl+s');
  expect(pilot.result).toMatchObject({ proxy: { host: 'proxy.example.com', port: 8080 }, headers: [] });
});
