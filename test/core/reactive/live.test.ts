import { createRequire } from 'node:module';
import { BooleanFieldState, accordion, checkbox, computed, readLive, signal, table, text } from 'casement';
import { mount } from 'casement/testing';
import { expect, test } from 'vitest';

// The CommonJS build shares no state with the ES module that Casement imports.
const other = createRequire(import.meta.url)('@preact/signals-core');

test('a signal from another copy of the library is followed', async () => {
  expect(other.signal).not.toBe(signal);
  const name = other.signal('first');
  const rows = other.computed(() => [{ name: name.value.toUpperCase() }]);
  const pilot = await mount([text(name), table(rows)]);
  name.value = 'second';
  await pilot.settle();
  expect(pilot.text()).toMatch(/second[^]*SECOND/);
  await pilot.close();
});

test('readLive() lets a function of ours follow one', () => {
  const count = other.signal(1);
  const doubled = computed(() => readLive(count) * 2);
  expect(doubled.value).toBe(2);
  count.value = 4;
  expect(doubled.value).toBe(8);
});

test('a widget can keep its state in one', async () => {
  const isOn = other.signal(false);
  const pilot = await mount([
    checkbox('Box', new BooleanFieldState(isOn)),
    accordion('Section', text('inside')).expanded(isOn),
  ]);
  const [before] = pilot.lines();
  isOn.value = true;
  await pilot.settle();
  expect(pilot.lines()[0]).not.toBe(before);
  expect(pilot.text()).toContain('inside');
  await pilot.close();
});
