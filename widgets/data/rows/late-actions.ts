import { untracked } from '@preact/signals-core';
import { type Widget, guard, holdInput } from '../../../core/authoring.js';
import { type Need, type RowState, arrival, watchChoice } from './row-state.js';

/** The last of each widget's waiting actions, which run in turn. Taking the queue away drops them. */
const queues = new WeakMap<Widget, { last?: Promise<void> }>();

/**
 * If rows that an action needs are on their way, runs it once they are there and makes later keys wait behind it.
 * Otherwise it returns `false`, and the caller acts at once. An action on a row never passes to its neighbour: if the
 * row goes meanwhile, `ifGone` runs in its place.
 */
export function postpone<T>(
  widget: Widget,
  rows: RowState<T>,
  need: Need,
  action: () => unknown,
  ifGone?: (item: T) => unknown,
): boolean {
  const wait = (): Promise<void> | undefined => untracked(() => rows[arrival](need));
  const first = widget.isMounted ? wait() : undefined;
  if (!first) return false;
  const queue = queues.get(widget) ?? {};
  const lost = need === 'row' ? untracked(() => rows[watchChoice]()) : undefined;
  const earlier = queue.last;
  const run = async (): Promise<void> => {
    await earlier;
    for (let next: Promise<void> | undefined = first; next; next = wait()) await next;
    if (!widget.isMounted || queues.get(widget) !== queue) return;
    guard(widget, () => {
      const item = lost?.();
      return item === undefined ? action() : ifGone?.(item);
    });
  };
  queues.set(widget, queue);
  queue.last = run();
  // A search field that moves the cursor as its text changes must go on taking keys.
  if (need === 'row' || widget.hasFocusWithin) void holdInput(widget, queue.last);
  return true;
}

/** Runs an action now, or else as `postpone()` does. */
export function whenThere<T>(widget: Widget, rows: RowState<T>, need: Need, action: () => unknown): void {
  if (!postpone(widget, rows, need, action)) action();
}

/** Drops the actions that wait, because the user has gone on to something else. */
export function dropPostponed(widget: Widget): void {
  queues.delete(widget);
}
