import { Latest } from 'casement/authoring';
import { expect, test } from 'vitest';

function setUp() {
  const latest = new Latest();
  const heard = [];
  const outcome = { done: (answer) => heard.push(answer), failed: (error) => heard.push(`✗ ${error}`) };
  const ask = () => {
    const request = {};
    request.ended = latest.run(
      (signal) => new Promise((resolve, reject) => Object.assign(request, { signal, resolve, reject })),
      outcome,
    );
    return request;
  };
  return { latest, heard, outcome, ask };
}

test('only the newest request is answered, in whatever order they end', async () => {
  const { latest, heard, ask } = setUp();
  const [first, second, third] = [ask(), ask(), ask()];
  third.resolve('third');
  first.resolve('first');
  second.reject('second');
  await Promise.all([first.ended, second.ended, third.ended]);
  expect(heard).toEqual(['third']);
  expect([first, second, third].map(({ signal }) => signal.aborted)).toEqual([true, true, false]);
  expect(latest.isPending).toBe(false);
});

test('an answer or an error that is there at once is delivered at once', () => {
  const { latest, heard, outcome } = setUp();
  expect(latest.run(() => 1, outcome)).toBeUndefined();
  latest.run(() => {
    throw 'no';
  }, outcome);
  expect(heard).toEqual([1, '✗ no']);
});

test('a cancelled request is dropped', async () => {
  const { latest, heard, ask } = setUp();
  const request = ask();
  latest.cancel();
  request.resolve(1);
  await request.ended;
  expect([heard, request.signal.aborted]).toEqual([[], true]);
});
