import { createRequire } from 'node:module';
import { computed, readLive, signal, table, text } from 'casement';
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
