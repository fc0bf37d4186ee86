// Runs one script: first with a user who waits for the screen after each key, and then the same keys at other paces.
import { inspect, isDeepStrictEqual as same } from 'node:util';
import { mount } from 'casement/testing';
import { dice, makeWorld } from './generate.js';
import { Keyboard, bytesOf, fault } from './keyboard.js';
import { Network } from './network.js';
import { describeShape } from './schemas.js';
import { STORES } from './stores.js';

const SIZE = { width: 100, height: 30 };

/** How the keys are cut into reads, and whether the source's answers are held back. */
const PACES = {
  'in one read': { isLate: false, reads: (keys) => [keys] },
  'in one read, with late answers': { isLate: true, reads: (keys) => [keys] },
  'in bursts, with answers out of order': {
    isLate: true,
    reads(keys, random) {
      const rest = [...keys];
      const reads = [];
      while (rest.length > 0) reads.push(rest.splice(0, 1 + random.below(8)));
      return reads;
    },
  },
};

const show = (value) => inspect(value, { depth: null, breakLength: Infinity, compact: true, sorted: true });

function expectStored(kind, stored, expected) {
  if (same(stored, expected)) return;
  const only = (rows, others) => rows.filter((row) => !others.some((other) => same(row, other))).slice(0, 3);
  throw fault(kind, `stored:   ${show(only(stored, expected))}\nexpected: ${show(only(expected, stored))}`);
}

/** Waits until the store has answered all that the app goes on to ask. */
async function settle(pilot, store) {
  await pilot.settle();
  for (let busy; (busy = store.busy?.()); await pilot.settle()) await busy;
}

async function withApp(widget, store, use) {
  const pilot = await mount(widget, SIZE);
  try {
    await settle(pilot, store);
    await use(pilot);
  } catch (error) {
    error.screen = pilot.text().replace(/(\n[ │]*)+\n/g, '\n');
    throw error;
  } finally {
    await pilot.close();
  }
}

async function replay(subject, { world, random, keyboard, network: { plan }, rows }, open, pace) {
  const network = new Network(await open(world), plan, PACES[pace].isLate);
  return withApp(subject.build(world, network), network.store, async (pilot) => {
    const answer = async (goesOn) => {
      while (network.waiting.length > 0 && goesOn()) {
        network.release(random);
        await settle(pilot, network.store);
      }
    };
    for (const keys of PACES[pace].reads(keyboard.keys, random)) {
      await answer(() => random.oneIn(2));
      await pilot.send(bytesOf(keys));
      if (network.store.busy) await settle(pilot, network.store);
    }
    await answer(() => true);
    expectStored(`The keys store something else ${pace}`, network.store.rows(), rows);
  });
}

/** Resolves with the number of keys, or rejects with all that is needed to understand the failure. */
export async function runScript(subject, seed, stores = STORES) {
  const random = dice(seed);
  const world = makeWorld(random, subject.limits(random));
  const storeName = random.pick(Object.keys(stores));
  const network = new Network(await stores[storeName](world), { writes: [], cues: [] }, false);
  const run = {
    random,
    world,
    network,
    hasSchema: subject.hasSchema ?? true,
    /** What the model says is stored. */
    rows: world.rows,
    log: [],
    check: () => expectStored('The wrong thing is stored', network.store.rows(), run.rows),
  };
  try {
    await withApp(subject.build(world, network), network.store, (pilot) => {
      run.keyboard = new Keyboard(pilot, () => network.store.busy && settle(pilot, network.store));
      return subject.play(run);
    });
    for (const pace of Object.keys(PACES)) await replay(subject, run, stores[storeName], pace);
    return run.keyboard.keys.length;
  } catch (error) {
    error.message = [
      error.message,
      `SEED=${seed} RUNS=1, ${world.rows.length} rows in the store "${storeName}"`,
      `${world.dialect} schema: ${describeShape(world.shape)}`,
      `last record: ${show(run.record)}`,
      `actions: ${run.log.join(' ')}`,
      `keys: ${run.keyboard?.keys.join(',')}`,
      `errors and the second writer: ${show(network.plan)}`,
      error.screen,
    ].join('\n');
    throw error;
  }
}
