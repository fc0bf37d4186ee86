import { expect, test } from 'vitest';
import { Dashboard } from '../../examples/dashboard/dashboard.js';
import { thisMachine } from '../../examples/dashboard/machine.js';
import { expectFresh, show } from '../support/screen.js';

async function start(options) {
  const load = { cores: [0.2, 0.4], usedBytes: 2 ** 31, totalBytes: 2 ** 33, uptimeSeconds: 93_600 };
  const machine = { name: 'sample-host', facts: { System: 'Sample OS' }, read: () => ({ ...load }) };
  return { load, pilot: await show(new Dashboard(machine), options) };
}

test('follows the machine each second, unless it is paused', async () => {
  const { load, pilot } = await start();
  expect(pilot.text()).toMatch(/30% → mean 30%.*2\.0 of 8\.0 GiB/);
  load.cores = [0.4, 0.6];
  await pilot.advance(1000);
  expect(pilot.text()).toContain('50% ↑ mean 40%');
  await pilot.press('p');
  load.cores = [0, 0];
  await pilot.advance(2000);
  expect(pilot.text()).toMatch(/Paused[^]*50% ↑ mean 40%/);
  await pilot.click(pilot.find('Cores'));
  expect(pilot.text()).toMatch(/60%[^]*40%[^]*Core 0[^]*Core 1/);
  await expectFresh(pilot);
});

test('raises one incident for a lasting load, which a dialog acknowledges', async () => {
  const { load, pilot } = await start();
  load.cores = [0.9, 1];
  await pilot.advance(2000);
  expect(pilot.query('Toast')).toBeUndefined();
  await pilot.advance(3000);
  expect(pilot.text()).toMatch(/1 open[^]*CPU is saturated/);
  await pilot.press('i');
  expect(pilot.text()).toMatch(/Peak +95%/);
  await pilot.click(pilot.find('Acknowledge'));
  expect(pilot.text()).toContain('Incident 1 is acknowledged.');
  expect(pilot.text()).not.toContain('1 open');
  await pilot.click(pilot.find('Incidents'));
  expect(pilot.text()).toMatch(/Seen .*CPU is saturated/);
});

test('rearranges itself for the width', async () => {
  const { pilot } = await start({ width: 120, height: 30 });
  const region = (id) => pilot.query(id).region;
  expect(pilot.text()).toMatch(/Uptime +1d 2h/);
  await pilot.resize(80, 24);
  expect([region('#facts'), region('#memory').y]).toEqual([undefined, region('#cpu').y]);
  await pilot.resize(50, 24);
  expect(region('#memory').y).toBe(region('#cpu').y + 4);
});

test('reads loads from 0 to 1 from this machine', () => {
  const { cores, usedBytes, totalBytes } = thisMachine().read();
  expect([...cores, usedBytes / totalBytes].filter((load) => !(load >= 0 && load <= 1))).toEqual([]);
});
