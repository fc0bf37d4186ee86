import { expect, test, vi } from 'vitest';
import { TableState, isCountEstimated } from 'casement';

/** Rows 0 to `size`, which claims to have `estimate` until `finish()` is called. */
function estimating(size, estimate) {
  let finish;
  const counted = new Promise((resolve) => (finish = () => resolve(size)));
  const signals = [];
  const exactTotal = (signal) => (signals.push(signal), counted);
  const read = ({ offset, limit, reading }) => {
    const isRough = reading && reading.total === undefined;
    const total = isRough ? estimate : size;
    const first = offset > total / 2 ? offset + size - total : offset;
    const length = Math.max(0, Math.min(limit, total - offset));
    const rows = Array.from({ length }, (_, index) => ({ id: first + index }));
    return isRough ? { rows, total, exactTotal } : { rows, total };
  };
  const state = new TableState({ source: { key: (row) => row.id, read } });
  return { state, finish, signals };
}

test.for([4321, 9876])(
  'the last row stays under the cursor when an estimate of %i settles',
  async (estimate) => {
    const { state, finish } = estimating(7005, estimate);
    await state.settled();
    expect([state.count(), state.total(), isCountEstimated(state)]).toEqual([estimate, undefined, true]);
    state.select(estimate - 1);
    await state.settled();
    expect(state.selectedItem()).toEqual({ id: 7004 });
    finish();
    await vi.waitUntil(() => !isCountEstimated(state));
    expect([state.count(), state.total(), state.selected()]).toEqual([7005, 7005, 7004]);
  },
);

test('End still means the last row if the count arrives before that row does', async () => {
  const { state, finish } = estimating(7005, 4321);
  await state.settled();
  state.select(4320);
  finish();
  await vi.waitUntil(() => !isCountEstimated(state));
  expect(state.selectedItem()).toEqual({ id: 7004 });
});

test('a range is checked where it shows under an estimate', async () => {
  const { state } = estimating(7005, 4321);
  await state.settled();
  await state.checkRange(4318, 4320).settled();
  expect(state.checkedKeys()).toEqual([7002, 7003, 7004]);
});

test('a new filter stops the count of the old one', async () => {
  const { state, signals } = estimating(7005, 4321);
  await state.settled();
  await state.setFilter('x').settled();
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
});
