import { afterEach, expect, it, vi } from 'vitest';
import { captureConsole } from '../../../core/terminal/console-capture.js';

afterEach(() => vi.restoreAllMocks());

it('formats as the console does, and puts the originals back', () => {
  const { log, error } = console;
  const entries = [];
  const undo = captureConsole((entry) => entries.push(entry));
  console.log('%d items', 3, { a: 1 });
  console.group('group');
  console.error('x');
  console.groupEnd();
  console.assert(true);
  console.log();
  console.table([1]);
  undo();
  expect(entries).toEqual([
    { level: 'log', text: '3 items { a: 1 }' },
    { level: 'log', text: 'group' },
    { level: 'error', text: '  x' },
    { level: 'log', text: '' },
    { level: 'log', text: expect.stringContaining('(index)') },
  ]);
  expect([console.log, console.error]).toEqual([log, error]);
});

it('can be undone out of order, and twice', () => {
  const { log } = console;
  const [outer, inner] = [vi.fn(), vi.fn()];
  const undoOuter = captureConsole(outer);
  const undoInner = captureConsole(inner);
  console.log('a');
  undoOuter();
  undoOuter();
  console.log('b');
  undoInner();
  expect([outer.mock.calls.length, inner.mock.calls.length]).toEqual([0, 2]);
  expect(console.log).toBe(log);
});

it('prints what a capture logs itself, and what a kept function logs later', () => {
  const original = vi.spyOn(console, 'log').mockImplementation(() => {});
  const undo = captureConsole(({ text }) => console.log(`saw ${text}`));
  const kept = console.log;
  console.log('a');
  undo();
  kept('b');
  expect(original.mock.calls).toEqual([['saw a'], ['b']]);
});
