import { expect, test, vi } from 'vitest';
import { computed, signal } from 'casement';
import { Reader } from '../../../core/reactive/reader.js';

test('tells of the first change after each run, and of no other', () => {
  const value = signal(0);
  const reader = new Reader(vi.fn());
  reader.run(() => value.value);
  expect(reader.isStale).toBe(false);
  value.value++;
  value.value++;
  expect(reader.isStale).toBe(true);
  expect(reader.changed).toHaveBeenCalledTimes(1);
  reader.run(() => value.value);
  value.value++;
  expect(reader.changed).toHaveBeenCalledTimes(2);
});

test('follows only what the last run read, and nothing once stopped', () => {
  const [first, second] = [signal(0), signal(0)];
  const reader = new Reader(vi.fn());
  reader.run(() => first.value);
  reader.run(() => second.value);
  first.value++;
  expect(reader.changed).not.toHaveBeenCalled();
  reader.stop();
  second.value++;
  expect(reader.changed).not.toHaveBeenCalled();
});

test('stays fresh while a computed value comes out the same', () => {
  const value = signal(1);
  const isPositive = computed(() => value.value > 0);
  const reader = new Reader(vi.fn());
  reader.run(() => isPositive.value);
  value.value = 2;
  expect(reader.isStale).toBe(false);
  value.value = -1;
  expect(reader.isStale).toBe(true);
});
