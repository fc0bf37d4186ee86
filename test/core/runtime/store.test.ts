import { expect, test } from 'vitest';
import { Store, text } from 'casement';
import { mount } from 'casement/testing';

const search = (options) =>
  new Store({
    state: { words: '', found: '' },
    reduce(state, action, effect) {
      if (action.words) effect({ find: action.words });
      return { ...state, ...action };
    },
    ...options,
  });

test('holds effects as plain data when nothing runs them', () => {
  const store = search();
  store.dispatch({ words: 'a' });
  expect([store.state.value.words, store.takeEffects(), store.takeEffects()]).toEqual([
    'a',
    [{ find: 'a' }],
    [],
  ]);
});

test('lets an effect abort the earlier one with its key', async () => {
  const found = [];
  const store = search({
    keyOf: () => 'find',
    run: async ({ find }, { dispatch }) => dispatch({ found: await find }),
  });
  store.subscribe((action) => action.found && found.push(action.found));
  store.dispatch({ words: 'a' });
  store.dispatch({ words: 'ab' });
  await store.settled();
  expect(found).toEqual(['ab']);
});

test('applies an action that a listener dispatches after the current one', () => {
  const store = new Store({ state: '', reduce: (state, letter) => state + letter });
  const seen = [];
  store.subscribe((letter) => letter === 'a' && store.dispatch('b'));
  store.subscribe((_, state) => seen.push(state));
  store.dispatch('a');
  expect(seen).toEqual(['a', 'ab']);
});

test('runs a subscription for as long as the state lists it', () => {
  const log = [];
  const ticker = () => (log.push('on'), () => log.push('off'));
  const store = new Store({
    state: 0,
    reduce: (_, next) => next,
    subscriptions: (n) => ({ ticker: n > 0 && ticker }),
  });
  store.start();
  for (const n of [1, 2, 0, 3]) store.dispatch(n);
  store.stop();
  expect(log).toEqual(['on', 'off', 'on', 'off']);
});

test("gives an effect's error to its owner, or else to settled()", async () => {
  const failing = () => search({ run: () => Promise.reject(new Error('down')) });
  const alone = failing();
  alone.dispatch({ words: 'a' });
  await expect(alone.settled()).rejects.toThrow('down');
  const owner = text('x');
  const owned = failing().ownedBy(owner);
  const pilot = await mount(owner);
  owned.dispatch({ words: 'a' });
  await expect(pilot.settle()).rejects.toThrow('down');
});
