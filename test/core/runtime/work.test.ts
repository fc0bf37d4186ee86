import { describe, expect, test } from 'vitest';
import { App, Widget, animate, column, signal, spring, stagger, stream, task, text, tween } from 'casement';
import { show } from '../../support/screen.js';

/** A loader whose answers the test gives by hand. */
function loader() {
  const calls = [];
  const load = (abort, input) =>
    new Promise((resolve, reject) => calls.push({ abort, input, resolve, reject }));
  return { calls, load };
}

describe('task', () => {
  test('goes from loading to ready or error, and keeps its data through a reload', async () => {
    const { calls, load } = loader();
    const owner = new Widget();
    const { status, data, error, reload } = task(owner, load);
    const pilot = await show(owner.add(text(() => `${status.value} ${data.value} ${error.value?.message}`)), {
      height: 1,
    });
    const after = async (change) => (change(), await pilot.settle(), pilot.text());
    expect(pilot.text()).toBe('loading undefined undefined');
    expect(await after(() => calls[0].resolve(1))).toBe('ready 1 undefined');
    expect(await after(reload)).toBe('loading 1 undefined');
    expect(await after(() => calls[1].reject(new Error('down')))).toBe('error 1 down');
  });

  test('waits for a changing input to rest, and never lets a stale answer win', async () => {
    const { calls, load } = loader();
    const [owner, input] = [new Widget(), signal('')];
    const { data } = task(owner, load, { input, debounce: 100 });
    const pilot = await show(owner);
    for (const words of ['a', 'ab']) {
      input.value = words;
      await pilot.advance(60);
    }
    await pilot.advance(40);
    expect(calls.map((call) => [call.input, call.abort.aborted])).toEqual([
      ['', true],
      ['ab', false],
    ]);
    calls[1].resolve('new');
    calls[0].resolve('stale');
    await pilot.settle();
    expect(data.value).toBe('new');
  });

  test('is aborted when its widget is removed or its app ends, and loads again at the next mount', async () => {
    const { calls, load } = loader();
    const owner = new Widget();
    task(owner, load);
    const root = column(owner);
    class Loads extends App {
      own = task(this, load);
      compose = () => root;
    }
    const pilot = await show(new Loads());
    root.add(owner.remove());
    expect(calls.map(({ abort }) => abort.aborted)).toEqual([true, false, false]);
    await pilot.close();
    expect(calls.map(({ abort }) => abort.aborted)).toEqual([true, true, true]);
  });
});

describe('stream', () => {
  test('keeps the latest items, and reports the end or the error', async () => {
    const owner = new Widget();
    const counting = (fault) =>
      async function* () {
        yield* [1, 2, 3, 4, 5];
        if (fault) throw fault;
      };
    const [good, bad] = [stream(owner, counting(), { keep: 2 }), stream(owner, counting('cut'))];
    await show(owner);
    await expect.poll(() => [good.status.value, bad.status.value]).toEqual(['done', 'error']);
    expect([good.items.value, good.latest.value, bad.items.value.length, bad.error.value]).toEqual([
      [4, 5],
      5,
      5,
      'cut',
    ]);
  });

  test('closes a source that never pauses, without starving the event loop', async () => {
    let closed = false;
    const owner = new Widget();
    const { latest } = stream(owner, async function* () {
      try {
        for (let count = 1; ; count++) yield count;
      } finally {
        closed = true;
      }
    });
    const pilot = await show(column(owner));
    owner.remove();
    await pilot.settle();
    expect([closed, latest.value > 0]).toEqual([true, true]);
  });
});

describe('animation', () => {
  test('tweens to each new target from where it is, on one timer that then stops', async () => {
    const [owner, target] = [new Widget(), signal(0)];
    const values = [1, 2].map(() => tween(owner, target, { duration: 160, easing: 'linear' }));
    const pilot = await show(owner);
    target.value = 100;
    await pilot.advance(80);
    expect([values[0].value, pilot.clock.pending]).toEqual([50, 1]);
    target.value = 0;
    await pilot.advance(80);
    expect(values[0].value).toBe(25);
    await pilot.advance(80);
    expect([values[1].value, pilot.clock.pending]).toEqual([0, 0]);
  });

  test('lets a loose spring overshoot, and come to rest at its target', async () => {
    const owner = new Widget();
    const value = spring(owner, 10, { from: 0, damping: 8 });
    const pilot = await show(owner);
    await pilot.advance(256);
    // A damping ratio of 0.31 overshoots by 36%, after 253 ms.
    expect(value.value).toBeCloseTo(13.6, 0);
    await pilot.advance(3000);
    expect([value.value, pilot.clock.pending]).toEqual([10, 0]);
  });

  test('staggers', async () => {
    const owner = new Widget();
    const values = stagger(owner, 3, { duration: 64, gap: 32, easing: 'linear' });
    await (await show(owner)).advance(64);
    expect(values.map(({ value }) => value)).toEqual([1, 0.5, 0]);
  });

  test('tells whether an animation finished before its owner was removed', async () => {
    const owner = new Widget();
    const pilot = await show(column(owner));
    const results = [50, 500].map((duration) => animate(owner, () => {}, { duration }));
    await pilot.advance(100);
    owner.remove();
    expect(await Promise.all(results)).toEqual([true, false]);
  });

  test('names an easing that does not exist', () => {
    expect(() => tween(new Widget(), 1, { easing: 'out-cubik' })).toThrow('Did you mean "out-cubic"?');
  });
});
